import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import t from 'tap';
import { until } from '../../shared/util/poll.js';
import { captureLog } from '../../shared/course/harness/captureLog.js';
import { freePort, request } from '../../shared/course/harness/RawClient.js';
import { startChapter } from '../../shared/dev/testing/startChapter.js';
import { temporaryFolder, writeFiles } from '../../shared/course/harness/temporaryFolder.js';
import { boot } from './boot.js';
import { bootBase } from './bootBase.js';
import { SimpleCatalina } from './SimpleCatalina.js';

captureLog();
t.setTimeout(120_000);

const HOME = fileURLToPath(new URL('home', import.meta.url));

function baseWith(from = '', to = '') {
  const base = temporaryFolder();
  fs.cpSync(new URL('base', import.meta.url), base, { recursive: true });
  const xml = fs.readFileSync(`${base}/conf/server.xml`, 'utf8');
  writeFiles(base, { 'conf/server.xml': xml.replace(from, to) });
  return base;
}

const small = (base) => boot(new SimpleCatalina(HOME, base), []);

async function portOf(t, server) {
  t.teardown(() => server.stop());
  return server.start(0);
}

for (const [name, run] of Object.entries({ SimpleCatalina: small, Catalina: (base) => bootBase(base, []) })) {
  t.test(`${name} makes the server that the base describes`, async (t) => {
    const tea =
      '<Host name="tea"><Alias>chai</Alias><Context path="" docBase="../sites/tea"/></Host></Engine>';
    const port = await portOf(t, run(baseWith('</Engine>', tea)));
    const reply = await request(port, '/');
    t.same([reply.text, reply.headers.get('X-Stamp')], ['<h1>The town hall</h1>\n', 'development']);
    t.match((await request(port, '/shop/')).text, 'tea shop');
    t.match((await request(port, '/', { headers: { Host: 'chai' } })).text, 'tea shop');
  });
}

t.test('two bases share a home, which is never written to, and a base can overrule it', async (t) => {
  const listHome = () => fs.readdirSync(HOME, { recursive: true });
  const before = listHome();
  const bare = baseWith();
  writeFiles(bare, { 'conf/web.xml': '<web-app/>' });
  const ports = [await portOf(t, small(baseWith())), await portOf(t, small(bare))];
  t.same(await Promise.all(ports.map(async (port) => (await request(port, '/')).status)), [200, 404]);
  t.same(listHome(), before);
});

t.test('a mistake is told with its line', async (t) => {
  for (const [from, to, message] of [
    ['defaultHost', 'defualtHost', /server.xml:4: .*defualtHost[^]*"defaultHost"/],
    ['<Valve', '<Vavle', /server.xml:5: .*Vavle/],
    ['site.StampValve', 'site.StompValve', /server.xml:5: .*StompValve/],
    ['${PORT}', 'http', /server.xml:3: port must be a number/],
    ['${STAMP:-development}', '${NO_SUCH_PROPERTY}', /server.xml:5: .*NO_SUCH_PROPERTY/],
    [/<Connector.*/, '', /there is no <Connector>/],
  ]) {
    await t.rejects(small(baseWith(from, to)).start(0), { message });
  }
});

t.test('a start that fails leaves no port open', async (t) => {
  const [busy, free] = [await portOf(t, small(baseWith())), await freePort()];
  const rival = small(baseWith('<Engine', `<Connector port="${busy}"/><Engine`));
  await t.rejects(rival.start(free), /Cannot listen/);
  await t.rejects(request(free, '/'), { code: 'ECONNREFUSED' });
});

t.test('the Bootstrap takes properties from its environment, and obeys its shutdown port', async (t) => {
  const shutdownPort = await freePort();
  const server = await startChapter(t, 17, { STAMP: 'blue', SHUTDOWN_PORT: String(shutdownPort) });
  t.equal((await server.get('/')).headers.get('X-Stamp'), 'blue');
  await (await server.connect(shutdownPort)).send('SHUTDOWN\n');
  await until('the process to end', () => !server.isRunning());
});

t.test('the embedded program answers itself, and ends', async (t) => {
  const program = fileURLToPath(new URL('embedded.ts', import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, ['--import=tsx', program]);
  t.match(stdout, 'Hello from a main program.');
});
