import { COST } from '../../syntax/costs.js';
import { candidatesFor, indexOf } from '../../syntax/key-index.js';
import { Spelled } from '../../syntax/marked.js';
import {
  insideSlotOf,
  isOmittable,
  testsBefore,
  type ArrayNode,
  type Choice,
  type Condition,
  type Entry,
  type Item,
  type Node,
  type ObjectLoop,
  type ObjectNode,
  type RenderedField,
} from '../../syntax/nodes.js';
import { addToGroup, isArray, isObject, isPlainObject } from '../../syntax/plain.js';
import { isArrayKey } from '../../syntax/reach.js';
import { charge, chargeEach } from '../budget.js';
import { OMIT } from '../omit.js';
import { turnAt, type Turns } from '../placeholders/turns.js';
import type { Run } from '../run.js';
import type { Scope } from '../scope.js';
import { BUSY } from '../signals.js';
import { nameOf, takeStep, type Step } from '../values/steps.js';
import { lookAtEach } from '../waiter.js';
import { isUnderWay, probe, remember } from './slots.js';

/** Trying more rendered keys than this at every look-up would take quadratic time, so they are listed once. */
const MANY_KEYS = 64;

/** A key that is being listed may look up another, which starts a listing of its own. This ends that. */
const MOST_LISTINGS = 4;

/** For a group of rendered keys, the positions of their entries by what they gave. */
type Listings = Map<number[], Map<string, number[]>>;

/** A value of the output that may not be rendered yet. */
export interface Cell {
  node: Node;
  scope: Scope;
}

type NamedCell = [key: string, cell: Cell];

function cellOf(value: unknown, scope: Scope): Cell {
  return { node: { kind: 'constant', place: scope.frame.template.root.place, value }, scope };
}

function isPresent({ node, scope }: Cell, run: Run): boolean {
  return !isOmittable(node) || probe(node, scope, run) !== OMIT;
}

export function holds(condition: Condition, scope: Scope, run: Run, ask = probe): boolean {
  const { test } = condition;
  const earlier = testsBefore(condition);
  charge(run, earlier.length);
  return earlier.every((other) => ask(other, scope, run) === false) && (!test || ask(test, scope, run) === true);
}

/** Finds what a key of an array or object of the template will hold, without rendering the rest of it. */
export function memberOf(node: ArrayNode | ObjectNode, step: Step, scope: Scope, run: Run): Cell | undefined {
  if (node.kind === 'array') return elementOf(node, step instanceof Spelled ? String(step.value) : step, scope, run);
  const key = nameOf(step);
  const candidates = candidatesIn(node, key, scope, run);
  for (const entry of candidates) {
    const members = membersOf(entry, key, scope, run);
    // An omitted value uncovers the one that it would have overridden.
    const alone = candidates.length === 1 && members.length === 1;
    const found = members.find(([name, cell]) => name === key && (alone || isPresent(cell, run)));
    if (found) return found[1];
  }
  return undefined;
}

export function branchOf({ entries }: Choice, scope: Scope, run: Run, ask = probe): Cell | undefined {
  const chosen = entries.find((condition) => holds(condition, scope, run, ask));
  return chosen && { node: chosen.branch, scope };
}

/** The entries of an object that may give `key` in this scope, last first. */
function candidatesIn(object: ObjectNode, key: string, scope: Scope, run: Run): Entry[] {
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

/** The members that an entry gives, last first. With a `key`, those of other names may be left out. */
function membersOf(entry: Entry, key: string | undefined, scope: Scope, run: Run): NamedCell[] {
  if (entry.kind === 'field' || entry.kind === 'rendered') {
    const name = entry.kind === 'field' ? entry.key : probe(entry.key, scope, run);
    if (typeof name !== 'string') return [];
    if (entry.kind === 'rendered') run.overlay?.coverValue(entry, name, scope);
    return [[name, { node: entry.value, scope }]];
  }
  if (entry.kind === 'loop') {
    const members = loopMembersOf(entry, scope, run);
    return key === undefined ? [...members.values()].flat() : (members.get(key) ?? []);
  }
  if (entry.kind === 'condition' && !holds(entry, scope, run)) return [];
  const source = entry.kind === 'spread' ? entry.source : entry.branch;
  if (source.kind === 'object') return bodyMembersOf(source, key, scope, run);
  const object = probe(source, scope, run);
  if (!isPlainObject(object)) return [];
  const names = key === undefined ? Object.keys(object) : [key].filter((name) => Object.hasOwn(object, name));
  return names.map((name) => [name, cellOf(object[name], scope)]);
}

function bodyMembersOf(body: ObjectNode, key: string | undefined, scope: Scope, run: Run): NamedCell[] {
  const entries = key === undefined ? body.entries.toReversed() : candidatesIn(body, key, scope, run);
  const members = entries.flatMap((entry) => membersOf(entry, key, scope, run));
  charge(run, entries.length + members.length);
  return members;
}

/** Lists a loop's members by key once, because searching its turns for every look-up would take quadratic time. */
function loopMembersOf({ header, body }: ObjectLoop, scope: Scope, run: Run): Map<string, NamedCell[]> {
  const slots = scope.slots!;
  const slot = insideSlotOf(header);
  const members = new Map<string, NamedCell[]>();
  if (isUnderWay(scope, slot, run)) return members;
  if (slots[slot]) return slots[slot] as typeof members;
  const { skips } = run.references;
  slots[slot] = BUSY;
  try {
    const turns = probe(header, scope, run) as Turns | symbol;
    lookAtEach(isObject(turns) ? turns.items.length : 0, (index) => {
      const turn = turnAt(turns as Turns, index, header.body!, scope, run);
      for (const member of bodyMembersOf(body, undefined, turn, run).reverse()) {
        addToGroup(members, member[0], member);
      }
    });
  } finally {
    slots[slot] = undefined;
  }
  for (const rivals of members.values()) rivals.reverse();
  if (run.references.skips === skips) slots[slot] = members;
  return members;
}

function elementOf(array: ArrayNode, key: string | number, scope: Scope, run: Run): Cell | undefined {
  if (typeof key === 'string' && !isArrayKey(key)) return undefined;
  const whole = probe(array, scope, run);
  if (whole !== BUSY) return cellOf(takeStep(run, whole, key), scope);
  const layOutPresent = (): Cell[] =>
    layOut(array.items, scope, run, { render: run.walk, ask: probe, keeps: (cell) => isPresent(cell, run) });
  const cells = remember(array, scope, run, layOutPresent, insideSlotOf(array)) as Cell[];
  return key === 'length' ? cellOf(cells.length, scope) : cells.at(Number(key));
}

/** How the elements of an array are listed. */
interface Listing {
  /** Renders a spread or the header of a loop. */
  readonly render: Run['walk'];
  /** Renders a test. */
  readonly ask: typeof probe;
  readonly keeps: (element: Cell) => boolean;
}

/** Lists the elements of an array that is still being rendered. */
export function layOut(items: Item[], scope: Scope, run: Run, listing: Listing, cells: Cell[] = []): Cell[] {
  charge(run, items.length + 1);
  for (const item of items) {
    if (item.kind === 'spread') {
      const values = listing.render(item.source, scope, run);
      if (isArray(values)) for (const value of values) cells.push(cellOf(value, scope));
    } else if (item.kind === 'loop') {
      const turns = listing.render(item.header, scope, run) as Turns | symbol;
      lookAtEach(isObject(turns) ? turns.items.length : 0, (index) => {
        layOut(item.body, turnAt(turns as Turns, index, item.header.body!, scope, run), run, listing, cells);
      });
    } else if (item.kind === 'condition') {
      if (holds(item, scope, run, listing.ask)) layOut(item.branch.items, scope, run, listing, cells);
    } else if (listing.keeps({ node: item, scope })) cells.push({ node: item, scope });
  }
  return cells;
}
