import type { Expression, Path } from '../syntax/expressions.js';
import type { Node, Placeholder } from '../syntax/nodes.js';
import type { Scope } from './scope.js';
import type { Step } from './values/steps.js';

/** Takes note of which node gives each member of one array or object of the result. */
export interface MemberRecord {
  /** With `member`, the value is that member of what the node gave, as from a spread or a branch. */
  add(key: string | number, node: Node, scope: Scope, member?: string | number): void;
}

/** Where a bare path was answered: in the data step by step or as one key, in the template, or nowhere. */
export type PathSource = 'data' | 'flat key' | 'template' | 'nowhere';

/** Is told where the values of a render come from. A render without one pays nothing for that. */
export interface Tracer {
  /** Starts the record of an array or an object afresh. */
  open(node: Node, scope: Scope): MemberRecord;
  /** A path has been looked up, with these values of its keys. */
  read(path: Path, keys: readonly Step[], scope: Scope, source: PathSource): void;
  /** Through `find`, a path has read just these keys of one part of a list that is still being rendered. */
  reached(path: Path, scope: Scope, part: { node: Node; scope: Scope }, keys: readonly Step[]): void;
  /** A function of the template is called from `scope`, or the header of a loop makes a turn, in the scope `inner`. */
  entered(from: Expression | Placeholder, scope: Scope, inner: Scope): void;
  /** An object of conditions has taken a branch as its value. */
  chose(node: Node, scope: Scope, branch: Node): void;
}
