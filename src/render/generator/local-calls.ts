import { textLength } from '../../runtime/budget.js';
import { costOfSlots, hasSlots } from '../../runtime/scope.js';
import type { Settings } from '../../runtime/settings.js';
import type { LocalCall } from '../../syntax/expressions.js';
import { membersWithin, type Member } from '../../syntax/tree.js';
import { commaList, js, type Code } from './code.js';
import {
  isLeaf,
  namesOf,
  scopeAndRun,
  unlessOmitted,
  writeCharge,
  writeFound,
  type ExpressionSpot,
} from './context.js';
import { writeFollowing } from './paths.js';

/** The body of a function is written out at each call if it has at most about this many characters. */
const LONGEST_INLINED = 200;
/** What any member counts for, beside its text. */
const MEMBER_LENGTH = 4;

export function writeLocalCall(spot: ExpressionSpot, node: LocalCall, to: Code, quiet: boolean): void {
  const { out, job, at, names } = spot;
  const local = node.callee.local!;
  const frame = local.body!;
  const { lenient, limits } = job.settings;
  const values = node.args.map((arg) => spot.demand(arg));
  const args = commaList(values);
  const slow = js`${to} = callLocal(${out.constant(node)}, [${args}], ${scopeAndRun(spot)});`;
  if (lenient || costOfSlots(frame) > 0 || values.length > frame.names.length) return out.write(slow);
  out.block(js`if (depth >= ${out.constant(limits.depth)}) ${slow} else`, () => {
    writeCharge(out, frame.cost);
    const home = namesOf(names, local.frame)!;
    const caller = js`{ node: ${out.constant(node)}, at: ${out.constant(at)}, scope: ${names.scope} }`;
    if (!hasSlots(frame) && roomAfter(local.value, LONGEST_INLINED, job.settings) >= 0) {
      const scope = js`callScope(${home.scope}, ${out.constant(frame)}, [${args}], ${caller}, run)`;
      const inner = { outer: home, frame, scope, variables: values.map(unlessOmitted) };
      out.write(js`${to} = ${job.writers.node(job, inner, local.value)};`);
    } else {
      const call = js`${job.functionFor(local, local.frame)}(run, ${home.scope}, depth + 1, ${caller}, ${args})`;
      writeFollowing(spot, node.callee, js`${to} = ${call};`);
    }
    writeFound(spot, node, to, quiet);
  });
}

/** The characters of `room` that a member leaves. Negative also if a chain of references may go on from it. */
function roomAfter(member: Member, room: number, settings: Settings): number {
  if (member.kind === 'decorated') return -1;
  room -= MEMBER_LENGTH;
  if (member.kind === 'field') room -= member.key.length;
  if (member.kind === 'constant') room -= textLength(member.value);
  if (member.kind === 'text') for (const part of member.parts) room -= textLength(part);
  if (member.kind === 'placeholder') {
    room -= member.end - member.start;
    return room >= 0 && isLeaf(member, settings) ? room : -1;
  }
  for (const inner of membersWithin(member)) if (room >= 0) room = roomAfter(inner, room, settings);
  return room;
}
