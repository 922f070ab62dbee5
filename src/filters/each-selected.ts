import { Fault } from '../errors/fault.js';
import { isOmit } from '../runtime/omit.js';
import type { Run } from '../runtime/run.js';
import { isTrue } from '../runtime/values/kinds.js';

/** Shows `visit` what a selector gave for each item, unless that is omitted. An error of `visit` names the item. */
export function eachSelected(values: unknown[], visit: (value: unknown, index: number) => void): void {
  let index = 0;
  try {
    for (; index < values.length; index++) if (!isOmit(values[index])) visit(values[index], index);
  } catch (thrown) {
    throw forItem(thrown, index);
  }
}

export function passing(run: Run, items: unknown[], verdicts: unknown[]): unknown[] {
  const passed = [];
  for (let index = 0; index < verdicts.length; index++) if (isTrue(verdicts[index])) passed.push(items[index]);
  return passed;
}

/** An error about the value of one item, with that item named. */
export function forItem(thrown: unknown, index: number): unknown {
  if (!(thrown instanceof Fault) || thrown.code === 'LIMIT') return thrown;
  return new Fault(thrown.code, `${thrown.message} for item ${index + 1}`, thrown.details);
}
