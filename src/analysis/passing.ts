// Which parts of an expression its value can come from, as far as the template alone tells.

import type { Step } from '../runtime/values/steps.js';
import type { Call, Expression, Path } from '../syntax/expressions.js';
import type { ParseSettings } from '../syntax/grammar.js';
import { isOmittable, type Node, type Placeholder } from '../syntax/nodes.js';
import { holds, partsOf } from '../syntax/tree.js';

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

/** The names that a call of `include` gives in so many words. */
export function parametersOf({ args: [, names] }: Call): string[] {
  const keys = names?.kind === 'object' ? names.members.filter((_, index) => index % 2 === 0) : [];
  return keys.flatMap((key) => (key.kind === 'literal' ? String(key.value) : []));
}

export function omits(expression: Expression): boolean {
  return holds(expression, ({ kind }) => kind === 'optional' || kind === 'omitEmpty' || kind === 'localCall');
}

/** Whether the template has a node omitted for some data. A user's function that gives `OMIT` is not foreseen. */
export function mayBeOmitted(node: Node): boolean {
  return node.kind === 'placeholder' ? omits(node.expression) : isOmittable(node);
}

/** Whether a placeholder does no more with a path than to test it, or to loop over it. */
export function isOnlyLookedAt(path: Path): boolean {
  const { role, expression } = path.placeholder;
  return role === 'loop' ? isLoopedOver(path, expression) : role === 'test' && isTested(path, expression);
}

function isLoopedOver(path: Path, header: Expression): boolean {
  if (header.kind === 'optional' || header.kind === 'required') return isLoopedOver(path, header.input);
  return header.kind === 'logical' && header.operator === '??' ? isLoopedOver(path, header.left) : header === path;
}

function isTested(path: Path, test: Expression): boolean {
  const isLogic = test.kind === 'logical' || test.kind === 'nullTest' || test.kind === 'unary';
  if (!isLogic) return test === path;
  return partsOf(test).some((part) => part.start <= path.start && path.end <= part.end && isTested(path, part));
}

/** Under `error: false`, a placeholder that finds nothing stays as it is written, for another tool. */
export function isLeftIfMissing({ role }: Placeholder, { settings }: { settings: ParseSettings }): boolean {
  return settings.lenient && role !== 'test';
}
