import { type Charset, UTF_8 } from '../../../http/Charset.js';
import { HttpError } from '../../../http/HttpError.js';
import { encodePath } from '../../../http/percentEncoding.js';
import { decodeRequestUri, normalize, splitPathParameters } from '../../../http/uri.js';
import type { HttpServletMapping } from '../../../servlet/HttpServletMapping.js';
import type { HttpServletRequest } from '../../../servlet/HttpServletRequest.js';
import { IllegalArgumentException } from '../../../servlet/IllegalArgumentException.js';
import { MappingData } from '../../api/MappingData.js';
import type { Wrapper } from '../../api/Wrapper.js';
import { ApplicationMapping } from '../../connector/ApplicationMapping.js';
import { ContextMapper } from '../../mapper/ContextMapper.js';
import type { StandardContext } from '../StandardContext.js';

/** Where a dispatch goes, in the parts that a request has. */
export interface DispatchPath {
  readonly requestURI: string;
  readonly contextPath: string;
  readonly servletPath: string;
  readonly pathInfo: string | null;
  readonly queryString: string | null;
  readonly mapping: HttpServletMapping;
}

export function pathOf(request: HttpServletRequest): DispatchPath {
  return {
    requestURI: request.getRequestURI(),
    contextPath: request.getContextPath(),
    servletPath: request.getServletPath(),
    pathInfo: request.getPathInfo(),
    queryString: request.getQueryString(),
    mapping: request.getHttpServletMapping(),
  };
}

/** Maps a path such as `/cart/add?item=7` within an app. Null when it leaves the app, or no servlet takes it. */
export function mapDispatchPath(context: StandardContext, target: string): [Wrapper, DispatchPath] | null {
  if (!target.startsWith('/')) {
    throw new IllegalArgumentException(
      `A context's dispatcher needs a path that starts with "/". Did you mean "/${target}"?`,
    );
  }
  const question = target.indexOf('?');
  const uri = question < 0 ? target : target.slice(0, question);
  const isEncoded = context.getDispatchersUseEncodedPaths();
  const path = isEncoded
    ? decode(context, uri)
    : normalize(splitPathParameters(uri).path.replaceAll('\\', '/'));
  if (path === null) return null;

  const data = new MappingData();
  ContextMapper.of(context).map(path, data);
  if (data.wrapper === null) return null;
  const contextPath = context.getEncodedPath();
  return [
    data.wrapper,
    {
      requestURI: contextPath + (isEncoded ? uri : encodePath(uri)),
      contextPath,
      servletPath: data.wrapperPath ?? '',
      pathInfo: data.pathInfo,
      queryString: question < 0 ? null : target.slice(question + 1),
      mapping: new ApplicationMapping(data),
    },
  ];
}

/** The decoders take a byte a character, as from the wire, while an app may write any letter as it is. */
export function asSent(text: string, charset: Charset = UTF_8): string {
  return /[^ -~]/.test(text) ? charset.encode(text).toString('latin1') : text;
}

function decode(context: StandardContext, uri: string): string | null {
  try {
    return decodeRequestUri(asSent(uri), {
      allowBackslash: true,
      encodedSolidusHandling: context.getEncodedSolidusHandling(),
      encodedReverseSolidusHandling: context.getEncodedReverseSolidusHandling(),
    }).path;
  } catch (error) {
    if (!(error instanceof HttpError)) throw error;
    context.getLogger().warn(`There is no dispatcher for ${JSON.stringify(uri)}. ${error.message}`);
    return null;
  }
}
