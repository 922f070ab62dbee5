// Finds the files that a pattern such as `conf/**/*.{yaml,yml}` names, within the roots.
import { readdirSync, statSync, type Dirent } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { Fault } from '../../errors/fault.js';
import { FILE_COST } from '../../formats/costs.js';
import { charge, chargeEach, chargeText } from '../../runtime/budget.js';
import type { Run } from '../../runtime/run.js';
import { COST } from '../../syntax/costs.js';
import { matches } from '../patterns.js';
import { outsideProblem, unreadable, type Roots } from './root.js';

const ANY_DEPTH = '**';
const WILDCARD = /[*?[{\\]/;
/** An escaped character, a set of characters, or any one. */
const TOKEN = /\\(.)|\[([!^]?)(\]?(?:\[:\w+:\]|[^[\]])*)\]|./gsu;
/** In a set: a class such as `[:digit:]`, which RE2 has too, or a character that needs an escape there. */
const IN_SET = /(\[:\w+:\])|[\\\]^]/g;
const ALTERNATIVES = new Map(Object.entries({ '{': '(?:', ',': '|', '}': ')' }));
/** What a step meets where there is just nothing to find. */
const NOTHING_THERE = new Set(['ENOENT', 'ENOTDIR']);

/** The names are relative to `folder`, which is a real path, and sorted. */
export function glob(run: Run, pattern: string, folder: string, roots: Roots): string[] {
  chargeEach(run, pattern.length, COST.listCharacter);
  if (pattern.endsWith('/')) {
    throw new Fault('TYPE', 'glob lists files, and a pattern that ends in / means folders', {
      hint: 'End it with the name of a file in them, or with *.',
    });
  }
  const steps = pattern.split('/').filter(Boolean);
  const firstWildcard = steps.findIndex((step) => WILDCARD.test(step));
  const fixed = steps.splice(0, firstWildcard < 0 ? steps.length : firstWildcard);
  const start = join(isAbsolute(pattern) ? sep : folder, fixed.join(sep));
  if (pattern.includes('\0') || !roots.hold(start)) throw outsideProblem();
  if (steps.at(-1) === ANY_DEPTH) steps.push('*');

  const finder = new Finder(run, roots);
  const paths = steps.reduce((found, step) => finder.take(step, found), [start]);
  const files = paths.filter((path) => finder.isFile(path));
  return files.map((path) => chargeText(run, relative(folder, path).replaceAll(sep, '/'))).sort();
}

class Finder {
  constructor(
    private readonly run: Run,
    private readonly roots: Roots,
  ) {}

  /** What one step of a pattern leads to from each of `paths`. */
  take(step: string, paths: string[]): string[] {
    if (step === ANY_DEPTH) return this.withFoldersBelow(paths);
    chargeEach(this.run, paths.length, FILE_COST.listedFile);
    if (!WILDCARD.test(step)) return [...new Set(paths.map((path) => chargeText(this.run, join(path, step))))];
    const expression = expressionOf(step);
    // As in a shell, only a dot matches the dot of a hidden name.
    const fits = ({ name }: Dirent): boolean =>
      (step.startsWith('.') || !name.startsWith('.')) && matches(this.run, name, expression);
    return paths.flatMap((path) => this.list(path, fits));
  }

  isFile(path: string): boolean {
    return this.within(path, (real) => statSync(real).isFile()) === true;
  }

  /** Links are not followed here, as they may lead in a circle. */
  private withFoldersBelow(paths: string[]): string[] {
    const all = new Set(paths);
    const isOpenFolder = (entry: Dirent): boolean => entry.isDirectory() && !entry.name.startsWith('.');
    for (const path of all) for (const inner of this.list(path, isOpenFolder)) all.add(inner);
    return [...all];
  }

  private list(folder: string, isWanted: (entry: Dirent) => boolean): string[] {
    const entries = this.within(folder, (real) => readdirSync(real, { withFileTypes: true })) ?? [];
    chargeEach(this.run, entries.length, FILE_COST.listedFile);
    return entries.filter(isWanted).map(({ name }) => join(folder, name));
  }

  /** `undefined` if nothing is there, or if the path leads out of the roots. */
  private within<Result>(path: string, look: (real: string) => Result): Result | undefined {
    charge(this.run, FILE_COST.foundFile + path.length);
    try {
      const real = this.roots.follow(path);
      return real === undefined ? undefined : look(real);
    } catch (thrown) {
      if (NOTHING_THERE.has((thrown as NodeJS.ErrnoException).code!)) return undefined;
      throw unreadable(thrown);
    }
  }
}

/** One step of a pattern as a regular expression. */
function expressionOf(step: string): string {
  let braces = 0;
  const source = step.replace(TOKEN, (token, escaped?: string, not?: string, set?: string) => {
    if (set) return `[${not ? '^' : ''}${set.replace(IN_SET, (part, named?: string) => named ?? `\\${part}`)}]`;
    if (token === '*') return '.*';
    if (token === '?') return '.';
    if (token === '{') braces++;
    const mark = braces > 0 ? ALTERNATIVES.get(token) : undefined;
    if (mark && token === '}') braces--;
    return mark ?? (escaped ?? token).replace(/[\\.+*?()|[\]{}^$]/g, '\\$&');
  });
  if (braces === 0) return `(?s)^${source}$`;
  throw new Fault('TYPE', 'A { in the pattern is not closed before the next / or the end');
}
