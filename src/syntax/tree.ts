// What stands inside each part of a parsed template. Whatever goes through a tree takes its children from here.
import type { Expression, Key } from './expressions.js';
import type { Entry, Frame, Item, Placeholder, Template, Text } from './nodes.js';

/** Anything that a container of the template is made of. */
export type Member = Item | Entry;

/** One row for each kind, so that the compiler names the row that a new kind lacks. */
export type ByKind<Tree extends { kind: string }, More extends unknown[], Result> = {
  readonly [Kind in Tree['kind']]: (node: Tree & { kind: Kind }, ...more: More) => Result;
};

const none = (): never[] => [];
const computed = (keys: (Key | undefined)[]): Expression[] => keys.filter((key) => typeof key === 'object');
const placeholdersOf = ({ parts }: Text): Placeholder[] => parts.filter((part) => typeof part !== 'string');

/** What stands inside one kind of expression. */
interface Row<Node> {
  /** In the order of their evaluation. */
  parts(node: Node): Expression[];
  /** Those of them whose value it may give as it is, with no regard to what that holds. */
  passesOn(node: Node): Expression[];
  /** The one that it is applied to. If that is missing, so is its result. */
  appliesTo(node: Node): Expression[];
  /** The strings in it that have placeholders of their own. */
  strings(node: Node): Text[];
}

/** The row of an expression that works out a new value from its parts, unless `more` says otherwise. */
function row<Node>(parts: Row<Node>['parts'], more?: Partial<Row<NoInfer<Node>>>): Row<Node> {
  return { parts, passesOn: none, appliesTo: none, strings: none, ...more };
}

const itsInput = ({ input }: { input: Expression }): Expression[] => [input];
const itsTarget = ({ target }: { target: Expression }): Expression[] => [target];

const EXPRESSIONS: { readonly [Kind in Expression['kind']]: Row<Expression & { kind: Kind }> } = {
  literal: row(none),
  fromEnd: row(none),
  invalid: row(none),
  array: row(({ items }) => items),
  object: row(({ members }) => members),
  path: row(({ keys }) => computed(keys)),
  member: row(({ target, key }) => computed([target, key]), { appliesTo: itsTarget }),
  call: row(({ target, key, args }) => computed([target, key, ...args]), { appliesTo: itsTarget }),
  localCall: row(({ args }) => args),
  arrow: row(({ body }) => [body]),
  selector: row(({ text }) => [text]),
  unary: row(({ operand }) => [operand]),
  nullTest: row(({ operand }) => [operand]),
  binary: row(({ left, right }) => [left, right]),
  logical: row(({ left, right }) => [left, right], {
    passesOn: ({ operator, left, right }) => (operator === '??' ? [left, right] : [right]),
  }),
  ternary: row(({ test, then, otherwise }) => [test, then, otherwise], {
    passesOn: ({ then, otherwise }) => [then, otherwise],
  }),
  filter: row(({ input, args }) => [input, ...args], { appliesTo: itsInput }),
  optional: row(itsInput, { passesOn: itsInput }),
  required: row(itsInput, { passesOn: itsInput }),
  omitEmpty: row(itsInput),
  expansion: row(({ variable }) => [variable], { strings: ({ word }) => [word] }),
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
  loop: ({ header, body }) => (Array.isArray(body) ? [header, ...body] : [header, body]),
  field: ({ value }) => [value],
  rendered: ({ key, value }) => [key, value],
  condition: ({ test, branch }) => (test ? [test, branch] : [branch]),
  spread: ({ source }) => [source],
};

function rowOf({ kind }: Expression): Row<Expression> {
  return EXPRESSIONS[kind];
}

/** The expressions right inside one, in the order of their evaluation. */
export function partsOf(node: Expression): Expression[] {
  return rowOf(node).parts(node);
}

/** The parts of an expression whose value it may give unchanged. */
export function passedOnBy(node: Expression): Expression[] {
  return rowOf(node).passesOn(node);
}

/** The parts of an expression that come before it in a chain: what it is applied to, or may give unchanged. */
export function chainedTo(node: Expression): Expression[] {
  return [...rowOf(node).appliesTo(node), ...passedOnBy(node)];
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
    visitor.expression?.(node, at);
    for (const part of partsOf(node)) visitExpression(part, at);
    rowOf(node).strings(node).forEach(visitMember);
  }
  function visitMember(member: Member): void {
    visitor.member?.(member);
    if (member.kind === 'placeholder') visitExpression(member.expression, member);
    if (member.kind === 'placeholder' || member.kind === 'local') visitLocals(member.body);
    membersWithin(member).forEach(visitMember);
  }
  function visitLocals(within: Frame | undefined): void {
    within?.locals.forEach(visitMember);
  }
  visitLocals(frame);
  visitMember(root);
}
