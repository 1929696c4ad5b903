import { findChapter } from '../../shared/course/chapter/Chapter.js';
import type { Connection } from '../../shared/course/chapter/demo/Connection.js';
import { Demo } from '../../shared/course/chapter/demo/Demo.js';
import { until } from '../../shared/util/poll.js';
import { hideNoise } from '../15-context-config/demo.js';
import { SIMPLE } from './parts.js';

const TARGETS = ['/shop/counter', '/shop/cart', '/api/office/accounts', '/shop', '/shop/WEB-INF/web.xml'];

/** Leaves a request in progress: the shop takes its time over an order. */
async function beginOrder(demo: Demo): Promise<Connection> {
  const customer = await demo.connect();
  await customer.send(
    'POST /shop/counter HTTP/1.1\r\nHost: localhost\r\nContent-Length: 11\r\n\r\ntwo teapots',
  );
  await demo.waitFor(/Taking an order\n/);
  return customer;
}

/** Starts the server that these many swaps make, and asks it the same things as every other. */
async function statusesAfter(swaps: number): Promise<number[]> {
  const server = new Demo(findChapter(16));
  try {
    await server.start({ SWAPS: String(swaps) });
    return await Promise.all(TARGETS.map(async (target) => (await server.get(target)).status));
  } finally {
    await server.dispose();
  }
}

export async function problem(demo: Demo): Promise<void> {
  hideNoise(demo);
  // The access log has closed by the time that the order is ready, so its line comes to the console.
  demo.transcript.mask(/^\| .*"POST .*\n/gm, '');
  demo.say('A customer has sent an order, and the shop is wrapping it up.');
  const customer = await beginOrder(demo);
  await demo.stop();
  await customer.awaitClose();
}

export async function play(demo: Demo): Promise<void> {
  hideNoise(demo);
  const [, shutdownPort] = await demo.waitFor(/The shutdown port is (\d+)/);
  demo.transcript.mask(new RegExp(`\\b${shutdownPort}\\b`, 'g'), '8005');

  demo.scene('swaps');
  const row = (title: string, cells: unknown[]): void =>
    demo.say(title.padEnd(13) + cells.map((cell) => String(cell).padEnd(10)).join(''));
  row('', ['counter', 'cart', 'accounts', '/shop', 'web.xml']);
  for (const [swaps, title] of ['all small', ...Object.keys(SIMPLE).map((name) => `+ ${name}`)].entries()) {
    row(title, await statusesAfter(swaps));
  }

  demo.scene('shutdown');
  const customer = await beginOrder(demo);
  demo.say('On the shutdown port:');
  await (await demo.connect(Number(shutdownPort))).send('SHUTDOWN\n');
  await demo.waitFor(/Stopping\n/);
  demo.say('The customer still gets:');
  await customer.receive();
  await until('the process to end', () => !demo.isRunning());
  demo.say('The process ends.');
}
