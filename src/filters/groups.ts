// The filters that bring items with equal keys together.
import { Fault } from '../errors/fault.js';
import { chargeEach } from '../runtime/budget.js';
import { defineFilter } from '../runtime/built-in.js';
import { asArrow, selectEach, selecting, Selector } from '../runtime/expressions/selector.js';
import type { Run } from '../runtime/run.js';
import { isAbsent } from '../runtime/signals.js';
import { toKey, withKey } from '../runtime/values/collections.js';
import { merge } from '../runtime/values/merge.js';
import { ValueMap } from '../runtime/values/value-map.js';
import { COST } from '../syntax/costs.js';
import { addToGroup, type PlainObject } from '../syntax/plain.js';
import { asItems, asVisited } from './arguments.js';
import { eachSelected } from './each-selected.js';
import { objectOf } from './objects.js';

const asKeyed = asItems(COST.entry);

function groupBy(run: Run, items: unknown[], keys: unknown[]): PlainObject {
  const groups = new Map<string, unknown[]>();
  eachSelected(keys, (key, index) => addToGroup(groups, toKey(run, key), items[index]));
  chargeEach(run, groups.size, COST.entry);
  return objectOf(run, groups);
}

function keyBy(run: Run, items: unknown[], keys: unknown[]): PlainObject {
  let byKey: PlainObject = {};
  eachSelected(keys, (value, index) => {
    const key = toKey(run, value);
    if (Object.hasOwn(byKey, key)) {
      throw new Fault('DUPLICATE_KEY', 'An earlier item has the key that keyBy finds', {
        hint: 'To keep all such items use groupBy; to keep the first, put unique before it.',
      });
    }
    if (items[index] !== undefined) byKey = withKey(run, byKey, key, items[index]);
  });
  return byKey;
}

function unique(run: Run, items: unknown[], keys: unknown[]): unknown[] {
  const positions = new ValueMap<number>(run);
  const firsts: unknown[] = [];
  eachSelected(keys, (key, index) => {
    if (positions.getOrAdd(key, index) === index) firsts.push(items[index]);
  });
  return firsts;
}

/** The same selector, whose errors name a list that is an argument and not the filter's input. */
function forArgument({ frame, body, path }: Selector, position: number): Selector {
  return new Selector({ ...frame, subject: `argument ${position + 1} of mergeBy` }, body, path);
}

function mergeBy(run: Run, base: unknown[], argument: unknown, ...lists: unknown[]): unknown[] {
  const selector = asArrow(argument);
  const positions = new ValueMap<number>(run);
  const groups = new Map<number, unknown[]>();
  const add = (items: unknown[], by: Selector): void =>
    eachSelected(selectEach(run, items, by, true), (key, index) => {
      addToGroup(groups, positions.getOrAdd(key, groups.size), items[index]);
    });
  add(base, selector);
  lists.forEach((list, index) => {
    if (!isAbsent(list)) add(asKeyed(run, list), forArgument(selector, index + 1));
  });
  return Array.from(groups.values(), (group) => (group.length === 1 ? group[0] : merge(run, group)));
}

export const GROUP_FILTERS = [
  defineFilter(
    'list | groupBy(selector: scalar/null) -> object<list<item>> [keys of values]',
    'An object with a list of items for each key',
    asVisited,
    selecting({ demands: true }, groupBy),
  ),
  defineFilter(
    'list | keyBy(selector: scalar/null) -> object<item> [keys of values]',
    'An object with one item for each key',
    asKeyed,
    selecting({ demands: true }, keyBy),
  ),
  defineFilter(
    'list | unique(selector?) -> list<item> [never left]',
    'Without repeated items',
    asVisited,
    selecting({ demands: true, isOptional: true }, unique),
  ),
  defineFilter(
    'list | mergeBy(selector, ...lists: list/null) -> joined',
    'With the items of equal keys merged deeply',
    asKeyed,
    mergeBy,
  ),
];
