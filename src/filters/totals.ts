import { defineFilter } from '../runtime/built-in.js';
import type { Run } from '../runtime/run.js';
import { compare } from '../runtime/values/compare.js';
import { toNumber } from '../runtime/values/kinds.js';
import { asVisited } from './arguments.js';
import { eachSelected } from './each-selected.js';

function addUp(run: Run, items: unknown[], selector: unknown): { total: number; count: number } {
  let [total, count] = [0, 0];
  eachSelected(run, items, selector, (value) => {
    total += toNumber(value);
    count++;
  });
  return { total, count };
}

function average(run: Run, items: unknown[], selector: unknown): number | undefined {
  const { total, count } = addUp(run, items, selector);
  return count === 0 ? undefined : total / count;
}

/** The value that lies furthest in a direction. As in `Math.max`, `NaN` is never passed over. */
function furthest(direction: 1 | -1) {
  return (run: Run, items: unknown[], selector: unknown): unknown => {
    let best: unknown;
    eachSelected(run, items, selector, (value) => {
      const isUnordered = Number.isNaN(compare(run, value, value));
      if (best === undefined || compare(run, best, value) === -direction || isUnordered) best = value;
    });
    return best;
  };
}

export const TOTAL_FILTERS = [
  defineFilter('sum(selector?)', 'The total', asVisited, (run, items, selector) => addUp(run, items, selector).total),
  defineFilter('avg(selector?)', 'The mean', asVisited, average),
  defineFilter('min(selector?)', 'The least number, text or Date', asVisited, furthest(-1)),
  defineFilter('max(selector?)', 'The greatest number, text or Date', asVisited, furthest(1)),
];
