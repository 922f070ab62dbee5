// Engines optimise a function only up to a size, and run a larger one no faster than the walker. So the members of a
// large array or object are added by several functions.

import { membersWithin, type Member } from '../../syntax/tree.js';
import { js, type Code } from './code.js';
import type { NodeSpot } from './containers.js';
import { namesInScope } from './context.js';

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
