import { OMIT } from '../runtime/omit.js';
import { fill } from '../runtime/placeholders/fill.js';
import { turnAt, type Turns } from '../runtime/placeholders/turns.js';
import { remember, slotsFor } from '../runtime/references/slots.js';
import type { Run } from '../runtime/run.js';
import { createScope, KEPT_TURN, type Scope } from '../runtime/scope.js';
import { KEEP } from '../runtime/signals.js';
import type { MemberRecord } from '../runtime/tracer.js';
import { copy } from '../runtime/values/copy.js';
import {
  keptTurnSlotOf,
  NO_SLOT,
  type ArrayLoop,
  type ArrayNode,
  type Choice,
  type Computed,
  type Condition,
  type Field,
  type Item,
  type ListCondition,
  type Node,
  type ObjectLoop,
  type ObjectNode,
  type Placeholder,
  type RenderedField,
  type Spread,
  type Text,
} from '../syntax/nodes.js';
import { withKeysLike } from '../syntax/ordered.js';
import { isArray, isObject, type PlainObject } from '../syntax/plain.js';
import { Draft } from './draft.js';
import { decorate, enter, put } from './output.js';

/** Renders a node. This is the reference engine: generated code must give what it gives. */
export function walk(node: Node, scope: Scope, run: Run): unknown {
  if (node.kind === 'constant') return isObject(node.value) ? copy(run, node.value) : node.value;
  if (run.waiter) return run.waiter.visit(node, scope);
  if (scope.slots && (node.isTarget || scope.frame.template.unpredictable)) return remember(node, scope, run, compute);
  return compute(node, scope, run);
}

export function compute(node: Computed, scope: Scope, run: Run): unknown {
  const replacement = run.overlay?.replacementOf(node, scope);
  if (replacement !== undefined) return replacement;
  switch (node.kind) {
    case 'placeholder':
      return fill(node, scope, run);
    case 'text':
      return walkText(node, scope, run);
    case 'array':
      return trimmed(addItems([], node.items, scope, run, run.tracer?.open(node, scope)));
    case 'object': {
      if (node.fields && !run.tracer) return walkFields(node.fields, scope, run);
      const draft = addEntries(node, scope, run);
      return draft.present ? withKeysLike(draft.object, node.keysLike) : OMIT;
    }
    case 'choice':
      return walkChoice(node, scope, run);
    case 'decorated':
      return decorate(node, walk(node.inner, scope, run), scope, run);
    case 'local':
      enter(node.cost, 1, { place: node.place }, scope, run);
      return walk(node.value, scope, run);
    default:
      return node satisfies never;
  }
}

/** An array that has grown item by item has room for at least 16 more, which is most of what a short one takes. */
function trimmed(array: unknown[]): unknown[] {
  return array.length === 1 ? [array[0]] : array;
}

function walkText({ parts }: Text, scope: Scope, run: Run): string {
  let text = '';
  for (const part of parts) {
    let piece: unknown = part;
    if (typeof part !== 'string') piece = run.waiter ? run.waiter.visit(part, scope) : fill(part, scope, run);
    if (typeof piece === 'string') text += piece;
  }
  return text;
}

/** The one turn of a loop that is left as written. */
function keptTurn(header: Placeholder, scope: Scope, run: Run): Scope {
  enter(header.body!.cost, 1, header, scope, run);
  const frame = header.body!;
  const slots = slotsFor(frame, run);
  const fresh = createScope(scope, frame, slots, undefined, undefined, KEPT_TURN);
  // A render that waits comes here again, and must find the same turn.
  const turn = scope.slots ? ((scope.slots[keptTurnSlotOf(header)] ??= fresh) as Scope) : fresh;
  run.tracer?.entered(header, scope, turn);
  return turn;
}

function forEachTurn(header: Placeholder, turns: unknown, scope: Scope, run: Run, visit: (turn: Scope) => void): void {
  if (!isObject(turns)) return;
  const { length } = (turns as Turns).items;
  enter(header.body!.cost, length, header, scope, run);
  for (let index = 0; index < length; index++) {
    const turn = turnAt(turns as Turns, index, header.body!, scope, run);
    run.tracer?.entered(header, scope, turn);
    visit(turn);
  }
}

export function addItems(array: unknown[], items: Item[], scope: Scope, run: Run, record?: MemberRecord): unknown[] {
  let chain: Chain | undefined;
  for (const item of items) {
    if (item.kind === 'loop') addTurns(array, item, walk(item.header, scope, run), scope, run, record);
    else if (item.kind === 'spread') addSpread(array, item, walk(item.source, scope, run), scope, record);
    else if (item.kind === 'condition') {
      addListBranch(array, item, verdictOf((chain ??= { earlier: false }), item, scope, run), scope, run, record);
    } else {
      const value = walk(item, scope, run);
      if (value === OMIT) continue;
      record?.add(array.length, item, scope);
      array.push(value);
    }
  }
  return array;
}

function addListBranch(
  array: unknown[],
  condition: ListCondition,
  verdict: unknown,
  scope: Scope,
  run: Run,
  record?: MemberRecord,
): void {
  if (verdict !== true && verdict !== KEEP) return;
  const { place, header, branch, cost } = condition;
  enter(cost, 1, condition, scope, run);
  if (verdict === true) return void addItems(array, branch.items, scope, run, record);
  const written = [{ kind: 'constant', place, value: header } as const, ...branch.items];
  const kept = addItems([], written, scope, run, run.tracer?.open(branch, scope));
  record?.add(array.length, branch, scope);
  array.push(kept);
}

export function addTurns(
  array: unknown[],
  loop: ArrayLoop,
  turns: unknown,
  scope: Scope,
  run: Run,
  record?: MemberRecord,
): void {
  const { header, body, spliced } = loop;
  if (turns !== KEEP) return forEachTurn(header, turns, scope, run, (turn) => addItems(array, body, turn, run, record));
  if (!spliced) return keepLoop(array, loop, scope, run, record);
  // It stays the array that it was written as, which has no node of its own.
  const written: ArrayNode = {
    kind: 'array',
    place: header.place.parent!,
    slot: NO_SLOT,
    isTarget: false,
    items: [loop],
  };
  const kept: unknown[] = [];
  keepLoop(kept, loop, scope, run, run.tracer?.open(written, scope));
  record?.add(array.length, written, scope);
  array.push(kept);
}

function keepLoop(array: unknown[], { header, body }: ArrayLoop, scope: Scope, run: Run, record?: MemberRecord): void {
  record?.add(array.length, header, scope);
  array.push(header.source);
  addItems(array, body, keptTurn(header, scope, run), run, record);
}

export function addSpread(
  array: unknown[],
  { source }: Spread,
  values: unknown,
  scope: Scope,
  record?: MemberRecord,
): void {
  const items = values === KEEP ? [source.source] : values;
  for (let index = 0; isArray(items) && index < items.length; index++) {
    if (items[index] === OMIT) continue;
    record?.add(array.length, source, scope, index);
    array.push(items[index]);
  }
}

function walkFields(fields: Field[], scope: Scope, run: Run): PlainObject {
  let object: PlainObject = {};
  for (const { key, value } of fields) object = put(run, object, key, walk(value, scope, run));
  return object;
}

function addEntries(node: ObjectNode, scope: Scope, run: Run): Draft {
  const draft = new Draft(node, scope, run);
  for (const entry of node.entries) {
    if (entry.kind === 'field') draft.put(entry.key, walk(entry.value, scope, run), entry.value);
    else if (entry.kind === 'rendered') addRenderedField(draft, entry, scope, run);
    else if (entry.kind === 'spread') addSpreadEntries(draft, entry, scope, run);
    else if (entry.kind === 'loop') addLoopEntries(draft, entry, scope, run);
    else addBranch(draft, entry, scope, run);
  }
  return draft;
}

function addRenderedField(draft: Draft, entry: RenderedField, scope: Scope, run: Run): void {
  const { key, site, value } = entry;
  const name = walk(key, scope, run);
  if (typeof name !== 'string') return;
  draft.claim(name, site);
  run.overlay?.coverValue(entry, name, scope);
  draft.put(name, walk(value, scope, run), value);
}

function addSpreadEntries(draft: Draft, { source }: Spread, scope: Scope, run: Run): void {
  const entries = walk(source, scope, run);
  if (entries === KEEP) draft.put(source.source, true, source);
  else draft.merge(entries, source, source);
}

function addLoopEntries(draft: Draft, loop: ObjectLoop, scope: Scope, run: Run): void {
  const { header, body } = loop;
  const turns = walk(header, scope, run);
  if (turns === KEEP) {
    const turn = keptTurn(header, scope, run);
    draft.put(header.source, walk(body, turn, run), body, turn);
  } else forEachTurn(header, turns, scope, run, (turn) => draft.addTurn(addEntries(body, turn, run), loop));
}

/** Conditions that follow each other. `earlier` is the verdict of the tests so far: `false` while they have all failed. */
interface Chain {
  earlier: unknown;
}

/** Whether a condition holds: `true`, `KEEP` if that is left open, and anything else if it does not. */
function verdictOf(chain: Chain, { test, isElse, previous }: Condition, scope: Scope, run: Run): unknown {
  const earlier = previous ? chain.earlier : false;
  // Anything else is a test that has held, has failed with an error, or is being waited for.
  const isOpen = earlier === false || earlier === KEEP;
  if (isElse && !isOpen) return false;
  const verdict = test ? walk(test, scope, run) : true;
  chain.earlier = isOpen && verdict !== false ? verdict : earlier;
  return isElse && earlier === KEEP && verdict === true ? KEEP : verdict;
}

function walkBranch(condition: Condition, scope: Scope, run: Run): unknown {
  enter(condition.cost, 1, condition, scope, run);
  return walk(condition.branch, scope, run);
}

function keepBranch(draft: Draft, condition: Condition, scope: Scope, run: Run): void {
  draft.put(condition.place.key as string, walkBranch(condition, scope, run), condition.branch);
  draft.present = true;
}

function addBranch(draft: Draft, condition: Condition, scope: Scope, run: Run): void {
  const verdict = verdictOf(draft, condition, scope, run);
  if (verdict === KEEP) keepBranch(draft, condition, scope, run);
  if (verdict !== true) return;
  const branch = walkBranch(condition, scope, run);
  draft.merge(branch, condition.branch, condition);
  draft.present ||= branch !== OMIT;
}

function walkChoice(node: Choice, scope: Scope, run: Run): unknown {
  const draft = new Draft(node, scope, run);
  for (const condition of node.entries) {
    const verdict = verdictOf(draft, condition, scope, run);
    if (verdict === true && !draft.present) {
      run.tracer?.chose(node, scope, condition.branch);
      return walkBranch(condition, scope, run);
    }
    // Once a test is left as written, the choice cannot be made, so the rest is left too.
    if (verdict === true || verdict === KEEP) keepBranch(draft, condition, scope, run);
  }
  return draft.present ? draft.object : OMIT;
}
