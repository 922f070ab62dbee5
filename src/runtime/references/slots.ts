import { Fault } from '../../errors/fault.js';
import { textOf } from '../../errors/locate.js';
import { clip } from '../../errors/place.js';
import { abandonedProbeCost } from '../../syntax/costs.js';
import type { Path } from '../../syntax/expressions.js';
import type { Computed, Frame, Node } from '../../syntax/nodes.js';
import { encloses } from '../../syntax/reach.js';
import { charge } from '../budget.js';
import { throwPast, type Run } from '../run.js';
import { costOfSlots, hasSlots, type Scope } from '../scope.js';
import { BUSY, RETREAT } from '../signals.js';

/** How many characters of a circle a message shows. */
const LONGEST_CIRCLE = 2000;

/** The slots for one render of a frame. A render that may wait keeps its tasks in them. */
export function slotsFor(frame: Frame, run: Run): Scope['slots'] {
  if (!run.waiter && !hasSlots(frame)) return undefined;
  charge(run, costOfSlots(frame));
  return new Array<unknown>(frame.slots);
}

/** Computes the result for a slot once. Asking for it again meanwhile is a circle. */
export function remember<Kind extends Computed>(
  node: Kind,
  scope: Scope,
  run: Run,
  compute: (node: Kind, scope: Scope, run: Run) => unknown,
  slot = node.slot,
): unknown {
  const slots = scope.slots!;
  let result = slots[slot];
  if (result === BUSY) {
    run.waiter?.awaitTurn(scope);
    meetCircle(node, run);
  }
  if (result !== undefined) return result;
  slots[slot] = BUSY;
  try {
    return (result = compute(node, scope, run));
  } finally {
    slots[slot] = result;
  }
}

/** Throws, as a node has been asked for while it is being worked out. */
export function meetCircle(node: Node, run: Run): never {
  const { chain, probing } = run.references;
  if (probing > 0) throwPast(run, RETREAT);
  const start = chain.findIndex((path) => encloses(node, path));
  throw cycleFault(chain.slice(Math.max(0, start)));
}

export function cycleFault(circle: Path[]): Fault {
  const names = circle.map((path) => clip(textOf(path.placeholder, path)));
  return new Fault('CYCLE', `Circular reference ${clip([names.at(-1), ...names].join(' -> '), LONGEST_CIRCLE)}`, {
    hint: 'Move what they share into a local name, and build each from that.',
  });
}

/** Whether what a slot is for is being worked out, and has led to the look-up that asks. */
export function isUnderWay(scope: Scope, slot: number, run: Run): boolean {
  return run.waiter ? run.waiter.skips(scope, slot) : scope.slots![slot] === BUSY;
}

/**
 * Renders a node that a look-up can do without, such as a key that may not be the one it wants. Gives `BUSY` if the
 * node is being worked out or leads back to one that is, so the result does not depend on which was started first.
 */
export function probe(node: Node, scope: Scope, run: Run): unknown {
  charge(run, 1);
  run.references.probing++;
  try {
    if (node.kind === 'constant' || !isUnderWay(scope, node.slot, run)) return run.walk(node, scope, run);
  } catch (thrown) {
    if (thrown !== RETREAT) throw thrown;
    charge(run, abandonedProbeCost(scope.frame.template.size));
    run.waiter?.noteSkip(scope, (node as Computed).slot);
  } finally {
    run.references.probing--;
  }
  run.references.skips++;
  return BUSY;
}
