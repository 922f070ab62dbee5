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
import { basename, dirname, isAbsolute, join, normalize, relative, sep } from 'node:path';
import { Problem } from '../../formats/problem.js';
import { fileProblem, type Io } from '../io.js';
import { draftMode, draftName, inherit, withCleanUp } from './drafts.js';

export interface Files {
  /** `name` is relative to the folder. Nothing appears under it until all files have been added. */
  add(name: string, chunks: readonly (string | Buffer)[]): void;
}

/**
 * Lets `produce` add files to `folder`, which is made if need be. They appear only if it succeeds, each atomically. No
 * file outside the folder is touched, and none of `inputs`, the files that the job reads.
 */
export async function writeFiles(
  folder: string,
  io: Io,
  produce: (files: Files) => void | Promise<void>,
  inputs: readonly string[] = [],
): Promise<void> {
  const drafts = new Drafts(folder, inputs);
  await withCleanUp(
    io,
    () => drafts.discard(),
    async () => {
      await produce(drafts);
      drafts.publish();
    },
  );
}

/** Writes nothing, and only finds a name that comes twice. */
export function noFiles(folder: string): Files {
  const names = new Set<string>();
  return {
    add(name) {
      if (names.has(name)) throw repeatedName(join(folder, name));
      names.add(name);
    },
  };
}

function repeatedName(place: string): Problem {
  return new Problem('Two results have this name', { place });
}

/**
 * A draft has its final name, in a hidden folder beside its place. So it is on the right device for an atomic rename,
 * and it is the file system that tells a repeated name, also one that differs only in case where that is the same.
 */
class Drafts implements Files {
  private readonly hidden = draftName();
  private readonly inputs: Set<string | undefined>;
  /** The real path of each folder that has been entered, by its name within the root. */
  private readonly entered = new Map<string, string>();
  private readonly withDrafts = new Set<string>();
  /** The folders that were not there before, outer ones first. */
  private made: string[] = [];

  constructor(
    private readonly root: string,
    inputs: readonly string[],
  ) {
    this.inputs = new Set(inputs.map(realPathOf));
  }

  add(name: string, chunks: readonly (string | Buffer)[]): void {
    const place = join(this.root, name);
    try {
      if (leadsOut(normalize(name))) throw new Problem('Cannot write: this is outside the output folder', { place });
      const file = this.follow(join(this.enter(dirname(name)), basename(name)), place);
      const old = statSync(file, { throwIfNoEntry: false });
      if (old && !old.isFile()) throw new Problem('Cannot write: this is there already, and is not a file', { place });
      if (this.inputs.has(file)) throw new Problem('The output would replace a file that it is made from', { place });
      write(this.draftOf(file), old, chunks);
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== 'EEXIST') throw fileProblem(thrown, 'write', place);
      throw repeatedName(place);
    }
  }

  publish(): void {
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

  /** The real path of a folder within the root. One step at a time, so that none is made behind a link that leads out. */
  private enter(name: string): string {
    let real = this.entered.get(name);
    if (real !== undefined) return real;
    if (name === '.') {
      this.make(this.root);
      real = realpathSync(this.root);
    } else {
      real = this.follow(join(this.enter(dirname(name)), basename(name)), join(this.root, name));
      this.make(real);
    }
    this.entered.set(name, real);
    return real;
  }

  private make(folder: string): void {
    if (lstatSync(folder, { throwIfNoEntry: false })) return;
    this.make(dirname(folder));
    // Recursive, so that it is no error if another run has just made it.
    if (mkdirSync(folder, { recursive: true }) !== undefined) this.made.push(folder);
  }

  /** What a link leads to, if that is within the root. */
  private follow(path: string, place: string): string {
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
    const real = realPathOf(path);
    if (real === undefined || leadsOut(relative(this.enter('.'), real))) {
      throw new Problem('Cannot write: this link leads to nothing inside the output folder', { place });
    }
    return real;
  }

  private draftOf(file: string): string {
    const folder = dirname(file);
    if (!this.withDrafts.has(folder)) {
      mkdirSync(join(folder, this.hidden), { recursive: true });
      this.withDrafts.add(folder);
    }
    return join(folder, this.hidden, basename(file));
  }
}

function write(draft: string, old: Stats | undefined, chunks: readonly (string | Buffer)[]): void {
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

function realPathOf(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}

function leadsOut(path: string): boolean {
  return path.split(sep).includes('..') || isAbsolute(path);
}
