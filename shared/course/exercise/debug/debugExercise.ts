// Runs the tests of the exercise that a file is in. Unlike `check` it uses the learner's own files where they
// are, in this process and with no time limit, so that a breakpoint in them holds.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { filesUnder } from '../Answer.js';
import { registerHooks } from '../../chapter/registerHooks.js';
import { runTest } from '../../harness/runTests.js';
import type { Tests } from '../../harness/Tests.js';
import { formatTest } from '../runner/formatResult.js';

const [folder] = /^.*[\\/]exercises[\\/][^\\/]+[\\/][^\\/]+/.exec(path.resolve(process.argv[2] ?? '')) ?? [];
if (folder === undefined || !fs.existsSync(path.join(folder, 'README.md'))) {
  console.error('Open a file of an exercise in the editor, and start again.');
  process.exit(1);
}

registerHooks('course/exercise/debug/formerPathHooks.js', folder.split(/[\\/]/).slice(-2).join('/'));

let failures = 0;
for (const name of [...filesUnder(folder)].filter((each) => each.endsWith('.test.ts'))) {
  const tests = (await import(pathToFileURL(path.join(folder, name)).href)) as { default: Tests };
  for (const [title, test] of Object.entries(tests.default)) {
    const failure = await runTest(test, folder);
    if (failure !== null) failures++;
    console.log(formatTest({ name: title, failure: failure && { ...failure, stack: '' } }));
  }
}
// An unfinished answer may have left a server listening.
process.exit(failures > 0 ? 1 : 0);
