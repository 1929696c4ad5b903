import { setImmediate as nextTurn } from 'node:timers/promises';
import t from 'tap';
import { captureLog } from '../../course/harness/captureLog.js';
import { Batch } from './Batch.js';

t.test('members wait for the end of the turn, and one that throws holds up no other', async (t) => {
  const log = captureLog();
  const done = [];
  const batch = new Batch((member) => {
    if (member === 'bad') throw new Error('It broke');
    if (member === 'first') batch.add('late');
    done.push(member);
  });
  for (const member of ['first', 'bad', 'last']) batch.add(member);
  t.same(done, []);
  await nextTurn();
  t.same(done, ['first', 'last']);
  t.match(log.text(), 'It broke');
  await nextTurn();
  t.same(done, ['first', 'last', 'late']);
});
