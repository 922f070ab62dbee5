import { realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { extensionOf } from '../../formats/format.js';
import { MAX_INPUT_BYTES } from '../../formats/limits.js';
import { Problem } from '../../formats/problem.js';
import { CompiledDocument } from '../../formats/template/compile.js';
import { passKeysOn, type TemplateFile } from '../../formats/template/file.js';
import type { Home } from '../../formats/template/language.js';
import { parseData } from '../data/load.js';
import { decodeSource, readBytes, type FileSource } from '../input/file.js';
import type { TemplateOptions } from '../options.js';
import { parseTemplate } from '../template/load.js';
import { outsideProblem, unreadable, type Roots } from './root.js';

/** So that a stream of records, each with a file of its own, does not fill the memory. */
const MOST_NAMES = 2000;

/** Reads the files that templates name, within the roots, and keeps them for the next call. */
export class Shelf {
  /** The real paths of the files that renders have read. Those that were only looked through are not among them. */
  readonly read = new Set<string>();
  private readonly files = new Map<string, NamedFile>();
  /** The real folder of each template, where its names start. */
  private readonly folders = new WeakMap<TemplateFile, string>();
  private keptBytes = 0;

  constructor(
    readonly roots: Roots,
    private readonly options: TemplateOptions,
  ) {}

  /** `name` is relative to the file `holder`. It may come from the data, so a failure to read it does not repeat it. */
  get(name: string, holder: TemplateFile): NamedFile {
    const folder = this.folderOf(holder);
    const known = this.files.get(keyOf(folder, name));
    if (known) return known;
    // Another spelling of its name must not have a file parsed again.
    const path = resolve(folder, name);
    const shown = isAbsolute(name) ? name : join(dirname(holder.source.name), name);
    const file = this.files.get(keyOf(folder, path)) ?? this.open(path, shown);
    this.files.set(keyOf(folder, name), file).set(keyOf(folder, path), file);
    return file;
  }

  /** Forgets all if it has grown large. That is for between renders: within one, the limits bound it. */
  tidy(): void {
    if (this.keptBytes <= MAX_INPUT_BYTES && this.files.size <= MOST_NAMES) return;
    this.files.clear();
    this.keptBytes = 0;
  }

  /** Whether one of the files that are included or used has this text, which is then a name and no value of the data. */
  mentions(text: string): boolean {
    return [...this.files.values()].some(({ template }) => template?.source.text.includes(text));
  }

  folderOf(holder: TemplateFile): string {
    const folder = this.folders.get(holder) ?? realpathSync(dirname(holder.source.name));
    this.folders.set(holder, folder);
    return folder;
  }

  private open(path: string, name: string): NamedFile {
    const real = this.find(path);
    const bytes = readBytes(real, name, this.options);
    this.keptBytes += bytes.length;
    return new NamedFile(name, realpathSync.native(real), bytes, this.options, (template) =>
      this.folders.set(template, dirname(real)),
    );
  }

  private find(path: string): string {
    let real;
    try {
      real = path.includes('\0') ? undefined : this.roots.follow(path);
      if (real !== undefined && statSync(real).isFile()) return real;
    } catch (thrown) {
      throw unreadable(thrown);
    }
    if (real !== undefined) throw new Problem('Cannot read the file: it is a folder, a pipe or a device');
    throw outsideProblem();
  }
}

function keyOf(folder: string, name: string): string {
  return `${folder}\0${name}`;
}

type Form = 'text' | 'data' | 'template';

/** A file that a template has named. Each of its forms is made once, or fails once. */
export class NamedFile {
  /** Present once it has been included or used. */
  template: TemplateFile | undefined;
  private ownSource: FileSource | undefined;
  private ownData: ReturnType<typeof parseData> | undefined;
  private readonly failures = new Map<Form, Problem>();
  private readonly compiled = new Map<string, CompiledDocument[]>();

  constructor(
    /** For messages: the way to it from where the job was started. */
    readonly name: string,
    readonly realPath: string,
    readonly bytes: Buffer,
    private readonly options: TemplateOptions,
    /** Is told of the template that is made of it. */
    private readonly onParsed: (template: TemplateFile) => void,
  ) {}

  get text(): string {
    return this.source.text;
  }

  get data(): ReturnType<typeof parseData> {
    return (this.ownData ??= this.make('data', () => parseData(this.source, this.options)));
  }

  templateFor(holder: Home): TemplateFile {
    this.template ??= this.make('template', () => this.parse(holder));
    passKeysOn(this.template, holder.file);
    return this.template;
  }

  /** Its documents as `holder` includes them, with the local names `parameters`. */
  documentsFor(holder: Home, parameters: readonly string[]): CompiledDocument[] {
    const key = JSON.stringify([holder.isOfWorkflow, parameters]);
    const file = this.templateFor(holder);
    let documents = this.compiled.get(key);
    if (!documents) {
      const inclusion = { holder, parameters };
      documents = file.documents.map((each) => new CompiledDocument(file, each, holder.language, inclusion));
      this.compiled.set(key, documents);
    }
    return documents;
  }

  private get source(): FileSource {
    return (this.ownSource ??= this.make('text', () =>
      decodeSource(this.bytes, this.name, 'data', this.options.encoding),
    ));
  }

  /** A check goes on after a failure, and would parse the file again wherever it is named. */
  private make<Made>(form: Form, work: () => Made): Made {
    const failure = this.failures.get(form);
    if (failure) throw failure;
    try {
      return work();
    } catch (thrown) {
      if (thrown instanceof Problem) this.failures.set(form, thrown);
      throw thrown;
    }
  }

  private parse({ file, language }: Home): TemplateFile {
    // `from` is about files that are named like the template, such as `.tpl`.
    const isAlike = extensionOf(this.name) === extensionOf(file.source.name);
    const from = isAlike && this.options.from !== undefined ? file.format : undefined;
    const options = { ...this.options, language, from, wantsText: false, mayBeEmpty: true };
    const template = parseTemplate(this.name, { ...this.source, role: 'template' }, options);
    this.onParsed(template);
    return template;
  }
}
