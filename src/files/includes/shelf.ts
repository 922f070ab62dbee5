import { realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { MAX_INPUT_BYTES } from '../../formats/limits.js';
import { Problem } from '../../formats/problem.js';
import type { TemplateFile } from '../../formats/template/file.js';
import { readBytes } from '../input/file.js';
import { systemReasonOf } from '../io.js';
import type { TemplateOptions } from '../options.js';
import { NamedFile } from './named-file.js';
import type { Roots } from './root.js';

/** So that a stream of records, each with a file of its own, does not fill the memory. */
const MOST_KEPT = 1000;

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
    const key = `${folder}\0${name}`;
    let file = this.files.get(key);
    if (!file) {
      file = this.open(resolve(folder, name), isAbsolute(name) ? name : join(dirname(holder.source.name), name));
      this.files.set(key, file);
    }
    return file;
  }

  /** Forgets all if it has grown large. That is for between renders: within one, the limits bound it. */
  tidy(): void {
    if (this.keptBytes <= MAX_INPUT_BYTES && this.files.size <= MOST_KEPT) return;
    this.files.clear();
    this.keptBytes = 0;
  }

  folderOf(holder: TemplateFile): string {
    const folder = this.folders.get(holder) ?? realpathSync(dirname(holder.source.name));
    this.folders.set(holder, folder);
    return folder;
  }

  private open(path: string, name: string): NamedFile {
    const real = this.find(path);
    const bytes = readBytes(real, name);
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
      const reason = systemReasonOf(thrown);
      if (!reason) throw thrown;
      throw new Problem(`Cannot read the file: ${reason}`, { hint: 'A name is relative to the file that holds it.' });
    }
    if (real !== undefined) throw new Problem('Cannot read the file: it is a folder, a pipe or a device');
    throw new Problem('Cannot read a file outside the root', {
      hint: 'The option root names the folder that templates may read.',
      flagHint: '--root names the folder that templates may read.',
    });
  }
}
