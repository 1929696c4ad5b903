import type { WebResourceRoot } from '../catalina/api/WebResourceRoot.js';
import type { WebappClassLoader } from '../catalina/loader/WebappClassLoader.js';
import { HttpError } from '../http/HttpError.js';
import { initServlet } from '../servlet/GenericServlet.js';
import type { HttpServletRequest } from '../servlet/HttpServletRequest.js';
import type { HttpServletResponse } from '../servlet/HttpServletResponse.js';
import type { ServletConfig } from '../servlet/ServletConfig.js';
import { UnavailableException } from '../servlet/UnavailableException.js';
import type { Awaitable } from '../util/Awaitable.js';
import { Compiler } from './compiler/Compiler.js';
import { toJasperException } from './compiler/ErrorDispatcher.js';
import { JspCompilationContext } from './compiler/JspCompilationContext.js';
import type { Options } from './Options.js';
import type { HttpJspBase } from './runtime/HttpJspBase.js';

/** One compilation of a page, and the requests that are in it. */
interface Version {
  readonly servlet: HttpJspBase;
  readonly files: JspCompilationContext;
  users: number;
}

/** To one page what a Wrapper is to a servlet: it makes it when first asked, and again when its files change. */
export class JspServletWrapper {
  #current: Version | null = null;
  #compiling: Promise<Version> | null = null;
  #lastTest = 0;

  constructor(
    private readonly path: string,
    private readonly config: ServletConfig,
    private readonly resources: WebResourceRoot,
    private readonly options: Options,
  ) {}

  async service(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const version = await this.load();
    version.users++;
    try {
      await version.servlet.service(request, response);
    } catch (error) {
      // The container has one servlet for all pages, so an UnavailableException that reached it would stop them all.
      if (error instanceof UnavailableException && !response.isCommitted()) return response.sendError(503);
      throw error instanceof HttpError ? error : toJasperException(error);
    } finally {
      version.users--;
      if (version !== this.#current) await this.#destroyIfDone(version);
    }
  }

  /** Requests that arrive during a compilation share it. One that fails is tried again by the next. */
  load(): Awaitable<Version> {
    if (this.#compiling === null && this.#current !== null && !this.#isOutDated(this.#current))
      return this.#current;
    return (this.#compiling ??= this.#compile().finally(() => (this.#compiling = null)));
  }

  async destroy(): Promise<void> {
    const old = this.#current;
    this.#current = null;
    if (old !== null) await this.#destroyIfDone(old);
  }

  #isOutDated({ files }: Version): boolean {
    if (performance.now() - this.#lastTest < this.options.testInterval) return false;
    this.#lastTest = performance.now();
    return files.isOutDated();
  }

  async #compile(): Promise<Version> {
    await this.destroy();
    const context = this.resources.getContext()!;
    const app = this.config.getServletContext();
    const version = Number(`${app.getEffectiveMajorVersion()}.${app.getEffectiveMinorVersion()}`);
    const jspConfig = app.getJspConfigDescriptor();
    const files = new JspCompilationContext(this.resources, jspConfig, version, (message) =>
      context.getLogger().warn(message),
    );
    const loader = context.getLoader()!.getClassLoader() as WebappClassLoader;
    try {
      const servlet = new (await new Compiler(files, loader, this.options).compile(this.path))();
      await initServlet(servlet, this.config);
      this.#lastTest = performance.now();
      return (this.#current = { servlet, files, users: 0 });
    } catch (error) {
      throw toJasperException(error);
    }
  }

  /** A page that has been replaced finishes its requests first. */
  async #destroyIfDone(version: Version): Promise<void> {
    if (version.users > 0) return;
    try {
      await version.servlet.destroy();
    } catch (error) {
      this.config.getServletContext().log(`${this.path}: jspDestroy() threw`, error);
    }
  }
}
