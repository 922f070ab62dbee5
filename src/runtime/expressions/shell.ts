// @lazy shell
import { textOf } from '../../errors/locate.js';
import { COST } from '../../syntax/costs.js';
import type { Expansion } from '../../syntax/expressions.js';
import { chargeEach } from '../budget.js';
import { missingFault } from '../placeholders/missing-fault.js';
import type { Run } from '../run.js';
import type { Scope } from '../scope.js';
import { toText } from '../values/text.js';
import { takesWord } from './operators.js';
import { applyEdit } from './shell-edits.js';

/** Applies a shell operator, as bash does, to what the data holds for its variable. */
export function expandVariable(expansion: Expansion, found: unknown, scope: Scope, run: Run): unknown {
  const { variable, operator, colon, word, edit } = expansion;
  const name = textOf(variable.placeholder, variable);
  const value = run.memory.assigned?.get(name) ?? found;
  if (edit && value !== undefined) return applyEdit(edit, toText(run, value ?? ''), scope, run);
  if (operator === '') return value;
  if (operator === '#') {
    const text = toText(run, value ?? '');
    chargeEach(run, text.length, COST.scannedCharacter);
    return [...text].length;
  }
  if (!takesWord(operator, colon, value)) return operator === '+' ? '' : value;
  const text = run.walk(word, scope, run) as string;
  if (operator === '?') throw missingFault(variable, variable.placeholder, scope, run, text || undefined);
  if (operator === '=') (run.memory.assigned ??= new Map()).set(name, text);
  return text;
}
