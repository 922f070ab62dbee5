import { Fault } from '../errors/fault.js';
import type { Site } from '../errors/locate.js';
import { charge, chargeKey, chargeLater } from '../runtime/budget.js';
import { OMIT } from '../runtime/omit.js';
import { fill } from '../runtime/placeholders/fill.js';
import { fail } from '../runtime/placeholders/report.js';
import { turnAt, type Turns } from '../runtime/placeholders/turns.js';
import { remember } from '../runtime/references/slots.js';
import type { Run } from '../runtime/run.js';
import { createScope, KEPT_TURN, slotsFor, type Scope } from '../runtime/scope.js';
import { KEEP } from '../runtime/signals.js';
import { copy } from '../runtime/values/copy.js';
import { typeFault } from '../runtime/values/kinds.js';
import { COST } from '../syntax/costs.js';
import { indexOf } from '../syntax/key-index.js';
import type {
  ArrayLoop,
  Choice,
  Computed,
  Cost,
  Item,
  Node,
  ObjectLoop,
  ObjectNode,
  Placeholder,
  Spread,
  Text,
} from '../syntax/nodes.js';
import { isArray, isObject, isPlainObject, setOwn, type PlainObject } from '../syntax/plain.js';

/** The rendered keys of an object so far, with where each was written. */
type Claims = Map<string, Site>;

/** Renders a node. This is the reference engine: generated code must give what it gives. */
export function walk(node: Node, scope: Scope, run: Run): unknown {
  const { kind } = node;
  if (kind === 'constant') return isObject(node.value) ? copy(run, node.value) : node.value;
  if (scope.slots && (scope.frame.template.unpredictable || node.isTarget)) return remember(node, scope, run, compute);
  return kind === 'placeholder' ? fill(node, scope, run) : compute(node, scope, run);
}

export function compute(node: Computed, scope: Scope, run: Run): unknown {
  const { kind } = node;
  if (kind === 'text') return walkText(node, scope, run);
  if (kind === 'array') return addItems([], node.items, scope, run);
  return kind === 'placeholder' ? fill(node, scope, run) : walkObject(node, scope, run);
}

function walkText({ parts }: Text, scope: Scope, run: Run): string {
  let text = '';
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index]!;
    const piece = typeof part === 'string' ? part : fill(part, scope, run);
    if (typeof piece === 'string') text += piece;
  }
  return text;
}

/** Charges for a stretch of template, `times` over. */
export function enter(cost: Cost, times: number, site: Site, scope: Scope, run: Run): void {
  try {
    charge(run, cost.values * times, cost.characters * times);
  } catch (thrown) {
    fail(thrown, site, scope, run);
  }
}

/** The one turn of a loop that is left as written. */
function keptTurn(header: Placeholder, scope: Scope, run: Run): Scope {
  enter(header.body!.cost, 1, header, scope, run);
  return createScope(scope, header.body!, slotsFor(header.body!), undefined, undefined, KEPT_TURN);
}

function forEachTurn(header: Placeholder, turns: unknown, scope: Scope, run: Run, visit: (turn: Scope) => void): void {
  if (!isObject(turns)) return;
  const { length } = (turns as Turns).items;
  enter(header.body!.cost, length, header, scope, run);
  for (let index = 0; index < length; index++) visit(turnAt(turns as Turns, index, header.body!, scope));
}

function addItems(array: unknown[], items: Item[], scope: Scope, run: Run): unknown[] {
  for (const item of items) {
    if (item.kind === 'loop') addTurns(array, item, walk(item.header, scope, run), scope, run);
    else if (item.kind === 'spread') addSpread(array, item, walk(item.source, scope, run));
    else {
      const value = walk(item, scope, run);
      if (value !== OMIT) array.push(value);
    }
  }
  return array;
}

export function addTurns(array: unknown[], loop: ArrayLoop, turns: unknown, scope: Scope, run: Run): void {
  const { header, body, spliced } = loop;
  if (turns !== KEEP) return forEachTurn(header, turns, scope, run, (turn) => addItems(array, body, turn, run));
  const kept = addItems([header.source], body, keptTurn(header, scope, run), run);
  for (const value of spliced ? [kept] : kept) array.push(value);
}

export function addSpread(array: unknown[], { source }: Spread, values: unknown): void {
  if (values === KEEP) array.push(source.source);
  else if (isArray(values)) for (const value of values) if (value !== OMIT) array.push(value);
}

export function put(object: PlainObject, key: string, value: unknown): void {
  if (value !== OMIT) setOwn(object, key, value);
}

/** Adds the entries of a spread or a branch, and tells whether there was one. */
export function mergeInto(object: PlainObject, source: unknown, site: Site, scope: Scope, run: Run): boolean {
  if (isPlainObject(source)) {
    const keys = Object.keys(source);
    chargeLater(run, keys.length, COST.mergedEntry);
    for (const key of keys) put(object, key, source[key]);
  } else if (source !== OMIT) fail(typeFault('an object to merge with the other keys', source), site, scope, run);
  return source !== OMIT;
}

/** Notes a rendered key, which must not collide with a plain sibling or with another rendered key. */
export function claim(node: ObjectNode, claims: Claims, key: string, site: Site, scope: Scope, run: Run): void {
  try {
    // The key may hold data, so the message leaves it out.
    if (indexOf(node).fields.has(chargeKey(run, key)) || claims.has(key)) {
      throw new Fault('DUPLICATE_KEY', 'This key is already taken', { hint: 'Only spreads and conditions override.' });
    }
    claims.set(key, site);
  } catch (thrown) {
    fail(thrown, site, scope, run);
  }
}

/** The entries of one turn of a loop in `node`. They must not collide with others, unless a spread gave them. */
function walkTurn(node: ObjectNode, claims: Claims, { header, body }: ObjectLoop, turn: Scope, run: Run): unknown {
  const sites: Claims = new Map();
  const entries = walkObject(body, turn, run, sites);
  const spreads = body.entries.some(({ kind }) => kind === 'spread');
  for (const key of isObject(entries) ? Object.keys(entries) : []) {
    const isSpread = spreads && !sites.has(key) && !indexOf(body).fields.has(key);
    if (!isSpread) claim(node, claims, key, sites.get(key) ?? header, turn, run);
  }
  return entries;
}

function walkObject(node: ObjectNode | Choice, scope: Scope, run: Run, claims?: Claims): unknown {
  const object: PlainObject = {};
  let present = node.kind === 'object' && !node.conditional;
  /** The verdict of the tests since the last `else`: `false` while they have all failed. */
  let earlier: unknown = false;

  const { entries } = node;
  for (let index = 0; index < entries.length; index++) {
    const entry = entries[index]!;
    if (entry.kind === 'field') put(object, entry.key, walk(entry.value, scope, run));
    else if (entry.kind === 'rendered') {
      const key = walk(entry.key, scope, run);
      if (typeof key !== 'string') continue;
      claim(node as ObjectNode, (claims ??= new Map<string, Site>()), key, entry.site, scope, run);
      put(object, key, walk(entry.value, scope, run));
    } else if (entry.kind === 'spread') {
      const source = walk(entry.source, scope, run);
      if (source === KEEP) put(object, entry.source.source, true);
      else mergeInto(object, source, entry.source, scope, run);
    } else if (entry.kind === 'loop') {
      const { header, body } = entry;
      const turns = walk(header, scope, run);
      const outer = (claims ??= new Map<string, Site>());
      if (turns === KEEP) put(object, header.source, walk(body, keptTurn(header, scope, run), run));
      forEachTurn(header, turns, scope, run, (turn) => {
        mergeInto(object, walkTurn(node as ObjectNode, outer, entry, turn, run), header, turn, run);
      });
    } else {
      const verdict = entry.test ? walk(entry.test, scope, run) : earlier === KEEP ? KEEP : earlier === false;
      earlier = entry.test ? (earlier === true || verdict === false ? earlier : verdict) : false;
      if (verdict !== true && verdict !== KEEP) continue;
      enter(entry.cost, 1, entry, scope, run);
      const branch = walk(entry.branch, scope, run);
      // Once a test of a choice is left as written, the choice cannot be made, so the rest is left too.
      if (verdict === KEEP || (node.kind === 'choice' && present)) {
        put(object, entry.place.key as string, branch);
        present = true;
      } else if (node.kind === 'choice') return branch;
      else present = mergeInto(object, branch, entry, scope, run) || present;
    }
  }
  return present ? object : OMIT;
}
