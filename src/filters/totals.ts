import { defineFilter, type BuiltIn } from '../runtime/built-in.js';
import { selecting, type Finish } from '../runtime/expressions/selector.js';
import { OMIT, withoutOmitted } from '../runtime/omit.js';
import type { Run } from '../runtime/run.js';
import { compare } from '../runtime/values/compare.js';
import { toNumber } from '../runtime/values/kinds.js';
import { asVisited } from './arguments.js';
import { eachSelected, forItem } from './each-selected.js';

function summand(value: unknown, index: number): number {
  try {
    return value === OMIT ? 0 : toNumber(value);
  } catch (thrown) {
    throw forItem(thrown, index);
  }
}

function addUp(values: unknown[]): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value === 'number') total += value;
    else total += summand(value, index);
  }
  return total;
}

function average(values: unknown[]): number | undefined {
  const count = withoutOmitted(values).length;
  return count === 0 ? undefined : addUp(values) / count;
}

/** The value that lies furthest in a direction. As in `Math.max`, `NaN` is never passed over. */
function furthest(run: Run, values: unknown[], direction: 1 | -1): unknown {
  let best: unknown;
  eachSelected(values, (value) => {
    const isUnordered = Number.isNaN(compare(run, value, value));
    if (best === undefined || compare(run, best, value) === -direction || isUnordered) best = value;
  });
  return best;
}

function total(head: string, help: string, finish: Finish): BuiltIn {
  return defineFilter(head, help, asVisited, selecting({ demands: true, isOptional: true }, finish));
}

export const TOTAL_FILTERS = [
  total('list | sum(selector?: number) -> number', 'The total', (run, items, values) => addUp(values)),
  total('list | avg(selector?: number) -> number', 'The mean', (run, items, values) => average(values)),
  total('list | min(selector?: moment) -> selected', 'The least number, text or Date', (run, items, values) =>
    furthest(run, values, -1),
  ),
  total('list | max(selector?: moment) -> selected', 'The greatest number, text or Date', (run, items, values) =>
    furthest(run, values, 1),
  ),
];
