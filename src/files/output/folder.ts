// @lazy
// Many output files at once: they appear together, or not at all.
import {
  closeSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, normalize, relative, resolve, sep } from 'node:path';
import { Problem } from '../../formats/problem.js';
import { fileProblem, type Io } from '../io.js';
import { draftMode, draftName, heedSignals, inherit, withCleanUp } from './destination.js';

export interface OutputFile {
  /** Relative to the folder. */
  name: string;
  chunks: readonly (string | Buffer)[];
}

/** The files that a job is made from, which its output must not replace. */
export interface Inputs {
  /** Those that the user has named. */
  named: readonly string[];
  /** Whether a template or a schema has read the file at a real path. They may do so while results are written. */
  wasRead?: (file: string) => boolean;
}

/**
 * Lets `produce` add files to `folder`, which is made if need be. They appear only if it succeeds, each atomically. No
 * file outside the folder is touched, and none of `inputs`.
 */
export async function writeFiles(
  folder: string,
  io: Io,
  produce: (add: (file: OutputFile) => Promise<void>) => Promise<void>,
  inputs: Inputs,
): Promise<void> {
  const drafts = new Drafts(new Places(folder, inputs));
  await withCleanUp(
    io,
    () => drafts.discard(),
    async () => {
      await produce((file) => {
        drafts.add(file);
        return heedSignals();
      });
      drafts.publish();
    },
  );
}

/** Writes nothing, and throws what `writeFiles` would have against the names. */
export interface Trial {
  add(name: string): void;
  end(): void;
}

export function tryFiles(folder: string, inputs: Inputs): Trial {
  const places = new Places(folder, inputs);
  const files = new Set<string>();
  return {
    add(name) {
      places.use(name, (file) => {
        if (files.has(file)) throw repeatedName(join(folder, name));
        files.add(file);
      });
    },
    end: () => places.checkReplaced(),
  };
}

function repeatedName(place: string): Problem {
  return new Problem('Two results have this name', { place });
}

/** Finds where the names of an output folder lead, and refuses those that must not be written. It changes nothing. */
class Places {
  private readonly named: Set<string | undefined>;
  /** The real path of each folder that has been entered, by its name within the root. It need not exist yet. */
  private readonly entered = new Map<string, string>();
  /** The files that are there already, each with its name for messages. */
  private readonly replaced = new Map<string, string>();

  constructor(
    private readonly root: string,
    private readonly inputs: Inputs,
  ) {
    this.named = new Set(inputs.named.map(realPathOf));
  }

  /** Gives `work` the real path of a file, and what is there now. */
  use(name: string, work: (file: string, old: Stats | undefined) => void): void {
    const place = join(this.root, name);
    try {
      if (leadsOut(normalize(name))) throw new Problem('Cannot write: this is outside the output folder', { place });
      const file = this.step(name);
      const old = statSync(file, { throwIfNoEntry: false });
      if (old && !old.isFile()) throw new Problem('Cannot write: this is there already, and is not a file', { place });
      if (old) this.checkInput(file, place);
      work(file, old);
      if (old) this.replaced.set(file, place);
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== 'EEXIST') throw fileProblem(thrown, 'write', place);
      throw repeatedName(place);
    }
  }

  /** A later record may read a file that an earlier one is to replace. */
  checkReplaced(): void {
    for (const [file, place] of this.replaced) this.checkInput(file, place);
  }

  private checkInput(file: string, place: string): void {
    // Where names ignore case, only the system knows how the file is spelt.
    const real = realPathOf(file)!;
    if (this.named.has(real) || this.inputs.wasRead?.(real)) {
      throw new Problem('The output would replace a file that it is made from', { place });
    }
  }

  private enter(name: string): string {
    let real = this.entered.get(name);
    if (real === undefined) this.entered.set(name, (real = name === '.' ? realPathToBe(this.root) : this.step(name)));
    return real;
  }

  /** The real path of a name within the root. One step at a time, so that no link on the way leads out. */
  private step(name: string): string {
    const path = join(this.enter(dirname(name)), basename(name));
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) checkLength(path);
    if (!stats?.isSymbolicLink()) return path;
    const real = realPathOf(path);
    if (real !== undefined && !leadsOut(relative(this.enter('.'), real))) return real;
    const place = join(this.root, name);
    throw new Problem('Cannot write: this link leads to nothing inside the output folder', { place });
  }
}

/**
 * A draft has its final name, in a hidden folder beside its place. So it is on the right device for an atomic rename,
 * and it is the file system that tells a repeated name, also one that differs only in case where that is the same.
 */
class Drafts {
  private readonly hidden = draftName();
  private readonly withDrafts = new Set<string>();
  /** The folders that were not there before, outer ones first. */
  private made: string[] = [];

  constructor(private readonly places: Places) {}

  add({ name, chunks }: OutputFile): void {
    this.places.use(name, (file, old) => write(this.draftOf(file), old, chunks));
  }

  /** Nothing waits in here, so a signal cannot leave half of the files old. */
  publish(): void {
    this.places.checkReplaced();
    for (const folder of this.withDrafts) {
      const hidden = join(folder, this.hidden);
      for (const name of readdirSync(hidden)) {
        try {
          renameSync(join(hidden, name), join(folder, name));
        } catch (thrown) {
          throw fileProblem(thrown, 'write', join(folder, name));
        }
      }
    }
    this.made = [];
  }

  discard(): void {
    for (const folder of this.withDrafts) rmSync(join(folder, this.hidden), { recursive: true, force: true });
    for (const folder of this.made.splice(0).reverse()) {
      try {
        rmdirSync(folder);
      } catch {
        // Another program has put something there, which must stay.
      }
    }
  }

  private draftOf(file: string): string {
    const folder = dirname(file);
    const hidden = join(folder, this.hidden);
    if (!this.withDrafts.has(folder)) {
      this.make(folder);
      mkdirSync(hidden, { recursive: true });
      this.withDrafts.add(folder);
    }
    return join(hidden, basename(file));
  }

  private make(folder: string): void {
    if (exists(folder)) return;
    this.make(dirname(folder));
    // Recursive, so that it is no error if another run has just made it.
    if (mkdirSync(folder, { recursive: true }) !== undefined) this.made.push(folder);
  }
}

function write(draft: string, old: Stats | undefined, chunks: OutputFile['chunks']): void {
  const descriptor = openSync(draft, 'wx', draftMode(old));
  try {
    for (const chunk of chunks) writeFileSync(descriptor, chunk);
    if (!old) return;
    inherit(descriptor, old);
    // Waiting for the disk is slow, and is needed only where a power cut could lose the old text too.
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

/** The real path that a folder has, or will have once it is made. */
function realPathToBe(folder: string): string {
  if (exists(folder)) return realpathSync.native(folder);
  const path = resolve(realPathToBe(dirname(folder)), basename(folder));
  checkLength(path);
  return path;
}

/** Only a file system knows how long its names may be, and it tells only of those in a folder that exists. */
function checkLength(path: string): void {
  let folder = dirname(path);
  if (exists(folder)) return;
  while (!exists(folder)) folder = dirname(folder);
  exists(join(folder, basename(path)));
}

function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

function leadsOut(path: string): boolean {
  return path.split(sep).includes('..') || isAbsolute(path);
}
