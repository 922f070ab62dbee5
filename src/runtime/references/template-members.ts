import { Spelled } from '../../syntax/marked.js';
import {
  insideSlotOf,
  isContainer,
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
} from '../../syntax/nodes.js';
import { addToGroup, isArray, isObject, isPlainObject } from '../../syntax/plain.js';
import { isArrayKey } from '../../syntax/reach.js';
import { charge } from '../budget.js';
import { OMIT } from '../omit.js';
import { turnAt, type Turns } from '../placeholders/turns.js';
import type { Run } from '../run.js';
import type { Scope } from '../scope.js';
import { BUSY } from '../signals.js';
import { nameOf, takeStep, type Step } from '../values/steps.js';
import { lookAtEach } from '../waiter.js';
import { candidatesIn } from './candidates.js';
import { isUnderWay, probe, remember } from './slots.js';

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
export function memberOf(node: Node, step: Step, scope: Scope, run: Run): Cell | undefined {
  if (node.kind === 'decorated' && isContainer(node)) return memberOf(node.inner, step, scope, run);
  if (node.kind === 'array') return elementOf(node, step instanceof Spelled ? String(step.value) : step, scope, run);
  if (node.kind === 'choice') return chosenMemberOf(node, step, scope, run);
  if (node.kind !== 'object') return cellOf(takeStep(run, run.walk(node, scope, run), step), scope);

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

export function branchOf({ entries }: Choice, scope: Scope, run: Run, ask = probe): Node | undefined {
  return entries.find((condition) => holds(condition, scope, run, ask))?.branch;
}

function chosenMemberOf(choice: Choice, step: Step, scope: Scope, run: Run): Cell | undefined {
  const branch = branchOf(choice, scope, run);
  return branch && memberOf(branch, step, scope, run);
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
