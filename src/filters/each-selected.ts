import { Fault } from '../errors/fault.js';
import { isOmit } from '../runtime/omit.js';

/** Shows `visit` what a selector gave for each item, unless that is omitted. An error of `visit` names the item. */
export function eachSelected(values: unknown[], visit: (value: unknown, index: number) => void): void {
  let index = 0;
  try {
    for (; index < values.length; index++) if (!isOmit(values[index])) visit(values[index], index);
  } catch (thrown) {
    throw forItem(thrown, index);
  }
}

/** An error about the value of one item, with that item named. */
export function forItem(thrown: unknown, index: number): unknown {
  if (!(thrown instanceof Fault) || thrown.code === 'LIMIT') return thrown;
  return new Fault(thrown.code, `${thrown.message} for item ${index + 1}`, thrown.details);
}
