import { IllegalArgumentException } from '../../servlet/IllegalArgumentException.js';
import { IllegalStateException } from '../../servlet/IllegalStateException.js';
import { ServletOutputStream } from '../../servlet/ServletOutputStream.js';
import type { WriteListener } from '../../servlet/WriteListener.js';
import type { Awaitable } from '../../util/Awaitable.js';
import { Interest } from './nonblocking/Interest.js';
import type { IoListeners } from './nonblocking/IoListeners.js';
import type { OutputBuffer } from './OutputBuffer.js';
import { requestIsOver } from './requestIsOver.js';

/** A response's stream. Once the client has gone, it throws a ClientAbortException. */
export class CoyoteOutputStream extends ServletOutputStream {
  readonly #buffer: OutputBuffer;
  readonly #findListeners: () => IoListeners;
  #listening: { listeners: IoListeners; interest: Interest } | null = null;

  constructor(buffer: OutputBuffer, findListeners: () => IoListeners) {
    super();
    this.#findListeners = findListeners;
    this.#buffer = buffer;
  }

  override write(bytes: Uint8Array): void {
    // Java's write(int) sends one byte, and Buffer.from would refuse a number.
    this.writeWithoutCopy(typeof bytes === 'number' ? Buffer.of(bytes) : Buffer.from(bytes));
  }

  override writeWithoutCopy(bytes: Buffer): void {
    if (this.#buffer.released) requestIsOver('output stream');
    this.#buffer.checkClient();
    if (this.#interest()?.isRegistered() && this.#buffer.isOpen() && !this.#buffer.isReady())
      throw new IllegalStateException(
        'isReady() has said false, so wait for onWritePossible() before writing',
      );
    this.#buffer.writeBytes(bytes);
  }

  override isReady(): boolean {
    if (this.#buffer.isReady()) return true;
    this.#interest()?.register();
    return false;
  }

  override setWriteListener(listener: WriteListener): void {
    if (typeof listener?.onWritePossible !== 'function')
      throw new IllegalArgumentException('A WriteListener needs an onWritePossible method');
    if (this.#interest() !== null) throw new IllegalStateException('This stream has a WriteListener already');
    const [listeners, interest] = [this.#findListeners(), new Interest()];
    this.#listening = { listeners, interest };
    listeners.add(listener, async () => {
      while (listeners.isActive() && this.#buffer.isOpen()) {
        if (!this.#buffer.isReady()) {
          await this.#buffer.flush();
          continue;
        }
        interest.clear();
        await listeners.call(() => listener.onWritePossible());
        await interest.whenRegistered();
      }
    });
  }

  override flush(): Awaitable<void> {
    if (this.#buffer.released) requestIsOver('output stream');
    return flushForApp(this.#buffer);
  }

  override close(): void {
    this.#buffer.close();
  }

  /** Null when there is no listener, or its time is over. */
  #interest(): Interest | null {
    return this.#listening?.listeners.isActive() ? this.#listening.interest : null;
  }
}

/** An app need not await a flush, and then a client that leaves must not be an unhandled rejection. */
export function flushForApp(buffer: OutputBuffer): Awaitable<void> {
  const flushed = buffer.flush();
  if (flushed instanceof Promise) flushed.catch(() => {});
  return flushed;
}
