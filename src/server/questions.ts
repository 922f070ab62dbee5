// Answers what an editor asks about a place in a file.
import { readdirSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import type { Position } from 'vscode-languageserver';
import { EACH, type Input } from '../analysis/input.js';
import type { Span } from '../errors/template-error.js';
import { valueAt, type Keys } from '../files/data/layer.js';
import { dataFilesOf, type Gathered } from '../files/data/load.js';
import type { Origin } from '../files/data/provenance.js';
import { layersOf } from '../files/data/read.js';
import { decodeSource, withUnixLines, type FileSource } from '../files/input/file.js';
import type { Job } from '../files/jobs/job.js';
import { contractOfProject } from '../files/schemas/findings.js';
import { parseTemplate } from '../files/template/load.js';
import { Inclusions } from '../files/usage/included.js';
import { notesOn } from '../files/usage/notes.js';
import { distinct, keysReadAt, suggestionsIn, type HelpOn, type Suggestion } from '../formats/editing/complete.js';
import { CURSOR, withCursor, withCursorAsKey, wordAt } from '../formats/editing/cursor.js';
import { lineAround } from '../formats/editing/mend.js';
import { describeMentions, mentionsAt, mentionsIn, spotsOf, type Mention } from '../formats/editing/mentions.js';
import { survey, type Survey } from '../formats/editing/survey.js';
import { at, Problem, type Source, type Spot } from '../formats/problem.js';
import type { Outline } from '../formats/reading.js';
import { bare } from '../syntax/marked.js';
import { isArray, isPlainObject } from '../syntax/plain.js';
import { hasTrait } from '../syntax/signature.js';
import { realName } from './desk.js';
import { offsetAt } from './positions.js';
import type { Sitting, Unit, Workspace } from './workspace.js';

/** The first argument of a function, or the name after `use`, up to the cursor. */
const FILE_NAME = /(?:\b(\w+)\(|\buse\s)\s*\\?['"]+([^'"]*)$/;

/** What one run knows about the name at the cursor. */
interface Reading {
  job: Job;
  data: Input;
  all: Mention[];
  /** The mentions at the cursor. In a data file, those that read its key. */
  here: Mention[];
  /** The key at the cursor, in a data file. */
  key?: Spot | undefined;
}

export class Question {
  private readonly source: FileSource;
  private readonly offset: number;
  /** By source, where the cursor is in it. Absent for another file. */
  private readonly offsets = new Map<Source, number | undefined>();

  constructor(
    private readonly workspace: Workspace,
    private readonly file: string,
    private readonly position: Position,
  ) {
    this.source = withUnixLines(decodeSource(Buffer.from(workspace.drafts.get(file)!), file, 'template')) as FileSource;
    this.offset = offsetAt(this.source.text, position);
  }

  /** `word` is what a suggestion takes the place of. */
  async completion(): Promise<{ word: Spot; suggestions: Suggestion[] }> {
    const { source, offset } = this;
    let span = wordAt(source.text, offset);
    const lists = await this.inEachRun(async (unit, sitting) => {
      const named = this.fileNameIn(sitting.job);
      if (unit.options.syntax === 'shell') span = wordAt(source.text, offset, true);
      if (this.isData(unit)) return this.dataKeys(unit, sitting, span);
      if (!named) return this.names(unit, sitting, span);
      const folder = named.name.slice(0, named.name.lastIndexOf('/', offset - named.span.start - 1) + 1);
      span = { ...named.span, start: named.span.start + folder.length };
      return this.filesIn(folder, sitting.job);
    });
    return { word: { source, span }, suggestions: distinct(lists) };
  }

  async hover(): Promise<{ spot: Spot; text: string } | undefined> {
    const readings = await this.readings('this file');
    const mentions = readings.flatMap(({ here }) => here);
    if (mentions.length === 0) return undefined;
    const jobOf = (input: Input): Job => readings.find(({ data }) => input.isWithin(data))!.job;
    const spots = [...readings.flatMap(({ key }) => key ?? []), ...spotsOf(mentions)];
    return { spot: spots.find(this.holds)!, text: describeMentions(mentions, (input) => tell(input, jobOf(input))) };
  }

  async definitions(): Promise<Spot[]> {
    const files = await this.inEachRun((_, { job }) => {
      const name = this.fileNameIn(job)?.name;
      const real = name === undefined ? undefined : this.within(name, job, (path) => statSync(path).isFile() && path);
      return real ? [at({ name: real, text: '', role: 'template' }, 0, 0)] : [];
    });
    return files.length > 0 ? files : (await this.readings('this file')).flatMap(definitionsOf);
  }

  async references(withDefinitions: boolean): Promise<Spot[]> {
    return (await this.readings('all files')).flatMap((reading) => {
      const { all, here, key } = reading;
      const idOf = ({ source, span }: Spot): string => `${span.start} ${source.name}`;
      const declared = new Set(here.flatMap((mention) => mention.declared.map(idOf)));
      const inputs = new Set(here.flatMap((mention) => (mention.declared.length > 0 ? [] : mention.inputs)));
      const builtIns = new Set(here.flatMap(({ builtIn }) => builtIn ?? []));
      const isUse = (one: Mention): boolean =>
        one.declared.length > 0
          ? one.declared.some((spot) => declared.has(idOf(spot)))
          : one.inputs.some((input) => inputs.has(input)) || builtIns.has(one.builtIn!);
      const uses = (key ? here : all.filter(isUse)).map(({ spot }) => spot);
      return withDefinitions ? [...(key ? [key] : definitionsOf(reading)), ...uses] : uses;
    });
  }

  private readonly holds = ({ source, span }: Spot): boolean => {
    const { offsets } = this;
    if (!offsets.has(source)) {
      offsets.set(source, realName(source.name) === this.file ? offsetAt(source.text, this.position) : undefined);
    }
    const offset = offsets.get(source);
    return offset !== undefined && span.start <= offset && offset <= span.end;
  };

  /** A run that is stuck has its diagnostics, and no answer. */
  private async inEachRun<Item>(ask: (unit: Unit, sitting: Sitting) => Item[] | Promise<Item[]>): Promise<Item[]> {
    const answers: Item[][] = [];
    for (const unit of await this.workspace.unitsOf(
      this.file,
      this.source.text.slice(lineAround(this.source.text, this.offset).start, this.offset),
    )) {
      try {
        answers.push(await ask(unit, await this.workspace.sit(unit, { use: 'questions' })));
      } catch (thrown) {
        if (!(thrown instanceof Problem)) throw thrown;
      }
    }
    return answers.flat();
  }

  private isData({ options }: Unit): boolean {
    return dataFilesOf(options).some((name) => realName(name) === this.file);
  }

  /** A file that is no template of the run has its meaning from those that include it. */
  private survey({ job, samples }: Sitting, extent: 'this file' | 'all files'): Survey {
    if (extent === 'this file') job.narrowTo(this.file);
    const documents = job.loadTemplates(() => {}).flatMap(({ compiled }) => compiled);
    const inclusions = new Inclusions(documents, job.shelf, { computed: 'in folder' });
    const contract = job.checks && contractOfProject(job);
    return survey((observe) => notesOn(job, documents, inclusions, { samples, contract, observe }));
  }

  private readings(extent: 'this file' | 'all files'): Promise<Reading[]> {
    return this.inEachRun((unit, sitting): Reading[] => {
      const { job } = sitting;
      const surveyed = this.survey(sitting, extent);
      const [all, { data }] = [mentionsIn(surveyed), surveyed.notes];
      if (!this.isData(unit)) return [{ job, data, all, here: mentionsAt(all, this.holds) }];
      const { keys, key } = this.keyIn(job.gathered, this.holds) ?? {};
      const isRead = ({ keys: steps }: Input): boolean =>
        steps.length === keys?.length && steps.every((step, depth) => step === EACH || step === String(keys[depth]));
      return [{ job, data, all, key, here: all.filter(({ inputs }) => inputs.some(isRead)) }];
    });
  }

  private sitWith(text: string, unit: Unit): Promise<Sitting> {
    return this.workspace.sit(unit, { use: 'questions', drafts: new Map(this.workspace.drafts).set(this.file, text) });
  }

  private async names(unit: Unit, { job, desk }: Sitting, word: Span): Promise<Suggestion[]> {
    const name = job.names.find((one) => realName(one) === this.file) ?? this.file;
    const options = { ...job.options, mayBeEmpty: job.folder !== undefined };
    desk.faults = undefined;
    const parse = (source: Source): unknown => parseTemplate(name, source as FileSource, options);
    const text = withCursor({ ...this.source, name }, word, job.language.pairs, parse);
    if (text === undefined) return [];
    const sitting = await this.sitWith(text, unit);
    return suggestionsIn(this.survey(sitting, 'this file'), helpIn(sitting.job));
  }

  private async dataKeys(unit: Unit, { job }: Sitting, word: Span): Promise<Suggestion[]> {
    const parse = (source: Source): unknown => layersOf({ ...source, role: 'data' }, { limits: job.options.limits });
    const text = withCursorAsKey(this.source, word, parse);
    if (text === undefined) return [];
    const sitting = await this.sitWith(text, unit);
    const isCursor = ({ source, span }: Spot): boolean => source.text.slice(span.start, span.end).includes(CURSOR);
    const found = this.keyIn(sitting.job.gathered, isCursor);
    if (!found) return [];
    const read = keysReadAt(this.survey(sitting, 'all files').notes.data, found.keys.slice(0, -1), helpIn(sitting.job));
    return read.filter(({ name }) => !found.siblings.has(name));
  }

  /** The first key in the data files that passes a test, with its path in the data. */
  private keyIn({ provenance }: Gathered, test: (key: Spot) => boolean): FoundKey | undefined {
    function search({ children }: Outline, path: Keys, source: Source): FoundKey | undefined {
      for (const [step, child] of children?.entries() ?? []) {
        const [keys, key] = [[...path, step], child.key && { source, span: child.key }];
        const found =
          key && test(key) ? { keys, key, siblings: children as Map<string, Outline> } : search(child, keys, source);
        if (found) return found;
      }
      return undefined;
    }
    // The shell's syntax has each variable under two names, and the plain one last.
    const layers = provenance.layers.filter(({ source, outline }) => outline && realName(source!.name) === this.file);
    return layers.map(({ outline, keys, source }) => search(outline!(), keys, source!)).findLast(Boolean);
  }

  /** The name of a file that the cursor stands in. */
  private fileNameIn({ language }: Job): { name: string; span: Span } | undefined {
    const {
      offset,
      source: { text },
    } = this;
    const line = lineAround(text, offset);
    const [, callee, typed] = FILE_NAME.exec(text.slice(line.start, offset)) ?? [];
    if (typed === undefined || (callee && !hasTrait(language.settings.functions.get(callee), 'reads files')))
      return undefined;
    const name = typed + /^[^\s'"\\)>]*/.exec(text.slice(offset, line.end))![0];
    return { name, span: { start: offset - typed.length, end: offset - typed.length + name.length } };
  }

  private filesIn(folder: string, job: Job): Suggestion[] {
    const entries = this.within(folder, job, (real) => readdirSync(real, { withFileTypes: true })) ?? [];
    const names = entries.map((entry) => entry.name + (entry.isDirectory() ? '/' : ''));
    const isOffered = (name: string): boolean =>
      !name.startsWith('.') && resolve(this.file, '..', folder, name) !== this.file;
    return names.filter(isOffered).map((name) => ({ name, kind: 'file' }));
  }

  /** Looks at what a name leads to, if that is there and a template may read it. */
  private within<Result>(name: string, { shelf }: Job, look: (real: string) => Result): Result | undefined {
    try {
      const real = shelf?.roots.follow(resolve(dirname(this.file), name));
      return real === undefined ? undefined : look(real);
    } catch {
      return undefined;
    }
  }
}

interface FoundKey {
  keys: Keys;
  key: Spot;
  siblings: ReadonlyMap<string, Outline>;
}

/** The path of an input in the data. Of the items of a list, it takes the first that has the rest. */
function pathOf({ keys }: Input, data: unknown): Keys | undefined {
  function follow(value: unknown, path: Keys): Keys | undefined {
    const key = keys[path.length];
    if (value === undefined || key === undefined) return value === undefined ? undefined : path;
    const holder = bare(value);
    for (const step of key !== EACH ? [key] : isArray(holder) || isPlainObject(holder) ? Object.keys(holder) : []) {
      const found = follow(valueAt(holder, [step]), [...path, step]);
      if (found) return found;
    }
    return undefined;
  }
  return follow(data, []);
}

function giversOf(input: Input, { gathered: { data, provenance } }: Job): Origin[] {
  const path = pathOf(input, data);
  return path ? provenance.of(path).givers : [];
}

function definitionsOf({ job, here }: Reading): Spot[] {
  const inData = (input: Input): Spot[] => giversOf(input, job).flatMap(({ key }) => key ?? []);
  return here.flatMap(({ declared, inputs }) => [...inputs.flatMap(inData), ...declared]);
}

function helpIn({ gathered: { data, provenance } }: Job): HelpOn {
  return (input) => input.contract?.description ?? provenance.commentAt(pathOf(input, data) ?? []);
}

/** Its comment, and the layers that give it. */
function tell(input: Input, job: Job): string[] {
  const folder = job.folder === undefined ? dirname(job.options.template) : dirname(job.folder);
  const places = giversOf(input, job).map(({ place, key }) => (key ? relative(folder, place) : place));
  return [helpIn(job)(input) ?? '', places.length > 0 ? `From ${places.join(', ')}` : ''];
}
