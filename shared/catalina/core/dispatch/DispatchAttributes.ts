import type { HttpServletRequest } from '../../../servlet/HttpServletRequest.js';
import type { DispatchPath } from './DispatchPath.js';

/** How a servlet came to be called. */
export interface DispatchOrigin {
  /** Where the client sent the request. Only its first forward says so. */
  readonly forward?: DispatchPath;
  /** The path that was included. */
  readonly include?: DispatchPath;
  /** The name of a servlet that was included by name, and so has no path. */
  readonly named?: string;
}

type Reader = (origin: DispatchOrigin, outer: HttpServletRequest) => unknown;

const SUFFIXES: [keyof DispatchPath, string][] = [
  ['requestURI', 'request_uri'],
  ['contextPath', 'context_path'],
  ['servletPath', 'servlet_path'],
  ['pathInfo', 'path_info'],
  ['queryString', 'query_string'],
  ['mapping', 'mapping'],
];

const READERS = new Map<string, Reader>([
  ...SUFFIXES.map(([part, suffix]): [string, Reader] => {
    const name = `jakarta.servlet.forward.${suffix}`;
    // However many dispatches follow, these go on describing the client's own request.
    return [name, ({ forward }, outer) => (forward ? forward[part] : outer.getAttribute(name))];
  }),
  ...SUFFIXES.map(([part, suffix]): [string, Reader] => [
    `jakarta.servlet.include.${suffix}`,
    ({ include }) => include?.[part],
  ]),
  ['org.apache.catalina.NAMED', ({ named }) => named],
]);

/** The attributes that belong to one dispatch and end with it. All others are the request's, and are shared. */
export class DispatchAttributes {
  /** Those that the app has set or removed. */
  #changed: Map<string, unknown> | null = null;

  constructor(
    private readonly origin: DispatchOrigin,
    private readonly outer: HttpServletRequest,
  ) {}

  static has(name: string): boolean {
    return READERS.has(name);
  }

  get(name: string): unknown {
    const value = this.#changed?.has(name)
      ? this.#changed.get(name)
      : READERS.get(name)?.(this.origin, this.outer);
    return value ?? null;
  }

  set(name: string, value: unknown): void {
    (this.#changed ??= new Map()).set(name, value);
  }

  names(): string[] {
    return [...READERS.keys()].filter((name) => this.get(name) !== null);
  }
}
