import { Fault } from '../errors/fault.js';
import { charge, chargeEach } from '../runtime/budget.js';
import { defineFilter } from '../runtime/built-in.js';
import { asArrow, select } from '../runtime/expressions/selector.js';
import { isOmit, OMIT } from '../runtime/omit.js';
import type { Run } from '../runtime/run.js';
import { entriesOf, isList, itemsOf, toKey, withKey } from '../runtime/values/collections.js';
import { isDate, typeFault } from '../runtime/values/kinds.js';
import { takeStep } from '../runtime/values/steps.js';
import { mapAll, settled } from '../runtime/waiter.js';
import { COST } from '../syntax/costs.js';
import { bare } from '../syntax/marked.js';
import { withKeysLike } from '../syntax/ordered.js';
import { isArray, isObject, type PlainObject } from '../syntax/plain.js';
import { asAnything, asItems } from './arguments.js';

const asPaired = asItems(COST.entry);

/** The later of two entries with one key wins. */
export function objectOf(run: Run, entries: Iterable<readonly unknown[]>): PlainObject {
  let object: PlainObject = {};
  for (const [key, value] of entries) object = withFound(run, object, key, value);
  return object;
}

function withFound(run: Run, object: PlainObject, key: unknown, value: unknown): PlainObject {
  return value === undefined ? object : withKey(run, object, toKey(run, key), value);
}

function entries(run: Run, value: unknown): unknown[][] {
  if (isList(bare(value))) return [...asPaired(run, value).entries()];
  const pairs = entriesOf(run, value);
  chargeEach(run, pairs.length, COST.entry);
  return pairs;
}

function asPair(run: Run, item: unknown): unknown[] {
  const pair = bare(item);
  if (!isArray(pair)) throw typeFault('a [key, value] pair', pair);
  if (pair.length !== 2) throw new Fault('TYPE', 'Expected a [key, value] pair but got an array of another length');
  return itemsOf(run, pair);
}

/** Each argument is a key, or a list of keys. */
function keysOf(run: Run, args: unknown[]): string[] {
  const keys = [];
  for (const arg of args) {
    for (const key of asPaired(run, isList(bare(arg)) ? arg : [arg])) if (!isOmit(key)) keys.push(toKey(run, key));
  }
  return keys;
}

function pick(run: Run, value: unknown, ...keys: unknown[]): PlainObject {
  const object = bare(value);
  if (!isObject(object) || isList(object) || isDate(object)) throw typeFault('an object', object);
  let picked: PlainObject = {};
  for (const key of keysOf(run, keys)) picked = withFound(run, picked, key, takeStep(run, object, key));
  return withKeysLike(picked, object);
}

/** Up to this many keys, searching their list is faster than making a Set of them. */
const FEW_KEYS = 8;

function omit(run: Run, value: unknown, ...args: unknown[]): PlainObject {
  const keys = keysOf(run, args);
  const many = keys.length > FEW_KEYS ? new Set(keys) : undefined;
  let rest: PlainObject = {};
  for (const entry of entriesOf(run, value)) {
    const key = toKey(run, entry[0]);
    if (many ? many.has(key) : keys.includes(key)) continue;
    charge(run, COST.entry);
    rest = withFound(run, rest, key, entry[1]);
  }
  return withKeysLike(rest, value);
}

function mapValues(run: Run, object: unknown, fn: unknown): PlainObject {
  const selector = asArrow(fn);
  const pairs = entriesOf(run, object);
  chargeEach(run, pairs.length, COST.entry);
  const mapped = mapAll(
    run,
    pairs,
    ([key, value], index) => [key, select(run, selector, index, true, settled(run, value), key, object)],
    () => selector.expression,
  );
  const kept = mapped.filter(([, value]) => value !== OMIT);
  return withKeysLike(objectOf(run, kept), object);
}

export const OBJECT_FILTERS = [
  defineFilter('list/object | entries -> list<pair>', 'The [key, value] pairs', asAnything, entries),
  defineFilter(
    'list | fromEntries -> object<any> [keys of values]',
    'The object of [key, value] pairs',
    asPaired,
    (run, items) =>
      objectOf(
        run,
        Array.from(items, (item) => asPair(run, item)),
      ),
  ),
  defineFilter('object | pick(...keys) -> picked', 'With only these keys', asAnything, pick),
  defineFilter('object | omit(...keys) -> rest', 'Without these keys', asAnything, omit),
  defineFilter(
    'object | mapValues(fn) -> object<selected>',
    'The same keys, with what fn gives for each value and key',
    asAnything,
    mapValues,
  ),
];
