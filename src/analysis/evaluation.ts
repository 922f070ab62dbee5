// What the parts of the pass need of each other. They call back through these, so that imports run one way.
import type { Call, Expression, LocalCall } from '../syntax/expressions.js';
import type { Node, Placeholder } from '../syntax/nodes.js';
import type { Kinds } from './kinds.js';
import type { Notes, Scope, Spot } from './notes.js';
import type { Value } from './shapes.js';

/** What an expression needs of the pass around it. */
export interface Surroundings {
  readonly notes: Notes;
  readonly observe: ((node: Expression, value: Value, spot: Spot) => void) | undefined;
  enter(scope: Pick<Scope, 'parent' | 'frame' | 'variables' | 'parsed'>): Scope;
  /** The value of a local name, or of a node that a self-reference leads to. */
  follow(node: Node, scope: Scope): Value;
  placeholder(at: Placeholder, spot: Spot): Value;
  callLocal(node: LocalCall, args: readonly Value[], home: Scope, spot: Spot): Value;
  include(node: Call, names: Value | undefined, spot: Spot): Value;
}

/** What paths and calls need of the expression around them. */
export interface Evaluation {
  evaluate(node: Expression, spot: Spot): Value;
  /** Evaluates what must be there, and is used whole. */
  operand(node: Expression, spot: Spot): Value;
  /** Notes that `asker` takes only some kinds, and tells whether the value may be of one. */
  expect(node: Expression, value: Value, kinds: Kinds, spot: Spot, asker: string, operand?: Expression): boolean;
  test(value: Value): Value;
  compare(value: Value, literal: unknown): void;
  note(value: Value): void;
}
