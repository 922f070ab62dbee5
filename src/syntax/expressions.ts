import type { Span } from '../errors/template-error.js';
import type { Frame, Node, Placeholder, Text } from './nodes.js';

export type Expression =
  | Literal
  | ArrayLiteral
  | Path
  | Member
  | Call
  | Unary
  | Binary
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

/** A step of a path: a fixed name, or the expression in `a[key]`. */
export type Key = string | Expression;

/** What a path can find in the template: nothing, who knows, or the fixed node that its first keys lead to. */
export type Reach = 'nothing' | 'unknown' | { node: Node; taken: number };

/** A name and the steps after it. `bare` tries the data and then the template. */
export interface Path extends Span {
  kind: 'path';
  root: 'bare' | 'data' | 'self' | 'sibling' | 'variable';
  /** For a loop variable, the first key is its name. */
  keys: Key[];
  /** Whether none of the keys is computed. */
  fixed: boolean;
  /** The keys as one name, such as `db.host`, once that has been asked for. */
  flatKey: string | undefined;
  /** For a loop variable, its loop's frame. */
  frame: Frame | undefined;
  /** For a loop variable, whether it is the item's key and not the item. */
  isKey: boolean;
  /** For a sibling, how many objects up: the number of dots. */
  levels: number;
  reach: Reach;
  placeholder: Placeholder;
}

/** A step taken from something that is not a path, as in `f().name`. */
export interface Member extends Span {
  kind: 'member';
  target: Expression;
  key: Key;
}

export interface Call extends Span {
  kind: 'call';
  /** What a method is called on. Without a key, the function itself. */
  target: Expression;
  key: Key | undefined;
  /** All that stands before the arguments. */
  callee: Expression;
  args: Expression[];
}

export interface Unary extends Span {
  kind: 'unary';
  operator: '!' | '-';
  operand: Expression;
}

export type BinaryOperator = '*' | '/' | '%' | '+' | '-' | '<' | '<=' | '>' | '>=' | '==' | '!=';

export interface Binary extends Span {
  kind: 'binary';
  operator: BinaryOperator;
  left: Expression;
  right: Expression;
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

export interface FilterCall extends Span {
  kind: 'filter';
  name: string;
  input: Expression;
  args: Expression[];
}

/** The two filters that see a missing value. */
export interface Presence extends Span {
  kind: 'optional' | 'required';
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
  word: Text;
}

/** What did not parse, in a template that is only checked. */
export interface Invalid extends Span {
  kind: 'invalid';
}

/** The path that an expression is about: `port` in `port ?? 80 | number`. */
export function subjectOf(expression: Expression): Path | undefined {
  if (expression.kind === 'path') return expression;
  if (expression.kind === 'expansion') return expression.variable;
  if (expression.kind === 'logical') return subjectOf(expression.left);
  return 'input' in expression ? subjectOf(expression.input) : undefined;
}
