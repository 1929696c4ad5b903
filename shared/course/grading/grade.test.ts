import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import t from 'tap';
import { generateClass } from '../../dev/testing/generateClass.js';
import { temporaryFolder, writeFiles } from '../harness/temporaryFolder.js';
import { runTomkit } from '../../dev/testing/TomkitProcess.js';
import { zipOf } from '../harness/zipOf.js';
import { Assignment } from './Assignment.js';
import { scaffold } from './scaffold.js';

const cwd = temporaryFolder();
const tomkit = (...args) => runTomkit(['class', ...args], { cwd });
const read = (file) => fs.readFileSync(path.join(cwd, file), 'utf8');
const rowsOf = (file) =>
  Object.fromEntries(parse(read(file), { bom: true, columns: true }).map((row) => [row.student, row]));
const totals = (out = 'grades') =>
  Object.fromEntries(
    Object.values(rowsOf(`${out}/grades.csv`)).map((row) => [row.student, Number(row.total)]),
  );

t.test('a generated class gets the marks that it is known to deserve', async (t) => {
  const { files, marks } = await generateClass(new Assignment({ chapters: '1.1,1.4' }).exercises, 7);
  writeFiles(path.join(cwd, 'generated'), files);
  const { status, output } = await tomkit(
    'grade',
    'generated',
    '--chapters',
    '1.1,1.4',
    '--out',
    'known',
    '--seconds',
    '60',
  );
  t.equal(status, 0, output);
  t.match(output, '] 7/7');
  const rows = rowsOf('known/grades.csv');
  for (const [name, scores] of Object.entries(marks)) {
    const student = name.replace(/^=/, "'=");
    t.same(rows[student], { student, ...scores, total: Object.values(scores).reduce((a, b) => a + b) }, name);
  }
});

// An exercise of the instructor's own, with one published test, one hidden one and a written question.
const ID = 'week/1-path';
const answer = (body) => `export function pathOf(target) { ${body} }`;
const RIGHT = answer("return target.replace(/\\?.*/, '');");
const HALF = answer("return target.slice(0, target.lastIndexOf('?'));");
const work = (source, words = '') =>
  zipOf({ [`exercises/${ID}/pathOf.ts`]: source, 'exercises/week/question.md': `## Your answer\n${words}` });

t.test('a Canvas download is matched to a roster, weighted, and graded with the hidden tests', async (t) => {
  const own = scaffold({ id: ID, title: 'Path', kind: 'Build' });
  writeFiles(path.join(cwd, 'private'), {
    ...own,
    'exercises/week/question.md': '# Why?\n\n## Your answer\n',
  });
  const janes = await work(RIGHT, 'Because <script>alert(1)</script>');
  writeFiles(cwd, {
    'roster.csv': 'Student,ID\n"Doe, Jane",11\n"Roe, Rick",12\n张伟,13\n张伟,14\n"Poe, Pat",15\n',
    'weights.csv': 'exercise,points\npath,20\n',
    'submissions.zip': await zipOf({
      'doejane_11_901_work.zip': janes,
      'roerick_LATE_12_902_work.zip': await work(`// All my own.\n${RIGHT.replaceAll("'", '"')}`),
      '张伟_13_903_pathOf-1.ts': HALF,
      '张伟_14_904_work.zip': await work(own[`solutions/${ID}/pathOf.ts`]),
      'visitorvic_99_905_work.zip': 'not a zip',
    }),
  });
  const options = '--chapters week --private private --roster roster.csv --weights weights.csv --seconds 60';
  const { stdout } = await tomkit('grade', 'submissions.zip', '--out', 'grades', ...options.split(' '));
  t.same(totals(), {
    'Doe, Jane': 20,
    'Roe, Rick': 20,
    '张伟 (13)': 10,
    '张伟 (14)': 20,
    'Poe, Pat': 0,
    visitorvic: 0,
  });
  t.match(stdout, 'Missing (1): Poe, Pat');
  t.match(rowsOf('grades/submissions.csv'), {
    'Doe, Jane': {
      sha256: createHash('sha256').update(janes).digest('hex'),
      notes: 'equals the answer of Roe, Rick',
    },
    'Roe, Rick': { status: 'late' },
    '张伟 (14)': { notes: 'equals your private solution' },
    visitorvic: { notes: /Not on the roster.*cannot be opened/ },
  });
  t.match(read('grades/feedback/张伟 (13).txt'), /10 of 20[^]*✗ cuts at the first question mark\n +sent: /);
  t.notMatch(read('grades/feedback/Doe, Jane.txt'), 'Rick', 'feedback names no one else');
  t.match(read('grades/report.html'), /1 of 4<.*cuts at the first question mark/);
  t.match(read('grades/written.html'), 'Because &lt;script&gt;');
});

t.test('marks are merged, the options are remembered, and an edited report is kept', async (t) => {
  const marks = 'student;question week;comment\nJane Doe;7,5;Say more\n';
  writeFiles(cwd, { 'grades/marks.csv': marks, 'grades/grades.csv': 'my own sums' });
  const { output } = await tomkit('grade', 'submissions.zip', '--out', 'grades');
  t.match(totals(), { 'Doe, Jane': 27.5, '张伟 (13)': 10 });
  t.match(read('grades/feedback/Doe, Jane.txt'), /7\.5 of 10[^]*Say more/);
  t.equal(read('grades/marks.csv'), marks);
  t.equal(fs.readFileSync(/That version is now (.+)/.exec(output)[1], 'utf8'), 'my own sums');
});

t.test('a regrade of one student, or late work by itself, loses nobody', async (t) => {
  const before = totals();
  writeFiles(cwd, { 'again.zip': await work(RIGHT), 'late/Pat Poe.zip': await work(HALF) });
  await tomkit('grade', 'again.zip', '--student', '13', '--out', 'grades');
  t.same(totals(), { ...before, '张伟 (13)': 20 });
  await tomkit('grade', 'late', '--out', 'grades');
  t.same(totals(), { ...before, '张伟 (13)': 20, 'Poe, Pat': 10 });
  const { stdout } = await tomkit('grade', 'submissions.zip', '--out', 'grades', '--seconds', '61');
  t.same(totals(), { ...before, '张伟 (13)': 20, 'Poe, Pat': 10 }, 'the first download does not undo them');
  t.match(stdout, /limits changed.*\(2\): Poe, Pat; 张伟 \(13\)/);
});

t.test(
  "a Moodle download has a folder for each kind of hand-in, and of a student's two zips the newer counts",
  async (t) => {
    writeFiles(path.join(cwd, 'moodle'), {
      'Ann Lee_71_assignsubmission_file/work.zip': await work(RIGHT),
      'Ann Lee_71_assignsubmission_onlinetext/onlinetext.html': '<p>Done</p>',
      [`Bo/${ID}/pathOf.ts`]: RIGHT,
      'Bo (1).zip': await work(HALF),
      [`Cy/${ID}/pathOf.ts`]: answer('for (;;);'),
    });
    fs.utimesSync(path.join(cwd, `moodle/Bo/${ID}/pathOf.ts`), 1e9, 1e9);
    const { stdout } = await tomkit(
      'grade',
      'moodle',
      '--chapters',
      'week',
      '--private',
      'private',
      '--out',
      'other',
    );
    t.same(totals('other'), { 'Ann Lee': 10, Bo: 5, Cy: 0 });
    t.match(stdout, /^Double.*\(1\): Bo$/m);
    t.match(stdout, /^Out of time.*: (.*; )?Cy$/m);
    t.match(rowsOf('other/submissions.csv').Cy.notes, 'ran out of time');
  },
);

t.test(
  'a roster that comes later renames students, and leaves no row or file under the old name',
  async (t) => {
    writeFiles(cwd, { 'names.txt': 'name\n"Lee, Ann"\nBo\nCy\n' });
    await tomkit('grade', 'moodle', '--roster', 'names.txt', '--out', 'other');
    t.same(totals('other'), { 'Lee, Ann': 10, Bo: 5, Cy: 0 });
    t.same(fs.readdirSync(path.join(cwd, 'other/feedback')).sort(), ['Bo.txt', 'Cy.txt', 'Lee, Ann.txt']);
    fs.renameSync(path.join(cwd, 'moodle/Cy'), path.join(cwd, 'moodle/Cyrus'));
    writeFiles(cwd, { 'names.txt': 'name\n"Lee, Ann"\nBo\nCyrus\n' });
    await tomkit('grade', 'moodle', '--out', 'other');
    t.same(totals('other'), { 'Lee, Ann': 10, Bo: 5, Cyrus: 0 }, 'nor does a folder that is renamed');
  },
);

t.test('a mistake stops the run, and changes no grade', async (t) => {
  const before = read('grades/grades.csv');
  const refuses = async (args, output) =>
    t.match(await tomkit('grade', 'submissions.zip', '--out', 'grades', ...args), { status: 1, output });
  await refuses(['--out', 'roster.csv/grades', '--chapters', '1.1'], /^\S.*: not a directory\n.*\n$/);
  await refuses(['--chapters', '1'], 'holds the grades of other exercises');
  await refuses(['--student', '张伟'], 'could be 张伟 (13) or 张伟 (14)');
  writeFiles(cwd, { [`private/hidden/${ID}/more.test.ts`]: 'export default { slips() { nothing(); } };' });
  await refuses([], /the solution of week\/1-path fails[^]*nothing is not defined/);
  writeFiles(cwd, { 'grades/results.json': '{ "version": 3, "students": [] }' });
  await refuses([], 'not in format 1');
  t.equal(read('grades/grades.csv'), before);
});
