import { RESOURCES_ATTRIBUTE, type WebResourceRoot } from '../catalina/api/WebResourceRoot.js';
import { HttpServlet } from '../servlet/HttpServlet.js';
import type { HttpServletRequest } from '../servlet/HttpServletRequest.js';
import type { HttpServletResponse } from '../servlet/HttpServletResponse.js';
import { RequestDispatcher } from '../servlet/RequestDispatcher.js';
import { lazily } from '../util/descriptors.js';
import { JasperException } from './JasperException.js';
import type { JspServletWrapper } from './JspServletWrapper.js';
import { type Options, readOptions } from './Options.js';

const loadWrapper = lazily(() => import('./JspServletWrapper.js'));

const PRECOMPILE = /(^|&)jsp_precompile(=true)?(&|$)/;

/** In an include the request still has the paths of the outer page. */
function requestedPage(request: HttpServletRequest): string {
  if (request.getDispatcherType() === 'INCLUDE') {
    const part = (name: string): string => String(request.getAttribute(name) ?? '');
    const included = part(RequestDispatcher.INCLUDE_SERVLET_PATH) + part(RequestDispatcher.INCLUDE_PATH_INFO);
    if (included !== '') return included;
  }
  return request.getServletPath() + (request.getPathInfo() ?? '');
}

function asksToPrecompile(request: HttpServletRequest): boolean {
  return PRECOMPILE.test(request.getQueryString() ?? '');
}

/** Takes every request for a page, and hands it to the servlet that the page has been compiled to. */
export class JspServlet extends HttpServlet {
  readonly #wrappers = new Map<string, JspServletWrapper>();
  #resources!: WebResourceRoot;
  #options!: Options;
  #jspFile: string | null = null;

  override async init(): Promise<void> {
    this.#resources = this.getServletContext().getAttribute(RESOURCES_ATTRIBUTE) as WebResourceRoot;
    this.#options = readOptions(this.getServletConfig());
    this.#jspFile = this.getInitParameter('jspFile');
    if (this.#jspFile === null) return;
    // A jsp-file is compiled now, for load-on-startup. If init threw, the servlet would stay down after the page is mended.
    try {
      await (await this.#findWrapper(this.#jspFile))?.load();
    } catch (error) {
      this.log(`${this.#jspFile} could not be compiled`, error);
    }
  }

  override service(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const page = this.#jspFile ?? requestedPage(request);
    const known = this.#resources.getResource(page).isFile() ? this.#wrappers.get(page) : undefined;
    if (known !== undefined && !asksToPrecompile(request)) return known.service(request, response);
    return this.#serviceJspFile(page, request, response);
  }

  /** For a page that is new, has gone, or is only to be compiled. */
  async #serviceJspFile(
    page: string,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Promise<void> {
    const wrapper = await this.#findWrapper(page);
    if (wrapper === null) {
      // An included servlet cannot set the status, so a 404 would go unseen.
      if (request.getDispatcherType() === 'INCLUDE')
        throw new JasperException(`there is no page ${page} to include`);
      return response.sendError(404, `There is no page ${page}`);
    }
    if (asksToPrecompile(request)) await wrapper.load();
    else await wrapper.service(request, response);
  }

  override async destroy(): Promise<void> {
    for (const wrapper of this.#wrappers.values()) await wrapper.destroy();
    this.#wrappers.clear();
  }

  /** Makes a wrapper for a page that is new, and drops that of one that has gone. */
  async #findWrapper(page: string): Promise<JspServletWrapper | null> {
    const resource = this.#resources.getResource(page);
    const path = resource.getWebappPath();
    const known = this.#wrappers.get(path);
    if (!resource.isFile()) {
      if (page === path && this.#wrappers.delete(path)) await known?.destroy();
      return null;
    }
    if (known !== undefined) return known;
    // Tomcat's web.xml starts this servlet in every app, so the compiler is not loaded until there is a page.
    const { JspServletWrapper } = await loadWrapper();
    if (!this.#wrappers.has(path))
      this.#wrappers.set(
        path,
        new JspServletWrapper(path, this.getServletConfig(), this.#resources, this.#options),
      );
    return this.#wrappers.get(path)!;
  }
}
