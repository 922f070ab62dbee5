import type { Site } from '../../errors/locate.js';
import { COST } from '../../syntax/costs.js';
import type {
  Choice,
  Condition,
  Entry,
  Field,
  ObjectLoop,
  ObjectNode,
  Placeholder,
  RenderedField,
} from '../../syntax/nodes.js';
import { isNumberLike } from '../../syntax/ordered.js';
import { js, literalOf, type Code } from './code.js';
import {
  isHeavy,
  isRemembered,
  mayOmit,
  whenHolds,
  writeInPortions,
  writeSpread,
  writeTurns,
  writeUnlessOmitted,
  type NodeSpot,
} from './containers.js';
import { scopeAndRun, type Spot } from './context.js';

/** Merging fewer entries than this is free of charge, so they can be written straight into their object. */
const SMALL_BRANCH = 1 / COST.mergedEntry;

/** The variables of an object that is being made, as in a `Draft`. */
interface DraftCode {
  readonly node: ObjectNode;
  readonly object: Code;
  readonly present: Code;
  readonly claims: Code;
}

/** A field that is seldom if ever omitted, and so belongs in an object literal. */
function isSteadyField(entry: Entry): entry is Field {
  if (!isNamedField(entry)) return false;
  if (entry.value.kind !== 'placeholder') return !mayOmit(entry.value);
  return entry.value.expression.kind !== 'optional' && entry.value.expression.kind !== 'omitEmpty';
}

/** Whether `error: false` may leave an entry of it as written, which only the walker can do. */
export function mayLeaveEntries(node: ObjectNode | Choice): boolean {
  return node.entries.some(({ kind }) => kind !== 'field' && kind !== 'rendered');
}

export function writeObject(spot: NodeSpot, node: ObjectNode): Code {
  const { object, present } = writeDraft(spot, node);
  return node.conditional ? spot.out.variable(js`${present} ? ${object} : OMIT`) : object;
}

function writeDraft(spot: NodeSpot, node: ObjectNode): DraftCode {
  const { out } = spot;
  const { entries } = node;
  const isDivided = isHeavy(entries);
  const unsteady = entries.findIndex((entry) => !isSteadyField(entry));
  const leading = (unsteady < 0 ? entries : entries.slice(0, unsteady)) as Field[];
  const object = isDivided ? writeDividedLiteral(spot, leading) : writeLiteral(spot, leading);
  const claims = entries.some(({ kind }) => kind === 'rendered' || kind === 'loop')
    ? out.variable(js`new Map()`)
    : js`undefined`;
  const draft = { node, object, claims, present: out.variable(js`false`) };
  const held = out.variable(js`false`);
  for (const entry of withFieldsJoined(entries.slice(leading.length))) {
    if (Array.isArray(entry) && isDivided) writeInPortions(spot, object, entry, addFields);
    else if (Array.isArray(entry)) addFields(spot, object, entry);
    else if (entry.kind === 'condition') whenHolds(spot, entry, held, () => addBranch(spot, draft, entry));
    else if (entry.kind === 'spread') addSpread(spot, object, entry.source);
    else if (entry.kind === 'loop') addLoop(spot, draft, entry);
    else {
      withKey(spot, entry, (key) => {
        writeClaim(spot, draft, key, entry);
        out.write(js`${object} = put(run, ${object}, ${key}, ${spot.value(entry.value)});`);
      });
    }
  }
  return draft;
}

/** With each run of fields as one list. */
function withFieldsJoined(entries: Entry[]): (Exclude<Entry, Field> | Field[])[] {
  const joined: (Exclude<Entry, Field> | Field[])[] = [];
  for (const entry of entries) {
    const last = joined.at(-1);
    if (entry.kind !== 'field') joined.push(entry);
    else if (Array.isArray(last)) last.push(entry);
    else joined.push([entry]);
  }
  return joined;
}

function writeLiteral(spot: NodeSpot, fields: Field[]): Code {
  const { out } = spot;
  const values = fields.map(({ value }) => spot.value(value));
  const object = out.variable(literalOf(fields.map(({ key }, index) => [key, values[index]!])));
  fields.forEach(({ key, value }, index) => {
    if (mayOmit(value)) out.write(js`if (isOmit(${values[index]!})) delete ${object}[${key}];`);
  });
  return object;
}

/** It has all its keys from the start. To add them by name, one after the other, takes quadratic time. */
function writeDividedLiteral(spot: NodeSpot, fields: Field[]): Code {
  const object = spot.out.variable(literalOf(fields.map(({ key }) => [key, js`null`])));
  writeInPortions(spot, object, fields, (inner, container, portion) => {
    for (const { key, value: node } of portion) {
      const value = inner.value(node);
      inner.out.write(js`${container}[${key}] = ${value};`);
      if (mayOmit(node)) inner.out.write(js`if (isOmit(${value})) delete ${container}[${key}];`);
    }
  });
  return object;
}

function addFields(spot: NodeSpot, object: Code, fields: Field[]): void {
  for (const { key, value: node } of fields) {
    writeUnlessOmitted(spot, node, (value) =>
      key === '__proto__' || isNumberLike(key)
        ? js`${object} = put(run, ${object}, ${key}, ${value});`
        : js`${object}[${key}] = ${value};`,
    );
  }
}

function withKey(spot: NodeSpot, entry: RenderedField, body: (key: Code) => void): void {
  const key = spot.value(entry.key);
  spot.out.block(js`if (typeof ${key} === 'string')`, () => body(key));
}

function writeClaim(spot: Spot, { node, claims }: DraftCode, key: Code, { site }: RenderedField): void {
  const { out } = spot;
  out.write(js`claim(${out.constant(node)}, ${claims}, ${key}, ${out.constant(site)}, ${scopeAndRun(spot)});`);
}

function writeMerge(spot: Spot, object: Code, source: Code, site: Site): void {
  spot.out.write(js`${object} = mergeInto(${object}, ${source}, ${spot.out.constant(site)}, ${scopeAndRun(spot)});`);
}

function addSpread(spot: NodeSpot, object: Code, source: Placeholder): void {
  writeSpread(spot, object, source, (rest) => writeMerge(spot, object, rest, source));
}

function addLoop(spot: NodeSpot, draft: DraftCode, loop: ObjectLoop): void {
  const turns = spot.value(loop.header);
  spot.out.block(js`if (typeof ${turns} === 'object')`, () =>
    writeTurns(spot, loop.header, turns, (turn) => addTurn(turn, draft, loop)),
  );
}

function addTurn(turn: NodeSpot, draft: DraftCode, loop: ObjectLoop): void {
  const { out } = turn;
  const { node, object, claims } = draft;
  const [only, ...others] = loop.body.entries;
  if (only?.kind === 'rendered' && others.length === 0) return addOnlyEntry(turn, draft, loop, only);
  const inner = writeDraft(turn, loop.body);
  const ofTurn = js`${out.constant(loop)}, ${inner.object}, ${inner.claims}`;
  out.write(js`claimTurn(${out.constant(node)}, ${claims}, ${ofTurn}, ${scopeAndRun(turn)});`);
  writeMerge(turn, object, inner.object, loop.header);
}

/** The most common turn has one entry, and needs no object of its own. It is charged as if it had one. */
function addOnlyEntry(turn: NodeSpot, draft: DraftCode, loop: ObjectLoop, entry: RenderedField): void {
  const { out } = turn;
  withKey(turn, entry, (key) => {
    // Its key cannot collide within the turn, so that claim matters only for what a long key is charged.
    out.block(js`if (${key}.length >= ${1 / COST.comparedCharacter})`, () =>
      writeClaim(turn, { ...draft, node: loop.body, claims: js`new Map()` }, key, entry),
    );
    const value = turn.value(entry.value);
    out.block(js`if (!isOmit(${value}))`, () => {
      out.write(js`if (isNumberLike(${key})) chargeIndexedKeys(run, [${key}]);`);
      writeClaim(turn, draft, key, entry);
      out.write(js`${draft.object} = put(run, ${draft.object}, ${key}, ${value});`);
    });
  });
}

function isNamedField(entry: Entry): entry is Field {
  return entry.kind === 'field' && !isNumberLike(entry.key);
}

function addBranch(spot: NodeSpot, { object, present }: DraftCode, condition: Condition): void {
  const { out } = spot;
  const { branch } = condition;
  const entries = branch.kind === 'object' && !isRemembered(spot, branch) ? branch.entries : undefined;
  if (entries && entries.length < SMALL_BRANCH && entries.every(isNamedField)) {
    addFields(spot, object, entries);
    return out.write(js`${present} = true;`);
  }
  const value = spot.value(branch);
  writeMerge(spot, object, value, condition);
  out.write(js`if (!isOmit(${value})) ${present} = true;`);
}

export function writeChoice(spot: NodeSpot, { entries }: Choice): Code {
  const { out } = spot;
  const [result, held, label] = [out.variable(js`OMIT`), out.variable(js`false`), out.name()];
  out.block(js`${label}:`, () => {
    for (const condition of entries) {
      whenHolds(spot, condition, held, () =>
        out.write(js`${result} = ${spot.value(condition.branch)}; break ${label};`),
      );
    }
  });
  return result;
}
