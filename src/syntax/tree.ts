// What stands inside each part of a parsed template. Whatever goes through a tree takes its children from here.
import type { Expression, Key } from './expressions.js';
import type { Entry, Frame, Item, Placeholder, Template, Text } from './nodes.js';

/** Anything that a container of the template is made of. */
export type Member = Item | Entry;

/** One row for each kind, so that the compiler names the row that a new kind lacks. */
export type ByKind<Tree extends { kind: string }, Row extends unknown[], Result> = {
  readonly [Kind in Tree['kind']]: (node: Tree & { kind: Kind }, ...more: Row) => Result;
};

const none = (): never[] => [];
const computed = (keys: (Key | undefined)[]): Expression[] => keys.filter((key) => typeof key === 'object');
const placeholdersOf = ({ parts }: Text): Placeholder[] => parts.filter((part) => typeof part !== 'string');

const PARTS: ByKind<Expression, [], Expression[]> = {
  literal: none,
  fromEnd: none,
  invalid: none,
  array: ({ items }) => items,
  object: ({ members }) => members,
  path: ({ keys }) => computed(keys),
  member: ({ target, key }) => computed([target, key]),
  call: ({ target, key, args }) => computed([target, key, ...args]),
  localCall: ({ args }) => args,
  arrow: ({ body }) => [body],
  selector: ({ text }) => [text],
  unary: ({ operand }) => [operand],
  nullTest: ({ operand }) => [operand],
  binary: ({ left, right }) => [left, right],
  logical: ({ left, right }) => [left, right],
  ternary: ({ test, then, otherwise }) => [test, then, otherwise],
  filter: ({ input, args }) => [input, ...args],
  optional: ({ input }) => [input],
  required: ({ input }) => [input],
  omitEmpty: ({ input }) => [input],
  expansion: ({ variable }) => [variable],
};

const MEMBERS: ByKind<Member, [], Member[]> = {
  constant: none,
  placeholder: none,
  text: placeholdersOf,
  array: ({ items }) => items,
  object: ({ entries }) => entries,
  choice: ({ entries }) => entries,
  decorated: ({ inner }) => [inner],
  local: ({ value }) => [value],
  loop: ({ header, body }) => [header, ...[body].flat()],
  field: ({ value }) => [value],
  rendered: ({ key, value }) => [key, value],
  condition: ({ test, branch }) => (test ? [test, branch] : [branch]),
  spread: ({ source }) => [source],
};

/** The expressions right inside one, in the order of their evaluation. */
export function partsOf(node: Expression): Expression[] {
  return (PARTS[node.kind] as (node: Expression) => Expression[])(node);
}

/** What stands right inside a member. Local names are no members of their object: their frame lists them. */
export function membersWithin(member: Member): Member[] {
  return (MEMBERS[member.kind] as (member: Member) => Member[])(member);
}

/** Whether an expression, or any inside it, passes a test. */
export function holds(node: Expression, test: (node: Expression) => boolean): boolean {
  return test(node) || partsOf(node).some((part) => holds(part, test));
}

export interface Visitor {
  member?(member: Member): void;
  expression?(node: Expression, at: Placeholder): void;
}

/** Shows a visitor all of a template, with every branch and local name, the outer parts first. */
export function visit({ root, frame }: Template, visitor: Visitor): void {
  function visitExpression(node: Expression, at: Placeholder): void {
    visitor.expression!(node, at);
    for (const part of partsOf(node)) visitExpression(part, at);
  }
  function visitMember(member: Member): void {
    visitor.member?.(member);
    if (member.kind === 'placeholder' && visitor.expression) visitExpression(member.expression, member);
    if (member.kind === 'placeholder' || member.kind === 'local') visitLocals(member.body);
    membersWithin(member).forEach(visitMember);
  }
  function visitLocals(within: Frame | undefined): void {
    within?.locals.forEach(visitMember);
  }
  visitLocals(frame);
  visitMember(root);
}
