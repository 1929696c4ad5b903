import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import net from 'node:net';
import t from 'tap';
import { withSharedReadBuffer } from './sharedReadBuffer.js';

t.test("a connection still moves to a new socket, which takes Node's private _handle", async (t) => {
  const server = net.createServer({ pauseOnConnect: true }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const client = net.connect(server.address().port, '127.0.0.1');
  const [accepted] = await once(server, 'connection');
  const socket = withSharedReadBuffer(accepted);
  t.teardown(() => void [client.destroy(), socket.destroy(), server.close()]);
  t.not(socket, accepted);
  client.write('in');
  t.equal(String((await once(socket.resume(), 'data'))[0]), 'in');
  // The pieces are compared only at the end, when the buffer has been filled again many times.
  const sent = randomBytes(300_000);
  const pieces = [];
  socket.on('data', (piece) => pieces.push(piece));
  client.write(sent.subarray(0, 256));
  await once(socket, 'data');
  client.end(sent.subarray(256));
  await once(socket, 'end');
  t.ok(Buffer.concat(pieces.map((piece) => Buffer.from(piece, 'latin1'))).equals(sent));
  socket.write('out');
  t.equal(String((await once(client, 'data'))[0]), 'out');
});
