// What the code for arrays and for objects shares.

import { OMIT } from '../../runtime/omit.js';
import { costOfSlots, hasSlots } from '../../runtime/scope.js';
import { isOmittable, type Computed, type Condition, type Node, type Placeholder } from '../../syntax/nodes.js';
import { membersWithin, type Member } from '../../syntax/tree.js';
import { js, type Code } from './code.js';
import { namesInScope, scopeAndRun, writeEnter, type ScopeNames, type Spot } from './context.js';
import { writeFill } from './placeholders.js';

/** A spot among the nodes. Its function lets arrays and objects be written in files of their own. */
export interface NodeSpot extends Spot {
  /** Writes what renders a node, and returns the code for its value. */
  value(node: Node): Code;
  within(names: ScopeNames): NodeSpot;
}

export function mayOmit(node: Node): boolean {
  return isOmittable(node) || (node.kind === 'constant' && node.value === OMIT);
}

/** Whether the result of a node goes into its slot, as in `walk`. */
export function isRemembered({ names, job }: Spot, node: Computed): boolean {
  return hasSlots(names.frame) && (node.isTarget || job.template.unpredictable);
}

/** `addRest` writes what adds the value, for when it has not gone into `container` at once. */
export function writeSpread(spot: NodeSpot, container: Code, source: Placeholder, addRest: (rest: Code) => void): void {
  const rest = isRemembered(spot, source) ? spot.value(source) : writeFill(spot, source, container);
  spot.out.block(js`if (!isOmit(${rest}))`, () => addRest(rest));
}

export function writeUnlessOmitted(spot: NodeSpot, node: Node, use: (value: Code) => Code): void {
  const value = spot.value(node);
  spot.out.write(mayOmit(node) ? js`if (!isOmit(${value})) ${use(value)}` : use(value));
}

/** Writes the loop over the `Turns` of a header. `start` is told their number before the first. */
export function writeTurns(
  spot: NodeSpot,
  header: Placeholder,
  turns: Code,
  body: (turn: NodeSpot) => void,
  start?: (length: Code) => void,
): void {
  const { out, names: outer } = spot;
  const frame = header.body!;
  const [items, keys, index] = [out.variable(js`${turns}.items`), out.variable(js`${turns}.keys`), out.name()];
  const length = out.variable(js`${items}.length`);
  out.block(js`if (${length} > 0)`, () => writeEnter(spot, frame.cost, header, length));
  start?.(length);
  out.block(js`for (let ${index} = 0; ${index} < ${length}; ${index}++)`, () => {
    const item = out.variable(js`${items}[${index}]`);
    const key = out.variable(js`${keys} ? ${keys}[${index}] : ${index}`);
    let slots = hasSlots(frame) ? js`new Array(${frame.slots})` : js`undefined`;
    if (hasSlots(frame) && costOfSlots(frame) > 0) slots = js`slotsFor(${out.constant(frame)}, run)`;
    let scope = js`createScope(${outer.scope}, ${out.constant(frame)}, ${slots}, ${item}, ${key}, ${index})`;
    if (hasSlots(frame)) {
      // A reference that may lead anywhere may have made this turn already, or ask for it later.
      const shared = js`turnAt(${turns}, ${index}, ${out.constant(frame)}, ${scopeAndRun(spot)})`;
      scope = out.variable(frame.template.unpredictable ? shared : scope);
    }
    body(spot.within({ outer, frame, scope, variables: [item, key] }));
  });
}

/** `held` tells whether a condition has held since the last plain `else`. */
export function whenHolds(spot: NodeSpot, condition: Condition, held: Code, body: () => void): void {
  const { out } = spot;
  const { test, isElse, previous, cost } = condition;
  if (!previous) out.write(js`${held} = false;`);
  out.block(isElse ? js`if (!${held})` : js``, () =>
    out.block(test ? js`if (${spot.value(test)} === true)` : js``, () => {
      writeEnter(spot, cost, condition);
      out.write(js`${held} = true;`);
      body();
    }),
  );
}

// Engines optimise a function only up to a size, and run a larger one no faster than the walker. So the members of a
// large array or object are added by several functions.

/** In placeholders, with each constant as a share of one. */
const HEAVIEST = 40;
const CONSTANT_WEIGHT = 1 / 8;

const weights = /* @__PURE__ */ new WeakMap<Member, number>();

function weightOf(member: Member): number {
  if (member.kind === 'placeholder') return 1;
  if (member.kind === 'constant') return CONSTANT_WEIGHT;
  if (!weights.has(member)) weights.set(member, weightOfAll(membersWithin(member)));
  return weights.get(member)!;
}

function weightOfAll(members: Member[]): number {
  return members.reduce((sum, member) => sum + weightOf(member), 0);
}

/** One heavy member alone does not make it so: that one is divided itself. */
export function isHeavy(members: Member[]): boolean {
  const heaviest = members.reduce((most, member) => Math.max(most, weightOf(member)), 0);
  const divided = heaviest > HEAVIEST ? heaviest : 0;
  return weightOfAll(members) - divided > HEAVIEST;
}

/** Such a condition may have to know whether an earlier one has held. */
function continuesChain(member: Member | undefined): boolean {
  return member?.kind === 'condition' && member.previous !== undefined;
}

/** Has `add` write the members, in functions that take `container` and give the one to go on with. */
export function writeInPortions<Kind extends Member>(
  spot: NodeSpot,
  container: Code,
  members: Kind[],
  add: (spot: NodeSpot, container: Code, portion: Kind[]) => void,
): void {
  const { out, job, names } = spot;
  for (let start = 0, end = 0; start < members.length; start = end) {
    let weight = weightOf(members[end++]!);
    while (end < members.length && (weight += weightOf(members[end]!)) <= HEAVIEST) end++;
    while (continuesChain(members[end])) end++;
    const portion = members.slice(start, end);
    const name = job.addFunction([js`container`], () => {
      add(spot.within(namesInScope(js`scope`, names.frame)), js`container`, portion);
      return js`container`;
    });
    out.write(js`${container} = ${name}(run, ${names.scope}, depth, ${container});`);
  }
}
