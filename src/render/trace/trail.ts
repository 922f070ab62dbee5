import type { Scope } from '../../runtime/scope.js';
import type { MemberRecord, Tracer } from '../../runtime/tracer.js';
import type { Node } from '../../syntax/nodes.js';

/** What a node gave in one scope; with `member`, that member of it. */
export interface Source {
  readonly node: Node;
  readonly scope: Scope;
  readonly member?: string | number | undefined;
}

/** Something about each node in each scope. */
export class ByNode<Note> {
  private readonly scopes = new Map<Scope, Map<Node, Note>>();

  get(node: Node, scope: Scope): Note | undefined {
    return this.scopes.get(scope)?.get(node);
  }

  set(node: Node, scope: Scope, note: Note): Note {
    this.scopes.set(scope, (this.scopes.get(scope) ?? new Map<Node, Note>()).set(node, note));
    return note;
  }
}

/** What one render has told about itself. */
export class Trail implements Tracer {
  private readonly members = new ByNode<Map<string | number, Source>>();
  private readonly branches = new ByNode<Node>();

  open(container: Node, at: Scope): MemberRecord {
    const members = this.members.set(container, at, new Map());
    return { add: (key, node, scope, member) => members.set(key, { node, scope, member }) };
  }

  read(): void {}

  entered(): void {}

  chose(node: Node, scope: Scope, branch: Node): void {
    this.branches.set(node, scope, branch);
  }

  membersOf(node: Node, scope: Scope): ReadonlyMap<string | number, Source> | undefined {
    return this.members.get(node, scope);
  }

  /** Goes through choices, decorations and merges to the node that made the value. */
  resolve(source: Source): Source {
    const { node, scope, member } = source;
    const inner = node.kind === 'decorated' ? node.inner : this.branches.get(node, scope);
    if (inner) return this.resolve({ node: inner, scope, member });
    const merged = member === undefined ? undefined : this.membersOf(node, scope)?.get(member);
    return merged ? this.resolve(merged) : source;
  }
}
