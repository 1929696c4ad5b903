import { setImmediate } from 'node:timers/promises';
import type { Awaitable } from '../../util/Awaitable.js';
import { JspTagException } from '../api/JspException.js';
import type { PageContext } from '../api/PageContext.js';
import { asMap } from '../el/collections.js';
import { describe, refusePromise } from '../el/ELSupport.js';
import { tokensOf } from '../tags/functions.js';

const TURNS_BETWEEN_PAUSES = 2000;

/** Of all loops together, so that short ones inside each other count too. */
let turnsSincePause = 0;

/** Counts one turn of a loop. */
export function isPauseDue(): boolean {
  return ++turnsSincePause >= TURNS_BETWEEN_PAUSES;
}

/** A long loop lets other requests in, keeps pace with its client, and ends if the client has gone. */
export async function pause(pageContext: PageContext): Promise<void> {
  turnsSincePause = 0;
  const response = pageContext.getResponse();
  if (response.isCommitted()) await response.flushBuffer();
  await setImmediate();
}

/** The attributes of `<c:forEach>` and `<c:forTokens>`. */
interface LoopAttributes {
  readonly items?: unknown;
  readonly begin?: number;
  readonly end?: number;
  readonly step?: number;
  readonly var?: string;
  readonly varStatus?: string;
}

/** What `varStatus` names. The last three are null unless the tag gave them. */
class LoopTagStatus {
  current: unknown = null;
  index = -1;
  count = 0;
  first = true;
  last = false;

  constructor(
    readonly begin: number | null,
    readonly end: number | null,
    readonly step: number | null,
  ) {}
}

/**
 * Gives a page the items whose indexes are `begin`, `begin + step` and so on up to `end`. The page's code is
 * `while (loop.next() ?? (await loop.wait()))`, so a turn awaits only when there is something to wait for.
 */
export class Loop {
  readonly #page: PageContext;
  readonly #var: string | undefined;
  readonly #varStatus: string | undefined;
  readonly #status: LoopTagStatus;
  #end: number;
  readonly #step: number;
  /** Null when the loop only counts. */
  readonly #iterator: Iterator<unknown> | AsyncIterator<unknown> | null = null;
  readonly #isAsync: boolean = false;
  /** The next turn's item and the one after it, since only reading ahead tells which item is the last. */
  #coming: unknown = null;
  #following: unknown = null;
  /** How many of those two have been read. */
  #ahead = 0;
  /** The index of the item that the iterator will give next, and of the next one that the loop wants. */
  #position = 0;
  #wanted: number;

  constructor(page: PageContext, attributes: LoopAttributes) {
    const { items, begin = null, end = null, step = null } = attributes;
    if ((begin ?? 0) < 0 || (end ?? 0) < 0 || (step ?? 1) < 1)
      throw new JspTagException('begin and end cannot be negative, and step must be at least 1');
    if (items === undefined && (begin === null || end === null))
      throw new JspTagException('a loop needs items, or both begin and end');
    this.#page = page;
    this.#var = attributes.var;
    this.#varStatus = attributes.varStatus;
    this.#status = new LoopTagStatus(begin, end, step);
    this.#wanted = Number(begin ?? 0);
    this.#end = Number(end ?? Infinity);
    this.#step = Number(step ?? 1);
    if (items === undefined) return;
    const source = toIterable(items ?? []);
    this.#isAsync = !(Symbol.iterator in source);
    this.#iterator = Symbol.iterator in source ? source[Symbol.iterator]() : source[Symbol.asyncIterator]();
  }

  /** Starts the next turn, and says whether there is one. Null means that `wait` must do it. */
  next(): boolean | null {
    if (isPauseDue() || this.#isAsync) return null;
    while (this.#needsItem()) this.#take(this.#iterator?.next() as IteratorResult<unknown> | undefined);
    return this.#startTurn();
  }

  async wait(): Promise<boolean> {
    if (turnsSincePause >= TURNS_BETWEEN_PAUSES) await pause(this.#page);
    while (this.#needsItem()) this.#take(await this.#iterator?.next());
    return this.#startTurn();
  }

  /** Takes the loop's variables away, and lets a generator or a cursor clean up. */
  close(): Awaitable<unknown> {
    this.#expose(null, null);
    return this.#iterator?.return?.();
  }

  #needsItem(): boolean {
    return this.#ahead < 2 && this.#wanted <= this.#end;
  }

  #take(result: IteratorResult<unknown> | undefined): void {
    if (result?.done) this.#end = -1;
    else if (result === undefined || this.#position++ === this.#wanted) {
      this.#following = result === undefined ? this.#wanted : result.value;
      if (this.#ahead++ === 0) this.#coming = this.#following;
      this.#wanted += this.#step;
    }
  }

  #startTurn(): boolean {
    if (this.#ahead === 0) return false;
    const status = this.#status;
    status.current = this.#coming;
    this.#coming = this.#following;
    status.index = Number(status.begin ?? 0) + status.count * this.#step;
    status.first = status.count++ === 0;
    status.last = --this.#ahead === 0;
    this.#expose(status.current, status);
    return true;
  }

  #expose(item: unknown, status: LoopTagStatus | null): void {
    if (this.#var !== undefined) this.#page.setAttribute(this.#var, item);
    if (this.#varStatus !== undefined) this.#page.setAttribute(this.#varStatus, status);
  }
}

function toIterable(items: unknown): Iterable<unknown> | AsyncIterable<unknown> {
  if (Array.isArray(items)) return items;
  if (typeof items === 'string') return tokensOf(items, ',');
  refusePromise(items);
  const source = Object(items) as Iterable<unknown>;
  if (!(items instanceof Map) && (Symbol.iterator in source || Symbol.asyncIterator in source)) return source;
  const entries = asMap(items)?.entries();
  if (entries === undefined) throw new JspTagException(`${describe(items)} has no items to loop over`);
  return entries;
}
