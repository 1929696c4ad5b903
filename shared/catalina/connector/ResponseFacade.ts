import type { Cookie } from '../../servlet/Cookie.js';
import type { HttpServletResponse, TrailerFieldsSupplier } from '../../servlet/HttpServletResponse.js';
import { IllegalStateException } from '../../servlet/IllegalStateException.js';
import type { PrintWriter } from '../../servlet/PrintWriter.js';
import type { ServletOutputStream } from '../../servlet/ServletOutputStream.js';
import type { Awaitable } from '../../util/Awaitable.js';
import { requestIsOver } from './requestIsOver.js';
import type { Response } from './Response.js';

/** All that an app is given of a response. The container's own methods are out of its reach. */
export class ResponseFacade implements HttpServletResponse {
  readonly #response: Response;

  constructor(response: Response) {
    this.#response = response;
  }

  #live(): Response {
    return this.#response.isReleased() ? requestIsOver('response') : this.#response;
  }

  /** To the app, a response is also committed once it has sent an error or a redirect, or has been forwarded. */
  #ifOpen(): Response | null {
    return this.isCommitted() ? null : this.#response;
  }

  #mustBeOpen(method: string): Response {
    if (!this.isCommitted()) return this.#response;
    throw new IllegalStateException(`It is too late for ${method}(): the response is committed`);
  }

  /** For a forward, when its target is done: whatever the caller writes afterwards is dropped. */
  finish(): void {
    this.#live().setSuspended(true);
  }

  getContentWritten(): number {
    return this.#live().getContentWritten();
  }

  getContentType(): string | null {
    return this.#live().getContentType();
  }

  setContentType(type: string | null): void {
    this.#ifOpen()?.setContentType(type);
  }

  getCharacterEncoding(): string {
    return this.#live().getCharacterEncoding();
  }

  setCharacterEncoding(encoding: string | null): void {
    this.#live().setCharacterEncoding(encoding);
  }

  setContentLength(length: number): void {
    this.#ifOpen()?.setContentLength(length);
  }

  setContentLengthLong(length: number): void {
    this.#ifOpen()?.setContentLengthLong(length);
  }

  getLocale(): string {
    return this.#live().getLocale();
  }

  setLocale(locale: string | null): void {
    this.#ifOpen()?.setLocale(locale);
  }

  getOutputStream(): ServletOutputStream {
    return this.#live().getOutputStream();
  }

  getWriter(): PrintWriter {
    return this.#live().getWriter();
  }

  getBufferSize(): number {
    return this.#live().getBufferSize();
  }

  setBufferSize(size: number): void {
    this.#mustBeOpen('setBufferSize').setBufferSize(size);
  }

  flushBuffer(): Awaitable<void> {
    return this.#live().flushBuffer();
  }

  isCommitted(): boolean {
    return this.#live().isAppCommitted();
  }

  resetBuffer(): void {
    this.#mustBeOpen('resetBuffer').resetBuffer();
  }

  reset(): void {
    this.#mustBeOpen('reset').reset();
  }

  getStatus(): number {
    return this.#live().getStatus();
  }

  setStatus(status: number): void {
    this.#ifOpen()?.setStatus(status);
  }

  sendError(status: number, message?: string | null): void {
    this.#mustBeOpen('sendError').sendError(status, message);
    this.#live().setAppCommitted(this.#live().isSuspended());
  }

  sendRedirect(location: string): void {
    this.#mustBeOpen('sendRedirect').sendRedirect(location);
    this.#live().setAppCommitted(true);
  }

  containsHeader(name: string): boolean {
    return this.#live().containsHeader(name);
  }

  getHeader(name: string): string | null {
    return this.#live().getHeader(name);
  }

  getHeaders(name: string): string[] {
    return this.#live().getHeaders(name);
  }

  getHeaderNames(): string[] {
    return this.#live().getHeaderNames();
  }

  setHeader(name: string, value: string | null): void {
    this.#ifOpen()?.setHeader(name, value);
  }

  addHeader(name: string, value: string | null): void {
    this.#ifOpen()?.addHeader(name, value);
  }

  setIntHeader(name: string, value: number): void {
    this.#ifOpen()?.setIntHeader(name, value);
  }

  addIntHeader(name: string, value: number): void {
    this.#ifOpen()?.addIntHeader(name, value);
  }

  setDateHeader(name: string, time: number): void {
    this.#ifOpen()?.setDateHeader(name, time);
  }

  addDateHeader(name: string, time: number): void {
    this.#ifOpen()?.addDateHeader(name, time);
  }

  addCookie(cookie: Cookie): void {
    this.#ifOpen()?.addCookie(cookie);
  }

  getTrailerFields(): TrailerFieldsSupplier | null {
    return this.#live().getTrailerFields();
  }

  setTrailerFields(supplier: TrailerFieldsSupplier | null): void {
    this.#live().setTrailerFields(supplier);
  }

  encodeURL(url: string): string {
    return this.#live().encodeURL(url);
  }

  encodeRedirectURL(url: string): string {
    return this.#live().encodeRedirectURL(url);
  }
}
