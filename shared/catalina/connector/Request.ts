import type { Request as CoyoteRequest } from '../../coyote/Request.js';
import type { Response as CoyoteResponse } from '../../coyote/Response.js';
import { parseAcceptLanguage } from '../../http/acceptLanguage.js';
import { parseHttpDate } from '../../http/httpDate.js';
import type { DecodedUri } from '../../http/uri.js';
import type { Logger } from '../../logging/Logger.js';
import { getLog } from '../../logging/LogManager.js';
import type { AsyncContext } from '../../servlet/AsyncContext.js';
import type { BufferedReader } from '../../servlet/BufferedReader.js';
import type { Cookie } from '../../servlet/Cookie.js';
import type { DispatcherType } from '../../servlet/DispatcherType.js';
import type { HttpServletMapping } from '../../servlet/HttpServletMapping.js';
import type { HttpServletRequest } from '../../servlet/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/HttpServletResponse.js';
import type { HttpSession } from '../../servlet/HttpSession.js';
import type { HttpUpgradeHandler } from '../../servlet/HttpUpgradeHandler.js';
import { IllegalArgumentException } from '../../servlet/IllegalArgumentException.js';
import { IllegalStateException } from '../../servlet/IllegalStateException.js';
import { NumberFormatException } from '../../servlet/NumberFormatException.js';
import type { Part } from '../../servlet/Part.js';
import type { Principal } from '../../servlet/Principal.js';
import type { RequestDispatcher } from '../../servlet/RequestDispatcher.js';
import type { ServletConnection } from '../../servlet/ServletConnection.js';
import type { ServletContext } from '../../servlet/ServletContext.js';
import type { ServletInputStream } from '../../servlet/ServletInputStream.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import { ServletRequestWrapper } from '../../servlet/ServletRequestWrapper.js';
import type { ServletResponse } from '../../servlet/ServletResponse.js';
import type { Awaitable } from '../../util/Awaitable.js';
import type { Container } from '../api/Container.js';
import type { Context } from '../api/Context.js';
import type { Host } from '../api/Host.js';
import { MappingData } from '../api/MappingData.js';
import { type Request as ContainerRequest, type ReplayedRequest, SECURE_ATTRIBUTE } from '../api/Request.js';
import type { Session } from '../api/Session.js';
import type { Wrapper } from '../api/Wrapper.js';
import { ApplicationMapping } from './ApplicationMapping.js';
import { AsyncContextImpl } from './AsyncContextImpl.js';
import type { Connector } from './Connector.js';
import { defaultLocale } from './defaultLocale.js';
import type { InputBuffer } from './InputBuffer.js';
import type { IoListeners } from './nonblocking/IoListeners.js';
import { RequestAttributes } from './RequestAttributes.js';
import { RequestBody } from './RequestBody.js';
import { RequestFacade } from './RequestFacade.js';
import { RequestParameters } from './RequestParameters.js';
import { contextPathAsSent, resolveDispatchPath } from './requestPaths.js';
import { RequestSession } from './RequestSession.js';
import { RequestUser } from './RequestUser.js';
import { Response } from './Response.js';
import { cookieProcessorOf } from './Rfc6265CookieProcessor.js';
import { requestUpgrade } from './upgrade/requestUpgrade.js';
import { originOf } from './urls.js';

const PARSE_FAILED = 'org.apache.catalina.parameter_parse_failed';
const ASYNC_SUPPORTED = 'org.apache.catalina.ASYNC_SUPPORTED';

const NO_URI: DecodedUri = { path: '', pathParameters: null };

const log = getLog('Request');

/** What a valve behind a proxy knows better than the socket does. */
interface Overrides {
  remoteAddr?: string;
  remoteHost?: string;
  localName?: string;
  localPort?: number;
  secure?: boolean;
  scheme?: string;
  serverName?: string;
  serverPort?: number;
}

const ALPN_NAMES = new Map([
  ['HTTP/1.0', 'http/1.1'],
  ['HTTP/1.1', 'http/1.1'],
  ['HTTP/2.0', 'h2'],
]);

let requestCount = 0;

/**
 * The request that goes down the pipelines. Each of its larger jobs is a collaborator, made on first need,
 * so that a request pays only for what it uses. It serves one exchange and is never reused.
 */
export class Request implements ContainerRequest {
  readonly #response: Response;
  #facade: RequestFacade | null = null;
  #wrappedFacade: HttpServletRequest | null = null;
  #dispatcherType: DispatcherType = 'REQUEST';
  #asyncSupported = true;
  #released = false;

  #attributes: RequestAttributes | null = null;
  #notes: Map<string, unknown> | null = null;
  #requestBody: RequestBody | null = null;
  #parameters: RequestParameters | null = null;
  #cookies: Cookie[] | null = null;
  #session: RequestSession | null = null;
  #requestUser: RequestUser | null = null;
  #async: AsyncContextImpl | null = null;
  readonly #mappingData = new MappingData();
  #uri = NO_URI;
  readonly #id = requestCount++;
  #overrides: Overrides | null = null;

  constructor(
    private readonly connector: Connector,
    private readonly coyote: CoyoteRequest,
    response: CoyoteResponse,
  ) {
    this.#response = new Response(this, response);
  }

  // Its place in the server

  getRequest(): HttpServletRequest {
    return this.#wrappedFacade ?? (this.#facade ??= new RequestFacade(this));
  }

  setRequest(wrapper: HttpServletRequest): void {
    const wrapsFacade = wrapper instanceof ServletRequestWrapper && wrapper.isWrapperFor(this.#facade!);
    if (!wrapsFacade && wrapper !== this.#facade)
      throw new IllegalArgumentException('That does not wrap getRequest()');
    this.#wrappedFacade = wrapper;
  }

  getResponse(): Response {
    return this.#response;
  }

  getDispatcherType(): DispatcherType {
    return this.#dispatcherType;
  }

  setDispatcherType(type: DispatcherType): void {
    this.#dispatcherType = type;
  }

  isReleased(): boolean {
    return this.#released;
  }

  /** Ends the exchange: lets go of the session and of uploaded files, and makes the facades refuse. */
  release(): void {
    this.#released = true;
    this.#response.release();
    this.#requestBody?.input.release();
    this.#parameters?.release();
    this.#session?.release();
  }

  // Attributes and notes

  getAttribute(name: string): unknown {
    const value = this.#attributes?.get(name) ?? this.coyote.attributes?.get(name);
    if (value !== undefined) return value;
    if (name == null) throw new IllegalArgumentException('An attribute needs a name');
    if (name === ASYNC_SUPPORTED) return this.#asyncSupported;
    const failure = this.#parameters?.getFailure();
    if (!failure) return null;
    if (name === PARSE_FAILED) return true;
    return name === `${PARSE_FAILED}_reason` ? failure : null;
  }

  getAttributeNames(): string[] {
    return [...new Set([...(this.#attributes?.names() ?? []), ...(this.coyote.attributes?.keys() ?? [])])];
  }

  setAttribute(name: string, value: unknown): void {
    // A filter chain holds only a facade, so this is how it says that a filter rules out startAsync.
    if (name === ASYNC_SUPPORTED) this.#asyncSupported &&= value === true;
    else if (name === SECURE_ATTRIBUTE) this.setSecure(value === true);
    else (this.#attributes ??= new RequestAttributes(this)).set(name, value);
  }

  removeAttribute(name: string): void {
    this.setAttribute(name, null);
  }

  getNote(name: string): unknown {
    return this.#notes?.get(name) ?? null;
  }

  setNote(name: string, value: unknown): void {
    (this.#notes ??= new Map()).set(name, value);
  }

  removeNote(name: string): void {
    this.#notes?.delete(name);
  }

  // The body

  getCharacterEncoding(): string | null {
    return this.#body().getEncoding();
  }

  setCharacterEncoding(encoding: string): void {
    this.#body().setEncoding(encoding);
  }

  getInputBuffer(): InputBuffer {
    return this.#body().input;
  }

  getInputStream(): ServletInputStream {
    return this.#body().getStream();
  }

  getReader(): BufferedReader {
    return this.#body().getReader();
  }

  isTrailerFieldsReady(): boolean {
    return this.#body().areTrailersReady();
  }

  getTrailerFields(): Map<string, string> {
    return this.#body().getTrailers();
  }

  /** After a body was refused: with swallowAbortedUploads="false", closes the connection instead of reading the rest. */
  checkSwallowInput(): void {
    if (this.getContext()?.getSwallowAbortedUploads() === false) this.coyote.disableSwallowInput();
  }

  replay({ method, queryString, headers, body }: ReplayedRequest): void {
    const { coyote } = this;
    // Reads the session id before the headers are replaced: the saved Cookie header has the id from before the login.
    this.getRequestedSessionId();
    coyote.method = method;
    coyote.queryString = queryString;
    coyote.contentLength = body?.length ?? -1;
    coyote.headers.clear();
    for (const [name, value] of headers) coyote.headers.add(name, value);
    this.#parameters?.release();
    this.#parameters = this.#cookies = this.#requestBody = null;
    this.getInputBuffer().replace(Buffer.from(body ?? []));
  }

  async reroute(requestURI: string, queryString: string | null): Promise<void> {
    // The new address may be another app's, where this session and this user count for nothing.
    await this.#session?.whenSaved();
    this.#session?.release();
    this.#session = this.#requestUser = this.#cookies = null;
    Object.assign(this.#mappingData, new MappingData());
    Object.assign(this.coyote, { requestURI, queryString });
    await this.connector.getAdapter().serviceAgain(this);
  }

  #body(): RequestBody {
    return (this.#requestBody ??= new RequestBody(this));
  }

  // Parameters and parts

  prepareParameters(): Awaitable<void> {
    if (this.getContentType() !== null) return this.#form().prepare();
  }

  getParameter(name: string): string | null {
    return this.#form().get().getParameter(name);
  }

  getParameterNames(): string[] {
    return [...this.#form().get().getParameterNames()];
  }

  getParameterValues(name: string): string[] | null {
    return this.#form().get().getParameterValues(name);
  }

  getParameterMap(): ReadonlyMap<string, readonly string[]> {
    return new Map(this.getParameterNames().map((name) => [name, this.getParameterValues(name)!]));
  }

  getParts(): Promise<Part[]> {
    return this.#form().getParts();
  }

  async getPart(name: string): Promise<Part | null> {
    return (await this.getParts()).find((part) => part.getName() === name) ?? null;
  }

  #form(): RequestParameters {
    return (this.#parameters ??= new RequestParameters(this));
  }

  // Cookies and the session

  getCookies(): Cookie[] | null {
    if (this.#cookies === null && this.coyote.headers.has('cookie')) {
      this.#cookies = cookieProcessorOf(this.getContext()).parseCookieHeader(
        this.getHeaders('cookie').join(';'),
      );
    }
    return this.#cookies?.length ? this.#cookies : null;
  }

  getRequestSession(): RequestSession {
    return (this.#session ??= new RequestSession(this));
  }

  hasSessionToSave(): boolean {
    return this.#session?.isSavedByManager() ?? false;
  }

  whenSessionSaved(): Awaitable<void> {
    return this.#session?.whenSaved();
  }

  getSessionInternal(create?: true): Session;
  getSessionInternal(create: boolean): Session | null;
  getSessionInternal(create = true): Session | null {
    return create || this.#session !== null || this.mayClaimSession()
      ? this.getRequestSession().get(create)
      : null;
  }

  getSession(create?: true): HttpSession;
  getSession(create: boolean): HttpSession | null;
  getSession(create = true): HttpSession | null {
    return this.getSessionInternal(create)?.getSession() ?? null;
  }

  changeSessionId(): string {
    return this.getRequestSession().changeId();
  }

  getRequestedSessionId(): string | null {
    return this.getRequestSession().getRequestedId();
  }

  isRequestedSessionIdValid(): boolean {
    return this.getRequestSession().isRequestedIdValid();
  }

  isRequestedSessionIdFromCookie(): boolean {
    return this.getRequestSession().isRequestedFrom('COOKIE');
  }

  isRequestedSessionIdFromURL(): boolean {
    return this.getRequestSession().isRequestedFrom('URL');
  }

  // The user

  getUserPrincipal(): Principal | null {
    return this.#requestUser?.principal ?? null;
  }

  setUserPrincipal(principal: Principal | null): void {
    this.#user().principal = principal;
  }

  getRemoteUser(): string | null {
    return this.getUserPrincipal()?.getName() ?? null;
  }

  getAuthType(): string | null {
    return this.#requestUser?.authType ?? null;
  }

  setAuthType(authType: string | null): void {
    this.#user().authType = authType;
  }

  isUserInRole(role: string): boolean {
    return this.#user().isInRole(role);
  }

  authenticate(response: HttpServletResponse): Promise<boolean> {
    return this.#user().authenticate(response);
  }

  login(username: string, password: string): Promise<void> {
    return this.#user().login(username, password);
  }

  logout(): void {
    this.#user().logout();
  }

  #user(): RequestUser {
    return (this.#requestUser ??= new RequestUser(this));
  }

  // Asynchronous processing

  isAsyncSupported(): boolean {
    return this.#asyncSupported;
  }

  setAsyncSupported(supported: boolean): void {
    this.#asyncSupported = supported;
  }

  startAsync(request?: ServletRequest, response?: ServletResponse): AsyncContext {
    if (!this.#asyncSupported) {
      throw new IllegalStateException(
        `This request cannot be asynchronous. ${whyNotAsync(this.getWrapper())}`,
      );
    }
    this.#async ??= new AsyncContextImpl(this);
    return this.#async.begin(request ?? this.getRequest(), response ?? this.#response.getResponse());
  }

  getAsyncContext(): AsyncContext {
    if (this.#async?.isStarted()) return this.#async.facade;
    throw new IllegalStateException('This request is not asynchronous. Call startAsync() first.');
  }

  getAsyncContextInternal(): AsyncContextImpl | null {
    return this.#async;
  }

  isAsyncStarted(): boolean {
    return this.#async?.isStarted() ?? false;
  }

  isAsync(): boolean {
    return this.#async?.isAsync() ?? false;
  }

  isAsyncCompleting(): boolean {
    return this.#async?.isCompleting() ?? false;
  }

  isAsyncDispatching(): boolean {
    return this.#async?.isDispatching() ?? false;
  }

  getIoListeners(): IoListeners {
    if (this.#async?.isStarted()) return this.#async.getIoListeners();
    throw new IllegalStateException('A read or write listener needs startAsync() first');
  }

  upgrade<T extends HttpUpgradeHandler>(handlerClass: new () => T): T {
    return requestUpgrade(this, handlerClass);
  }

  // The first line, the headers and the connection

  getConnector(): Connector {
    return this.connector;
  }

  // What the mapper has found

  getMappingData(): MappingData {
    return this.#mappingData;
  }

  getHost(): Host | null {
    return this.#mappingData.host;
  }

  getContext(): Context | null {
    return this.#mappingData.context;
  }

  getWrapper(): Wrapper | null {
    return this.#mappingData.wrapper;
  }

  getServletContext(): ServletContext {
    const context = this.getContext()?.getServletContext();
    if (context === undefined) throw new IllegalStateException('This request has reached no web app');
    return context;
  }

  getLogger(): Logger {
    return this.getContext()?.getLogger() ?? log;
  }

  /** The parameters of an earlier path stay, so that a rewrite keeps its `;jsessionid=`. */
  setDecodedUri(uri: DecodedUri): void {
    const earlier = this.#uri.pathParameters;
    this.#uri =
      earlier === null
        ? uri
        : { ...uri, pathParameters: new Map([...earlier, ...(uri.pathParameters ?? [])]) };
  }

  getDecodedRequestURI(): string {
    return this.#uri.path;
  }

  getPathParameter(name: string): string | null {
    return this.#uri.pathParameters?.get(name) ?? null;
  }

  getRequestURL(): string {
    return originOf(this) + this.getRequestURI();
  }

  getContextPath(): string {
    const context = this.getContext();
    return context === null ? '' : contextPathAsSent(this, context);
  }

  getServletPath(): string {
    return this.#mappingData.wrapperPath ?? '';
  }

  getPathInfo(): string | null {
    return this.#mappingData.pathInfo;
  }

  getPathTranslated(): string | null {
    const pathInfo = this.getPathInfo();
    return pathInfo === null ? null : this.getServletContext().getRealPath(pathInfo);
  }

  getHttpServletMapping(): HttpServletMapping {
    return new ApplicationMapping(this.#mappingData);
  }

  getRequestDispatcher(path: string): RequestDispatcher | null {
    const context = this.getContext();
    if (path == null || context === null) return null;
    return context.getServletContext().getRequestDispatcher(resolveDispatchPath(this, context, path));
  }

  /** Whether the request might name a session. Most requests for public pages do not. */
  mayClaimSession(): boolean {
    return this.#uri.pathParameters !== null || this.coyote.headers.has('cookie');
  }

  getCoyoteRequest(): CoyoteRequest {
    return this.coyote;
  }

  getMethod(): string {
    return this.coyote.method;
  }

  getRequestURI(): string {
    return this.coyote.requestURI;
  }

  getQueryString(): string | null {
    return this.coyote.queryString;
  }

  getProtocol(): string {
    return this.coyote.protocol;
  }

  getHeader(name: string): string | null {
    return this.coyote.headers.get(name);
  }

  getHeaders(name: string): string[] {
    return this.coyote.headers.getAll(name);
  }

  getHeaderNames(): string[] {
    return this.coyote.headers.names().map((name) => name.toLowerCase());
  }

  getIntHeader(name: string): number {
    const value = this.getHeader(name) ?? '-1';
    if (/^[+-]?\d+$/.test(value) && Number(value) === (Number(value) | 0)) return Number(value);
    throw new NumberFormatException(`The header ${name} is "${value}", which is not a 32-bit whole number`);
  }

  getDateHeader(name: string): number {
    const value = this.getHeader(name);
    const time = value === null ? -1 : parseHttpDate(value);
    if (time !== null) return time;
    throw new IllegalArgumentException(`The header ${name} is "${value}", which is not an HTTP date`);
  }

  getContentType(): string | null {
    return this.getHeader('content-type');
  }

  getContentLength(): number {
    return this.coyote.contentLength;
  }

  getContentLengthLong(): number {
    return this.coyote.contentLength;
  }

  getLocale(): string {
    return this.getLocales()[0];
  }

  getLocales(): string[] {
    const locales = parseAcceptLanguage(this.getHeaders('accept-language'));
    return locales.length > 0 ? locales : [defaultLocale()];
  }

  getScheme(): string {
    return this.#overrides?.scheme ?? this.coyote.scheme ?? this.connector.getScheme();
  }

  isSecure(): boolean {
    const { scheme } = this.coyote;
    return this.#overrides?.secure ?? (scheme === null ? this.connector.getSecure() : scheme === 'https');
  }

  getServerName(): string {
    return (
      this.#overrides?.serverName ??
      this.connector.getProxyName() ??
      this.coyote.serverName ??
      this.getLocalName()
    );
  }

  getServerPort(): number {
    const port = this.#overrides?.serverPort ?? (this.connector.getProxyPort() || this.coyote.serverPort);
    if (port !== -1) return port;
    if (this.coyote.serverName === null) return this.getLocalPort();
    return this.getScheme() === 'https' ? 443 : 80;
  }

  getPeerAddr(): string {
    return this.coyote.connection.peerAddr ?? this.coyote.connection.remoteAddr;
  }

  getRemoteAddr(): string {
    return this.#overrides?.remoteAddr ?? this.coyote.connection.remoteAddr;
  }

  getRemoteHost(): string {
    return this.#overrides?.remoteHost ?? this.coyote.connection.remoteHost ?? this.getRemoteAddr();
  }

  getRemotePort(): number {
    return this.coyote.connection.remotePort;
  }

  getLocalAddr(): string {
    return this.coyote.connection.localAddr;
  }

  getLocalName(): string {
    const address = this.getLocalAddr();
    return (
      this.#overrides?.localName ??
      this.coyote.connection.localName ??
      (address === '127.0.0.1' || address === '::1' ? 'localhost' : address)
    );
  }

  getLocalPort(): number {
    return this.#overrides?.localPort ?? this.coyote.connection.localPort;
  }

  getRequestId(): string {
    return this.#id.toString(16);
  }

  getProtocolRequestId(): string | null {
    return this.coyote.protocolRequestId || null;
  }

  getServletConnection(): ServletConnection {
    const { connection, protocol } = this.coyote;
    return {
      getConnectionId: () => connection.id,
      getProtocol: () =>
        connection.peerAddr === undefined ? (ALPN_NAMES.get(protocol) ?? 'unknown') : 'ajp',
      getProtocolConnectionId: () => '',
      isSecure: () => connection.secure,
    };
  }

  newPushBuilder(): null {
    return null;
  }

  setRemoteAddr(remoteAddr: string): void {
    this.#override({ remoteAddr });
  }

  setRemoteHost(remoteHost: string): void {
    this.#override({ remoteHost });
  }

  setLocalName(localName: string): void {
    this.#override({ localName });
  }

  setLocalPort(localPort: number): void {
    this.#override({ localPort });
  }

  setSecure(secure: boolean): void {
    this.#override({ secure });
  }

  setScheme(scheme: string): void {
    this.#override({ scheme });
  }

  setServerName(serverName: string): void {
    this.#override({ serverName });
  }

  setServerPort(serverPort: number): void {
    this.#override({ serverPort });
  }

  #override(change: Overrides): void {
    this.#overrides = { ...this.#overrides, ...change };
  }
}

const DECLARE = '<async-supported>true</async-supported>';

/** Says what on the way to a servlet has ruled out `startAsync`, and how to mend it. */
function whyNotAsync(wrapper: Wrapper | null): string {
  const reasons: string[] = [];
  if (wrapper?.isAsyncSupported() === false)
    reasons.push(`Give the servlet "${wrapper.getName()}" ${DECLARE}.`);
  for (let container: Container | null = wrapper; container !== null; container = container.getParent()) {
    for (const valve of container.getPipeline().getValves()) {
      if (valve.isAsyncSupported()) continue;
      reasons.push(
        `Have the valve ${valve.constructor.name} call super(true), or give it asyncSupported="true".`,
      );
    }
  }
  return (
    reasons.join(' ') ||
    `Give each filter on its way, and each servlet that it was dispatched to, ${DECLARE}.`
  );
}
