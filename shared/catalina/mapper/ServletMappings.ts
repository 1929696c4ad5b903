import type { Context } from '../api/Context.js';
import type { MappingData } from '../api/MappingData.js';
import type { Wrapper } from '../api/Wrapper.js';
import { PrefixMap } from './PrefixMap.js';

interface Mapping {
  readonly wrapper: Wrapper;
  readonly pattern: string;
}

function choose(
  data: MappingData,
  mapping: Mapping,
  type: MappingData['matchType'],
  servletPath: string,
  pathInfo = '',
): true {
  data.wrapper = mapping.wrapper;
  data.pattern = mapping.pattern;
  data.matchType = type;
  data.wrapperPath = servletPath;
  data.pathInfo = pathInfo === '' ? null : pathInfo;
  return true;
}

/** What follows the last dot of a path's last segment, or null if it has none. */
export function extensionOf(path: string): string | null {
  for (let at = path.length - 1; at >= 0 && path[at] !== '/'; at--)
    if (path[at] === '.') return path.slice(at + 1);
  return null;
}

/** An app's url-patterns, sorted into the specification's four kinds. Each `match…` fills in `data` if it can. */
export class ServletMappings {
  readonly #exact = new Map<string, Mapping>();
  readonly #prefixes = new PrefixMap<Mapping>();
  readonly #extensions = new Map<string, Mapping>();
  #default: Mapping | undefined;

  constructor(private readonly context: Context) {
    for (const pattern of context.findServletMappings()) {
      const wrapper = context.findChild(context.findServletMapping(pattern) ?? '');
      if (wrapper !== null) this.#add({ wrapper, pattern });
    }
  }

  matchExact(path: string, data: MappingData): boolean {
    const mapping = this.#exact.get(path);
    if (mapping === undefined) return false;
    return mapping.pattern === ''
      ? choose(data, mapping, 'CONTEXT_ROOT', '', '/')
      : choose(data, mapping, 'EXACT', path);
  }

  matchPrefix(path: string, data: MappingData): boolean {
    const mapping = this.#prefixes.findLongest(path);
    if (mapping === undefined) return false;
    // The page servlet needs the page's whole path as its servlet path, and leaves folders to the welcome files.
    if (mapping.wrapper.getName() === 'jsp')
      return !path.endsWith('/') && choose(data, mapping, 'PATH', path);
    const length = mapping.pattern.length - '/*'.length;
    return choose(data, mapping, 'PATH', path.slice(0, length), path.slice(length));
  }

  matchExtension(path: string, data: MappingData, fileIsExpected = true): boolean {
    if (this.#extensions.size === 0) return false;
    const extension = extensionOf(path);
    const mapping = extension === null ? undefined : this.#extensions.get(extension);
    if (mapping === undefined) return false;
    if (!fileIsExpected && this.context.isResourceOnlyServlet(mapping.wrapper.getName())) return false;
    return choose(data, mapping, 'EXTENSION', path);
  }

  matchDefault(path: string, data: MappingData): boolean {
    return this.#default !== undefined && choose(data, this.#default, 'DEFAULT', path);
  }

  #add(mapping: Mapping): void {
    const { pattern } = mapping;
    if (pattern.endsWith('/*')) this.#prefixes.set(pattern.slice(0, -2), mapping);
    else if (pattern.startsWith('*.')) this.#extensions.set(pattern.slice(2), mapping);
    else if (pattern === '/') this.#default = mapping;
    else this.#exact.set(pattern === '' ? '/' : pattern, mapping);
  }
}
