import { Fault } from '../errors/fault.js';
import { demandSelected } from '../runtime/expressions/selector.js';
import { OMIT } from '../runtime/omit.js';
import type { Run } from '../runtime/run.js';

/** Shows `visit` what a selector gives for each item, unless that is omitted. An error of `visit` names the item. */
export function eachSelected(
  run: Run,
  items: unknown[],
  selector: unknown,
  visit: (value: unknown, item: unknown, index: number) => void,
): void {
  const values = demandSelected(run, items, selector);
  let index = 0;
  try {
    for (; index < values.length; index++) if (values[index] !== OMIT) visit(values[index], items[index], index);
  } catch (thrown) {
    if (!(thrown instanceof Fault) || thrown.code === 'LIMIT') throw thrown;
    throw new Fault(thrown.code, `${thrown.message} for item ${index + 1}`, thrown.details);
  }
}
