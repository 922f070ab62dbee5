import type { Span } from '../errors/template-error.js';
import type { LocalNames } from './names.js';
import type { Frame, Local, Node, Placeholder, Text } from './nodes.js';
import type { SelectorPath } from './paths.js';
import type { Edit } from './shell-edits.js';

export type Expression =
  | Literal
  | ArrayLiteral
  | ObjectLiteral
  | Path
  | Member
  | FromEnd
  | Call
  | LocalCall
  | Arrow
  | TextSelector
  | Unary
  | Binary
  | NullTest
  | Logical
  | Ternary
  | FilterCall
  | Presence
  | Expansion
  | Invalid;

export interface Literal extends Span {
  kind: 'literal';
  value: unknown;
}

export interface ArrayLiteral extends Span {
  kind: 'array';
  items: Expression[];
}

export interface ObjectLiteral extends Span {
  kind: 'object';
  /** Each key is followed by its value. */
  members: Expression[];
}

/** A step of a path: a fixed name, or the expression in `a[key]`. */
export type Key = string | Expression;

/** What a path can find in the template: nothing, who knows, or the fixed node that its first keys lead to. */
export type Reach = 'nothing' | 'unknown' | { node: Node; taken: number };

/** A name and the steps after it. `bare` tries the data and then the template. */
export interface Path extends Span {
  kind: 'path';
  root: 'bare' | 'data' | 'self' | 'sibling' | 'variable' | 'local';
  /** For a variable or a local name, the first key is that name. */
  keys: Key[];
  /** Whether none of the keys is computed. */
  fixed: boolean;
  /** The keys as one name, such as `db.host`, once that has been asked for. */
  flatKey: string | undefined;
  /** For a variable, the frame of its loop or function. */
  frame: Frame | undefined;
  /** For a variable, which of its frame's names it is. */
  position: number;
  local: Local | undefined;
  /** The local names around it, for suggestions. */
  locals: LocalNames | undefined;
  /** For a sibling, how many objects up: the number of dots. */
  levels: number;
  reach: Reach;
  /** Whether it is a function's name, with the arguments after it. */
  isCalled: boolean;
  /** Whether it stands in the value of a local name that it spells, as in `let port: port ?? 80`. */
  isOuterMeaning: boolean;
  /** Whether `find` is applied to it, and may have to go through a list of the template that is still being rendered. */
  isSearched?: true;
  placeholder: Placeholder;
}

/** What can stand in a chain such as `args.find(test).value`. */
export type Link = Member | Call | FilterCall;

interface Linked extends Span {
  /** Whether it is the last of a chain that starts with a path which `isSearched`. */
  endsSearch?: true;
}

/** A step taken from something that is not a path, as in `f().name`. */
export interface Member extends Linked {
  kind: 'member';
  target: Expression;
  key: Key;
}

/** A negative literal as a key: `xs[-1]`. */
export interface FromEnd extends Span {
  kind: 'fromEnd';
  index: number;
}

export interface Call extends Linked {
  kind: 'call';
  /** What a method is called on. Without a key, the function itself. */
  target: Expression;
  key: Key | undefined;
  /** All that stands before the arguments. */
  callee: Expression;
  /** That, as an error quotes it. */
  name: string;
  args: Expression[];
}

/** A call of a function that a `let` entry defines. */
export interface LocalCall extends Span {
  kind: 'localCall';
  callee: Path;
  args: Expression[];
}

export interface Arrow extends Span {
  kind: 'arrow';
  frame: Frame;
  body: Expression;
  /** Whether its result is only tested for truth. */
  isTest: boolean;
}

/** What stands where a built-in takes a selector, if that is no arrow function. Its value should be a path as text. */
export interface TextSelector extends Span {
  kind: 'selector';
  frame: Frame;
  text: Expression;
  /** Present if the text is written out. */
  path: SelectorPath | undefined;
}

export interface Unary extends Span {
  kind: 'unary';
  operator: '!' | '-';
  operand: Expression;
}

const COMPARISONS = ['<', '<=', '>', '>=', 'in', '==', '!='] as const;

export type BinaryOperator = '**' | '*' | '/' | '%' | '+' | '-' | (typeof COMPARISONS)[number];

/** Whether an operator gives a verdict. */
export function isComparison(operator: BinaryOperator): boolean {
  return COMPARISONS.some((comparison) => comparison === operator);
}

export interface Binary extends Span {
  kind: 'binary';
  operator: BinaryOperator;
  left: Expression;
  right: Expression;
}

/** `x == null` or `x != null`, which may be asked of a missing value. */
export interface NullTest extends Span {
  kind: 'nullTest';
  operand: Expression;
  negated: boolean;
}

export interface Logical extends Span {
  kind: 'logical';
  operator: '&&' | '||' | '??';
  left: Expression;
  right: Expression;
}

export interface Ternary extends Span {
  kind: 'ternary';
  test: Expression;
  then: Expression;
  otherwise: Expression;
}

export interface FilterCall extends Linked {
  kind: 'filter';
  name: string;
  input: Expression;
  args: Expression[];
  /** Whether `null` passes it by: it would refuse that, and a `??`, `optional` or `omitEmpty` follows. */
  passesNull: boolean;
}

/** The filters that see a missing value. */
export interface Presence extends Span {
  kind: 'optional' | 'required' | 'omitEmpty';
  input: Expression;
  message: string | undefined;
}

/** A shell placeholder, such as `${PORT:-80}`. */
export interface Expansion extends Span {
  kind: 'expansion';
  variable: Path;
  operator: '' | '-' | '=' | '?' | '+' | '#';
  /** With a colon, an empty variable counts as unset. */
  colon: boolean;
  /** With an `edit`, it has the variables of the operands and is not rendered itself. */
  word: Text;
  /** What is done to the variable's text, as in `${A%.*}`. The `operator` is then empty. */
  edit: Edit | undefined;
}

/** What did not parse, in a template that is only checked. */
export interface Invalid extends Span {
  kind: 'invalid';
}

/** What a step, a call or a filter is applied to. */
export function operandOf(node: Link): Expression {
  return node.kind === 'filter' ? node.input : node.target;
}

/** The path that an expression is about: `port` in `port ?? 80 | number`. */
export function subjectOf(expression: Expression): Path | undefined {
  if (expression.kind === 'path') return expression;
  if (expression.kind === 'expansion') return expression.variable;
  if (expression.kind === 'logical') return subjectOf(expression.left);
  return 'input' in expression ? subjectOf(expression.input) : undefined;
}
