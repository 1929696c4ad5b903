import type { Response as CoyoteResponse } from '../../coyote/Response.js';
import { findCharset, ISO_8859_1 } from '../../http/Charset.js';
import { formatHttpDate } from '../../http/httpDate.js';
import { parseMediaType } from '../../http/mediaType.js';
import { isSameName } from '../../http/MimeHeaders.js';
import type { Cookie } from '../../servlet/Cookie.js';
import type { TrailerFieldsSupplier, HttpServletResponse } from '../../servlet/HttpServletResponse.js';
import { IllegalArgumentException } from '../../servlet/IllegalArgumentException.js';
import { IllegalStateException } from '../../servlet/IllegalStateException.js';
import type { PrintWriter } from '../../servlet/PrintWriter.js';
import type { ServletOutputStream } from '../../servlet/ServletOutputStream.js';
import { ServletResponseWrapper } from '../../servlet/ServletResponseWrapper.js';
import type { Awaitable } from '../../util/Awaitable.js';
import { escapeHtml } from '../../util/escapeHtml.js';
import type { Context } from '../api/Context.js';
import type { Response as ContainerResponse } from '../api/Response.js';
import { requireCharset } from './charsets.js';
import { CoyoteOutputStream, flushForApp } from './CoyoteOutputStream.js';
import { CoyoteWriter } from './CoyoteWriter.js';
import { defaultLocale } from './defaultLocale.js';
import { OutputBuffer } from './OutputBuffer.js';
import type { Request } from './Request.js';
import { ResponseFacade } from './ResponseFacade.js';
import { cookieProcessorOf } from './Rfc6265CookieProcessor.js';
import { addSessionId, toAbsolute } from './urls.js';

const EARLY_HINTS = 103;

/** The response that goes down the pipelines beside its request. */
export class Response implements ContainerResponse {
  readonly #request: Request;
  readonly #buffer: OutputBuffer;
  #facade: ResponseFacade | null = null;
  #wrappedFacade: HttpServletResponse | null = null;
  #stream: ServletOutputStream | null = null;
  #writer: PrintWriter | null = null;
  #takenAs: 'stream' | 'writer' | null = null;

  /** The Content-Type is these two, joined. */
  #mediaType: string | null = null;
  #encoding: string | null = null;
  /** False while the encoding is only a locale's suggestion, which the next locale may replace. */
  #encodingIsChosen = false;
  #appCommitted = false;
  #error: 'none' | 'due' | 'reported' = 'none';
  #trailerFields: TrailerFieldsSupplier | null = null;

  constructor(
    request: Request,
    private readonly coyote: CoyoteResponse,
  ) {
    this.#request = request;
    this.#buffer = new OutputBuffer(coyote, request.getMethod() === 'HEAD');
  }

  getResponse(): HttpServletResponse {
    return this.#wrappedFacade ?? (this.#facade ??= new ResponseFacade(this));
  }

  setResponse(wrapper: HttpServletResponse): void {
    const wrapsFacade = wrapper instanceof ServletResponseWrapper && wrapper.isWrapperFor(this.#facade!);
    if (!wrapsFacade && wrapper !== this.#facade)
      throw new IllegalArgumentException('That does not wrap getResponse()');
    this.#wrappedFacade = wrapper;
  }

  getRequest(): Request {
    return this.#request;
  }

  getContext(): Context | null {
    return this.#request.getContext();
  }

  isReleased(): boolean {
    return this.#buffer.released;
  }

  release(): void {
    this.#buffer.released = true;
  }

  // Type, charset and language

  setContentType(type: string | null): void {
    if (this.isCommitted()) return;
    const parsed = type == null ? null : parseMediaType(type);
    this.#mediaType = parsed?.parameters.has('charset') ? parsed.withoutCharset : (type ?? null);
    if (this.#takenAs !== 'writer' && (type == null || parsed?.charset))
      this.setCharacterEncoding(parsed?.charset ?? null);
    else this.#useEncoding(this.#encoding);
  }

  getCharacterEncoding(): string {
    return this.#encoding ?? this.getContext()?.getResponseCharacterEncoding() ?? 'ISO-8859-1';
  }

  setCharacterEncoding(encoding: string | null): void {
    if (this.isCommitted() || this.#takenAs === 'writer') return;
    this.#encodingIsChosen = encoding != null;
    this.#useEncoding(encoding ?? null);
  }

  getLocale(): string {
    return this.coyote.contentLanguage ?? defaultLocale();
  }

  setLocale(locale: string | null): void {
    if (this.isCommitted()) return;
    this.coyote.contentLanguage = locale ?? null;
    if (locale != null) this.coyote.headers.remove('Content-Language');
    if (this.#takenAs === 'writer' || this.#encodingIsChosen) return;
    this.#useEncoding(
      locale == null ? null : (this.getContext()?.findLocaleEncoding(locale) ?? this.#encoding),
    );
  }

  #useEncoding(encoding: string | null): void {
    this.#encoding = encoding;
    const isNamed = this.#mediaType !== null && encoding !== null && findCharset(encoding) !== null;
    this.coyote.contentType = isNamed ? `${this.#mediaType};charset=${encoding}` : this.#mediaType;
  }

  // The body

  getOutputStream(): ServletOutputStream {
    if (this.#takenAs === 'writer')
      throw new IllegalStateException('getWriter() has been called, so this response has no stream');
    this.#takenAs = 'stream';
    return (this.#stream ??= new CoyoteOutputStream(this.#buffer, () => this.#request.getIoListeners()));
  }

  getWriter(): PrintWriter {
    if (this.#takenAs === 'stream')
      throw new IllegalStateException('getOutputStream() has been called, so this response has no writer');
    if (this.#takenAs === null) {
      const encoding = this.getCharacterEncoding();
      this.#buffer.setCharset(requireCharset(encoding));
      // The client must be told what the text is in, even when the app never said.
      if (this.#encoding === null && this.#request.getConnector().getEnforceEncodingInGetWriter())
        this.setCharacterEncoding(encoding);
      this.#takenAs = 'writer';
    }
    return (this.#writer ??= new CoyoteWriter(this.#buffer));
  }

  getReporter(): PrintWriter | null {
    if (this.getContentWritten() > 0) return null;
    this.#buffer.setCharset(findCharset(this.getCharacterEncoding()) ?? ISO_8859_1);
    return (this.#writer ??= new CoyoteWriter(this.#buffer));
  }

  getContentWritten(): number {
    return this.#buffer.contentWritten;
  }

  getBytesWritten(): number {
    return this.coyote.bytesWritten;
  }

  getBufferSize(): number {
    return this.#buffer.size;
  }

  setBufferSize(size: number): void {
    if (this.isCommitted() || this.getContentWritten() > 0) {
      throw new IllegalStateException('The buffer size can be set only before anything is written');
    }
    if (size > this.#buffer.size) this.#buffer.size = size;
  }

  flushBuffer(): Awaitable<void> {
    return flushForApp(this.#buffer);
  }

  resetBuffer(resetWriterAndStream = false): void {
    if (this.isCommitted()) tooLate('reset the buffer');
    this.#buffer.reset();
    if (!resetWriterAndStream) return;
    this.#takenAs = null;
    this.#encodingIsChosen = false;
  }

  reset(): void {
    if (this.isCommitted()) tooLate('reset the response');
    this.resetBuffer(true);
    this.coyote.reset();
    this.#mediaType = this.#encoding = null;
    this.resetError();
  }

  finishResponse(): void {
    this.#buffer.close();
  }

  /** Calls back when the body has been ended, as by the `close` of the writer or the stream. */
  whenFinished(callback: () => void): void {
    this.#buffer.onClose = callback;
  }

  closeNow(): void {
    this.#buffer.abort();
  }

  sendAcknowledgement(): void {
    this.coyote.acknowledge();
  }

  isSuspended(): boolean {
    return this.#buffer.suspended;
  }

  setSuspended(suspended: boolean): void {
    this.#buffer.suspended = suspended;
  }

  isAppCommitted(): boolean {
    const length = this.coyote.contentLength;
    const isWhole = length > 0 && this.getContentWritten() >= length;
    return this.#appCommitted || this.#buffer.suspended || isWhole || this.isCommitted();
  }

  setAppCommitted(committed: boolean): void {
    this.#appCommitted = committed;
  }

  // Errors and redirects

  sendError(status: number, message: string | null = null): void {
    if (this.isCommitted()) tooLate('send an error');
    // Tomcat's way to ask for early hints. They are only hints, and the real answer is still to come.
    if (status === EARLY_HINTS) return;
    this.setError();
    this.coyote.status = status;
    this.coyote.message = message;
    this.#dropBody();
    this.setSuspended(true);
  }

  sendRedirect(location: string, status = 302): void {
    if (this.isCommitted()) tooLate('redirect');
    const context = this.getContext();
    const mayBeRelative =
      this.#request.getProtocol() !== 'HTTP/1.0' && context?.getUseRelativeRedirects() !== false;
    let target: string;
    try {
      target = mayBeRelative ? location : toAbsolute(this.#request, location);
    } catch (error) {
      this.#request.getLogger().warn(`A redirect to "${location}" leads nowhere`, error);
      this.#dropBody();
      this.setStatus(404);
      return this.setSuspended(true);
    }
    this.#dropBody();
    this.resetBuffer(true);
    this.setStatus(status);
    this.setHeader('Location', target);
    if (context?.getSendRedirectBody())
      this.getWriter().print(`<p>Moved to <a href="${escapeHtml(target)}">${escapeHtml(target)}</a></p>`);
    this.setSuspended(true);
  }

  /** The length goes too: a client would otherwise wait for a body that never comes. */
  #dropBody(): void {
    this.#buffer.reset();
    this.coyote.contentLength = -1;
  }

  isError(): boolean {
    return this.#error !== 'none';
  }

  setError(): void {
    if (this.#error === 'none') this.#error = 'due';
  }

  isErrorReportRequired(): boolean {
    return this.#error === 'due';
  }

  setErrorReported(): boolean {
    if (this.#error !== 'due') return false;
    this.#error = 'reported';
    return true;
  }

  resetError(): void {
    this.#error = 'none';
  }

  // Cookies and links

  addCookie(cookie: Cookie): void {
    if (!this.isCommitted()) this.addHeader('Set-Cookie', this.#headerFor(cookie));
  }

  /** Replaces any session cookie that this response already holds, so that the client sees only the last id. */
  addSessionCookie(cookie: Cookie): void {
    if (this.isCommitted()) return;
    const { headers } = this.coyote;
    const others = headers.getAll('Set-Cookie').filter((value) => !value.startsWith(`${cookie.getName()}=`));
    headers.remove('Set-Cookie');
    for (const value of [...others, this.#headerFor(cookie)]) headers.add('Set-Cookie', value);
  }

  encodeURL(url: string): string {
    return addSessionId(this.#request, url);
  }

  encodeRedirectURL(url: string): string {
    return url === '' ? url : addSessionId(this.#request, url);
  }

  #headerFor(cookie: Cookie): string {
    return cookieProcessorOf(this.getContext()).generateHeader(cookie, this.#request.getRequest());
  }

  // The head. Once it is committed, changes are dropped without complaint.

  getCoyoteResponse(): CoyoteResponse {
    return this.coyote;
  }

  isCommitted(): boolean {
    return this.coyote.isCommitted();
  }

  getStatus(): number {
    return this.coyote.status;
  }

  setStatus(status: number): void {
    if (!this.isCommitted()) this.coyote.status = status;
  }

  getMessage(): string | null {
    return this.coyote.message;
  }

  getContentType(): string | null {
    return this.coyote.contentType;
  }

  getContentLength(): number {
    return this.coyote.contentLength;
  }

  setContentLength(length: number): void {
    if (!this.isCommitted())
      this.coyote.contentLength = Number.isSafeInteger(length) && length >= 0 ? length : -1;
  }

  setContentLengthLong(length: number): void {
    this.setContentLength(length);
  }

  containsHeader(name: string): boolean {
    return this.getHeader(name) !== null;
  }

  getHeader(name: string): string | null {
    return this.getHeaders(name)[0] ?? null;
  }

  getHeaders(name: string): string[] {
    const { contentType, contentLength, headers } = this.coyote;
    if (!name) return [];
    if (isSameName(name, 'content-type')) return contentType === null ? [] : [contentType];
    if (isSameName(name, 'content-length')) return contentLength < 0 ? [] : [String(contentLength)];
    return [...new Set(headers.getAll(name))];
  }

  getHeaderNames(): string[] {
    const apart = ['Content-Type', 'Content-Length'].filter((name) => this.containsHeader(name));
    return [...[...this.coyote.headers].map(([name]) => name), ...apart];
  }

  setHeader(name: string, value: string | null): void {
    if (this.#isOrdinary(name, value)) this.coyote.headers.set(name, String(value));
  }

  addHeader(name: string, value: string | null): void {
    if (this.#isOrdinary(name, value)) this.coyote.headers.add(name, String(value));
  }

  setIntHeader(name: string, value: number): void {
    this.setHeader(name, String(value));
  }

  addIntHeader(name: string, value: number): void {
    this.addHeader(name, String(value));
  }

  setDateHeader(name: string, time: number): void {
    this.setHeader(name, formatHttpDate(time));
  }

  addDateHeader(name: string, time: number): void {
    this.addHeader(name, formatHttpDate(time));
  }

  getTrailerFields(): TrailerFieldsSupplier | null {
    return this.coyote.trailerFields && this.#trailerFields;
  }

  setTrailerFields(supplier: TrailerFieldsSupplier | null): void {
    if (this.isCommitted() || this.#request.getProtocol() === 'HTTP/1.0') {
      throw new IllegalStateException(
        'Trailers must be set before the response is committed, and HTTP/1.0 has none',
      );
    }
    this.#trailerFields = supplier;
    this.coyote.trailerFields =
      supplier &&
      (() => {
        const fields = supplier() ?? {};
        return fields instanceof Map ? fields : Object.entries(fields);
      });
  }

  /** False when there is nothing more to do: the header is dropped, or has gone to a setter of its own. */
  #isOrdinary(name: string, value: string | null): boolean {
    if (!name || value == null || this.isCommitted()) return false;
    if (isSameName(name, 'content-type')) this.setContentType(value);
    else if (isSameName(name, 'content-length'))
      this.setContentLength(/^\d+$/.test(value) ? Number(value) : -1);
    else return this.coyote.contentLanguage === null || !isSameName(name, 'content-language');
    return false;
  }
}

function tooLate(action: string): never {
  throw new IllegalStateException(`It is too late to ${action}: the response is committed`);
}
