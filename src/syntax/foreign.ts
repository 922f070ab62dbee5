// Tells other tools' expressions from ours, where they happen to parse.

import type { Expression } from './expressions.js';
import type { ParseSettings } from './grammar.js';
import { hasTrait, roleOf } from './signature.js';
import { holds } from './tree.js';

function isUnlikeOurs(node: Expression, { filters, methods, userFilters }: ParseSettings): boolean {
  if (node.kind === 'filter') return !hasTrait(filters.get(node.name), 'never left') && !userFilters.has(node.name);
  if (node.kind === 'call') return typeof node.key === 'string' && roleOf(methods.get(node.key), 0) !== undefined;
  return node.kind === 'object' || (node.kind === 'binary' && (node.operator === '**' || node.operator === 'in'));
}

/**
 * Whether an expression may be another tool's that happens to parse, as Jinja's `xs | map('upper')` and `a in b` do.
 * `error: false` leaves such a one as written if it cannot take its values. An arrow function shows that it is ours.
 */
export function mayBeForeign(expression: Expression, computesAfterFilter: boolean, settings: ParseSettings): boolean {
  if (holds(expression, ({ kind }) => kind === 'arrow')) return false;
  return computesAfterFilter || holds(expression, (node) => isUnlikeOurs(node, settings));
}
