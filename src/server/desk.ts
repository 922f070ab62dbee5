// The files as the editor has them.
import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Desk } from '../files/options.js';
import { despiteFaults } from '../formats/editing/mend.js';
import { Problem, type Source } from '../formats/problem.js';

/** The last parse of each file, by the way in which it was parsed. */
export type Parses = Map<string, { text: string; parsed: unknown }>;

/** One file has one such name, whether or not it has been saved yet. */
export function realName(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return dirname(file) === file ? file : join(realName(dirname(file)), basename(file));
  }
}

/** Serves one job, and notes what that reads. */
export class EditorDesk implements Desk {
  /** By their real names. */
  readonly files = new Set<string>();
  /** Those of the files that were read without some of their lines. Without this list they are thrown. */
  faults: Problem[] | undefined = [];

  constructor(
    /** The text of the open files, by their real names. */
    private readonly drafts: ReadonlyMap<string, string>,
    private readonly parses: Parses,
  ) {}

  unsaved(file: string): Buffer | undefined {
    const real = realName(file);
    this.files.add(real);
    const text = this.drafts.get(real);
    if (text !== undefined) return Buffer.from(text);
    if (isSpecial(real)) throw new Problem('An editor reads only ordinary files', { place: file });
    return undefined;
  }

  parsed<Text extends Source, Parsed>(source: Text, how: unknown[], parse: (source: Text) => Parsed): Parsed {
    const { parses, faults } = this;
    const key = JSON.stringify([source.name, source.role, how]);
    const parseOnce = (given: Text): Parsed => {
      if (parses.get(key)?.text !== given.text) parses.set(key, { text: given.text, parsed: parse(given) });
      return parses.get(key)!.parsed as Parsed;
    };
    return faults ? despiteFaults(source, parseOnce, (fault) => faults.push(fault)) : parseOnce(source);
  }
}

/** A pipe or a device could keep the server waiting, or take the editor's own messages. */
function isSpecial(file: string): boolean {
  try {
    return !statSync(file).isFile();
  } catch {
    // Reading the file will say why.
    return false;
  }
}
