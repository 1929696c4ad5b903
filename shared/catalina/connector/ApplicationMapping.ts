import type { HttpServletMapping, MappingMatch } from '../../servlet/HttpServletMapping.js';
import type { MappingData } from '../api/MappingData.js';

/** What an app is told of the mapper's choice. */
export class ApplicationMapping implements HttpServletMapping {
  readonly #match: MappingMatch | null;
  readonly #pattern: string;
  readonly #servletPath: string;
  readonly #pathInfo: string | null;
  readonly #servletName: string;

  constructor(data: MappingData) {
    this.#match = data.matchType;
    this.#pattern = data.pattern ?? '';
    this.#servletPath = data.wrapperPath ?? '';
    this.#pathInfo = data.pathInfo;
    this.#servletName = data.wrapper?.getName() ?? '';
  }

  getMatchValue(): string | null {
    const path = this.#servletPath;
    if (this.#match === 'EXACT') return path.slice(1);
    if (this.#match === 'EXTENSION') return path.slice(1, path.lastIndexOf('.'));
    return this.#match === 'PATH' ? (this.#pathInfo?.slice(1) ?? null) : '';
  }

  getPattern(): string {
    return this.#pattern;
  }

  getServletName(): string {
    return this.#servletName;
  }

  getMappingMatch(): MappingMatch | null {
    return this.#match;
  }
}
