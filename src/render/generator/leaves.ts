import type { Expression } from '../../syntax/expressions.js';
import type { Node, Placeholder, Text } from '../../syntax/nodes.js';
import { partsOf } from '../../syntax/tree.js';

/** Whether an expression is sure to render no other part of any template. */
function staysWithin(node: Expression): boolean {
  if (node.kind === 'localCall' || node.kind === 'expansion') return false;
  if (node.kind === 'filter' && node.name === 'render') return false;
  // A function that is called by its name alone may be one that includes a file.
  if (node.kind === 'path' && (node.local || node.reach !== 'nothing' || node.isCalled)) return false;
  return partsOf(node).every(staysWithin);
}

/** A string that no chain of references goes on from, so that the chain need not be kept for it. */
export function isLeaf(node: Node): node is Text | Placeholder {
  if (node.kind === 'placeholder') return staysWithin(node.expression);
  return node.kind === 'text' && node.parts.every((part) => typeof part === 'string' || isLeaf(part));
}
