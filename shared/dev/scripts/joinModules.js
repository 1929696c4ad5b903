// Node spends about a millisecond on each module that it loads, which was most of a server's start. So the modules
// that every start needs are joined into two files. Each still has its own file in dist/, which points there.
import fs from 'node:fs';
import path from 'node:path';
import { rollup } from 'rollup';

const BIN = 'cli/tomkit.js';

/** What a server with the default configuration loads, beside all that these import. */
const SERVER = [
  'cli/server/runServer.js',
  'servlet/index.js',
  'catalina/core/StandardServer.js',
  'catalina/core/StandardService.js',
  'catalina/core/StandardEngine.js',
  'catalina/core/StandardHost.js',
  'catalina/core/StandardContext.js',
  'catalina/startup/ContextConfig.js',
  'catalina/startup/HostConfig.js',
  'catalina/servlets/DefaultServlet.js',
];

function withImports(files, getModuleInfo) {
  const reached = new Set(files);
  for (const file of reached) getModuleInfo(file).importedIds.forEach((imported) => reached.add(imported));
  return reached;
}

/** Hands over the compiler's map with each module, so that ours lead all the way back to shared/. */
const withSourceMaps = {
  name: 'source maps',
  load: (file) => ({ code: fs.readFileSync(file, 'utf8'), map: fs.readFileSync(`${file}.map`, 'utf8') }),
};

/** One "…" would make V8 keep the whole file at two bytes a character, and a start take 3% longer. */
const serverInAscii = {
  name: 'server in ASCII',
  renderChunk(code, { name }) {
    if (name !== 'server') return null;
    if (/String\.raw`[^`]*[\u0080-\uffff]/.test(code))
      this.error('An escape would change a String.raw. Keep its text to ASCII.');
    const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    return { code: code.replace(/[\u0080-\uffff]/g, escape), map: null };
  },
};

export async function joinModules(dist) {
  const names = fs
    .readdirSync(dist, { recursive: true })
    .filter((name) => /^(?!exercises).*\.js$/.test(name));
  const bundle = await rollup({
    input: Object.fromEntries(names.map((name) => [name.replaceAll(path.sep, '/'), path.join(dist, name)])),
    external: (specifier) => !specifier.startsWith('.') && !path.isAbsolute(specifier),
    treeshake: false,
    plugins: [withSourceMaps, serverInAscii],
    onwarn: (warning, show) => warning.code === 'EMPTY_BUNDLE' || show(warning),
  });

  const bin = path.join(dist, BIN);
  let commands, server;
  await bundle.write({
    dir: dist,
    entryFileNames: '[name]',
    chunkFileNames: '[name].js',
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    // We use only its parser, and its index also loads thirty files for writing XML.
    paths: { xml2js: 'xml2js/lib/parser.js' },
    sourcemap: true,
    sourcemapExcludeSources: true,
    manualChunks(file, { getModuleInfo }) {
      commands ??= withImports([bin], getModuleInfo);
      server ??= withImports(
        SERVER.map((name) => path.join(dist, name)),
        getModuleInfo,
      );
      if (commands.has(file)) return file === bin ? null : 'commands';
      return server.has(file) ? 'server' : null;
    },
  });
  await bundle.close();
}
