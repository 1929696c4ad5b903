import { IllegalArgumentException } from '../../servlet/IllegalArgumentException.js';
import { IllegalStateException } from '../../servlet/IllegalStateException.js';
import type { ReadListener } from '../../servlet/ReadListener.js';
import { ServletInputStream } from '../../servlet/ServletInputStream.js';
import type { Awaitable } from '../../util/Awaitable.js';
import type { InputBuffer } from './InputBuffer.js';
import { Interest } from './nonblocking/Interest.js';
import type { IoListeners } from './nonblocking/IoListeners.js';

/** A request's stream. With a read listener it fetches one chunk ahead, and is ready while it holds that. */
export class CoyoteInputStream extends ServletInputStream {
  readonly #buffer: InputBuffer;
  readonly #findListeners: () => IoListeners;
  #lastRead: Promise<unknown> = Promise.resolve();
  #listening: { listeners: IoListeners; interest: Interest } | null = null;

  constructor(buffer: InputBuffer, findListeners: () => IoListeners) {
    super();
    this.#buffer = buffer;
    this.#findListeners = findListeners;
  }

  override async read(): Promise<Buffer | null> {
    const interest = this.#interest();
    if (interest === null) return this.#inTurn(() => this.#buffer.read());
    const chunk = this.#buffer.takePutBack();
    if (this.isFinished()) interest.register();
    else if (chunk === null)
      throw new IllegalStateException(
        'A stream with a ReadListener may be read only while isReady() is true',
      );
    return chunk;
  }

  override isFinished(): boolean {
    return this.#buffer.isFinished();
  }

  override available(): number {
    return this.#interest() === null ? this.#buffer.available() : this.#buffer.countPutBack();
  }

  override isReady(): boolean {
    if (this.available() > 0) return true;
    this.#interest()?.register();
    return false;
  }

  override setReadListener(listener: ReadListener): void {
    if (typeof listener?.onDataAvailable !== 'function')
      throw new IllegalArgumentException('A ReadListener needs an onDataAvailable method');
    if (this.#interest() !== null) throw new IllegalStateException('This stream has a ReadListener already');
    const [listeners, interest] = [this.#findListeners(), new Interest()];
    this.#listening = { listeners, interest };
    listeners.add(listener, async () => {
      while (listeners.isActive() && (await this.#fetch())) {
        interest.clear();
        await listeners.call(() => listener.onDataAvailable());
        await interest.whenRegistered();
      }
      await listeners.call(() => listener.onAllDataRead?.());
    });
  }

  override close(): void {
    this.#buffer.takePutBack();
    this.#buffer.refuse('The input stream has been closed');
  }

  /** Null when there is no listener, or its time is over. */
  #interest(): Interest | null {
    return this.#listening?.listeners.isActive() ? this.#listening.interest : null;
  }

  /** False at the end of the body. */
  #fetch(): Promise<boolean> {
    return this.#inTurn(async () => {
      const chunk = await this.#buffer.read();
      if (chunk !== null) this.#buffer.putBack(chunk);
      return chunk !== null;
    });
  }

  /** The protocol serves one read at a time, so reads that overlap take turns. */
  #inTurn<T>(read: () => Awaitable<T>): Promise<T> {
    const result = this.#lastRead.then(read);
    this.#lastRead = result.catch(() => {});
    return result;
  }
}
