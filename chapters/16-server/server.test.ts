import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import t from 'tap';
import { findChapter } from '../../shared/course/chapter/Chapter.js';
import { Demo } from '../../shared/course/chapter/demo/Demo.js';
import { until } from '../../shared/util/poll.js';
import { startChapter } from '../../shared/dev/testing/startChapter.js';

t.test('only the right word, from the Stopper, stops the server', async (t) => {
  const server = await startChapter(t, 16);
  const [, port] = await server.waitFor(/The shutdown port is (\d+)\./);
  await server.connect(Number(port));
  await (await server.connect(Number(port))).send('SHUTDOWNS\n');
  await server.waitFor(/ignored a wrong word/);
  t.equal((await server.get('/shop/counter')).status, 200);
  const stopper = fileURLToPath(new URL('Stopper.ts', import.meta.url));
  await promisify(execFile)(process.execPath, ['--import=tsx', stopper, port]);
  await until('the process to end', () => !server.isRunning());
  t.match(server.getOutput(), /Stopping\n[^]*The catalogue is closed/);
});

t.test('Ctrl+C during a stop by the port still lets a request finish', async (t) => {
  const server = await startChapter(t, 16);
  const [, port] = await server.waitFor(/The shutdown port is (\d+)\./);
  const order = server.post('/shop/counter', 'tea', { 'Content-Type': 'text/plain' });
  await server.waitFor(/Taking an order/);
  await (await server.connect(Number(port))).send('SHUTDOWN\n');
  await server.waitFor(/Stopping/);
  await server.stop();
  t.equal((await order).body, 'You ordered tea.\n');
});

t.test('a setting that makes no sense is named', async (t) => {
  const server = new Demo(findChapter(16));
  t.teardown(() => server.dispose());
  await server.startAndFail({ SWAPS: '8' });
  t.match(server.getOutput(), 'SWAPS must be a whole number from 0 to 7.');
});
