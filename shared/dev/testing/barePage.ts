import type { PageContext } from '../../jasper/api/PageContext.js';
import { PageContextImpl, type PageRun } from '../../jasper/runtime/PageContextImpl.js';
import type { ELSettings } from '../../jasper/runtime/PageELContext.js';

type Values = Record<string, unknown>;

interface Content {
  readonly page?: Values;
  readonly request?: Values;
  readonly application?: Values;
  readonly parameters?: Values;
  readonly headers?: Values;
}

function scope(values: Values = {}): object {
  const attributes = new Map(Object.entries(values));
  return {
    getAttribute: (name: string) => attributes.get(name) ?? null,
    getAttributeNames: () => [...attributes.keys()],
    setAttribute: (name: string, value: unknown) => attributes.set(name, value),
    removeAttribute: (name: string) => attributes.delete(name),
  };
}

/** A real `pageContext` for expressions to run in, over a made-up request and app, with no server behind it. */
export function barePage(content: Content, settings: ELSettings): PageContext {
  const [parameters, headers] = [content.parameters, content.headers].map(
    (each) => new Map(Object.entries(each ?? {})),
  );
  const request = {
    ...scope(content.request),
    getParameter: (name: string) => parameters.get(name) ?? null,
    getParameterNames: () => [...parameters.keys()],
    getHeader: (name: string) => headers.get(name) ?? null,
    getHeaderNames: () => [...headers.keys()],
  };
  const application = scope(content.application);
  const run = { request, session: null, config: { getServletContext: () => application } };
  const pageContext = new PageContextImpl(run as unknown as PageRun, settings);
  for (const [name, value] of Object.entries(content.page ?? {})) pageContext.setAttribute(name, value);
  return pageContext;
}
