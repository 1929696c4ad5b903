import v8 from 'node:v8';
import vm from 'node:vm';
import t from 'tap';
import { parseCookies } from '../http/cookies.js';
import { Parameters } from '../http/Parameters.js';
import { BufferedReader } from '../servlet/BufferedReader.js';

v8.setFlagsFromString('--expose-gc');
const gc = vm.runInNewContext('gc');
const FIELD = 'someone.with.a.long.name';
const large = (start) => Buffer.from(start + 'x'.repeat(500_000)).toString('latin1');

function used() {
  // V8 frees dead Buffers in the background, and the next collection waits for that.
  gc();
  gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const readers = {
  parameter: () => new Parameters().parse(large(`a=${FIELD}&b=`)).getParameter('a'),
  cookie: () => parseCookies(large(`a=${FIELD}; b=`))[0].value,
  line: () =>
    new BufferedReader(
      (async function* () {
        yield large(`${FIELD}\n`);
      })(),
    ).readLine(),
};

for (const [name, read] of Object.entries(readers)) {
  t.test(`a ${name} that is kept does not keep the text that it came from`, async (t) => {
    const [kept, before] = [[], used()];
    for (let count = 0; count < 40; count++) kept.push(await read());
    t.ok(used() - before < 5_000_000, 'the texts would be 20 MB');
    t.same(new Set(kept), new Set([FIELD]));
  });
}
