import { quote } from '../../errors/place.js';
import { partialShellGrammar } from '../../syntax/shell-grammar.js';
import { UsageError } from '../problem.js';
import type { Language } from './language.js';

/** A name or the start of one, also with the dollar and the braces that envsubst wants. */
const ENTRY = /^(?:\$?([A-Za-z_][\w.]*\*?)|\$\{([A-Za-z_][\w.]*)\})$/;

/** The shell syntax for some variables alone. Each of `lists` is like `PORT,APP_*`. */
export function withOnly(language: Language, lists: string[]): Language {
  const entries = lists.flatMap((list) => list.match(/[^\s,]+/g) ?? [list]).map(parseEntry);
  const names = new Set(entries);
  const prefixes = entries.filter((entry) => entry.endsWith('*')).map((entry) => entry.slice(0, -1));
  const isChosen = (name: string): boolean =>
    names.has(name) || prefixes.some((prefix) => name.startsWith(prefix) && !name.includes('.', prefix.length));
  return { ...language, settings: { ...language.settings, grammar: partialShellGrammar(isChosen) } };
}

function parseEntry(entry: string): string {
  const [, bare, braced] = ENTRY.exec(entry) ?? [];
  const name = bare ?? braced;
  if (name === undefined) throw new UsageError(`--only takes names as in 'PORT,APP_*', not ${quote(entry)}`);
  return name;
}
