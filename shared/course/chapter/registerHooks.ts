import { register } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageRoot } from '../../util/packageRoot.js';

/**
 * Adds hooks to Node's module loader. They come from dist/ even when the caller runs from source: hooks run in a
 * thread of their own, and on Node 24 tsx does not teach that thread to read TypeScript.
 */
export function registerHooks(fileInDist: string, data: unknown): void {
  register(pathToFileURL(path.join(packageRoot, 'dist', fileInDist)), { data });
}
