import type { HttpServletRequest } from '../../servlet/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/HttpServletResponse.js';
import type { HttpSession } from '../../servlet/HttpSession.js';
import { IllegalArgumentException } from '../../servlet/IllegalArgumentException.js';
import { IllegalStateException } from '../../servlet/IllegalStateException.js';
import type { Writer } from '../../servlet/PrintWriter.js';
import type { Servlet } from '../../servlet/Servlet.js';
import type { ServletConfig } from '../../servlet/ServletConfig.js';
import type { ServletContext } from '../../servlet/ServletContext.js';
import { BodyContent } from '../api/BodyContent.js';
import { ErrorData } from '../api/ErrorData.js';
import { JspException } from '../api/JspException.js';
import type { JspWriter } from '../api/JspWriter.js';
import { PageContext } from '../api/PageContext.js';
import type { ELContext } from '../el/ELContext.js';
import { handOver } from '../el/ownership.js';
import { dispatcherFor, outsideIncludes } from './JspRuntimeLibrary.js';
import { type ELSettings, PageELContext } from './PageELContext.js';
import { ServletResponseWrapperInclude } from './ServletResponseWrapperInclude.js';

/** What a page shares with the tag files that it calls. */
export interface PageRun {
  readonly page: Servlet;
  readonly config: ServletConfig;
  readonly request: HttpServletRequest;
  readonly response: HttpServletResponse;
  readonly session: HttpSession | null;
  /** The page's own first, and then one for each body that is being kept. */
  readonly writers: JspWriter[];
}

/** In Java a tag file that calls itself for ever ends when the stack does. Here it would use up the memory. */
const MAX_TAG_DEPTH = 300;

type Scope = Pick<ServletContext, 'getAttribute' | 'setAttribute' | 'removeAttribute' | 'getAttributeNames'>;

const { PAGE_SCOPE, REQUEST_SCOPE, SESSION_SCOPE, APPLICATION_SCOPE } = PageContext;
const NEAREST_FIRST = [PAGE_SCOPE, REQUEST_SCOPE, SESSION_SCOPE, APPLICATION_SCOPE];

export class PageContextImpl implements PageContext {
  /** The page scope. The other three belong to the request, the session and the app. */
  readonly #attributes = new Map<string, unknown>();
  readonly #run: PageRun;
  readonly #settings: ELSettings;
  #elContext: ELContext | null = null;
  #depth = 0;

  constructor(run: PageRun, settings: ELSettings) {
    this.#run = run;
    this.#settings = settings;
  }

  /** For a tag file: the same request and `out`, with a page scope of its own. */
  static inside(caller: PageContext, settings: ELSettings): PageContext {
    const outer = caller as PageContextImpl;
    if (outer.#depth === MAX_TAG_DEPTH)
      throw new JspException(`${MAX_TAG_DEPTH} tag files are inside each other`);
    const inner = new PageContextImpl(outer.#run, settings);
    inner.#depth = outer.#depth + 1;
    return inner;
  }

  getAttribute(name: string, scope: number = PAGE_SCOPE): unknown {
    return scope === PAGE_SCOPE
      ? (this.#attributes.get(name) ?? null)
      : this.#scope(scope).getAttribute(name);
  }

  setAttribute(name: string, value: unknown, scope: number = PAGE_SCOPE): void {
    if (value == null) this.removeAttribute(name, scope);
    else if (scope === PAGE_SCOPE) this.#attributes.set(name, value);
    // A session may be stored, and a store knows only JavaScript's numbers.
    else this.#scope(scope).setAttribute(name, scope === SESSION_SCOPE ? handOver(value) : value);
  }

  removeAttribute(name: string, scope?: number): void {
    if (scope === PAGE_SCOPE) this.#attributes.delete(name);
    else if (scope !== undefined) this.#scope(scope).removeAttribute(name);
    else
      for (const each of NEAREST_FIRST) if (this.#peek(name, each) !== null) this.removeAttribute(name, each);
  }

  findAttribute(name: string): unknown {
    return (
      this.#attributes.get(name) ??
      this.#run.request.getAttribute(name) ??
      this.#peek(name, SESSION_SCOPE) ??
      this.#peek(name, APPLICATION_SCOPE)
    );
  }

  getAttributesScope(name: string): number {
    return NEAREST_FIRST.find((scope) => this.#peek(name, scope) !== null) ?? 0;
  }

  getAttributeNamesInScope(scope: number): Iterable<string> {
    return scope === PAGE_SCOPE ? this.#attributes.keys() : this.#scope(scope).getAttributeNames();
  }

  /** A search passes over a session that is absent, or that the page has invalidated. */
  #peek(name: string, scope: number): unknown {
    if (scope !== SESSION_SCOPE) return this.getAttribute(name, scope) ?? null;
    try {
      return this.#run.session?.getAttribute(name) ?? null;
    } catch (error) {
      if (error instanceof IllegalStateException) return null;
      throw error;
    }
  }

  #scope(scope: number): Scope {
    if (scope === REQUEST_SCOPE) return this.#run.request;
    if (scope === APPLICATION_SCOPE) return this.getServletContext();
    if (scope !== SESSION_SCOPE)
      throw new IllegalArgumentException(`${scope} is not a scope. Use PageContext's constants.`);
    if (this.#run.session === null)
      throw new IllegalStateException('This page has session="false", and so no session scope');
    return this.#run.session;
  }

  getOut(): JspWriter {
    return this.#run.writers[this.#run.writers.length - 1];
  }

  pushBody(target?: Writer): BodyContent {
    const body = new BodyContent(this.getOut(), target);
    this.#run.writers.push(body);
    return body;
  }

  popBody(): JspWriter {
    if (this.#run.writers.length > 1) this.#run.writers.pop();
    return this.getOut();
  }

  async include(path: string, flush = true): Promise<void> {
    const { request, response } = this.#run;
    const out = this.getOut();
    if (flush && !(out instanceof BodyContent)) await out.flush();
    await dispatcherFor(request, path).include(request, new ServletResponseWrapperInclude(response, out));
  }

  async forward(path: string): Promise<void> {
    const { request, response, writers } = this.#run;
    try {
      for (const writer of writers) writer.clear();
    } catch (cause) {
      const fix = 'Forward earlier, or give the page a larger buffer.';
      throw new IllegalStateException(
        `It is too late to forward: some of the page has left its buffer. ${fix}`,
        cause,
      );
    }
    await dispatcherFor(request, path).forward(request, outsideIncludes(response));
  }

  getErrorData(): ErrorData {
    return new ErrorData(this.#run.request);
  }

  getException(): unknown {
    return this.getErrorData().getThrowable();
  }

  getRequest(): HttpServletRequest {
    return this.#run.request;
  }

  getResponse(): HttpServletResponse {
    return this.#run.response;
  }

  getSession(): HttpSession | null {
    return this.#run.session;
  }

  getServletConfig(): ServletConfig {
    return this.#run.config;
  }

  getServletContext(): ServletContext {
    return this.#run.config.getServletContext();
  }

  getPage(): Servlet {
    return this.#run.page;
  }

  getELContext(): ELContext {
    return (this.#elContext ??= new PageELContext(this, this.#settings));
  }
}
