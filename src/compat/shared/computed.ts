import type { Span } from '../../errors/template-error.js';
import { asAnything } from '../../filters/arguments.js';
import { defineFilter } from '../../runtime/built-in.js';
import type { Run } from '../../runtime/run.js';
import type { Expression } from '../../syntax/expressions.js';
import { byName } from '../../syntax/signature.js';

type Compute = (run: Run, ...operands: unknown[]) => unknown;

const NAME = 'compute';

/** The filters of a run that evaluates `computed` expressions. */
export const COMPUTING_FILTERS = byName([
  defineFilter(`${NAME}(...operands)`, 'Calls an adapter', asAnything, (run, compute, ...operands) =>
    (compute as Compute)(run, ...operands),
  ),
]);

/** An expression whose value an adapter works out. An operand that is missing reaches it as `OMIT`. */
export function computed({ start, end }: Span, operands: Expression[], compute: Compute): Expression {
  const args = operands.map((input): Expression => ({ kind: 'optional', start, end, input, message: undefined }));
  const input: Expression = { kind: 'literal', start, end, value: compute };
  return { kind: 'filter', start, end, name: NAME, input, args, passesNull: false };
}
