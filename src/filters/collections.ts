import { charge } from '../runtime/budget.js';
import { defineFilter } from '../runtime/built-in.js';
import { selecting } from '../runtime/expressions/selector.js';
import { withoutOmitted } from '../runtime/omit.js';
import type { Run } from '../runtime/run.js';
import { isAbsent } from '../runtime/signals.js';
import { entriesOf, isList, itemsOf, sizeOf } from '../runtime/values/collections.js';
import { compare, equal } from '../runtime/values/compare.js';
import { merge } from '../runtime/values/merge.js';
import { join, toText } from '../runtime/values/text.js';
import { COST } from '../syntax/costs.js';
import { bare } from '../syntax/marked.js';
import { isPlainObject } from '../syntax/plain.js';
import { asAnything, asItems, asText, asVisited } from './arguments.js';
import { passing } from './each-selected.js';
import { plainOrderOf } from './plain-order.js';
import { sample } from './random.js';

/** An item without the path makes all of it missing, so that a default can stand in. */
const pluck = selecting({ demands: 'of an arrow function' }, (run, items, values) =>
  values.includes(undefined) ? undefined : withoutOmitted(values),
);

/** The keys of a plain object need none of its values. */
function keysOf(run: Run, value: unknown): unknown[] {
  if (isList(value)) return [...asVisited(run, value).keys()];
  if (!isPlainObject(value)) return entriesOf(run, value).map(([key]) => key);
  const keys = Object.keys(value);
  charge(run, keys.length);
  return keys;
}

function lengthOf(run: Run, value: unknown): number {
  const text = bare(value);
  return typeof text === 'string' ? text.length : sizeOf(run, value, 'text, an array or an object');
}

function sort(run: Run, items: unknown[], keys: unknown[]): unknown[] {
  const order = (a: unknown, b: unknown): number => {
    if (isAbsent(a)) return isAbsent(b) ? 0 : 1;
    return isAbsent(b) ? -1 : compare(run, a, b);
  };
  const positions = plainOrderOf(keys) ?? [...items.keys()].sort((a, b) => order(keys[a], keys[b]));
  return positions.map((index) => items[index]);
}

function where(run: Run, items: unknown[], keys: unknown[], wanted: unknown): unknown[] {
  return wanted === undefined ? passing(run, items, keys) : items.filter((_, index) => equal(run, keys[index], wanted));
}

export const COLLECTION_FILTERS = [
  defineFilter(
    'text/list/object | length -> number [never left]',
    'The number of items, keys or UTF-16 units',
    asAnything,
    lengthOf,
  ),
  defineFilter('list | first -> item [never left]', 'The first item', itemsOf, (_, items) => items[0]),
  defineFilter('list | last -> item [never left]', 'The last item', itemsOf, (_, items) => items.at(-1)),
  defineFilter(
    'list | sample(count?: number) -> item/part [draws]',
    'A random item, or a list of so many different ones',
    itemsOf,
    sample,
  ),
  defineFilter(
    'list | join(separator?: scalar) -> text [never left]',
    'The items as one text',
    itemsOf,
    (run, items, separator) => join(run, items, asText(run, separator ?? ','), (item) => toText(run, item ?? null)),
  ),
  defineFilter('list/object | keys -> list<key> [never left]', 'The keys or indexes', asAnything, keysOf),
  defineFilter('list/object | values -> list<item> [never left]', 'The values', asAnything, (run, value) =>
    isList(value) ? itemsOf(run, value) : entriesOf(run, value).map(([, item]) => item),
  ),
  defineFilter('list | reverse -> list<item> [never left]', 'The items, last first', asVisited, (_, items) =>
    items.toReversed(),
  ),
  defineFilter(
    'list | sort(selector?) -> list<item> [never left]',
    'In ascending order',
    asItems(COST.sortedItem),
    selecting({ demands: false, isOptional: true }, sort),
  ),
  defineFilter('list | pluck(selector) -> list<selected> [never left]', 'One value of each item', asVisited, pluck),
  defineFilter(
    'list | where(selector, value?) -> list<item> [tests, never left]',
    'The items that pass a test',
    itemsOf,
    selecting({ demands: false }, where),
  ),
  defineFilter(
    'object/null | merge(...objects: object/null) -> merged [never left]',
    'Merged deeply; later values win',
    asAnything,
    (run, ...objects) => merge(run, objects),
  ),
];
