import { PageContext, SCOPE_NAMES, scopeNamed } from '../api/PageContext.js';
import { MapView } from '../el/collections.js';
import type { ELContext } from '../el/ELContext.js';
import { PropertyNotWritableException } from '../el/ELException.js';
import { coerceToString } from '../el/ELSupport.js';

export interface ELSettings {
  /** By simple name. */
  readonly classes: ReadonlyMap<string, object>;
  readonly errorOnELNotFound: boolean;
}

type Implicit = (page: PageContext) => unknown;

function readOnly(keys: () => Iterable<string>, get: (name: string) => unknown): MapView {
  return new MapView(keys, (key) => get(coerceToString(key)));
}

function scopeOf(page: PageContext, scope: number): MapView {
  if (scope === PageContext.SESSION_SCOPE && page.getSession() === null)
    return readOnly(
      () => [],
      () => null,
    );
  return new MapView(
    () => page.getAttributeNamesInScope(scope),
    (key) => page.getAttribute(coerceToString(key), scope),
    (key, value) => page.setAttribute(coerceToString(key), value, scope),
    (key) => page.removeAttribute(coerceToString(key), scope),
  );
}

function parameters(get: (page: PageContext, name: string) => unknown): Implicit {
  return (page) =>
    readOnly(
      () => page.getRequest().getParameterNames(),
      (name) => get(page, name),
    );
}

function headers(get: (page: PageContext, name: string) => unknown): Implicit {
  return (page) =>
    readOnly(
      () => page.getRequest().getHeaderNames(),
      (name) => get(page, name),
    );
}

const IMPLICIT_OBJECTS = new Map<string, Implicit>([
  ...SCOPE_NAMES.map((name): [string, Implicit] => [
    `${name}Scope`,
    (page) => scopeOf(page, scopeNamed(name)),
  ]),
  ...Object.entries<Implicit>({
    pageContext: (page) => page,
    param: parameters((page, name) => page.getRequest().getParameter(name)),
    paramValues: parameters((page, name) => page.getRequest().getParameterValues(name)),
    header: headers((page, name) => page.getRequest().getHeader(name)),
    headerValues: headers((page, name) => [...page.getRequest().getHeaders(name)]),
    cookie(page) {
      const cookies = page.getRequest().getCookies() ?? [];
      const names = new Set(cookies.map((cookie) => cookie.getName()));
      return readOnly(
        () => names,
        (name) => cookies.find((cookie) => cookie.getName() === name),
      );
    },
    initParam(page) {
      const app = page.getServletContext();
      return readOnly(
        () => app.getInitParameterNames(),
        (name) => app.getInitParameter(name),
      );
    },
  }),
]);

export function isImplicitObject(name: string): boolean {
  return IMPLICIT_OBJECTS.has(name);
}

/** In a page, a name is one of the eleven implicit objects, or else an attribute of the nearest scope that has it. */
export class PageELContext implements ELContext {
  readonly isErrorOnNotFound: boolean;
  readonly #page: PageContext;
  readonly #classes: ELSettings['classes'];
  /** The implicit objects that the page has used so far. */
  #made: Map<string, unknown> | null = null;

  constructor(page: PageContext, settings: ELSettings) {
    this.#page = page;
    this.#classes = settings.classes;
    this.isErrorOnNotFound = settings.errorOnELNotFound;
  }

  getVariable(name: string): unknown {
    const make = IMPLICIT_OBJECTS.get(name);
    if (make === undefined) return this.#page.findAttribute(name) ?? undefined;
    let made = (this.#made ??= new Map()).get(name);
    if (made === undefined) this.#made.set(name, (made = make(this.#page)));
    return made;
  }

  setVariable(name: string, value: unknown): void {
    if (IMPLICIT_OBJECTS.has(name))
      throw new PropertyNotWritableException(`"${name}" cannot be given a value`);
    this.#page.setAttribute(name, value, this.#page.getAttributesScope(name) || PageContext.PAGE_SCOPE);
  }

  resolveClass(name: string): object | undefined {
    return this.#classes.get(name);
  }
}
