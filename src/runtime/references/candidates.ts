import { COST } from '../../syntax/costs.js';
import { candidatesFor, indexOf } from '../../syntax/key-index.js';
import { insideSlotOf, type Entry, type ObjectNode, type RenderedField } from '../../syntax/nodes.js';
import { addToGroup } from '../../syntax/plain.js';
import { chargeEach } from '../budget.js';
import type { Run } from '../run.js';
import type { Scope } from '../scope.js';
import { lookAtEach } from '../waiter.js';
import { probe } from './slots.js';

/** Trying more rendered keys than this at every look-up would take quadratic time, so they are listed once. */
const MANY_KEYS = 64;

/** A key that is being listed may look up another, which starts a listing of its own. This ends that. */
const MOST_LISTINGS = 4;

/** For a group of rendered keys, the positions of their entries by what they gave. */
type Listings = Map<number[], Map<string, number[]>>;

/** The entries of an object that may give `key` in this scope, last first. */
export function candidatesIn(object: ObjectNode, key: string, scope: Scope, run: Run): Entry[] {
  const { open, shapes } = indexOf(object);
  chargeEach(run, open.length + shapes.size, COST.movedItem);
  return candidatesFor(object, key, (_, group) =>
    group.length > MANY_KEYS ? (listingOf(object, group, scope, run).get(key) ?? []) : group,
  );
}

function listingOf(object: ObjectNode, group: number[], scope: Scope, run: Run): Map<string, number[]> {
  const listings = (scope.slots![insideSlotOf(object)] ??= new Map()) as Listings;
  const { references } = run;
  const listing = listings.get(group) ?? new Map<string, number[]>();
  if (listings.has(group)) return listing;
  if (references.listing >= MOST_LISTINGS) {
    run.waiter?.awaitTurn(scope);
    return listing;
  }
  const { skips } = references;
  references.listing++;
  try {
    lookAtEach(group.length, (index) => {
      const position = group[index]!;
      const name = probe((object.entries[position] as RenderedField).key, scope, run);
      if (typeof name === 'string') addToGroup(listing, name, position);
    });
  } finally {
    references.listing--;
  }
  if (references.skips === skips) listings.set(group, listing);
  return listing;
}
