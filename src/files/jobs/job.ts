import { join } from 'node:path';
import { formatOfName, type Format } from '../../formats/format.js';
import { Problem, UsageError } from '../../formats/problem.js';
import { adviseOnDelimiters } from '../../formats/template/foreign.js';
import { dataFilesOf, gatherData, type Gathered } from '../data/load.js';
import { Roots } from '../includes/root.js';
import { STANDARD, type Io } from '../io.js';
import type { DataOptions, TemplateOptions } from '../job.js';
import { NamePattern } from '../output/pattern.js';
import type { Consumer, RecordOptions } from '../records/each.js';
import { isFolder, listTemplates } from '../template/folder.js';
import { loadTemplate, type Template } from '../template/load.js';

/** What is to be rendered with what, and where to. */
export interface JobOptions extends DataOptions, RecordOptions, TemplateOptions {
  /** A file or a folder. */
  template: string;
  /** The folder that templates may read. */
  root?: string;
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
  progress?: Consumer['progress'];
}

/** The templates and the data of one run. Each is read when it is first asked for. */
export class Job {
  /** Present if the template is a folder. */
  readonly folder: string | undefined;
  /** Present if the name of the output has placeholders. */
  readonly pattern: NamePattern | undefined;
  private readonly roots: Roots;
  private ownGathered: Gathered | undefined;
  private ownNames: string[] | undefined;

  constructor(
    readonly options: JobOptions,
    readonly io: Io,
    readonly listener: Listener,
  ) {
    const { template, root } = options;
    this.folder = template !== STANDARD && isFolder(template) ? template : undefined;
    this.pattern = NamePattern.of(options.output, options.language, options.syntax === 'shell');
    if (this.pattern?.isOfFolders && this.folder === undefined) {
      throw new UsageError('Only a folder of templates gives a folder for each record', {
        hint: "Name a file for each result, as in -o 'out/<< id >>.json'.",
      });
    }
    this.roots = new Roots([root, this.folder].filter((folder) => folder !== undefined));
  }

  get gathered(): Gathered {
    if (!this.ownGathered) {
      this.ownGathered = gatherData(this.options);
      for (const warning of this.ownGathered.warnings) this.listener.warn(warning);
    }
    return this.ownGathered;
  }

  /** The files that the job is given beside its templates. */
  get dataFiles(): string[] {
    const { options } = this;
    return [...dataFilesOf(options), options.each].filter((file) => file !== undefined);
  }

  /** The files of the templates, in order. */
  get names(): string[] {
    return (this.ownNames ??= this.list());
  }

  /** With `skip`, a file that cannot be read or parsed is handed to that and left out. */
  loadTemplates(skip?: (problem: Problem) => void): Template[] {
    const options = { ...this.options, mayBeEmpty: this.folder !== undefined };
    const templates = this.names.flatMap((name) => {
      try {
        return loadTemplate(name, options);
      } catch (thrown) {
        if (!(thrown instanceof Problem)) throw thrown;
        this.advise(thrown);
        if (!skip) throw thrown;
        skip(thrown);
        return [];
      }
    });
    if (options.infers && this.folder === undefined && templates[0]!.format !== 'yaml') {
      throw new UsageError('--infer needs a YAML template: no other format has unquoted text', {
        hint: 'If the template is YAML, say so with --from yaml.',
      });
    }
    return templates;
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

  private list(): string[] {
    const { folder, options } = this;
    if (folder === undefined) return [options.template];
    const paths = listTemplates(folder, this.roots, [...this.dataFiles, this.pattern?.folder ?? options.output]);
    if (paths.length > 0) return paths.map((path) => join(folder, path));
    const hint = 'Data files, the output and names that start with _ or . are passed over.';
    throw new Problem('This folder has no templates', { place: folder, hint });
  }

  private advise(problem: Problem): void {
    const { details } = problem;
    if (details.placeholder !== undefined) adviseOnDelimiters(problem, this.dataIfReadable(), this.options.language);
    else if (this.folder !== undefined && !details.span) {
      details.flagNote = 'If this is not a template, start its name with _.';
    }
  }

  private dataIfReadable(): unknown {
    try {
      return this.gathered.data;
    } catch (thrown) {
      if (thrown instanceof Problem) return undefined;
      throw thrown;
    }
  }
}
