// Which runs the open files belong to, and what analysis finds in those.
import { existsSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import { Job, type JobOptions } from '../files/jobs/job.js';
import { findingsOf, samplesOf } from '../files/jobs/lint.js';
import type { Io } from '../files/io.js';
import { withFileBuiltIns } from '../files/includes/functions.js';
import { outsideProblem } from '../files/includes/root.js';
import { givenFilesOf } from '../files/project.js';
import { atRun, readRuns, runsFilesAbove, type CommandReader, type Run } from '../files/runs.js';
import { forgiving, withAnyFilter } from '../formats/editing/language.js';
import { asProblem, at, Problem, problemsIn } from '../formats/problem.js';
import { DEFAULT_LIMITS } from '../syntax/grammar.js';
import { EditorDesk, realName, type Parses } from './desk.js';

/** What follows `<<` in a shell's here-document, in YAML's merge key and in CircleCI's own placeholders. */
const FOREIGN = [
  /[<:]/,
  /-?\s*['"\\]?[A-Z][A-Z\d_]*['"]?\s*(?:[|>]\s|>>\s*["'$/~.\w])/,
  /[#/^]?\s*(?:parameters|pipeline|matrix)\.|include\([\w/.-]+\)/,
];
const PLACEHOLDER = new RegExp(`(?<!<)<<(?!${FOREIGN.map(({ source }) => source).join('|')}).{1,500}?>>`);
/** After a word and a space, as in `cat <<`, it is likelier a here-document. */
const FIRST_PLACEHOLDER = /(?<![\w<]\s*)<< [^<>]*$/;

/** These rest on what is nowhere in a file, so a line that is left out may be all that they are about. */
const OF_ABSENCE = new Set(['UNUSED_NAME', 'UNREAD_KEY', 'NEVER_THERE', 'MISSING']);

const NO_DATA = { dataFiles: [], envFiles: [], assignments: [], schemas: [], outputSchemas: [], each: undefined };

/** A run, or a template that stands by itself, with what was last found out about it. */
export interface Unit extends Run {
  isLoner: boolean;
  /** The real names of the files that it has read. */
  files: ReadonlySet<string>;
  /** Absent once one of those has changed. */
  problems: Problem[] | undefined;
}

/** A job that reads from the editor's desk. */
export interface Sitting {
  job: EditorJob;
  desk: EditorDesk;
  /** The data, or the first records. */
  samples: unknown[];
  /** What it has warned of, and what has kept it from its data. */
  problems: Problem[];
}

interface SittingOptions {
  /** Only a preview renders, and so takes no file that is at fault. */
  use: 'findings' | 'questions' | 'preview';
  /** These stand in for the open files. */
  drafts?: ReadonlyMap<string, string>;
}

class EditorJob extends Job {
  /** The open files of its folder that have not been saved yet. */
  unsavedNames: string[] = [];
  /** If only some of its templates matter. */
  private chosenNames: string[] | undefined;

  override get names(): string[] {
    return this.chosenNames ?? [...super.names, ...this.unsavedNames];
  }

  /** Leaves out its other templates, if the file is one of them. */
  narrowTo(file: string): void {
    const own = this.names.filter((name) => realName(name) === file);
    if (own.length > 0) this.chosenNames = own;
  }
}

export class Workspace {
  /** The text of the open files, by their real names. */
  readonly drafts = new Map<string, string>();
  private readonly parses: Parses = new Map();
  /** What each `.deeplate.yaml` gives, by its name. */
  private readonly listed = new Map<string, (Unit | Problem)[]>();
  /** The open files that no run reads. */
  private readonly loners = new Map<string, Unit>();

  constructor(
    private readonly readCommand: CommandReader,
    private readonly io: Io,
  ) {}

  /** Without a text, the file is closed. */
  setText(file: string, text: string | undefined): void {
    const isEdit = text !== undefined && this.drafts.has(file);
    if (text === undefined) {
      this.drafts.delete(file);
      this.parses.clear();
    } else this.drafts.set(file, text);
    if (isEdit) this.changed(file);
    else this.forget();
  }

  changed(file: string): void {
    if ([...this.listed.keys()].some((name) => realName(name) === file)) this.forget();
    for (const unit of this.units) if (unit.files.has(file)) unit.problems = undefined;
  }

  /** For when anything on the disk may have changed. */
  forget(): void {
    this.listed.clear();
    this.loners.clear();
  }

  /** All that is wrong with the open files, and with the other files of their projects. */
  async problems(): Promise<Problem[]> {
    await this.update((unit) => !unit.problems);
    const ofLists = [...this.listed.values()].flat().filter((entry) => entry instanceof Problem);
    return [...ofLists, ...this.units.flatMap(({ problems }) => problems!)];
  }

  /** Those that read a file. It takes no analysis unless one is new. The line `typed` may open its first placeholder. */
  async unitsOf(file: string, typed = ''): Promise<Unit[]> {
    await this.update((unit) => !unit.problems && unit.files.size === 0);
    const units = this.units.filter(({ files }) => files.has(file));
    return units.length === 0 && FIRST_PLACEHOLDER.test(typed) ? [this.loner(file)] : units;
  }

  /** Templates are still worth a look while their data cannot be read. */
  async sit({ options }: Unit, { use, drafts = this.drafts }: SittingOptions): Promise<Sitting> {
    const desk = new EditorDesk(drafts, this.parses);
    if (use === 'preview') desk.faults = undefined;
    // Its modules are never run, so any filter may be one of theirs.
    const adapt = use === 'questions' ? forgiving : use === 'findings' && options.imports.length > 0 && withAnyFilter;
    const language = adapt ? adapt(withFileBuiltIns(options.language, undefined)) : options.language;
    const problems: Problem[] = [];
    const note = (problem: Problem): void => void problems.push(...problemsIn(problem));
    const warn = ({ message, details }: Problem): void => note(new Problem(message, { ...details, isWarning: true }));
    const start = async (changes: Partial<JobOptions>): Promise<Sitting> => {
      const listener = { report: note, warn, warnLater: warn, fail() {} };
      const job = new EditorJob({ ...options, ...changes, language, desk }, this.io, listener);
      job.unsavedNames = [...drafts.keys()].filter((file) => isNewIn(job, file));
      // Records are streamed from the disk.
      if (job.options.each !== undefined) desk.unsaved(job.options.each);
      void job.checks;
      return { job, desk, problems, samples: await samplesOf(job, use === 'preview' ? 1 : undefined) };
    };
    return start({}).catch((thrown: unknown) => {
      if (!(thrown instanceof Problem) || use === 'preview') throw thrown;
      note(thrown);
      return start(NO_DATA);
    });
  }

  private get units(): Unit[] {
    const entries = [...this.listed.values()].flat();
    return [...entries.filter((entry): entry is Unit => !(entry instanceof Problem)), ...this.loners.values()];
  }

  private async update(isDue: (unit: Unit) => boolean): Promise<void> {
    for (const file of this.drafts.keys()) {
      for (const name of runsFilesAbove(dirname(file)))
        if (!this.listed.has(name)) this.listed.set(name, this.list(name));
    }
    for (const unit of this.units) if (isDue(unit)) await this.inspect(unit);
    const runs = this.units.filter(({ isLoner }) => !isLoner);
    for (const [file, text] of this.drafts) {
      const isNamed = this.listed.has(file) || runs.some(({ files }) => files.has(file));
      if (isNamed || !PLACEHOLDER.test(text)) this.loners.delete(file);
      else if (!this.loners.has(file)) {
        const unit = this.loner(file);
        this.loners.set(file, unit);
        await this.inspect(unit);
      }
    }
  }

  private loner(file: string): Unit {
    const options = this.readCommand([file, '--root', '.'], dirname(file));
    return unitOf({ options, spot: at({ name: file, text: '', role: 'template' }, 0) }, true);
  }

  private list(name: string): (Unit | Problem)[] {
    try {
      const runs = readRuns(name, this.readCommand, new EditorDesk(this.drafts, this.parses));
      return runs.map((run) => (run instanceof Problem ? run : unitOf(run, false)));
    } catch (thrown) {
      return [asProblem(thrown)];
    }
  }

  private async inspect(unit: Unit): Promise<void> {
    const { spot, options, isLoner } = unit;
    let found;
    let sitting;
    try {
      sitting = await this.sit(unit, { use: 'findings' });
      found = findingsOf(sitting.job, sitting.samples);
    } catch (thrown) {
      found = problemsIn(asProblem(thrown));
    }
    const faults = sitting?.desk.faults ?? [];
    if (faults.length > 0) found = found.filter(({ details }) => !OF_ABSENCE.has(details.finding?.code ?? ''));
    const all = [...faults, ...(sitting?.problems ?? []), ...found];
    const named = [options.template, ...givenFilesOf(options)].map(realName);
    unit.files = new Set([...named, ...(sitting?.desk.files ?? [])]);
    // Nobody has said how far a template that stands by itself may read.
    const isFalse = ({ message }: Problem): boolean => isLoner && message.startsWith(outsideProblem().message);
    unit.problems = all.filter((one) => !isFalse(one)).map((one) => atRun(one, spot));
  }
}

/** A run may not raise the limits here: they keep a stranger's folder from using up the memory. */
function unitOf({ options, spot }: Run, isLoner: boolean): Unit {
  const { language } = options;
  const limits = { ...options.limits };
  for (const name of ['values', 'characters'] as const) limits[name] = Math.min(limits[name], DEFAULT_LIMITS[name]);
  const limited = { ...options, limits, language: { ...language, settings: { ...language.settings, limits } } };
  return { options: limited, spot, isLoner, files: new Set(), problems: undefined };
}

function isNewIn({ folder, dataFiles }: Job, file: string): boolean {
  if (folder === undefined || existsSync(file) || dataFiles.some((name) => realName(name) === file)) return false;
  // The name of a folder above starts with a dot too.
  return relative(realName(folder), file)
    .split(sep)
    .every((step) => !/^[_.]/.test(step));
}
