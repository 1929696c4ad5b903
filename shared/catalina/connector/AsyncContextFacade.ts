import { urlDecode } from '../../http/percentEncoding.js';
import { AsyncContext } from '../../servlet/AsyncContext.js';
import type { AsyncListener } from '../../servlet/AsyncListener.js';
import type { HttpServletRequest } from '../../servlet/HttpServletRequest.js';
import type { RequestDispatcher } from '../../servlet/RequestDispatcher.js';
import type { ServletContext } from '../../servlet/ServletContext.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../servlet/ServletResponse.js';
import { UnsupportedOperationException } from '../../servlet/UnsupportedOperationException.js';
import type { Awaitable } from '../../util/Awaitable.js';
import type { AsyncContextImpl } from './AsyncContextImpl.js';
import type { Request } from './Request.js';
import { requestIsOver } from './requestIsOver.js';

/** The container's own dispatchers can also make the ASYNC kind of dispatch. */
interface AsyncDispatcher extends RequestDispatcher {
  dispatch(request: ServletRequest, response: ServletResponse): Awaitable<void>;
}

/** What an app sees of an asynchronous request. */
export class AsyncContextFacade implements AsyncContext {
  readonly #context: AsyncContextImpl;
  readonly #request: Request;

  constructor(context: AsyncContextImpl, request: Request) {
    this.#context = context;
    this.#request = request;
  }

  #live(): AsyncContextImpl {
    return this.#request.isReleased() ? requestIsOver('AsyncContext') : this.#context;
  }

  getRequest(): ServletRequest {
    return this.#live().getSupplied().request;
  }

  getResponse(): ServletResponse {
    return this.#live().getSupplied().response;
  }

  hasOriginalRequestAndResponse(): boolean {
    return this.#live().hasOriginalRequestAndResponse();
  }

  complete(): void {
    this.#live().complete();
  }

  dispatch(path?: string): void;
  dispatch(context: ServletContext, path: string): void;
  dispatch(first?: ServletContext | string, second?: string): void {
    const { request, response } = this.#live().getSupplied();
    const context = typeof first === 'object' ? first : request.getServletContext();
    const path = (typeof first === 'object' ? second : first) ?? this.#ownPath(request as HttpServletRequest);
    const dispatcher = context.getRequestDispatcher(path) as AsyncDispatcher | null;
    if (dispatcher === null)
      throw new UnsupportedOperationException(`The path "${path}" is not inside the app`);
    this.#live().dispatch(() => dispatcher.dispatch(request, response));
    this.#keepFirstPaths();
  }

  start(task: () => Awaitable<void>): void {
    this.#live().start(task);
  }

  addListener(listener: AsyncListener, request?: ServletRequest, response?: ServletResponse): void {
    this.#live().listeners.add({ listener, request, response });
  }

  createListener<T extends AsyncListener>(listenerClass: new () => T): T {
    return new listenerClass();
  }

  getTimeout(): number {
    return this.#live().getTimeout();
  }

  setTimeout(timeout: number): void {
    this.#live().setTimeout(timeout);
  }

  /** The request's path within its app, spelt as that app's dispatchers expect. */
  #ownPath(request: HttpServletRequest): string {
    const path = request.getRequestURI().replace(/^\/+/, '/').slice(request.getContextPath().length) || '/';
    const app = this.#request.getContext();
    return app?.getDispatchersUseEncodedPaths() === false ? (urlDecode(path) ?? path) : path;
  }

  #keepFirstPaths(): void {
    const request = this.#request;
    request.setAttribute(AsyncContext.ASYNC_REQUEST_URI, request.getRequestURI());
    request.setAttribute(AsyncContext.ASYNC_CONTEXT_PATH, request.getContextPath());
    request.setAttribute(AsyncContext.ASYNC_SERVLET_PATH, request.getServletPath());
    request.setAttribute(AsyncContext.ASYNC_PATH_INFO, request.getPathInfo());
    request.setAttribute(AsyncContext.ASYNC_QUERY_STRING, request.getQueryString());
    request.setAttribute(AsyncContext.ASYNC_MAPPING, request.getHttpServletMapping());
  }
}
