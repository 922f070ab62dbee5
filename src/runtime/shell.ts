import { textOf } from '../errors/locate.js';
import type { Expansion } from '../syntax/expressions.js';
import { charge } from './limits.js';
import { missingFault } from './missing.js';
import type { Run, Scope } from './run.js';
import { toText } from './text.js';

/** Applies a shell operator, as bash does, to what the data holds for its variable. */
export function expandVariable(expansion: Expansion, found: unknown, scope: Scope, run: Run): unknown {
  const { variable, operator, colon, word } = expansion;
  const name = textOf(variable.placeholder, variable);
  const value = run.assigned?.get(name) ?? found;
  if (operator === '') return value;
  if (operator === '#') {
    const text = toText(run, value ?? '');
    charge(run, text.length >> 3);
    return [...text].length;
  }
  const set = value !== undefined && !(colon && (value ?? '') === '');
  if (set !== (operator === '+')) return set ? value : '';
  const text = run.walk(word, scope, run) as string;
  if (operator === '?') throw missingFault(variable, variable.placeholder, scope, run, text || undefined);
  if (operator === '=') (run.assigned ??= new Map()).set(name, text);
  return text;
}
