import type { AsyncContext } from '../../servlet/AsyncContext.js';
import type { BufferedReader } from '../../servlet/BufferedReader.js';
import type { Cookie } from '../../servlet/Cookie.js';
import type { DispatcherType } from '../../servlet/DispatcherType.js';
import type { HttpServletMapping } from '../../servlet/HttpServletMapping.js';
import type { HttpServletRequest } from '../../servlet/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/HttpServletResponse.js';
import type { HttpSession } from '../../servlet/HttpSession.js';
import type { HttpUpgradeHandler } from '../../servlet/HttpUpgradeHandler.js';
import type { Part } from '../../servlet/Part.js';
import type { Principal } from '../../servlet/Principal.js';
import type { PushBuilder } from '../../servlet/PushBuilder.js';
import type { RequestDispatcher } from '../../servlet/RequestDispatcher.js';
import type { ServletConnection } from '../../servlet/ServletConnection.js';
import type { ServletContext } from '../../servlet/ServletContext.js';
import type { ServletInputStream } from '../../servlet/ServletInputStream.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../servlet/ServletResponse.js';
import type { Awaitable } from '../../util/Awaitable.js';
import type { Request } from './Request.js';
import { requestIsOver } from './requestIsOver.js';

/** All that an app is given of a request. The container's own methods are out of its reach. */
export class RequestFacade implements HttpServletRequest {
  readonly #request: Request;

  constructor(request: Request) {
    this.#request = request;
  }

  #live(): Request {
    return this.#request.isReleased() ? requestIsOver('request') : this.#request;
  }

  /** For `HttpServlet.doOptions`. */
  getAllowTrace(): boolean {
    return this.#live().getConnector().getAllowTrace();
  }

  getAttribute(name: string): unknown {
    return this.#live().getAttribute(name);
  }

  getAttributeNames(): Iterable<string> {
    return this.#live().getAttributeNames();
  }

  setAttribute(name: string, value: unknown): void {
    this.#live().setAttribute(name, value);
  }

  removeAttribute(name: string): void {
    this.#live().removeAttribute(name);
  }

  getCharacterEncoding(): string | null {
    return this.#live().getCharacterEncoding();
  }

  setCharacterEncoding(encoding: string): void {
    this.#live().setCharacterEncoding(encoding);
  }

  getContentLength(): number {
    return this.#live().getContentLength();
  }

  getContentLengthLong(): number {
    return this.#live().getContentLengthLong();
  }

  getContentType(): string | null {
    return this.#live().getContentType();
  }

  getInputStream(): ServletInputStream {
    return this.#live().getInputStream();
  }

  getReader(): BufferedReader {
    return this.#live().getReader();
  }

  getParameter(name: string): string | null {
    return this.#live().getParameter(name);
  }

  getParameterNames(): Iterable<string> {
    return this.#live().getParameterNames();
  }

  getParameterValues(name: string): string[] | null {
    return this.#live().getParameterValues(name);
  }

  getParameterMap(): ReadonlyMap<string, readonly string[]> {
    return this.#live().getParameterMap();
  }

  getProtocol(): string {
    return this.#live().getProtocol();
  }

  getScheme(): string {
    return this.#live().getScheme();
  }

  isSecure(): boolean {
    return this.#live().isSecure();
  }

  getServerName(): string {
    return this.#live().getServerName();
  }

  getServerPort(): number {
    return this.#live().getServerPort();
  }

  getRemoteAddr(): string {
    return this.#live().getRemoteAddr();
  }

  getRemoteHost(): string {
    return this.#live().getRemoteHost();
  }

  getRemotePort(): number {
    return this.#live().getRemotePort();
  }

  getLocalName(): string {
    return this.#live().getLocalName();
  }

  getLocalAddr(): string {
    return this.#live().getLocalAddr();
  }

  getLocalPort(): number {
    return this.#live().getLocalPort();
  }

  getRequestId(): string {
    return this.#live().getRequestId();
  }

  getProtocolRequestId(): string | null {
    return this.#live().getProtocolRequestId();
  }

  getServletConnection(): ServletConnection {
    return this.#live().getServletConnection();
  }

  getLocale(): string {
    return this.#live().getLocale();
  }

  getLocales(): Iterable<string> {
    return this.#live().getLocales();
  }

  getServletContext(): ServletContext {
    return this.#live().getServletContext();
  }

  getRequestDispatcher(path: string): RequestDispatcher | null {
    return this.#live().getRequestDispatcher(path);
  }

  getDispatcherType(): DispatcherType {
    return this.#live().getDispatcherType();
  }

  startAsync(request?: ServletRequest, response?: ServletResponse): AsyncContext {
    return this.#live().startAsync(request, response);
  }

  isAsyncStarted(): boolean {
    return this.#live().isAsyncStarted();
  }

  isAsyncSupported(): boolean {
    return this.#live().isAsyncSupported();
  }

  getAsyncContext(): AsyncContext {
    return this.#live().getAsyncContext();
  }

  getMethod(): string {
    return this.#live().getMethod();
  }

  getRequestURI(): string {
    return this.#live().getRequestURI();
  }

  getRequestURL(): string {
    return this.#live().getRequestURL();
  }

  getQueryString(): string | null {
    return this.#live().getQueryString();
  }

  getContextPath(): string {
    return this.#live().getContextPath();
  }

  getServletPath(): string {
    return this.#live().getServletPath();
  }

  getPathInfo(): string | null {
    return this.#live().getPathInfo();
  }

  getPathTranslated(): string | null {
    return this.#live().getPathTranslated();
  }

  getHttpServletMapping(): HttpServletMapping {
    return this.#live().getHttpServletMapping();
  }

  getHeader(name: string): string | null {
    return this.#live().getHeader(name);
  }

  getHeaders(name: string): Iterable<string> {
    return this.#live().getHeaders(name);
  }

  getHeaderNames(): Iterable<string> {
    return this.#live().getHeaderNames();
  }

  getIntHeader(name: string): number {
    return this.#live().getIntHeader(name);
  }

  getDateHeader(name: string): number {
    return this.#live().getDateHeader(name);
  }

  getCookies(): Cookie[] | null {
    return this.#live().getCookies();
  }

  getTrailerFields(): Map<string, string> {
    return this.#live().getTrailerFields();
  }

  isTrailerFieldsReady(): boolean {
    return this.#live().isTrailerFieldsReady();
  }

  getSession(create?: true): HttpSession;
  getSession(create: boolean): HttpSession | null;
  getSession(create = true): HttpSession | null {
    return this.#live().getSession(create);
  }

  changeSessionId(): string {
    return this.#live().changeSessionId();
  }

  getRequestedSessionId(): string | null {
    return this.#live().getRequestedSessionId();
  }

  isRequestedSessionIdValid(): boolean {
    return this.#live().isRequestedSessionIdValid();
  }

  isRequestedSessionIdFromCookie(): boolean {
    return this.#live().isRequestedSessionIdFromCookie();
  }

  isRequestedSessionIdFromURL(): boolean {
    return this.#live().isRequestedSessionIdFromURL();
  }

  getAuthType(): string | null {
    return this.#live().getAuthType();
  }

  getRemoteUser(): string | null {
    return this.#live().getRemoteUser();
  }

  getUserPrincipal(): Principal | null {
    return this.#live().getUserPrincipal();
  }

  isUserInRole(role: string): boolean {
    return this.#live().isUserInRole(role);
  }

  authenticate(response: HttpServletResponse): Promise<boolean> {
    return this.#live().authenticate(response);
  }

  login(username: string, password: string): Promise<void> {
    return this.#live().login(username, password);
  }

  logout(): Awaitable<void> {
    return this.#live().logout();
  }

  getParts(): Promise<Part[]> {
    return this.#live().getParts();
  }

  getPart(name: string): Promise<Part | null> {
    return this.#live().getPart(name);
  }

  upgrade<T extends HttpUpgradeHandler>(handlerClass: new () => T): T {
    return this.#live().upgrade(handlerClass);
  }

  newPushBuilder(): PushBuilder | null {
    return this.#live().newPushBuilder();
  }
}
