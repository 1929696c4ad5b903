import { findCharset, UTF_8 } from '../../http/Charset.js';
import { Parameters } from '../../http/Parameters.js';
import type { DispatcherType } from '../../servlet/DispatcherType.js';
import type { HttpServletMapping } from '../../servlet/HttpServletMapping.js';
import type { HttpServletRequest } from '../../servlet/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../servlet/HttpServletRequestWrapper.js';
import type { HttpSession } from '../../servlet/HttpSession.js';
import type { RequestDispatcher } from '../../servlet/RequestDispatcher.js';
import type { ServletContext } from '../../servlet/ServletContext.js';
import type { Context } from '../api/Context.js';
import { resolveDispatchPath } from '../connector/requestPaths.js';
import { originOf } from '../connector/urls.js';
import { DispatchAttributes, type DispatchOrigin } from './dispatch/DispatchAttributes.js';
import { asSent, type DispatchPath } from './dispatch/DispatchPath.js';
import { ForeignSession } from './dispatch/ForeignSession.js';

/** How a request differs inside a dispatch. */
export interface DispatchView {
  readonly type: DispatcherType;
  /** Null when the request keeps its paths, as it does in an include or a dispatch by name. */
  readonly path: DispatchPath | null;
  /** The dispatcher's own query, whose parameters come before the request's. */
  readonly query: string | null;
  readonly origin: DispatchOrigin;
}

/** The request as the target of a dispatch sees it. The caller's own is left as it was. */
export class ApplicationHttpRequest extends HttpServletRequestWrapper {
  readonly #context: Context;
  readonly #view: DispatchView;
  readonly #attributes: DispatchAttributes;
  readonly #foreignSession: ForeignSession | null;
  /** How many dispatches this one is inside, itself included. */
  readonly depth: number;
  #ownParameters: Parameters | null = null;
  #allParameters: ReadonlyMap<string, readonly string[]> | null = null;

  constructor(request: HttpServletRequest, context: Context, view: DispatchView) {
    super(request);
    this.#context = context;
    this.#view = view;
    this.#attributes = new DispatchAttributes(view.origin, request);
    const isForeign = request.getServletContext() !== context.getServletContext();
    this.#foreignSession = isForeign ? new ForeignSession(request, context.getManager()) : null;
    this.depth = request instanceof ApplicationHttpRequest ? request.depth + 1 : 1;
  }

  /** The dispatch is over. */
  recycle(): void {
    this.#foreignSession?.release();
  }

  override getDispatcherType(): DispatcherType {
    return this.#view.type;
  }

  override getServletContext(): ServletContext {
    return this.#context.getServletContext();
  }

  override getRequestURI(): string {
    return this.#view.path?.requestURI ?? super.getRequestURI();
  }

  override getRequestURL(): string {
    return originOf(this) + this.getRequestURI();
  }

  override getContextPath(): string {
    return this.#view.path?.contextPath ?? super.getContextPath();
  }

  override getServletPath(): string {
    return this.#view.path?.servletPath ?? super.getServletPath();
  }

  override getPathInfo(): string | null {
    return this.#view.path === null ? super.getPathInfo() : this.#view.path.pathInfo;
  }

  override getPathTranslated(): string | null {
    const pathInfo = this.getPathInfo();
    return pathInfo === null ? null : this.getServletContext().getRealPath(pathInfo);
  }

  override getQueryString(): string | null {
    return this.#view.path?.queryString ?? super.getQueryString();
  }

  override getHttpServletMapping(): HttpServletMapping {
    return this.#view.path?.mapping ?? super.getHttpServletMapping();
  }

  override getRequestDispatcher(path: string): RequestDispatcher | null {
    if (path == null) return null;
    return this.getServletContext().getRequestDispatcher(resolveDispatchPath(this, this.#context, path));
  }

  override getAttribute(name: string): unknown {
    return DispatchAttributes.has(name) ? this.#attributes.get(name) : super.getAttribute(name);
  }

  override getAttributeNames(): string[] {
    const shared = [...super.getAttributeNames()].filter((name) => !DispatchAttributes.has(name));
    return [...this.#attributes.names(), ...shared];
  }

  override setAttribute(name: string, value: unknown): void {
    if (DispatchAttributes.has(name)) this.#attributes.set(name, value);
    else super.setAttribute(name, value);
  }

  override removeAttribute(name: string): void {
    this.setAttribute(name, null);
  }

  override getParameter(name: string): string | null {
    return this.#parseQuery()?.getParameter(name) ?? super.getParameter(name);
  }

  override getParameterNames(): string[] {
    return [...this.getParameterMap().keys()];
  }

  override getParameterValues(name: string): string[] | null {
    const own = this.#parseQuery()?.getParameterValues(name);
    const others = super.getParameterValues(name);
    return own ? [...own, ...(others ?? [])] : others;
  }

  override getParameterMap(): ReadonlyMap<string, readonly string[]> {
    if (this.#allParameters !== null) return this.#allParameters;
    const merged = new Map(super.getParameterMap());
    for (const name of this.#parseQuery()?.getParameterNames() ?? [])
      merged.set(name, this.getParameterValues(name)!);
    return (this.#allParameters = merged);
  }

  override getSession(create?: true): HttpSession;
  override getSession(create: boolean): HttpSession | null;
  override getSession(create = true): HttpSession | null {
    return this.#foreignSession === null ? super.getSession(create) : this.#foreignSession.get(create);
  }

  override isRequestedSessionIdValid(): boolean {
    return this.#foreignSession?.isRequestedIdValid() ?? super.isRequestedSessionIdValid();
  }

  #parseQuery(): Parameters | null {
    const { query } = this.#view;
    if (!query || this.#ownParameters !== null) return this.#ownParameters;
    const charset = findCharset(this.getCharacterEncoding() ?? 'UTF-8') ?? UTF_8;
    return (this.#ownParameters = new Parameters().parse(asSent(query, charset), charset));
  }
}
