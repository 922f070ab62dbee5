import { Fault } from '../errors/fault.js';
import { textOf } from '../errors/locate.js';
import { clip } from '../errors/place.js';
import type { Path } from '../syntax/expressions.js';
import type { Computed, Node } from '../syntax/nodes.js';
import { encloses } from '../syntax/reach.js';
import { charge } from './limits.js';
import { escape, type Run, type Scope } from './run.js';

/** In a slot while its result is being worked out. From `probe`, it means that the result cannot be had yet. */
export const BUSY = Symbol();

/** Unwinds to the nearest probe. */
const RETREAT = /* @__PURE__ */ new Error();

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
    if (run.probing) escape(run, RETREAT);
    throw cycleFault(
      run.chain.slice(
        Math.max(
          0,
          run.chain.findIndex((path) => encloses(node, path)),
        ),
      ),
    );
  }
  if (result !== undefined) return result;
  slots[slot] = BUSY;
  try {
    return (result = compute(node, scope, run));
  } finally {
    slots[slot] = result;
  }
}

export function cycleFault(circle: Path[]): Fault {
  const names = circle.map((path) => clip(textOf(path.placeholder, path)));
  return new Fault('CYCLE', `Circular reference ${clip([names.at(-1), ...names].join(' -> '), 2000)}`);
}

/**
 * Renders a node that a look-up can do without, such as a key that may not be the one it wants. Gives `BUSY` if the
 * node is being worked out or leads back to one that is, so the result does not depend on which was started first.
 */
export function probe(node: Node, scope: Scope, run: Run): unknown {
  charge(run, 1);
  run.probing++;
  try {
    if (node.kind === 'constant' || scope.slots![node.slot] !== BUSY) return run.walk(node, scope, run);
  } catch (thrown) {
    if (thrown !== RETREAT) throw thrown;
    // The work that was given up is at most a walk over the template.
    charge(run, 20 + (run.template.size >> 4));
  } finally {
    run.probing--;
  }
  run.skips++;
  return BUSY;
}
