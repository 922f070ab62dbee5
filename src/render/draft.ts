import type { Site } from '../errors/locate.js';
import { OMIT } from '../runtime/omit.js';
import type { Run } from '../runtime/run.js';
import type { Scope } from '../runtime/scope.js';
import type { MemberRecord } from '../runtime/tracer.js';
import type { Choice, Node, ObjectLoop, ObjectNode } from '../syntax/nodes.js';
import { isPlainObject, type PlainObject } from '../syntax/plain.js';
import { claim, claimTurn, mergeInto, put, type Claims } from './output.js';

/** An object of the result while the walker adds its entries. */
export class Draft {
  object: PlainObject = {};
  /** False for an object of conditions, until one of them has given something. */
  present: boolean;
  /** The verdict of the tests since the last plain `else`: `false` while they have all failed. */
  earlier: unknown = false;
  private claims: Claims | undefined = undefined;
  private readonly record: MemberRecord | undefined;

  constructor(
    readonly node: ObjectNode | Choice,
    readonly scope: Scope,
    readonly run: Run,
  ) {
    this.present = node.kind === 'object' && !node.conditional;
    this.record = run.tracer?.open(node, scope);
  }

  /** Adds the value that the node `from` gave. */
  put(key: string, value: unknown, from: Node, scope = this.scope): void {
    this.object = put(this.run, this.object, key, value);
    if (value !== OMIT) this.record?.add(key, from, scope);
  }

  /** Adds the entries of the object that the node `from` gave. */
  merge(source: unknown, from: Node, site: Site, scope = this.scope): void {
    this.object = mergeInto(this.object, source, site, scope, this.run);
    if (!this.record || !isPlainObject(source)) return;
    for (const key of Object.keys(source)) if (source[key] !== OMIT) this.record.add(key, from, scope, key);
  }

  claim(key: string, site: Site): void {
    claim(this.node as ObjectNode, this.ownClaims, key, site, this.scope, this.run);
  }

  private get ownClaims(): Claims {
    return (this.claims ??= new Map<string, Site>());
  }

  /** Adds one turn of a loop. */
  addTurn(turn: Draft, loop: ObjectLoop): void {
    claimTurn(this.node as ObjectNode, this.ownClaims, loop, turn.object, turn.claims, turn.scope, this.run);
    this.merge(turn.object, loop.body, loop.header, turn.scope);
  }
}
