import { bare } from '../../syntax/marked.js';
import type { Frame } from '../../syntax/nodes.js';
import { isPlainObject } from '../../syntax/plain.js';
import { charge } from '../budget.js';
import { slotsFor } from '../references/slots.js';
import type { Run } from '../run.js';
import { createScope, type Scope } from '../scope.js';
import { isAbsent } from '../signals.js';
import { entriesOf, isList, itemsOf } from '../values/collections.js';
import { defused } from '../values/kinds.js';

/** What the header of a loop stands for. */
export interface Turns {
  items: unknown[];
  /** The keys of the items, if they are those of an object or Map. */
  keys: unknown[] | undefined;
  /** The turns that self-references can look into. */
  scopes: Scope[];
}

export function turnsOf(run: Run, given: unknown): Turns {
  // An empty section of a YAML file is null.
  const value = isAbsent(given) && !(given === null && run.settings.basic) ? [] : bare(given);
  if (isList(value)) return { items: itemsOf(run, value), keys: undefined, scopes: [] };
  if (isPlainObject(value) && !run.waiter) {
    const keys = Object.keys(value);
    charge(run, keys.length);
    const items = new Array<unknown>(keys.length);
    for (let index = 0; index < items.length; index++) items[index] = defused(value[keys[index]!]);
    return { items, keys, scopes: [] };
  }
  const entries = entriesOf(run, value, 'an array or an object');
  return { items: entries.map(([, item]) => item), keys: entries.map(([key]) => key), scopes: [] };
}

export function turnAt({ items, keys, scopes }: Turns, index: number, frame: Frame, scope: Scope, run: Run): Scope {
  const turn =
    scopes[index] ?? createScope(scope, frame, slotsFor(frame, run), items[index], keys ? keys[index] : index, index);
  if (turn.slots) scopes[index] = turn;
  return turn;
}
