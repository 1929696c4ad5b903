import type { FilterMap } from '../../descriptor/FilterMap.js';
import { extensionOf } from '../../mapper/ServletMappings.js';
import type { ApplicationFilterConfig } from '../ApplicationFilterConfig.js';

interface Match {
  /** Its place in the chain: every mapping by URL comes before every mapping by servlet name. */
  readonly rank: number;
  readonly filter: ApplicationFilterConfig;
}
type Table = Map<string, Match[]>;

const NO_FILTERS: readonly ApplicationFilterConfig[] = [];

/** The filter mappings for one kind of dispatch, as tables: a request costs the same however many there are. */
export class FilterIndex {
  readonly #byExactPath: Table = new Map();
  readonly #byPrefix: Table = new Map();
  readonly #byExtension: Table = new Map();
  readonly #byServlet: Table = new Map();
  /** The mappings of `*`, which even a dispatch by name has to pass. */
  readonly #always: Match[] = [];
  readonly #isEmpty: boolean;
  #longestPrefix = -1;

  constructor(maps: readonly FilterMap[], filters: ReadonlyMap<string, ApplicationFilterConfig>) {
    this.#isEmpty = maps.length === 0;
    maps.forEach((map, rank) => {
      const filter = filters.get(map.getFilterName());
      if (filter === undefined) return;
      if (map.getMatchAllUrlPatterns()) this.#always.push({ rank, filter });
      for (const pattern of map.getURLPatterns()) this.#addPattern(pattern, { rank, filter });

      const byName = { rank: maps.length + rank, filter };
      if (map.getMatchAllServletNames()) this.#always.push(byName);
      for (const name of map.getServletNames()) add(this.#byServlet, name, byName);
    });
  }

  /** The filters in the order in which they run, each once. A dispatch by name has no path. */
  find(path: string | null, servletName: string): readonly ApplicationFilterConfig[] {
    if (this.#isEmpty) return NO_FILTERS;
    const matches = this.#always.slice();
    if (path !== null) this.#findByPath(path, matches);
    collect(this.#byServlet, servletName, matches);
    // The matches are usually in web.xml's order already, and checking that costs far less than sorting.
    if (matches.some((match, at) => at > 0 && match.rank < matches[at - 1].rank)) {
      matches.sort((a, b) => a.rank - b.rank);
    }
    const filters: ApplicationFilterConfig[] = [];
    for (const { filter } of matches) if (!filters.includes(filter)) filters.push(filter);
    return filters;
  }

  #findByPath(path: string, matches: Match[]): void {
    for (let end = 0; end <= this.#longestPrefix && end <= path.length; end++) {
      if (end === path.length || path[end] === '/') collect(this.#byPrefix, path.slice(0, end), matches);
    }
    collect(this.#byExactPath, path, matches);
    const extension = this.#byExtension.size === 0 ? null : extensionOf(path);
    if (extension !== null) collect(this.#byExtension, extension, matches);
  }

  #addPattern(pattern: string, match: Match): void {
    if (pattern.endsWith('/*')) {
      add(this.#byPrefix, pattern.slice(0, -2), match);
      this.#longestPrefix = Math.max(this.#longestPrefix, pattern.length - 2);
    } else if (pattern.startsWith('*.')) add(this.#byExtension, pattern.slice(2), match);
    // The empty pattern is the app's root, with its slash or without.
    else for (const path of pattern === '' ? ['', '/'] : [pattern]) add(this.#byExactPath, path, match);
  }
}

function add(table: Table, key: string, match: Match): void {
  const matches = table.get(key);
  if (matches === undefined) table.set(key, [match]);
  else matches.push(match);
}

function collect(table: Table, key: string, into: Match[]): void {
  const matches = table.size === 0 ? undefined : table.get(key);
  if (matches !== undefined) for (const match of matches) into.push(match);
}
