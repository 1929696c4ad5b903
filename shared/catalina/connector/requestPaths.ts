import { encodePath } from '../../http/percentEncoding.js';
import { decodeRequestUri } from '../../http/uri.js';
import { RequestDispatcher } from '../../servlet/RequestDispatcher.js';
import type { Context } from '../api/Context.js';
import type { Request } from './Request.js';

/** `getContextPath` gives the path as the client wrote it. The search for its end stops after this many slashes. */
const MAX_SEPARATORS_TRIED = 32;

/** The start of the request URI that names the context, spelt as the client spelt it. */
export function contextPathAsSent(request: Request, context: Context): string {
  const canonical = context.getPath();
  if (canonical === '') return '';
  let uri = request.getRequestURI();
  if (uri.startsWith(canonical) && (uri.length === canonical.length || uri[canonical.length] === '/'))
    return canonical;
  // An app that redirects to "//name" would send its client to another site.
  if (!context.getAllowMultipleLeadingForwardSlashInPath()) uri = uri.replace(/^\/+/, '/');

  const options = request.getConnector().getUriOptions();
  let tries = MAX_SEPARATORS_TRIED;
  for (const { index } of uri.matchAll(/(?<=[^/])(?:\/|%2f|$)/gi)) {
    if (tries-- === 0) break;
    try {
      if (decodeRequestUri(uri.slice(0, index), options).path === canonical) return uri.slice(0, index);
    } catch {
      // Cut short here, it is not a valid path. A longer piece may be.
    }
  }
  return encodePath(canonical);
}

/** Makes a dispatcher's path relative to the context, where it was relative to the request, and drops a `#fragment`. */
export function resolveDispatchPath(
  request: Pick<Request, 'getAttribute' | 'getServletPath' | 'getPathInfo'>,
  context: Context,
  target: string,
): string {
  const path = target.includes('#') ? target.slice(0, target.indexOf('#')) : target;
  if (path.startsWith('/')) return path;
  const servletPath =
    request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH) ?? request.getServletPath();
  const here = `${String(servletPath)}${request.getPathInfo() ?? ''}`;
  const folder = here.slice(0, here.lastIndexOf('/') + 1) || '/';
  return (context.getDispatchersUseEncodedPaths() ? encodePath(folder) : folder) + path;
}
