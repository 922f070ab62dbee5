import { join } from 'node:path';
import { Problem } from '../formats/problem.js';
import { adviseOnDelimiters } from '../formats/template/foreign.js';
import type { Language } from '../formats/template/language.js';
import { dataFilesOf, gatherData, placeInData, type Gathered } from './data/load.js';
import { withFileBuiltIns } from './includes/functions.js';
import { Roots } from './includes/root.js';
import { Shelf } from './includes/shelf.js';
import { STANDARD } from './io.js';
import type { DataOptions, TemplateOptions } from './options.js';
import { checksOf, type Checks } from './schemas/checks.js';
import type { SchemaOptions } from './schemas/read.js';
import { isFolder, listTemplates } from './template/folder.js';
import { loadTemplate, type Template } from './template/load.js';

/** What is to be rendered with what. */
export interface ProjectOptions extends DataOptions, TemplateOptions, SchemaOptions {
  /** A file or a folder. */
  template: string;
  /** The folder that templates may read. */
  root?: string;
}

/** The files that a project is given beside its templates. */
export function givenFilesOf(options: ProjectOptions): string[] {
  const { schemas = [], outputSchemas = [] } = options;
  return [...dataFilesOf(options), ...schemas, ...outputSchemas].filter((file) => typeof file === 'string');
}

/** Templates, their data, and the files that they may read. Each is read when it is first asked for. */
export class Project<Options extends ProjectOptions = ProjectOptions> {
  /** Present if the template is a folder. */
  readonly folder: string | undefined;
  /** Present if templates may read any files. */
  readonly shelf: Shelf | undefined;
  readonly language: Language;
  private ownGathered: Gathered | undefined;
  private ownChecks: Checks | undefined;
  private ownNames: string[] | undefined;

  constructor(readonly options: Options) {
    const { template, root } = options;
    this.folder = template !== STANDARD && isFolder(template) ? template : undefined;
    const folders = [root, this.folder].filter((folder) => folder !== undefined);
    this.shelf = folders.length > 0 ? new Shelf(new Roots(folders), options) : undefined;
    this.language = {
      ...withFileBuiltIns(options.language, this.shelf),
      placeInData: (spot, data) => placeInData(spot, data, this.gathered),
    };
  }

  get gathered(): Gathered {
    if (!this.ownGathered) {
      this.ownGathered = gatherData(this.options);
      for (const warning of this.ownGathered.warnings) this.options.warn?.(warning);
    }
    return this.ownGathered;
  }

  /** Present if there is a schema. */
  get checks(): Checks | undefined {
    const { schemas, outputSchemas } = this.options;
    if (!schemas?.length && !outputSchemas?.length) return undefined;
    return (this.ownChecks ??= checksOf(this, (warning) => this.options.warn?.(warning)));
  }

  /** The files of the templates, in order. */
  get names(): string[] {
    return (this.ownNames ??= this.list());
  }

  /** With `skip`, a file that cannot be read or parsed is handed to that and left out. */
  loadTemplates(skip?: (problem: Problem) => void): Template[] {
    const options = { ...this.options, language: this.language, mayBeEmpty: this.folder !== undefined };
    return this.names.flatMap((name) => {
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
  }

  /** The files and folders that have another use, and so are no templates where they lie in the folder. */
  protected get others(): string[] {
    return givenFilesOf(this.options);
  }

  private list(): string[] {
    const { folder, options } = this;
    if (folder === undefined) return [options.template];
    const paths = listTemplates(folder, this.shelf!.roots, this.others);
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
