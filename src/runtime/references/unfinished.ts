// What `error: false` has left as written is no value yet. It may be inserted as it is; what computes with it is left too.

import { COST } from '../../syntax/costs.js';
import type { Expression } from '../../syntax/expressions.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { isArray, isPlainObject } from '../../syntax/plain.js';
import { chargeEach } from '../budget.js';
import type { Run } from '../run.js';

export function isInsertedAsItIs(expression: Expression, { role, expression: whole }: Placeholder): boolean {
  return whole === expression && (role === 'text' || role === 'value');
}

/** Whether text holds a placeholder that was left as written. */
export function isUnfinishedText(value: unknown, run: Run): boolean {
  if (typeof value !== 'string') return false;
  chargeEach(run, value.length, COST.scannedCharacter);
  const tags = run.settings.grammar.scan(value, { countTag() {} });
  return tags.some(({ start, end }) => run.failures.kept!.has(value.slice(start, end)));
}

/** The same for a value with all that is inside it, where a whole loop, spread or condition may have been left. */
export function isUnfinished(value: unknown, run: Run): boolean {
  if (!isArray(value) && !isPlainObject(value))
    return run.failures.kept!.has(value as string) || isUnfinishedText(value, run);
  const known = (run.memory.unfinished ??= new WeakMap());
  if (!known.has(value)) {
    known.set(value, false);
    const members = isArray(value) ? value : Object.entries(value).flat();
    chargeEach(run, members.length, COST.movedItem);
    known.set(
      value,
      members.some((member) => isUnfinished(member, run)),
    );
  }
  return known.get(value)!;
}

/** Notes a placeholder that is left as written. */
export function leave(written: string, run: Run): void {
  (run.failures.kept ??= new Set()).add(written.replace(/^&/, ''));
}
