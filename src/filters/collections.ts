import { chargeEach, chargeKey } from '../runtime/budget.js';
import { defineFilter } from '../runtime/built-in.js';
import type { Run } from '../runtime/run.js';
import { isAbsent } from '../runtime/signals.js';
import { entriesOf, isList, itemsOf } from '../runtime/values/collections.js';
import { compare, equal } from '../runtime/values/compare.js';
import { isTrue } from '../runtime/values/kinds.js';
import { merge } from '../runtime/values/merge.js';
import { readPath } from '../runtime/values/read.js';
import { join, split, toText } from '../runtime/values/text.js';
import { COST } from '../syntax/costs.js';
import { asAnything, asItems, asText } from './arguments.js';
import { sample } from './random.js';

/** What each item has at a path such as `address.city`. */
function pluck(run: Run, items: unknown[], path: unknown): unknown[] {
  const text = asText(run, path);
  const keys = split(run, text.replace(/\[(\d+)\]/g, '.$1'), '.');
  chargeEach(run, items.length * keys.length, COST.selectorStep);
  return items.map((item) => {
    const value = readPath(item, keys);
    return value === undefined ? readPath(item, [text]) : value;
  });
}

function lengthOf(run: Run, value: unknown): number {
  if (typeof value === 'string') return value.length;
  return (isList(value) ? itemsOf(run, value) : entriesOf(run, value, 'text, an array or an object')).length;
}

function sort(run: Run, items: unknown[], path: unknown): unknown[] {
  const keys = path === undefined ? items : pluck(run, items, path);
  const order = (a: unknown, b: unknown): number => {
    if (isAbsent(a)) return isAbsent(b) ? 0 : 1;
    return isAbsent(b) ? -1 : compare(run, a, b);
  };
  return [...items.keys()].sort((a, b) => order(keys[a], keys[b])).map((index) => items[index]);
}

function where(run: Run, items: unknown[], path: unknown, wanted: unknown): unknown[] {
  const keys = pluck(run, items, path);
  return items.filter((_, index) => (wanted === undefined ? isTrue(keys[index]) : equal(run, keys[index], wanted)));
}

const asVisited = asItems(COST.visitedItem);

export const COLLECTION_FILTERS = [
  defineFilter('length', 'The number of items, keys or UTF-16 units', asAnything, lengthOf),
  defineFilter('first', 'The first item', itemsOf, (_, items) => items[0]),
  defineFilter('last', 'The last item', itemsOf, (_, items) => items.at(-1)),
  defineFilter('sample', 'A random item', itemsOf, sample),
  defineFilter('join(separator?)', 'The items as one text', itemsOf, (run, items, separator) =>
    join(run, items, asText(run, separator ?? ','), (item) => toText(run, item ?? null)),
  ),
  defineFilter('keys', 'The keys or indexes', asAnything, (run, value) =>
    isList(value) ? [...asVisited(run, value).keys()] : entriesOf(run, value).map(([key]) => key),
  ),
  defineFilter('values', 'The values', asAnything, (run, value) =>
    isList(value) ? itemsOf(run, value) : entriesOf(run, value).map(([, item]) => item),
  ),
  defineFilter('reverse', 'The items, last first', asVisited, (_, items) => items.toReversed()),
  defineFilter('unique', 'Without repeated items', asVisited, (run, items) => [
    ...new Set(items.map((item) => chargeKey(run, item))),
  ]),
  defineFilter('sort(selector?)', 'In ascending order', asItems(COST.sortedItem), sort),
  defineFilter('pluck(selector)', 'One value of each item', asVisited, (run, items, path) => {
    const plucked = pluck(run, items, path);
    return plucked.includes(undefined) ? undefined : plucked;
  }),
  defineFilter('where(selector, value?)', 'The items that pass a test', itemsOf, where),
  defineFilter('merge(...objects)', 'Merged deeply; later values win', asAnything, (run, ...objects) =>
    merge(run, objects),
  ),
];
