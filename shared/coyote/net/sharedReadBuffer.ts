import { type OnReadOpts, Socket, type SocketConstructorOpts } from 'node:net';

const buffer = Buffer.allocUnsafeSlow(64 * 1024);
/** A read below this size is mostly a request's head, which is parsed as text, so it is given as text. */
const SHORT = 4 * 1024;

/**
 * Node allocates 64 KB for each read of a socket, which is nearly a tenth of what a small request costs. With
 * `onread` it fills a buffer of ours instead, but a server cannot ask for that, so the connection moves to a new
 * socket that can. That takes Node's private `_handle`. Where there is none, the socket stays as it is.
 */
export function withSharedReadBuffer(accepted: Socket & { _handle?: unknown }): Socket {
  const handle = accepted._handle;
  if (!handle) return accepted;
  accepted._handle = null;
  accepted.destroy();

  const callback = (count: number): boolean => {
    const piece =
      count < SHORT ? buffer.toString('latin1', 0, count) : Buffer.from(buffer.subarray(0, count));
    socket.emit('data', piece);
    return true;
  };
  const onread: OnReadOpts = { buffer, callback };
  const options = { handle, onread, allowHalfOpen: true, pauseOnCreate: true };
  const socket = new Socket(options as SocketConstructorOpts);
  return socket;
}
