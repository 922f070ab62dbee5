import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { clip } from '../errors/place.js';
import { Problem } from '../formats/problem.js';
import type { Language } from '../formats/template/language.js';
import type { Filter } from '../runtime/options.js';
import { isPlainObject } from '../syntax/plain.js';
import { fileProblem } from './io.js';

const LONGEST_REASON = 1000;
/** What Node.js and compilers add to a module. */
const NO_EXPORTS = new Set(['default', 'module.exports', '__esModule']);

/** Runs a user's modules. Their exports become names, and those that are functions filters too. Later ones win. */
export async function withImports(language: Language, files: readonly string[]): Promise<Language> {
  const { settings } = language;
  const names = new Map(settings.names);
  const userFilters = new Map(settings.userFilters);
  for (const file of files) {
    for (const [name, value] of exportsOf(await importFile(file), file)) {
      names.set(name, value);
      if (typeof value === 'function') userFilters.set(name, value as Filter);
    }
  }
  return { ...language, settings: { ...settings, names, userFilters } };
}

async function importFile(file: string): Promise<object> {
  try {
    statSync(file);
  } catch (thrown) {
    throw fileProblem(thrown, 'read', file);
  }
  try {
    return (await import(pathToFileURL(file).href)) as object;
  } catch (thrown) {
    const reason = String(thrown).split('\n', 1)[0]!;
    throw new Problem(`Cannot import: ${clip(reason, LONGEST_REASON)}`, { place: file });
  }
}

/** Node.js finds only some exports of a CommonJS module by name. All of them are in its default export. */
function exportsOf(module: { default?: unknown }, file: string): [string, unknown][] {
  const whole = isPlainObject(module.default) ? Object.entries(module.default) : [];
  const named = [...whole, ...Object.entries(module)].filter(([name]) => !NO_EXPORTS.has(name));
  if (named.length > 0) return named;
  const hint = 'Write them as in: export const twice = (text) => text + text;';
  throw new Problem('This module has no named exports', { place: file, hint });
}
