// @lazy imports
import { statSync } from 'node:fs';
import { isAbsolute } from 'node:path';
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
    for (const [name, value] of exportsOf(await importModule(file), file)) {
      names.set(name, value);
      if (typeof value === 'function') userFilters.set(name, value as Filter);
    }
  }
  return { ...language, settings: { ...settings, names, userFilters } };
}

async function importModule(name: string): Promise<object> {
  const url = await urlOf(name);
  try {
    return (await import(url)) as object;
  } catch (thrown) {
    throw cannotImport(thrown, name);
  }
}

/** A file of this name, or else the package that a module in the working folder would get. */
async function urlOf(name: string): Promise<string> {
  const isPath = name.startsWith('.') || isAbsolute(name);
  let unreadable;
  try {
    if (!statSync(name).isDirectory() || isPath) return pathToFileURL(name).href;
  } catch (thrown) {
    unreadable = fileProblem(thrown, 'read', name);
    if (isPath) throw unreadable;
  }
  // Node's own function for this resolves only from the module that calls it.
  const { resolve } = await import('import-meta-resolve');
  try {
    return resolve(name, pathToFileURL(`${process.cwd()}/`).href);
  } catch (thrown) {
    const isUnknown = (thrown as NodeJS.ErrnoException).code === 'ERR_MODULE_NOT_FOUND';
    if (!isUnknown || !(unreadable instanceof Problem)) throw cannotImport(thrown, name);
    unreadable.addNote('Nor is a package of this name installed here.');
    throw unreadable;
  }
}

function cannotImport(thrown: unknown, place: string): Problem {
  const reason = String(thrown).split('\n', 1)[0]!;
  return new Problem(`Cannot import: ${clip(reason, LONGEST_REASON)}`, { place });
}

/** Node.js finds only some exports of a CommonJS module by name. All of them are in its default export. */
function exportsOf(module: { default?: unknown }, place: string): [string, unknown][] {
  const whole = module.default;
  const named = [...(isPlainObject(whole) ? namesIn(whole) : []), ...namesIn(module)];
  // lodash, for one, is a function that has the others as its members.
  const found = named.length === 0 && typeof whole === 'function' ? namesIn(whole) : named;
  if (found.length > 0) return found;
  const hint =
    "Write them as in: export const twice = (text) => text + text; or: export { default as slug } from 'slugify';";
  throw new Problem('This module has no named exports', { place, hint });
}

function namesIn(exports: object): [string, unknown][] {
  return Object.entries(exports).filter(([name]) => !NO_EXPORTS.has(name));
}
