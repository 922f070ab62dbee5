import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Problem } from '../../formats/problem.js';
import type { Roots } from '../includes/root.js';
import { fileProblem } from '../io.js';

/** Partials and hidden files. */
const PASSED_OVER = /^[_.]/;

export function isFolder(name: string): boolean {
  try {
    return statSync(name).isDirectory();
  } catch {
    // If it cannot be read, reading will say why.
    return false;
  }
}

/** The paths of the templates within a folder, in order. `others` are the files and folders that have another use. */
export function listTemplates(folder: string, roots: Roots, others: readonly string[]): string[] {
  const taken = new Set(others.flatMap(realPathIfAny));

  /** `ancestors` are the real paths of the folders on the way, which a link may lead back to. */
  function list(prefix: string, ancestors: string[]): string[] {
    const parent = ancestors.at(-1)!;
    return guarded(join(folder, prefix), () => readdirSync(parent)).flatMap((name) => {
      if (PASSED_OVER.test(name)) return [];
      const place = join(folder, prefix, name);
      // The user has named these, so a link to one is fine wherever it leads.
      if (realPathIfAny(join(parent, name)).some((real) => taken.has(real))) return [];
      const real = guarded(place, () => roots.follow(join(parent, name)));
      if (real === undefined) {
        throw new Problem('This link leads out of the folder', { place, flagHint: 'To allow its target, use --root.' });
      }
      if (ancestors.includes(real)) throw new Problem('This link leads to a folder that holds it', { place });
      const stats = guarded(place, () => statSync(real));
      if (stats.isDirectory()) return list(`${prefix}${name}/`, [...ancestors, real]);
      if (!stats.isFile()) throw new Problem('Cannot read: this is not an ordinary file', { place });
      return [prefix + name];
    });
  }

  return list('', [realpathSync(folder)]).sort();
}

function realPathIfAny(name: string): string[] {
  try {
    return [realpathSync(name)];
  } catch {
    return [];
  }
}

function guarded<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw fileProblem(thrown, 'read', place);
  }
}
