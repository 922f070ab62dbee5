import { checkDepth } from '../errors/fault.js';
import { entriesOf, isList, itemsOf, setOwn } from '../runtime/collections.js';
import { isAbsent, toKey } from '../runtime/evaluate.js';
import { isTrue } from '../runtime/kinds.js';
import { charge, chargeKey } from '../runtime/limits.js';
import { compare, equal } from '../runtime/operators.js';
import { readPath } from '../runtime/read.js';
import type { Run, RunFilter } from '../runtime/run.js';
import { join, split, toText } from '../runtime/text.js';
import { isPlainObject, type PlainObject } from '../syntax/plain.js';
import { asText } from './arguments.js';

/** The items for a filter that goes through them all, at `cost` values for each. */
function allItems(run: Run, value: unknown, cost = 1): unknown[] {
  const items = itemsOf(run, value);
  charge(run, Math.floor(items.length * cost));
  return items;
}

/** What each item has at a path such as `address.city`. */
function pluck(run: Run, items: unknown[], path: unknown): unknown[] {
  const text = asText(run, path);
  const keys = split(run, text.replace(/\[(\d+)\]/g, '.$1'), '.');
  charge(run, Math.floor((items.length * keys.length) / 4));
  return items.map((item) => {
    const value = readPath(item, keys);
    return value === undefined ? readPath(item, [text]) : value;
  });
}

function merge(run: Run, objects: unknown[], depth: number): PlainObject {
  checkDepth(depth, run.settings.limits);
  const merged: PlainObject = {};
  for (const object of objects) {
    for (const [name, value] of isAbsent(object) ? [] : entriesOf(run, object)) {
      const key = toKey(run, name);
      const old = Object.hasOwn(merged, key) && merged[key];
      if (value === undefined) continue;
      setOwn(merged, key, isPlainObject(old) && isPlainObject(value) ? merge(run, [old, value], depth + 1) : value);
    }
  }
  return merged;
}

export const collections: Record<string, RunFilter> = {
  length(run, value) {
    if (typeof value === 'string') return value.length;
    return (isList(value) ? itemsOf(run, value) : entriesOf(run, value, 'text, an array or an object')).length;
  },
  first: (run, value) => itemsOf(run, value)[0],
  last: (run, value) => itemsOf(run, value).at(-1),
  join: (run, value, separator) =>
    join(run, itemsOf(run, value), asText(run, separator ?? ','), (item) => toText(run, item ?? null)),
  keys: (run, value) => (isList(value) ? [...allItems(run, value).keys()] : entriesOf(run, value).map(([key]) => key)),
  values: (run, value) => (isList(value) ? itemsOf(run, value) : entriesOf(run, value).map(([, item]) => item)),
  reverse: (run, value) => allItems(run, value).toReversed(),
  unique: (run, value) => [...new Set(allItems(run, value).map((item) => chargeKey(run, item)))],

  sort(run, value, path) {
    const items = allItems(run, value, 2);
    const keys = path === undefined ? items : pluck(run, items, path);
    const order = (a: unknown, b: unknown): number =>
      isAbsent(a) || isAbsent(b) ? +isAbsent(a) - +isAbsent(b) : compare(run, a, b);
    return [...items.keys()].sort((a, b) => order(keys[a], keys[b])).map((index) => items[index]);
  },

  pluck(run, value, path) {
    const plucked = pluck(run, allItems(run, value), path);
    return plucked.includes(undefined) ? undefined : plucked;
  },

  where(run, value, path, wanted) {
    const items = itemsOf(run, value);
    const keys = pluck(run, items, path);
    return items.filter((item, index) =>
      wanted === undefined ? isTrue(keys[index]) : equal(run, keys[index], wanted),
    );
  },

  merge: (run, ...objects) => merge(run, objects, 1),
};
