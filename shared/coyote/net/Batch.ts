import { log } from '../log.js';

/**
 * Work for many connections that is done together, at the end of the event loop's turn. A write drives the server's
 * code out of the processor's caches, so to answer all and then write all is faster than to do the two for each
 * connection in turn.
 */
export class Batch<T> {
  #members: T[] = [];

  constructor(private readonly work: (member: T) => void) {}

  add(member: T): void {
    if (this.#members.push(member) === 1) setImmediate(this.#run);
  }

  readonly #run = (): void => {
    const members = this.#members;
    this.#members = [];
    for (const member of members) {
      try {
        this.work(member);
      } catch (error) {
        log.error('One connection failed unexpectedly. The others go on.', error);
      }
    }
  };
}
