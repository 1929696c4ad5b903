import { AsyncContext } from '../../servlet/AsyncContext.js';
import type { DispatcherType } from '../../servlet/DispatcherType.js';
import type { HttpServletRequest } from '../../servlet/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/HttpServletResponse.js';
import { IllegalStateException } from '../../servlet/IllegalStateException.js';
import { RequestDispatcher } from '../../servlet/RequestDispatcher.js';
import type { Servlet } from '../../servlet/Servlet.js';
import { ServletException } from '../../servlet/ServletException.js';
import type { ServletResponse } from '../../servlet/ServletResponse.js';
import { ServletResponseWrapper } from '../../servlet/ServletResponseWrapper.js';
import type { Awaitable } from '../../util/Awaitable.js';
import { toError } from '../../util/toError.js';
import type { Wrapper } from '../api/Wrapper.js';
import { ResponseFacade } from '../connector/ResponseFacade.js';
import { ApplicationHttpRequest } from './ApplicationHttpRequest.js';
import { BegunCall } from './dispatch/BegunCall.js';
import { noteDispatch } from './dispatch/begunDispatches.js';
import type { DispatchOrigin } from './dispatch/DispatchAttributes.js';
import { type DispatchPath, pathOf } from './dispatch/DispatchPath.js';
import { noteFailure } from './dispatch/servletFailures.js';
import { spliceIncludedResponse, spliceRequest, type Splice } from './dispatch/Splice.js';
import type { StandardContext } from './StandardContext.js';
import { refuseUnavailable } from './wrapper/refuseUnavailable.js';

/** In Java a loop of forwards ends when the stack does. With promises it would go on until memory did. */
const MAX_DEPTH = 100;

type Kind = 'forward' | 'include' | 'dispatch';
type SplicedRequest = Splice<HttpServletRequest, ApplicationHttpRequest>;

/** Hands a request to another servlet, through that servlet's filters but through no valve. */
export class ApplicationDispatcher implements RequestDispatcher {
  readonly #wrapper: Wrapper;
  readonly #context: StandardContext;
  /** Null for a dispatch by name, which leaves the request's paths as they are. */
  readonly #path: DispatchPath | null;

  constructor(wrapper: Wrapper, path: DispatchPath | null = null) {
    this.#wrapper = wrapper;
    this.#context = wrapper.getParent() as StandardContext;
    this.#path = path;
  }

  forward(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    if (response.isCommitted())
      throw new IllegalStateException('It is too late to forward: the response is committed');
    response.resetBuffer();
    const context = this.#context;
    const tellsListeners = context.getFireRequestListenersOnForwards();
    if (tellsListeners && !context.fireRequestInitEvent(request)) return;

    const isFirst =
      this.#path !== null && request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI) === null;
    const type = request.getDispatcherType() === 'ERROR' ? 'ERROR' : 'FORWARD';
    const spliced = this.#splice(request, type, isFirst ? { forward: pathOf(request) } : {});
    return this.#begin('forward', spliced, response);
  }

  include(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    // Refused here, since the included response would ignore the error.
    if (this.#wrapper.isUnavailable()) return refuseUnavailable(this.#wrapper, response, 503);
    const origin = this.#path === null ? { named: this.#wrapper.getName() } : { include: this.#path };
    return this.#begin('include', this.#splice(request, 'INCLUDE', origin), response);
  }

  /** For `AsyncContext.dispatch`: as a forward, but what has been written so far stays. */
  dispatch(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    request.setAttribute(AsyncContext.ASYNC_MAPPING, request.getHttpServletMapping());
    return this.#invoke('dispatch', this.#splice(request, 'ASYNC', {}), response);
  }

  #splice(request: HttpServletRequest, type: DispatcherType, origin: DispatchOrigin): SplicedRequest {
    const path = type === 'INCLUDE' ? null : this.#path;
    const query = this.#path?.queryString ?? null;
    return spliceRequest(request, (inner) => {
      const wrapped = new ApplicationHttpRequest(inner, this.#context, { type, path, query, origin });
      if (wrapped.depth <= MAX_DEPTH) return wrapped;
      throw new ServletException(
        `${MAX_DEPTH} dispatches are inside each other. Does the servlet "${this.#wrapper.getName()}" dispatch to a path of its own?`,
      );
    });
  }

  /** A dispatch that is still under way is noted, so that the caller's filter chain waits for it if the caller does not. */
  #begin(kind: Kind, request: SplicedRequest, response: HttpServletResponse): Awaitable<void> {
    let isDone = false;
    const work = this.#invoke(kind, request, response, () => (isDone = true));
    if (!isDone) return noteDispatch(request.inserted.getRequest(), new BegunCall(`${kind}()`, work));
  }

  /**
   * Borrows the servlet, runs its filter chain, and puts everything back. Code that was ported from Java often
   * does not await a dispatch, so this pauses only where it must: a target that never waits is done on return.
   */
  async #invoke(
    kind: Kind,
    { outer, inserted, undo }: SplicedRequest,
    response: HttpServletResponse,
    onDone = (): unknown => null,
  ): Promise<void> {
    const [wrapper, context] = [this.#wrapper, this.#context];
    const filters = context.getFilterFactory();
    const included = kind === 'include' ? spliceIncludedResponse(response) : null;
    let servlet: Servlet | null = null;
    try {
      if (wrapper.isUnavailable() || !filters.isRunning()) {
        refuseUnavailable(wrapper, included?.outer ?? response, 503);
      } else {
        const lent = wrapper.allocate();
        servlet = lent instanceof Promise ? await lent : lent;
        const path = this.#path && this.#path.servletPath + (this.#path.pathInfo ?? '');
        const chain = filters.createFilterChain(inserted, path, wrapper, servlet);
        const running = chain.doFilter(outer, included?.outer ?? response);
        if (running) await running;
      }
    } catch (thrown) {
      const error = toError(thrown);
      noteFailure(wrapper, error);
      throw error;
    } finally {
      if (servlet !== null) wrapper.deallocate(servlet);
      inserted.recycle();
      if (!isHeldByAsync(outer)) {
        undo();
        included?.undo();
      }
    }

    if (kind === 'forward') {
      const request = outer === inserted ? inserted.getRequest() : outer;
      if (context.getFireRequestListenersOnForwards()) context.fireRequestDestroyEvent(request);
      const closing = request.isAsyncStarted()
        ? undefined
        : endForward(response, context.getSuspendWrappedResponseAfterForward());
      if (closing) await closing;
    }
    onDone();
  }
}

/** An AsyncContext that was given wrapped objects goes on using them after the dispatch has returned. */
function isHeldByAsync(request: HttpServletRequest): boolean {
  try {
    return request.isAsyncStarted() && !request.getAsyncContext().hasOriginalRequestAndResponse();
  } catch {
    // isAsyncStarted throws once the request has ended, as it can during a dispatch that a timer began.
    return false;
  }
}

/** After a forward, whatever its caller writes is dropped. */
function endForward(response: ServletResponse, suspendWrapped: boolean): Awaitable<void> {
  if (response instanceof ResponseFacade) return response.finish();
  if (suspendWrapped && response instanceof ServletResponseWrapper) {
    return endForward((response as ServletResponseWrapper).getResponse(), true);
  }
  // An app's wrapper may be holding output back, and closing is the one way to tell it that this is all.
  try {
    return response.getWriter().close();
  } catch (error) {
    if (!(error instanceof IllegalStateException)) throw error;
    return response.getOutputStream().close();
  }
}
