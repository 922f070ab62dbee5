import { costOfSlots, hasSlots } from '../../runtime/scope.js';
import type { LocalCall } from '../../syntax/expressions.js';
import type { Placeholder, Text } from '../../syntax/nodes.js';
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

/** The body of a function is written out at each call if it is a string of at most this length. */
const LONGEST_INLINED = 200;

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
    if (isLeaf(local.value, job.settings) && !hasSlots(frame) && lengthOf(local.value) <= LONGEST_INLINED) {
      const scope = js`callScope(${home.scope}, ${out.constant(frame)}, [${args}], ${caller}, run)`;
      const inner = { outer: home, frame, scope, variables: values.map(unlessOmitted) };
      out.write(js`${to} = ${spot.writeString({ job, out, names: inner }, local.value)};`);
    } else {
      const call = js`${job.functionFor(local, local.frame)}(run, ${home.scope}, depth + 1, ${caller}, ${args})`;
      writeFollowing(spot, node.callee, js`${to} = ${call};`);
    }
    writeFound(spot, node, to, quiet);
  });
}

function lengthOf(node: Text | Placeholder): number {
  const at = node.kind === 'text' ? node.parts.find((part) => typeof part !== 'string') : node;
  return at?.source.length ?? 0;
}
