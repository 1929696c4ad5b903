import { parseHost } from '../../http/host.js';
import { HttpError } from '../../http/HttpError.js';
import type { Request } from '../Request.js';
import type { Http11Settings } from './Http11Settings.js';

const ABSOLUTE = /^https?:\/\/(?:[\w\-.~%!$&'()*+,;=:]*@)?([^/]*)(.*)$/is;

/** Works out which host and path a request is for (RFC 9112, 3.2). Throws an HttpError if that is in doubt. */
export function resolveTarget(request: Request, settings: Http11Settings): void {
  if (request.headers.isRepeated('host'))
    throw new HttpError(400, 'The request has more than one Host header');
  const named = request.headers.get('host');
  if (named === null && request.protocol === 'HTTP/1.1') {
    throw new HttpError(400, 'An HTTP/1.1 request needs a Host header');
  }
  const host = request.requestURI[0] === '/' ? named : takeAuthority(request, named, settings);
  if (host) {
    const parsed = parseHost(host);
    if (parsed === null) throw new HttpError(400, 'The Host header is not a host name and a port');
    request.serverName = parsed.name;
    request.serverPort = parsed.port;
  } else if (host === '') request.serverName = '';

  if (!settings.validPath.test(request.requestURI)) throw unescaped('path', 'relaxedPathChars');
  if (request.queryString !== null && !settings.validQuery.test(request.queryString)) {
    throw unescaped('query', 'relaxedQueryChars');
  }
}

/** Cuts `http://host/path`, as a proxy is sent, down to its path, and gives the host that counts. */
function takeAuthority(request: Request, host: string | null, settings: Http11Settings): string | null {
  const [, authority, path] = ABSOLUTE.exec(request.requestURI) ?? [];
  if (authority === undefined) return host;
  if (authority === '') throw new HttpError(400, 'The URL in the request line names no host');
  request.requestURI = path || '/';
  const agrees = request.protocol !== 'HTTP/1.1' || authority.toLowerCase() === host?.toLowerCase();
  if (!agrees && !settings.allowHostHeaderMismatch) {
    throw new HttpError(400, 'The request line and the Host header name different hosts');
  }
  request.headers.set('Host', authority);
  return authority;
}

function unescaped(part: string, attribute: string): HttpError {
  return new HttpError(400, `The ${part} holds a character that must be percent-encoded (see ${attribute})`);
}
