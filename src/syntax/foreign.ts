// Tells other tools' expressions from ours, where they happen to parse.

import { partsOf, type Expression } from './expressions.js';
import type { ParseSettings } from './grammar.js';
import { roleOf } from './signature.js';

/** With these filters, stored templates rely on getting an error under `error: false` too. */
const NEVER_LEFT = /* @__PURE__ */ new Set(
  (
    'string number boolean json fromJson upper lower trim pad replace split html url base64 shell ' +
    'length first last join keys values reverse unique sort pluck where merge'
  ).split(' '),
);

function isUnlikeOurs(node: Expression, { methods, userFilters }: ParseSettings): boolean {
  if (node.kind === 'filter') return !NEVER_LEFT.has(node.name) && !userFilters.has(node.name);
  if (node.kind === 'call') return typeof node.key === 'string' && roleOf(methods.get(node.key), 0) !== undefined;
  return node.kind === 'object' || (node.kind === 'binary' && (node.operator === '**' || node.operator === 'in'));
}

function holds(node: Expression, test: (node: Expression) => boolean): boolean {
  return test(node) || partsOf(node).some((part) => holds(part, test));
}

/**
 * Whether an expression may be another tool's that happens to parse, as Jinja's `xs | map('upper')` and `a in b` do.
 * `error: false` leaves such a one as written if it cannot take its values. An arrow function shows that it is ours.
 */
export function mayBeForeign(expression: Expression, computesAfterFilter: boolean, settings: ParseSettings): boolean {
  if (holds(expression, ({ kind }) => kind === 'arrow')) return false;
  return computesAfterFilter || holds(expression, (node) => isUnlikeOurs(node, settings));
}
