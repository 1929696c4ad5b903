import fs from 'node:fs';
import path from 'node:path';
import { LocatedError } from '../../util/LocatedError.js';
import { decodeText } from '../../util/text.js';
import { Workspace } from '../exercise/learner/Workspace.js';
import { TOMKIT } from '../exercise/typedCommand.js';
import { type CheckOptions, checkSteps, type Outcome, type StepStatus } from './checker/checkSteps.js';
import { Ledger } from './Ledger.js';
import { listSteps, type Step } from './steps.js';
import { RECORD, type RecordEntry, Work } from './Work.js';

/** `changed` is a step that has been edited since it was last checked. */
export type Standing = StepStatus | 'changed';

interface ProgressEntry {
  readonly status?: StepStatus;
  /** The code that had that status. */
  readonly fingerprint?: string;
  readonly stamp?: string;
  /** The failure was the doing of other code, which may since have been mended. */
  readonly isOthersFault?: boolean;
  readonly hintsSeen?: number;
}

export const CODE = /\.(m?[jt]s|json)$/;

export function isDone(standing: Standing | undefined): boolean {
  return standing === 'passed' || standing === 'caught-up';
}

/** The code under a folder, by its paths from there. An editor's hidden files and links to nowhere are left out. */
function codeUnder(folder: string, prefix = ''): [name: string, text: string][] {
  return fs.readdirSync(folder).flatMap((name): [string, string][] => {
    if (name.startsWith('.') || name === 'node_modules') return [];
    const file = path.join(folder, name);
    if (fs.lstatSync(file, { throwIfNoEntry: false })?.isDirectory())
      return codeUnder(file, `${prefix}${name}/`);
    const isCode = CODE.test(name) && fs.statSync(file, { throwIfNoEntry: false })?.isFile();
    return isCode ? [[prefix + name, decodeText(fs.readFileSync(file))]] : [];
  });
}

/** The lab in one workspace: the learner's files in lab/, and how far they are. */
export class Lab {
  readonly folder: string;
  readonly record: Ledger<RecordEntry>;
  readonly progress: Ledger<ProgressEntry>;

  constructor(readonly workspace = Workspace.find()) {
    this.folder = path.join(workspace.root, 'lab');
    this.record = new Ledger(path.join(this.folder, RECORD));
    this.progress = new Ledger(workspace.notes('lab-progress.json'));
  }

  /** The lab that the current folder is in. */
  static open(): Lab {
    const lab = new Lab();
    if (lab.exists()) return lab;
    throw new LocatedError(
      null,
      'There is no lab here.',
      `Go to yours, or make one: ${TOMKIT} lab init my-server`,
    );
  }

  exists(): boolean {
    return fs.existsSync(this.folder);
  }

  /** The files as they are now. */
  read(): Work {
    return new Work(new Map(this.exists() ? codeUnder(this.folder) : []));
  }

  /** Where each step stands, without running anything. */
  standings(work = this.read()): Map<Step, Standing> {
    const entries = this.progress.all();
    const standingOf = (step: Step): Standing => {
      const entry = entries.get(step.id);
      if (entry?.status !== undefined && entry.stamp === work.stampOf(step)) return entry.status;
      if (!work.isBegun(step)) return 'not-started';
      const known = entry?.fingerprint === work.fingerprintOf(step) ? entry.status : undefined;
      if (work.isCaughtUp(step) && (isDone(known) || work.isSameAsOurs(step))) return 'caught-up';
      return isDone(known) ? 'passed' : (known ?? 'changed');
    };
    return new Map(listSteps().map((step) => [step, standingOf(step)]));
  }

  /** The first step that is not done, looking on from `after` and then from the top. */
  next(steps = listSteps(), after?: Step): Step | undefined {
    const standings = this.standings();
    const from = after === undefined ? 0 : steps.indexOf(after) + 1;
    return [...steps.slice(from), ...steps.slice(0, from)].find((each) => !isDone(standings.get(each)));
  }

  /** The step that they are working on: the first that is begun and not done, or else the one after the last done. */
  current(steps = listSteps()): Step | undefined {
    const standings = this.standings();
    const begun = steps.findLast((each) => standings.get(each) !== 'not-started');
    const isOpen = (step: Step): boolean =>
      standings.get(step) !== 'not-started' && !isDone(standings.get(step));
    const savedAt = ({ file }: Step): number => fs.statSync(path.join(this.folder, file)).mtimeMs;
    return steps.filter(isOpen).sort((a, b) => savedAt(b) - savedAt(a))[0] ?? this.next(steps, begun);
  }

  /** Checks these steps, and any other whose last result may no longer hold, and notes the results. */
  async check(steps: readonly Step[], options: CheckOptions, work = this.read()): Promise<Outcome[]> {
    const [standings, entries] = [this.standings(work), this.progress.all()];
    const isDue = (step: Step): boolean =>
      steps.includes(step) ||
      standings.get(step) === 'changed' ||
      entries.get(step.id)?.isOthersFault === true;
    const done = listSteps().filter((step) => isDone(standings.get(step)));
    const outcomes = await checkSteps(work, listSteps().filter(isDue), done, options);
    const changes = [...standings].flatMap(([step, standing]): [string, ProgressEntry][] => {
      const [outcome, stamp] = [outcomes.find((each) => each.step === step), work.stampOf(step)];
      const status = outcome?.status ?? (standing as StepStatus);
      if (status === 'not-started' || (outcome === undefined && entries.get(step.id)?.stamp === stamp))
        return [];
      return [
        [
          step.id,
          {
            status,
            stamp,
            fingerprint: work.fingerprintOf(step),
            isOthersFault: outcome?.culprit !== undefined,
          },
        ],
      ];
    });
    await this.progress.update(changes);
    return outcomes;
  }
}
