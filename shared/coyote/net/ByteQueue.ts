import type { Bytes } from '../ActionHook.js';

const FULL_BYTES = 64 * 1024;
/** A client that sends one byte a packet fills memory with pieces long before it does with bytes. */
const FULL_PIECES = 64;

/** Bytes that have arrived and are not yet used, kept in the pieces that they came in. */
export class ByteQueue {
  readonly #pieces: Bytes[] = [];
  /** How much of the first piece is used. */
  #offset = 0;
  #length = 0;

  get length(): number {
    return this.#length;
  }

  isFull(): boolean {
    return this.#length > FULL_BYTES || this.#pieces.length > FULL_PIECES;
  }

  push(piece: Bytes): void {
    if (piece.length === 0) return;
    this.#pieces.push(piece);
    this.#length += piece.length;
  }

  /** Takes up to `most` bytes, all from one piece. The queue must not be empty. */
  take(most: number): Buffer {
    const taken = this.#firstAsBuffer().subarray(this.#offset, this.#offset + most);
    this.skip(taken.length);
    return taken;
  }

  /** Takes exactly that many bytes, joined if they came apart. The queue must hold them. */
  takeExactly(count: number): Buffer {
    const pieces: Buffer[] = [];
    for (let left = count; left > 0; left -= pieces[pieces.length - 1].length) pieces.push(this.take(left));
    return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
  }

  /** Puts bytes back in front of the rest. */
  unshift(piece: Buffer): void {
    if (piece.length === 0) return;
    if (this.#offset > 0) this.#pieces[0] = this.#firstAsBuffer().subarray(this.#offset);
    this.#offset = 0;
    this.#pieces.unshift(piece);
    this.#length += piece.length;
  }

  /** Shows what `take` would give, as a string of one character a byte. */
  peekText(most: number): string {
    const piece = this.#pieces[0];
    const end = this.#offset + most;
    return typeof piece === 'string'
      ? piece.slice(this.#offset, end)
      : piece.toString('latin1', this.#offset, end);
  }

  /** Takes bytes up to and including a line feed, or all that the first piece has of the line. */
  takeLinePart(): string {
    const piece = this.#firstAsBuffer();
    const end = piece.indexOf(0x0a, this.#offset) + 1 || piece.length;
    const text = piece.toString('latin1', this.#offset, end);
    this.skip(text.length);
    return text;
  }

  /** Drops bytes that `peekText` has shown. */
  skip(count: number): void {
    this.#offset += count;
    this.#length -= count;
    if (this.#offset < this.#pieces[0].length) return;
    this.#pieces.shift();
    this.#offset = 0;
  }

  clear(): void {
    this.#pieces.length = this.#offset = this.#length = 0;
  }

  #firstAsBuffer(): Buffer {
    const piece = this.#pieces[0];
    return typeof piece === 'string' ? (this.#pieces[0] = Buffer.from(piece, 'latin1')) : piece;
  }
}
