import type { Node } from '../syntax/nodes.js';
import type { Scope } from './scope.js';

/** Takes note of which node gives each member of one array or object of the result. */
export interface MemberRecord {
  /** With `member`, the value is that member of what the node gave, as from a spread or a branch. */
  add(key: string | number, node: Node, scope: Scope, member?: string | number): void;
}

/** Is told where the values of a render come from. A render without one pays nothing for that. */
export interface Tracer {
  /** Starts the record of an array or an object afresh. */
  open(node: Node, scope: Scope): MemberRecord;
  /** An object of conditions has taken a branch as its value. */
  chose(node: Node, scope: Scope, branch: Node): void;
}
