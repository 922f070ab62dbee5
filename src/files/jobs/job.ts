import { formatOfName, type Format } from '../../formats/format.js';
import { asOne, UsageError, type Problem } from '../../formats/problem.js';
import { atOneInstant } from '../../formats/template/language.js';
import { watchingForeign } from '../../formats/template/watch.js';
import type { Io } from '../io.js';
import { holdsTable, type RecordOptions } from '../options.js';
import { NamePattern } from '../output/pattern.js';
import { givenFilesOf, Project, type ProjectOptions } from '../project.js';
import { forEachRecord, type Consumer } from '../records/each.js';
import type { Template } from '../template/load.js';
import { watchText } from '../template/misread.js';

const RECORD_INDEX = '$index';

/** What is to be rendered with what, and where to. */
export interface JobOptions extends ProjectOptions, RecordOptions {
  /** Whether data that no placeholder could read is an error. */
  isStrict?: boolean;
  /** The user's modules, whose exports the language has been given. */
  imports: string[];
  /** The file of records. */
  each?: string;
  format?: Format;
  /** Whether each item of a root list is a result of its own. */
  splits?: boolean;
  output: string;
}

/** Whoever runs a job is told how it goes. */
export interface Listener {
  /** Takes a problem after which the job goes on, but fails in the end. */
  report(problem: Problem): void;
  warn(problem: Problem): void;
  /** Takes a warning that is to be given at the end, unless a problem in the same place has said it all. */
  warnLater(problem: Problem): void;
  /** Has the job fail in the end, for a reason that it has given otherwise. */
  fail(): void;
  progress?: Consumer['progress'];
}

/** One run of the command: a project, its records and its output. */
export class Job extends Project<JobOptions> {
  /** Present if the name of the output has placeholders. */
  readonly pattern: NamePattern | undefined;
  /** The language's names, among which the number of the record changes. */
  private readonly recordNames: Map<string, unknown>;

  constructor(
    options: JobOptions,
    readonly io: Io,
    readonly listener: Listener,
  ) {
    const warn = (problem: Problem): void => listener.warn(problem);
    const { settings } = options.language;
    const names = new Map(settings.names).set(RECORD_INDEX, undefined);
    const named = { ...options.language, settings: { ...settings, names, counter: { value: 1 } } };
    const language = options.each === undefined ? atOneInstant(named) : named;
    super({ ...options, warn, language: watchingForeign(language, warn) });
    this.recordNames = names;
    this.pattern = NamePattern.of(options.output, this.language, options.syntax === 'shell');
    if (this.pattern?.isOfFolders && this.folder === undefined) {
      throw new UsageError('Only a folder of templates gives a folder for each record', {
        hint: "Name a file for each result, as in -o 'out/<< id >>.json'.",
      });
    }
  }

  /** Whether a render may meet a promise. */
  get mayWait(): boolean {
    return this.options.imports.length > 0;
  }

  /** The files that the job is given beside its templates. */
  get dataFiles(): string[] {
    const { options } = this;
    return [...givenFilesOf(options), ...options.imports, options.each].filter((file) => file !== undefined);
  }

  override loadTemplates(skip?: (problem: Problem) => void): Template[] {
    const warn = (problem: Problem): void => this.listener.warn(problem);
    const { options } = this;
    const templates = super.loadTemplates(skip);
    if (options.infers && this.folder === undefined && templates[0]!.format !== 'yaml') {
      throw new UsageError('--infer needs a YAML template: no other format has unquoted text', {
        hint: 'If the template is YAML, say so with --from yaml.',
      });
    }
    return templates.map((template) => ({ ...template, watch: watchText(template, options, warn) }));
  }

  /** Streams the records of `file`, each laid over the data and with its number as `$index` and `sequence()`. */
  forEachRecord(file: string, consumer: Consumer): Promise<void> {
    const count = (index: number): void => {
      this.recordNames.set(RECORD_INDEX, index);
      this.language.settings.counter.value = index + 1;
    };
    const { checks, options } = this;
    const isOfTable = holdsTable(file, options);
    const useIfFitting: Consumer['use'] = (data, place) => {
      const problems = checks!.dataProblems(data, { place: place(), isOfTable });
      if (problems.length > 0) throw asOne(problems);
      return consumer.use(data, place);
    };
    return forEachRecord(file, this.gathered.data, this.options, this.io, {
      ...consumer,
      ...(checks && { use: useIfFitting }),
      count,
      progress: this.listener.progress,
    });
  }

  /** Reports where the data does not fit its schema, and tells whether it fits. Records are checked as they come. */
  checkData(): boolean {
    const { checks } = this;
    const problems = checks && this.options.each === undefined ? checks.dataProblems(this.gathered.data) : [];
    for (const problem of problems) this.listener.report(problem);
    return problems.length === 0;
  }

  /** The format of one output for all results. */
  formatOf([template]: Template[]): Format {
    const { format, output, each, keepsLayout } = this.options;
    if (format) return format;
    if (this.folder !== undefined) return formatOfName(output) ?? 'yaml';
    // Text such as app.yaml.tpl is in its format already, whatever the output is called.
    if (template?.format === 'text') return 'text';
    return formatOfName(output) ?? ((each === undefined || keepsLayout) && template ? template.format : 'jsonl');
  }

  protected override get others(): string[] {
    return [...this.dataFiles, this.pattern?.folder ?? this.options.output];
  }
}
