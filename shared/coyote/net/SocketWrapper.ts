import type { Socket } from 'node:net';
import type { Awaitable } from '../../util/Awaitable.js';
import type { Bytes, ConnectionInfo } from '../ActionHook.js';
import { ClientAbortException } from '../ClientAbortException.js';
import type { SSLSupport } from '../SSLSupport.js';
import { Batch } from './Batch.js';
import { ByteQueue } from './ByteQueue.js';
import { connectionInfo } from './connectionInfo.js';
import { GatheredOutput, JOINED_SIZE } from './GatheredOutput.js';
import { withSharedReadBuffer } from './sharedReadBuffer.js';

/** With this much still unsent, the client is behind and writers wait. */
const BEHIND = 64 * 1024;
/** How long a closing connection goes on discarding input. */
const LINGER = 2000;

export interface SocketListener {
  /** Bytes have come, or the client has finished sending, or it has caught up with reading. */
  process(): void;
  readTimedOut(): void;
  closed(): void;
}

/** One connection: bounded input, gathered output, and timeouts that cost a request no timer. */
export class SocketWrapper {
  static readonly #withOutput = new Batch<SocketWrapper>((each) => each.send());

  readonly input = new ByteQueue();
  readonly info: ConnectionInfo;
  /** Whether the client has sent all that it ever will. It may still be reading. */
  inputEnded = false;

  private readonly socket: Socket;
  readonly #gathered = new GatheredOutput();
  #listener: SocketListener | null = null;
  #closing = false;
  #drained: { promise: Promise<void>; settle(error?: Error): void } | null = null;
  #readTimeout = -1;
  /** The first sweep that saw the present wait, or -1 before it. */
  #waitingSince = -1;

  /** @param writeTimeout how long the client may read nothing; 0 or less for ever */
  constructor(
    socket: Socket,
    private readonly writeTimeout: number,
    tls?: SSLSupport,
  ) {
    this.info = connectionInfo(socket, tls);
    this.socket = tls === undefined ? withSharedReadBuffer(socket) : socket;
    // Every error is followed by "close", which is where it is dealt with.
    this.socket.on('error', () => {});
  }

  /** @param onClose is called at the end, whoever is listening by then */
  open(listener: SocketListener, onClose: () => void): void {
    const { socket } = this;
    this.#listener = listener;
    socket.on('data', this.#receive);
    socket.on('end', () => {
      this.inputEnded = true;
      this.#listener?.process();
    });
    socket.on('drain', () => {
      this.#drained?.settle();
      this.#listener?.process();
    });
    socket.on('timeout', () => {
      if (socket.writableLength > 0) socket.destroy(new Error(`it read nothing for ${this.writeTimeout} ms`));
    });
    socket.on('close', () => {
      onClose();
      this.#drained?.settle(this.abortError());
      this.#listener?.closed();
    });
    socket.resume();
    listener.process();
  }

  setListener(listener: SocketListener): void {
    this.#listener = listener;
  }

  /** Gives up the socket, paused and with its unread bytes put back, to a protocol that reads for itself. */
  detach(): Socket {
    const { socket, input } = this;
    this.send();
    this.setReadTimeout(-1);
    socket.off('data', this.#receive).pause();
    if (input.length > 0) socket.unshift(input.takeExactly(input.length));
    return socket;
  }

  /** Asks for more input, and starts the clock on it. A timeout of 0 or less is none. */
  awaitInput(timeout: number): void {
    this.setReadTimeout(timeout);
    this.resumeInput();
  }

  resumeInput(): void {
    if (this.socket.isPaused()) this.socket.resume();
  }

  setReadTimeout(timeout: number): void {
    this.#readTimeout = timeout;
    this.#waitingSince = -1;
  }

  write(bytes: Bytes): void {
    if (typeof bytes !== 'string' && bytes.length > JOINED_SIZE) return this.#sendWithGathered(bytes);
    this.#gathered.add(bytes);
    if (this.#gathered.length >= JOINED_SIZE) this.send();
  }

  /** Hands what is gathered to the system. */
  send(): void {
    if (this.#gathered.length === 0) return;
    this.#gathered.sendTo(this.socket);
    this.#waitingSince = -1;
  }

  /** The same, along with the other connections' answers. For the end of a response, which no writer waits on. */
  sendSoon(): void {
    if (this.#gathered.length > 0) SocketWrapper.#withOutput.add(this);
  }

  isOpen(): boolean {
    return this.socket.writable;
  }

  isBehind(): boolean {
    return this.socket.writableLength >= BEHIND;
  }

  isReady(): boolean {
    return !this.isBehind() && this.isOpen();
  }

  flush(): Awaitable<void> {
    this.send();
    if (!this.socket.writable) throw this.abortError();
    if (this.isBehind()) return this.#whenDrained();
  }

  /**
   * Sends the rest, then closes. Closing with input unread would reset the connection, and the client could
   * lose the very response that says why, so input is discarded for a moment first (RFC 9112, 9.6).
   */
  close(): void {
    if (this.#closing) return;
    this.#closing = true;
    this.send();
    this.input.clear();
    this.awaitInput(-1);
    this.socket.end(() => this.setReadTimeout(LINGER));
  }

  /** Closes a connection that is between requests, at once unless a response is still on its way. */
  closeIdle(): void {
    this.send();
    if (this.socket.writableLength > 0) this.close();
    else this.destroy();
  }

  destroy(): void {
    this.send();
    this.socket.destroy();
  }

  abortError(): ClientAbortException {
    const cause = this.socket.errored;
    return new ClientAbortException(`The client is gone: ${cause?.message ?? 'the connection was closed'}`);
  }

  /** The endpoint calls this a few times a second. */
  checkTimeouts(now: number): void {
    // Only Node can see a large write creeping forward, so a backlog borrows the socket's own timer.
    const writeTimeout = this.socket.writableLength > 0 ? Math.max(this.writeTimeout, 0) : 0;
    if (writeTimeout !== (this.socket.timeout ?? 0)) this.socket.setTimeout(writeTimeout);

    if (this.#readTimeout <= 0) return;
    // A client that is still receiving its answer is not idle.
    if (this.#waitingSince < 0 || this.socket.writableLength > 0) this.#waitingSince = now;
    if (now - this.#waitingSince < this.#readTimeout) return;
    this.#readTimeout = -1;
    if (this.#closing) this.destroy();
    else this.#listener?.readTimedOut();
  }

  readonly #receive = (piece: Bytes): void => {
    if (this.#closing) return;
    this.input.push(piece);
    this.#listener?.process();
    // Once the system's buffer fills in turn, TCP itself makes the client wait.
    if (this.input.isFull()) this.socket.pause();
  };

  #sendWithGathered(bytes: Buffer): void {
    const { socket } = this;
    socket.cork();
    this.send();
    if (socket.writable) socket.write(bytes);
    socket.uncork();
    this.#waitingSince = -1;
  }

  #whenDrained(): Promise<void> {
    if (this.#drained !== null) return this.#drained.promise;
    let settle: (error?: Error) => void = () => {};
    const promise = new Promise<void>((resolve, reject) => {
      settle = (error) => {
        this.#drained = null;
        if (error) reject(error);
        else resolve();
      };
    });
    // A writer may flush without waiting, and a lost client must not then be an unhandled rejection.
    promise.catch(() => {});
    this.#drained = { promise, settle };
    return promise;
  }
}
