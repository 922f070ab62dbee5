// Which node the parser makes of an operation, a key, a call or a filter, once it has read their parts, and
// what it notes or refuses about them.

import { Fault } from '../errors/fault.js';
import { textOf } from '../errors/locate.js';
import { quote } from '../errors/place.js';
import { closest, didYouMean } from '../errors/suggest.js';
import type { Span } from '../errors/template-error.js';
import { isComparison, type BinaryOperator, type Expression, type Key, type Presence } from './expressions.js';
import { foreignCallHint } from './foreign-hints.js';
import { isFilter, type ParseContext, type ParseSettings } from './grammar.js';
import { meaningOf } from './names.js';
import type { Frame, Placeholder } from './nodes.js';
import { parseSelectorPath } from './paths.js';
import { hasTrait, PRESENCE_FILTERS, roleOf, takesNull } from './signature.js';
import { chainedTo, holds } from './tree.js';

function isNull(node: Expression): boolean {
  return node.kind === 'literal' && node.value === null;
}

/** Lets `null` pass the built-in filters of a chain that would refuse it, as what follows the chain is ready for it. */
function letNullPass(node: Expression, settings: ParseSettings): void {
  if (node.kind === 'filter') {
    node.passesNull = !settings.userFilters.has(node.name) && !takesNull(settings.filters.get(node.name)!);
  }
  for (const part of chainedTo(node)) letNullPass(part, settings);
}

export function operation(
  symbol: string,
  left: Expression,
  right: Expression,
  span: Span,
  settings: ParseSettings,
): Expression {
  const { start, end } = span;
  const { basic } = settings;
  if (symbol === '??' && !basic) letNullPass(left, settings);
  if (symbol === '??' || symbol === '||' || symbol === '&&') {
    return { kind: 'logical', start, end, operator: symbol, left, right };
  }
  // `===` is `==`, and `!==` is `!=`.
  const operator = symbol.slice(0, 2) as BinaryOperator;
  if ((operator === '==' || operator === '!=') && !basic && (isNull(left) || isNull(right))) {
    return { kind: 'nullTest', start, end, operand: isNull(right) ? left : right, negated: operator === '!=' };
  }
  return { kind: 'binary', start, end, operator, left, right };
}

/** What stands between brackets after a value. */
export function bracketKey(key: Expression, basic: boolean): Key {
  if (key.kind === 'literal') return String(key.value);
  const count = key.kind === 'unary' && key.operator === '-' && key.operand.kind === 'literal' && key.operand.value;
  if (basic || typeof count !== 'number' || !Number.isSafeInteger(count) || count === 0) return key;
  return { kind: 'fromEnd', start: key.start, end: key.end, index: -count };
}

export function callOf(callee: Expression, args: Expression[], { start, end }: Span, at: Placeholder): Expression {
  if (callee.kind === 'path') {
    callee.isCalled = true;
    if (callee.local?.body && callee.keys.length === 1) return { kind: 'localCall', start, end, callee, args };
  }
  const { target, key } = callee.kind === 'member' ? callee : { target: callee, key: undefined };
  return { kind: 'call', start, end, target, key, callee, name: quote(textOf(at, callee)), args };
}

/** A longer text is taken apart when it is used, where that is charged. */
const LONGEST_FIXED_SELECTOR = 200;

export function textSelector(text: Expression, frame: Frame, { start, end }: Span): Expression {
  const written = text.kind === 'literal' && text.value;
  const isFixed = typeof written === 'string' && written.length <= LONGEST_FIXED_SELECTOR;
  return { kind: 'selector', start, end, frame, text, path: isFixed ? parseSelectorPath(written) : undefined };
}

function isVerdict(node: Expression): boolean {
  if (node.kind === 'logical') return node.operator !== '??' && isVerdict(node.left);
  if (node.kind === 'binary') return isComparison(node.operator);
  return node.kind === 'nullTest' || (node.kind === 'unary' && node.operator === '!');
}

/** In `a == 1 || b | lower == 'x'`, the filter takes all that stands before it. Nobody means that. */
export function assertFiltersOneThing(input: Expression): void {
  if (input.kind !== 'logical' || !isVerdict(input) || isVerdict(input.right) || input.right.kind === 'literal') return;
  throw new Fault('SYNTAX', 'A filter takes all that stands before it, and not only the last operand', {
    span: input,
    hint: `Put that operand and its filter in parentheses: a ${input.operator} (b | filter) == c.`,
  });
}

export function assertIsFilter(name: string, span: Span, { settings, frame, locals }: ParseContext): void {
  if (isFilter(name, settings) || (PRESENCE_FILTERS.has(name) && !(settings.basic && name === 'omitEmpty'))) return;
  const names = (): string[] => [
    ...settings.filters.keys(),
    ...settings.userFilters.keys(),
    ...PRESENCE_FILTERS.keys(),
  ];
  const isLocal = meaningOf(name, frame, locals)?.kind === 'local';
  const advice = isLocal ? `A local function is called by its name: ${name}(value).` : foreignCallHint(name);
  // A filter that is left as text needs no hint.
  const hint = settings.lenient ? undefined : (advice ?? didYouMean(closest(name, names())));
  throw new Fault('UNKNOWN_FILTER', `Unknown filter ${quote(name)}`, { span, hint });
}

export function filterOf(
  name: string,
  input: Expression,
  args: Expression[],
  { start, end }: Span,
  at: Placeholder,
  settings: ParseSettings,
): Expression {
  if (isFilter(name, settings)) return { kind: 'filter', start, end, name, input, args, passesNull: false };
  if (name !== 'required' && !settings.basic) letNullPass(input, settings);
  // A computed message is shown as written, because errors never quote data.
  const [first] = args;
  const message = first && (first.kind === 'literal' ? String(first.value) : textOf(at, first));
  return { kind: name as Presence['kind'], start, end, input, message };
}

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
