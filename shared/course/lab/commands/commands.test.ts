import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import http from 'node:http';
import { once } from 'node:events';
import path from 'node:path';
import t from 'tap';
import { runTomkit, TomkitProcess } from '../../../dev/testing/TomkitProcess.js';
import { packageRoot } from '../../../util/packageRoot.js';
import { Workspace } from '../../exercise/learner/Workspace.js';
import { request } from '../../harness/RawClient.js';
import { temporaryFolder } from '../../harness/temporaryFolder.js';
import { checkUrl } from '../cumulative/checkUrl.js';
import { Lab } from '../Lab.js';
import { courseFiles } from '../source/CourseFile.js';
import { listSteps } from '../steps.js';
import { hashOf, RECORD } from '../Work.js';

const cwd = path.join(temporaryFolder(), '我的 server');
const PATIENT = ['--seconds', '60'];
const tomkit = (...args) => runTomkit(['lab', ...args], { cwd });
const fileOf = (name) => path.join(cwd, 'lab', name);
const read = (name) => fs.readFileSync(fileOf(name), 'utf8');
const edit = (name, change) => fs.writeFileSync(fileOf(name), change(read(name)));
const ours = (name) => courseFiles().get(name).text;

function readStatuses(folder) {
  const standings = new Lab(Workspace.find(folder)).standings();
  return new Map([...standings].map(([step, standing]) => [step.id, standing]));
}

async function running(t, ...args) {
  const server = new TomkitProcess(['lab', 'run', ...args, ...PATIENT], { cwd, env: { PORT: '0' } });
  t.teardown(() => server.stop());
  const [printed, port] = await server.waitFor(/^[^]*Listening on http:\/\/localhost:(\d+)/);
  return { server, printed, port: Number(port) };
}

const [PARAMETERS, COOKIES, PATH] = ['parseParameters', 'parseCookies', 'decodePath'].map(
  (name) => `03-connector/${name}.ts`,
);

t.setTimeout(10 * 60_000);

t.test('outside a workspace, the steps can be read and not checked', async (t) => {
  const elsewhere = { cwd: temporaryFolder({ 'lab/mine.txt': '' }) };
  t.match((await runTomkit(['lab', 'list', '1'], elsewhere)).stdout, /1\.1 +listen[^]*lab init/);
  t.match(await runTomkit(['lab', 'check'], elsewhere), { status: 1, output: /no lab here/ });
  t.match(await runTomkit(['lab', 'init', '.'], elsewhere), { status: 1, output: /in use/ });
});

t.test('init makes a workspace that type-checks, and whose server runs', async (t) => {
  t.equal((await runTomkit(['lab', 'init', cwd])).status, 0);
  t.match(read('03-connector/README.md'), '## 3.3 read-head');
  const { port, printed } = await running(t, '16');
  t.match(printed, 'You wrote 0 of');
  t.same(
    (await checkUrl(16, `http://127.0.0.1:${port}`)).filter(({ failure }) => failure !== null),
    [],
  );

  fs.writeFileSync(path.join(cwd, 'lab.json'), '{ "extends": "./tsconfig.json", "include": ["lab"] }');
  const tsc = path.join(packageRoot, 'node_modules/typescript/bin/tsc');
  t.match(spawnSync(process.execPath, [tsc, '-p', 'lab.json'], { cwd, encoding: 'utf8' }), {
    status: 0,
    stdout: /^$/,
  });
});

t.test('check --json gives the status of every step', async (t) => {
  const mine = ours(PARAMETERS).replace(
    '// Split first',
    "console.log('my parser', text);\n  // Split first",
  );
  // As Windows PowerShell saves a file.
  fs.writeFileSync(fileOf(PARAMETERS), Buffer.from(`\ufeff${mine.replaceAll('\n', '\r\n')}`, 'utf16le'));
  edit(COOKIES, (text) => text.replace(/throw new Error.*/, 'return []; // my first try'));
  edit(PATH, (text) => `${text}\nmy unfinished line {`);
  const { status, stdout } = await tomkit('check', '--json', ...PATIENT);
  const wanted = { 'parse-parameters': 'passed', 'parse-cookies': 'failed', 'decode-path': 'broken' };
  t.equal(status, 1);
  t.same(
    JSON.parse(stdout),
    listSteps().map(({ id, chapter }) => ({ id, chapter, status: wanted[id] ?? 'not-started' })),
  );
  t.match(Object.fromEntries(readStatuses(fileOf('03-connector'))), wanted);
  t.match((await tomkit('list', '3')).stdout, /! 3\.5 .*\n {2}✓ 3\.6 .*\n {2}✗ 3\.7 /);
});

t.test('hints come one at a time, and the solution is a diff', async (t) => {
  t.notMatch((await tomkit('hint', '3.1')).stdout, 'Hint 2 of 2');
  t.match((await tomkit('hint', 'read-line')).stdout, /Hint 1 of 2[^]*Hint 2 of 2[^]*no more/);
  t.match((await tomkit('solution', '3.7')).stdout, /^- +return \[\];[^]*^\+ +return header/m);
});

t.test("chapter 12's server runs their parser, and ours for what fails", async (t) => {
  const { server, port, printed } = await running(t, '12', '--xray');
  t.match(
    printed,
    /Yours: 3\.6 parse-parameters\n.*until yours passes: 3\.5 decode-path, 3\.7 parse-cookies/,
  );
  t.match((await request(port, '/shop/cart?add=tea')).text, 'tea');
  await server.waitFor(/my parser add=tea/);
  t.match((await request(port, '/xray/')).status, 200);
  t.match(await tomkit('run', '12', '--app', '.'), { status: 1, output: /chapters 15 and 16/ });
});

t.test('catch-up fills in what is not passed, and keeps a copy', async (t) => {
  const passed = fs.readFileSync(fileOf(PARAMETERS));
  const head = '03-connector/RequestHead.ts';
  edit(head, (text) => `${text}\nexport const myHelper = 1;\n`.replaceAll('\n', '\r\n'));
  t.equal((await tomkit('catch-up', '3', ...PATIENT)).status, 0);
  const statuses = [...readStatuses(cwd)];
  t.same(
    statuses.map(([, status]) => status),
    listSteps().map(({ id, chapter }) =>
      id === 'parse-parameters' ? 'passed' : chapter <= 3 ? 'caught-up' : 'not-started',
    ),
  );
  t.same(fs.readFileSync(fileOf(PARAMETERS)), passed);
  t.match(read(head), /REQUEST_LINE\.exec.*\r\n[^]*myHelper/);
  const copies = path.join(cwd, 'before-catch-up', fs.readdirSync(path.join(cwd, 'before-catch-up'))[0]);
  t.match(fs.readFileSync(path.join(copies, COOKIES), 'utf8'), 'my first try');
  t.match(fs.readFileSync(path.join(copies, PATH), 'utf8'), 'my unfinished line');

  edit(COOKIES, (text) => text.replace(/.*Caught up.*\n/, ''));
  t.equal(readStatuses(cwd).get('parse-cookies'), 'caught-up', 'it takes more than removing the comment');
});

t.test('init, as after an upgrade, renews only what is untouched', async (t) => {
  const [old, record] = ['04-bootstrap/readChunks.ts', JSON.parse(read(RECORD))];
  edit(old, () => '// an older starter\n');
  record.entries[old].written = hashOf(read(old));
  edit(RECORD, () => JSON.stringify(record));
  const mine = [PARAMETERS, COOKIES, '03-connector/README.md', '04-bootstrap/Bootstrap.ts'];
  for (const name of mine.slice(2)) edit(name, (text) => `${text}// my note\n`);
  const before = mine.map(read);
  fs.rmSync(fileOf('05-lifecycle'), { recursive: true });
  t.equal((await tomkit('init', '.')).status, 0);
  t.same(mine.map(read), before);
  for (const name of [old, '05-lifecycle/SimpleComposite.ts'])
    t.equal(read(name), courseFiles().get(name).starter());
});

t.test('watch gives the task, checks each save, and moves on', async (t) => {
  const watch = new TomkitProcess(['lab', 'watch', '5.1', '5.5', ...PATIENT], { cwd });
  t.teardown(() => watch.stop());
  const [support, connector] = ['SimpleLifecycleSupport', 'SimpleConnector'].map(
    (name) => `05-lifecycle/${name}.ts`,
  );
  await watch.waitFor(/5\.1 fire-events: Tell the listeners[^]*Waiting/);
  edit(support, (text) => text.replace(/throw new Error.*/, 'return;'));
  await watch.waitFor(/not yet[^]*expected:[^]*Waiting/);
  watch.child.stdin.write('h\n');
  await watch.waitFor(/Hint 1/);

  edit(connector, (text) => text.replaceAll(/throw new Error.*/g, 'return;'));
  const [turned] = await watch.waitFor(/5\.5 connector-life: not yet[^]*Waiting/);
  t.notMatch(turned, 'fire-events', 'it follows the learner to the file that they saved');
  t.match((await tomkit('check', '5.5', ...PATIENT)).stdout, /Still failing: .*5\.1 fire-events/);

  edit(support, () => ours(support));
  await watch.waitFor(/5\.1 fire-events: passed[^]*5\.5 connector-life[^]*Waiting/);
  edit(connector, () => ours(connector));
  t.match(await watch.finished, { status: 0, stdout: /5\.5 connector-life: passed/ });
});

t.test('check --url needs no workspace, and fails a server that only says ok', async (t) => {
  const check = (port) =>
    runTomkit(['lab', 'check', '2', '--url', `http://127.0.0.1:${port}`], { cwd: temporaryFolder() });
  t.match(await check((await running(t, '2')).port), { status: 0, stdout: /(\d+) of \1 passed/ });
  const server = http.createServer((_, response) => response.end('ok')).listen(0, '127.0.0.1');
  t.teardown(() => server.close());
  await once(server, 'listening');
  t.match(await check(server.address().port), { status: 1, stdout: /✗[^]*expected/ });
});
