import type { InitializeHook, ResolveHook } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageRoot } from '../../../util/packageRoot.js';
import { presentPath } from '../formerPaths.js';

const PACKAGE = pathToFileURL(path.join(packageRoot, path.sep)).href;

let exerciseId = '';

export const initialize: InitializeHook<string> = (id) => void (exerciseId = id);

/** Under the debugger, a path leads to the same file as it does in a check. */
export const resolve: ResolveHook = (specifier, context, next) => {
  // On Node 24 tsx comes first, and has already turned the answer's "tomkit/…" into a URL.
  const isInAnswer = context.parentURL?.includes(`/exercises/${exerciseId}/`);
  const written = isInAnswer ? specifier.replace(PACKAGE, 'tomkit/') : specifier;
  if (!/^tomkit\/(chapters|shared)\//.test(written)) return next(specifier, context);
  return next(pathToFileURL(path.join(packageRoot, presentPath(written, exerciseId))).href, context);
};
