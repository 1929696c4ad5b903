interface Header {
  readonly name: string;
  value: string;
}

/** Whether two names differ only in the case of ASCII letters. Most differ in length, and no copy is made of the rest. */
export function isSameName(a: string, b: string): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++)
    if (lowerCase(a.charCodeAt(at)) !== lowerCase(b.charCodeAt(at))) return false;
  return true;
}

function lowerCase(code: number): number {
  return code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
}

/** Headers in their order of arrival. Names ignore case and may repeat. There are few, so a list beats a Map. */
export class MimeHeaders implements Iterable<[name: string, value: string]> {
  #headers: Header[] = [];

  size(): number {
    return this.#headers.length;
  }

  getName(index: number): string {
    return this.#headers[index].name;
  }

  getValue(index: number): string {
    return this.#headers[index].value;
  }

  /** The first value of a header, or null. */
  get(name: string): string | null {
    const at = this.#find(name);
    return at < 0 ? null : this.getValue(at);
  }

  getAll(name: string): string[] {
    const values: string[] = [];
    for (let at = this.#find(name); at >= 0; at = this.#find(name, at + 1)) values.push(this.getValue(at));
    return values;
  }

  isRepeated(name: string): boolean {
    const first = this.#find(name);
    return first >= 0 && this.#find(name, first + 1) >= 0;
  }

  has(name: string): boolean {
    return this.#find(name) >= 0;
  }

  /** Each name once, spelt as it first came. */
  names(): string[] {
    const names = new Map<string, string>();
    for (const { name } of this.#headers)
      if (!names.has(name.toLowerCase())) names.set(name.toLowerCase(), name);
    return [...names.values()];
  }

  add(name: string, value: string): void {
    this.#headers.push({ name, value });
  }

  /** Replaces every value of a header, which keeps its place. */
  set(name: string, value: string): void {
    const at = this.#find(name);
    if (at < 0) return this.add(name, value);
    this.#headers[at].value = value;
    this.#removeFrom(at + 1, name);
  }

  remove(name: string): void {
    this.#removeFrom(0, name);
  }

  clear(): void {
    this.#headers = [];
  }

  *[Symbol.iterator](): Iterator<[name: string, value: string]> {
    for (let index = 0; index < this.size(); index++) yield [this.getName(index), this.getValue(index)];
  }

  #removeFrom(start: number, name: string): void {
    for (let at = this.#find(name, start); at >= 0; at = this.#find(name, at)) this.#headers.splice(at, 1);
  }

  #find(name: string, start = 0): number {
    const headers = this.#headers;
    for (let at = start; at < headers.length; at++) if (isSameName(headers[at].name, name)) return at;
    return -1;
  }
}
