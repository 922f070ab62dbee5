// The methods that only arrays have. Each call of an arrow function is charged.

import { checkDepth, Fault } from '../../errors/fault.js';
import { chargeEach } from '../../runtime/budget.js';
import { defineMethod, type Method, type MethodBody } from '../../runtime/built-in.js';
import { asArrow, searching, select, selecting, type SelectingBody } from '../../runtime/expressions/selector.js';
import { OMIT, withoutOmitted } from '../../runtime/omit.js';
import type { Run } from '../../runtime/run.js';
import { itemsOf } from '../../runtime/values/collections.js';
import { fold } from '../../runtime/waiter.js';
import { COST } from '../../syntax/costs.js';
import { isArray } from '../../syntax/plain.js';
import { asAmount } from '../arguments.js';
import { passing } from '../each-selected.js';

function mapping(finish: (run: Run, values: unknown[]) => unknown): SelectingBody {
  return selecting({ demands: true }, (run, items, values) => finish(run, withoutOmitted(values)));
}

function reduce(run: Run, items: unknown[], fn: unknown, initial: unknown): unknown {
  const selector = asArrow(fn);
  if (initial === undefined) {
    throw new Fault('TYPE', 'reduce needs a value to start from', { hint: 'Write reduce((total, item) => …, 0).' });
  }
  return fold<unknown>(run, items.length, initial, (total, index) => {
    const next = select(run, selector, index, true, total, items[index], index);
    return next === OMIT ? total : next;
  });
}

function flatten(run: Run, items: unknown[], levels: number, flat: unknown[] = [], depth = 1): unknown[] {
  checkDepth(depth, run.settings.limits);
  chargeEach(run, items.length, COST.visitedItem);
  for (const item of items) {
    if (depth <= levels && isArray(item)) flatten(run, itemsOf(run, item), levels, flat, depth + 1);
    else flat.push(item);
  }
  return flat;
}

function arrayMethod(head: string, help: string, array: MethodBody<unknown[]>): Method {
  return defineMethod(head, help, { array });
}

export const ARRAY_METHODS = [
  arrayMethod(
    'map(fn) -> list<selected>',
    'What fn gives for each item',
    mapping((run, values) => values),
  ),
  arrayMethod('filter(test) -> list<item>', 'The items that pass', selecting({ demands: false }, passing)),
  arrayMethod(
    'find(test) -> item',
    'The first item that passes',
    searching(true, (items, index) => (index < 0 ? undefined : items[index])),
  ),
  arrayMethod(
    'findIndex(test) -> number',
    'Where the first item that passes is, or -1',
    searching(true, (_, index) => index),
  ),
  arrayMethod(
    'some(test) -> boolean',
    'Whether any item passes',
    searching(true, (_, index) => index >= 0),
  ),
  arrayMethod(
    'every(test) -> boolean',
    'Whether all items pass',
    searching(false, (_, index) => index < 0),
  ),
  arrayMethod('flat(levels?: text/number) -> flat<item>', 'With inner arrays spliced in', (run, items, levels) =>
    flatten(run, items, asAmount(run, levels ?? 1)),
  ),
  arrayMethod(
    'flatMap(fn) -> flat<selected>',
    'map, then flat',
    mapping((run, values) => flatten(run, values, 1)),
  ),
  arrayMethod('reduce(fn, initial) -> folded', 'One value, built up item by item', reduce),
];
