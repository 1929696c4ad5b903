import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import { LocatedError } from '../../../util/LocatedError.js';
import { packageRoot } from '../../../util/packageRoot.js';
import { findChapter } from '../../chapter/Chapter.js';
import { registerHooks } from '../../chapter/registerHooks.js';
import { type ChapterOptions, requireFittingOptions, startChapter } from '../../chapter/runChapterCommand.js';
import { IS_COMPILED } from '../../chapter/typeScriptOptions.js';
import type { CheckOptions } from '../checker/checkSteps.js';
import { isDone, Lab, type Standing } from '../Lab.js';
import { courseFiles } from '../source/CourseFile.js';
import type { Patchwork } from '../source/Patchwork.js';
import { listSteps, parseChapter, type Step } from '../steps.js';
import type { Theirs, Work } from '../Work.js';
import type { LabModules } from './loadLab.js';
import { describeBrokenFiles, label } from './report.js';

export interface RunOptions extends CheckOptions, Pick<ChapterOptions, 'port' | 'app' | 'xray'> {
  /** Runs their code for the steps that fail, too. */
  readonly unfinished?: boolean;
}

/** Leads a debugger, and a stack trace, from each line to the file that it was written in. */
function withSourceMap(code: Patchwork, root: string): string {
  const origins = code.origins();
  const files = [...new Set(origins.flatMap((origin) => origin?.file ?? []))];
  const lines = origins.map((at): SourceMapSegment[] =>
    at ? [[0, files.indexOf(at.file), at.line - 1, 0]] : [],
  );
  const sources = files.map(
    (file) => pathToFileURL(path.join(file.startsWith('lab/') ? root : packageRoot, file)).href,
  );
  const map = JSON.stringify({ version: 3, sources, names: [], mappings: encode(lines) });
  return `${code.text}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}\n`;
}

function modulesOf(work: Work, theirs: Theirs, root: string, last: number): LabModules {
  const names = new Set([...courseFiles().keys(), ...work.files.keys()]);
  const sources = new Map<string, string>();
  for (const name of names) {
    if (!/\.m?[jt]s$/.test(name) || (courseFiles().get(name)?.chapter ?? 0) > last) continue;
    const code = work.assemble(name, theirs);
    const url = pathToFileURL(path.join(root, 'lab', name)).href;
    sources.set(url, code.text === work.files.get(name) ? code.text : withSourceMap(code, root));
  }
  return { folder: pathToFileURL(path.join(root, 'lab', path.sep)).href, sources };
}

/** Such as `1.1, 3.1 to 5.5`, where a range stands for steps that follow each other among `all`. */
function ranges(some: readonly Step[], all: readonly Step[]): string {
  const has = (step: Step, offset: number): boolean => some.includes(all[all.indexOf(step) + offset]);
  const lasts = some.filter((step) => !has(step, 1));
  return some
    .filter((step) => !has(step, -1))
    .map((first, index) =>
      first === lasts[index] ? first.number : `${first.number} to ${lasts[index].number}`,
    )
    .join(', ');
}

/** Of the steps that this server is made of, which are theirs. */
function describeParts(steps: readonly Step[], standings: Map<Step, Standing>, theirs: Theirs): string[] {
  const those = (isTheirs: boolean, ...kinds: Standing[]): Step[] =>
    steps.filter((step) => theirs.has(step.id) === isTheirs && kinds.includes(standings.get(step)!));
  const rows = {
    Yours: those(true, 'passed').map(label).join(', '),
    'Yours, unfinished': those(true, 'failed').map(label).join(', '),
    'Ours, until yours passes': those(false, 'failed', 'broken').map(label).join(', '),
    'Ours, caught up in your files': ranges(those(true, 'caught-up'), steps),
    Ours: ranges(those(false, 'not-started'), steps),
  };
  return [
    `You wrote ${those(true, 'passed', 'failed').length} of the ${steps.length} steps that it is made of.`,
    ...Object.entries(rows).flatMap(([kind, list]) => (list === '' ? [] : [`  ${kind}: ${list}`])),
  ];
}

export async function run(typed: string, options: RunOptions): Promise<void> {
  const chapter = findChapter(parseChapter(typed));
  requireFittingOptions(chapter, options);
  const lab = Lab.open();
  const work = lab.read();
  await lab.check([], options, work);
  const standings = lab.standings(work);
  const isTheirs = (step: Step): boolean =>
    isDone(standings.get(step)) || (options.unfinished === true && standings.get(step) === 'failed');
  const theirs = new Set([
    ...listSteps().flatMap((step) => (isTheirs(step) ? [step.id] : [])),
    ...work.givenFiles(),
  ]);

  const bootstrap = `${chapter.name}/Bootstrap.ts`;
  const names = [...work.reach(bootstrap)];
  // Nothing of ours can stand in for a file that they added.
  const unreadable = names
    .filter((name) => !courseFiles().has(name) && !name.endsWith('.json'))
    .map((name) => work.read(name))
    .find((file) => file instanceof LocatedError);
  if (unreadable !== undefined) throw unreadable;
  const loaded = names.flatMap((name) => courseFiles().get(name)?.regions ?? []);
  const steps = listSteps().filter(({ id }) => loaded.some(({ step }) => step === id));
  console.log(
    [
      `Your server as of chapter ${chapter.number}, ${chapter.title}.`,
      ...describeParts(steps, standings, theirs),
    ].join('\n'),
  );
  if (steps.some((step) => !theirs.has(step.id) && standings.get(step) === 'failed'))
    console.log('  Add --unfinished to run your own code for the steps that fail.');
  for (const note of describeBrokenFiles(work)) console.log(note);

  // Node knows a module by its real path.
  const root = fs.realpathSync(lab.workspace.root);
  if (IS_COMPILED) await import('../../chapter/readTypeScript.js');
  registerHooks('course/lab/commands/loadLab.js', modulesOf(work, theirs, root, chapter.number));
  await startChapter(chapter, options, async () => {
    await import(pathToFileURL(path.join(root, 'lab', bootstrap)).href).catch(
      (error: NodeJS.ErrnoException) => {
        if (error.code === 'ERR_MODULE_NOT_FOUND')
          throw new LocatedError(null, `Your server did not start: ${error.message}`);
        const place = /[\\/](lab[\\/]\d\d-[^:)]+):(\d+)/.exec(error.stack ?? '');
        if (place === null) throw error;
        throw new LocatedError(
          { file: place[1], line: Number(place[2]) },
          `your server did not start: ${String(error)}`,
        );
      },
    );
  });
}
