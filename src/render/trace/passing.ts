// Which parts of an expression its value can come from, as far as the template alone tells.

import type { Step } from '../../runtime/values/steps.js';
import type { Expression } from '../../syntax/expressions.js';
import { isOmittable, type Node } from '../../syntax/nodes.js';
import { partsOf } from '../../syntax/tree.js';

/** What gives one of the names that an included template gets as an object, and the steps to take from there. */
export function entryOf(
  names: Expression | undefined,
  name: string,
  rest: readonly Step[],
): [Expression | undefined, readonly Step[]] {
  const members = names?.kind === 'object' ? names.members : [];
  const key = members.findLastIndex((part, index) => index % 2 === 0 && part.kind === 'literal' && part.value === name);
  return key < 0 ? [names, [name, ...rest]] : [members[key + 1], rest];
}

/** The parts of an expression whose value it may give unchanged. */
export function passedOnBy(node: Expression): Expression[] {
  if (node.kind === 'logical') return node.operator === '??' ? [node.left, node.right] : [node.right];
  if (node.kind === 'ternary') return [node.then, node.otherwise];
  return node.kind === 'optional' || node.kind === 'required' ? [node.input] : [];
}

function omits(node: Expression): boolean {
  return (
    node.kind === 'optional' || node.kind === 'omitEmpty' || node.kind === 'localCall' || partsOf(node).some(omits)
  );
}

/** Whether the template has a node omitted for some data. A user's function that gives `OMIT` is not foreseen. */
export function mayBeOmitted(node: Node): boolean {
  return node.kind === 'placeholder' ? omits(node.expression) : isOmittable(node);
}
