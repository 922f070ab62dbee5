import { readerOf } from '../../errors/locate.js';
import type { Limits } from '../../errors/fault.js';
import { Upkeep } from '../../runtime/budget.js';
import { outsideArrows, type Scope } from '../../runtime/scope.js';
import type { MemberRecord, PathSource, Tracer } from '../../runtime/tracer.js';
import type { Step } from '../../runtime/values/steps.js';
import { UPKEEP } from '../../syntax/costs.js';
import type { Expression, Path } from '../../syntax/expressions.js';
import type { Node, Placeholder } from '../../syntax/nodes.js';

/** What a node gave in one scope; with `member`, that member of it. */
export interface Source {
  readonly node: Node;
  readonly scope: Scope;
  readonly member?: string | number | undefined;
}

export interface LookUp {
  readonly keys: readonly Step[];
  /** It may be that of a call of an arrow function. */
  readonly scope: Scope;
  readonly source: PathSource;
}

/** What `find` has read of one part of a list. */
export interface Reached extends Source {
  readonly keys: readonly Step[];
}

/** Something about each node in each scope. */
export class ByNode<Note> {
  private readonly scopes = new Map<Scope, Map<object, Note>>();

  get(node: object, scope: Scope): Note | undefined {
    return this.scopes.get(scope)?.get(node);
  }

  set(node: object, scope: Scope, note: Note): Note {
    this.scopes.set(scope, (this.scopes.get(scope) ?? new Map<object, Note>()).set(node, note));
    return note;
  }
}

/** What renders have told about themselves. Its memory is held to the limits, which several documents may so share. */
export class Trail implements Tracer {
  private readonly members = new ByNode<Map<string | number, Source>>();
  private readonly branches = new ByNode<Node>();
  private readonly lookUps = new ByNode<LookUp[]>();
  private readonly parts = new ByNode<Reached[]>();
  private readonly inners = new ByNode<Set<Scope>>();
  private readonly scopes = new Map<Scope, Set<Placeholder>>();

  protected readonly prices: Readonly<Record<keyof typeof UPKEEP, number>> = UPKEEP;
  readonly upkeep: Upkeep;

  constructor(limits: Limits) {
    this.upkeep = new Upkeep(limits);
  }

  open(container: Node, at: Scope): MemberRecord {
    this.upkeep.charge(this.prices.tracedContainer);
    const members = this.members.set(container, at, new Map());
    const add: MemberRecord['add'] = (key, node, scope, member) => {
      this.upkeep.charge(this.prices.tracedMember);
      members.set(key, { node, scope, member });
    };
    return { add };
  }

  read(path: Path, keys: readonly Step[], scope: Scope, source: PathSource): void {
    const outer = outsideArrows(scope);
    this.placeholdersIn(outer).add(path.placeholder);
    const lookUps = this.lookUps.get(path, outer) ?? this.lookUps.set(path, outer, []);
    // In an arrow function a fixed path leads to the same place each time, or is a parameter.
    if (path.fixed && lookUps.length > 0) return;
    this.upkeep.charge(this.prices.tracedLookUp);
    lookUps.push({ keys, scope, source });
  }

  reached(path: Path, from: Scope, { node, scope }: Source, keys: readonly Step[]): void {
    this.upkeep.charge(this.prices.tracedLookUp);
    const outer = outsideArrows(from);
    (this.parts.get(path, outer) ?? this.parts.set(path, outer, [])).push({ node, scope, keys });
  }

  entered(from: Expression | Placeholder, scope: Scope, inner: Scope): void {
    this.upkeep.charge(this.prices.tracedScope);
    const outer = outsideArrows(scope);
    (this.inners.get(from, outer) ?? this.inners.set(from, outer, new Set())).add(inner);
    // It is a turn, a call or a value of `render`, whose placeholder may read no path itself.
    const { header, template } = inner.frame;
    this.placeholdersIn(outer).add(header ?? inner.caller?.at ?? (readerOf(template.root.place) as Placeholder));
  }

  /** Each look-up of a path for its placeholder in `scope`. In an arrow function there are many. */
  lookUpsOf(path: Path, scope: Scope): readonly LookUp[] {
    return this.lookUps.get(path, scope) ?? [];
  }

  /** Present if the path has led into a list that was still being rendered. */
  partsReachedBy(path: Path, scope: Scope): readonly Reached[] | undefined {
    return this.parts.get(path, scope);
  }

  /** The scopes of the turns of a loop's header, or of the calls that an expression has made. */
  scopesOf(from: Expression | Placeholder, scope: Scope): Iterable<Scope> {
    return this.inners.get(from, scope) ?? [];
  }

  /** The placeholders that have read something in a scope, or made turns. */
  placeholdersIn(scope: Scope): Set<Placeholder> {
    if (!this.scopes.has(scope)) this.scopes.set(scope, new Set());
    return this.scopes.get(scope)!;
  }

  chose(node: Node, scope: Scope, branch: Node): void {
    this.branches.set(node, scope, branch);
  }

  membersOf(node: Node, scope: Scope): ReadonlyMap<string | number, Source> | undefined {
    return this.members.get(node, scope);
  }

  branchOf(node: Node, scope: Scope): Node | undefined {
    return this.branches.get(node, scope);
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
