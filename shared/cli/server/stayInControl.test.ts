import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { RawClient, request } from '../../course/harness/RawClient.js';
import { runBase, servletAt } from '../../dev/testing/runBase.js';

t.setTimeout(180_000);

const skip = process.platform === 'win32' && 'Windows cannot send a process a signal';
const appOf = (name, body) => ({ [`webapps/${name}/WEB-INF/classes/Go.ts`]: servletAt('go', body) });
const SHOP = {
  ...appOf('shop', 'print(request.getSession().getId());'),
  'webapps/shop/META-INF/context.xml': '<Context><Manager pathname="SESSIONS.ser"/></Context>',
};

async function runWithSession(t, files, ...args) {
  const running = await runBase(t, { ...SHOP, ...files }, ...args);
  await request(running.port, '/shop/go');
  const saved = path.join(running.base, 'work/Catalina/localhost/shop/SESSIONS.ser');
  const go = (name) => request(running.port, `/${name}/go`).catch(() => ({ status: 'closed' }));
  return {
    ...running,
    go,
    savedSessions: () => fs.readFileSync(saved, 'utf8').trim().split('\n').length - 1,
  };
}

t.test(
  'Ctrl+C breaks off an endless loop, names its line, and still saves the sessions',
  { skip },
  async (t) => {
    const { server, port, savedSessions } = await runWithSession(
      t,
      { 'webapps/bad/index.jsp': '<p>\n<% for (;;) {} %>' },
      '-Dtomkit.maxBusySeconds=1000',
    );
    const answer = request(port, '/bad/');
    await server.waitFor(/press Ctrl\+C.\n.*index\.jsp:2/);
    // The watchdog begins to listen just after it has spoken.
    await new Promise((resolve) => setTimeout(resolve, 500));
    t.match(await server.stop('SIGINT'), { status: 0, output: /still running at Ctrl\+C.*\n.*index\.jsp:2/ });
    t.equal((await answer).status, 500);
    t.equal(savedSessions(), 1);
  },
);

t.test('a loop that nobody interrupts costs its own app a reload, and the others a wait', async (t) => {
  const loops = {
    awaits: ['while (true) await null;', /ran for 2 s/],
    timer: ["setTimeout(() => { for (;;) {} }); print('set');", /ran for 2 s/],
    prints: ["for (;;) print('x'.repeat(1000));", /took \d+ MB|ran for 2 s/],
  };
  const apps = Object.entries(loops).map(([name, [body]]) => appOf(name, body));
  const { server, port, go } = await runWithSession(
    t,
    Object.assign({}, ...apps),
    '-Dtomkit.maxBusySeconds=2',
  );
  for (const [name, [, reason]] of Object.entries(loops)) {
    const answer = go(name);
    const [report] = await server.waitFor(new RegExp(`/${name}\\]: The app held up.*\\n.*\\n.*\\n`));
    t.match(report, reason, name);
    t.match(report, /Go\.ts:[34]:/);
    await server.waitFor(new RegExp(`Reloaded /${name}`));
    await t.resolves(answer, 'its request ends');
    t.equal((await request(port, '/shop/go')).status, 200);
  }
});

t.test('requests that arrive together with one that loops are still answered', { skip }, async (t) => {
  const bad = appOf('bad', "while (request.getParameter('loop'));");
  const { server, port, go } = await runWithSession(t, bad, '-Dtomkit.maxBusySeconds=1');
  await go('bad');
  const paths = ['/shop/go', '/bad/go?loop=1', '/shop/go'];
  const clients = await Promise.all(paths.map(() => RawClient.connect(port)));
  t.teardown(() => clients.forEach((client) => client.close()));
  const ask = (client, target) => client.send(`GET ${target} HTTP/1.1\r\nHost: a\r\n\r\n`);
  for (const client of clients) await ask(client, '/shop/go').readResponse();

  // Held still, the server finds all three waiting in one turn of its event loop.
  server.child.kill('SIGSTOP');
  clients.forEach((client, index) => ask(client, paths[index]));
  server.child.kill('SIGCONT');
  const answers = await Promise.all(clients.map((client) => client.readResponse()));
  t.same(
    answers.map(({ status }) => status),
    [200, 500, 200],
  );
});

t.test('work that is long, and does end, is left to finish', async (t) => {
  const slow = appOf('slow', "for (const end = Date.now() + 2000; Date.now() < end; );\nprint('done');");
  const { server, go } = await runWithSession(t, slow);
  t.equal((await go('slow')).text, 'done');
  await go('shop');
  if (!skip) t.equal((await server.stop('SIGINT')).status, 0, 'and Ctrl+C is heard as before');
});

t.test(
  "an app's process.exit() is an error of its own, and a closed terminal is an orderly stop",
  { skip },
  async (t) => {
    const { server, go, savedSessions } = await runWithSession(t, appOf('bad', 'process.exit(0);'));
    t.equal((await go('bad')).status, 500);
    await server.waitFor(/process\.exit\(\) was refused[^]*Go\.ts:4:/);
    for (const pipe of [server.child.stdout, server.child.stderr]) pipe.destroy();
    t.equal((await server.stop('SIGHUP')).status, 0);
    t.equal(savedSessions(), 1);
  },
);

t.test("a loop in an app's start fails that app alone", async (t) => {
  const listener = `import { WebListener } from 'tomkit/servlet';
    @WebListener() export default class { contextInitialized() { for (;;) {} } }`;
  const files = {
    'webapps/bad/WEB-INF/classes/Listener.ts': listener,
    'webapps/worse/WEB-INF/classes/Top.ts': `${servletAt('top', '')}\nfor (;;) {}`,
  };
  const { server, go } = await runWithSession(t, files, '-Dtomkit.maxBusySeconds=1');
  t.match(server.getOutput(), /\/bad was not started[^]*Listener\.ts:2:/);
  t.match(server.getOutput(), /\/worse was not started[^]*Top\.ts:7:/);
  t.equal((await go('shop')).status, 200);
});
