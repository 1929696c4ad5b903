import { findCharset, ISO_8859_1 } from '../../http/Charset.js';
import type { HttpServletRequest } from '../../servlet/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/HttpServletResponse.js';
import { RequestDispatcher } from '../../servlet/RequestDispatcher.js';
import { toError } from '../../util/toError.js';
import { JspException, JspTagException, SkipPageException } from '../api/JspException.js';
import type { JspWriter } from '../api/JspWriter.js';
import type { PageContext } from '../api/PageContext.js';
import type { JspTag } from '../api/Tag.js';
import { TagSupport } from '../api/TagSupport.js';
import { asMap } from '../el/collections.js';
import { setValue } from '../el/ELResolver.js';
import { ServletResponseWrapperInclude } from './ServletResponseWrapperInclude.js';

/** A relative path starts from the page that is running, which in an include is not the one that was asked for. */
export function getContextRelativePath(request: HttpServletRequest, path: string): string {
  if (path.startsWith('/')) return path;
  const isIncluded = request.getDispatcherType() === 'INCLUDE';
  const included = isIncluded ? request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH) : null;
  if (isIncluded && request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO) !== null)
    return `${String(included)}/${path}`;
  return `${String(included ?? request.getServletPath()).replace(/\/[^/]*$/, '')}/${path}`;
}

export function dispatcherFor(request: HttpServletRequest, path: string): RequestDispatcher {
  const dispatcher = request.getRequestDispatcher(getContextRelativePath(request, path));
  if (dispatcher === null) throw new JspException(`"${path}" is not a path inside this app`);
  return dispatcher;
}

/** A forward from an included page replaces the whole answer, not only its own part. */
export function outsideIncludes(response: HttpServletResponse): HttpServletResponse {
  return response instanceof ServletResponseWrapperInclude
    ? outsideIncludes(response.getResponse())
    : response;
}

/** As a form is encoded: a space is "+". */
export function urlEncode(text: string, encoding: string | null): string {
  if (!/[^\w.*-]/.test(text)) return text;
  const charset = findCharset(encoding ?? 'UTF-8') ?? ISO_8859_1;
  const escape = (run: string): string =>
    charset.encode(run).toString('hex').toUpperCase().replace(/../g, '%$&');
  return text.replace(/[^\w.* -]+/g, escape).replaceAll(' ', '+');
}

/** `<jsp:param>`. */
export function withParameter(pageContext: PageContext, path: string, name: string, value: string): string {
  const encoding = pageContext.getRequest().getCharacterEncoding();
  return `${path}${path.includes('?') ? '&' : '?'}${urlEncode(name, encoding)}=${urlEncode(value, encoding)}`;
}

/** Pops every body that has been pushed since `out` was the page's writer, and gives the writer. */
export function restoreOut(pageContext: PageContext, out: JspWriter): JspWriter {
  let current = pageContext.getOut();
  while (current !== out) {
    const enclosing = pageContext.popBody();
    if (enclosing === current) break;
    current = enclosing;
  }
  return current;
}

/** `<c:set var>`. Setting null is removing, and that is from every scope unless one is named. */
export function setVariable(pageContext: PageContext, name: string, value: unknown, scope?: number): void {
  if (value == null) pageContext.removeAttribute(name, scope);
  else pageContext.setAttribute(name, value, scope);
}

/** `<c:set target>`. Null removes a map's key. */
export function setProperty(target: unknown, property: string | null, value: unknown): void {
  if (target == null || property === null)
    throw new JspTagException('<c:set> needs a var, or else a target that is not null and a property');
  const remove = value === null ? asMap(target)?.remove : null;
  if (remove) remove(property);
  else setValue(target, property, value);
}

/** What `<c:catch>` keeps. The end of the page is no error, and goes on its way. */
export function caught(thrown: unknown): Error {
  if (thrown instanceof SkipPageException) throw thrown;
  return toError(thrown);
}

/** A chain of handlers that do nothing, below `parent`. */
export function standIns(parent: JspTag | null, count: number): JspTag | null {
  if (count === 0) return parent;
  const standIn = new TagSupport();
  standIn.setParent(standIns(parent, count - 1));
  return standIn;
}
