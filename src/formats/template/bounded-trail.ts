import { limitFault, type Limits } from '../../errors/fault.js';
import { Trail } from '../../render/trace/trail.js';
import type { Scope } from '../../runtime/scope.js';
import type { MemberRecord } from '../../runtime/tracer.js';
import { DEFAULT_LIMITS } from '../../syntax/grammar.js';
import type { Node } from '../../syntax/nodes.js';

/** What it costs of the `values` limit to know where something came from, by the memory that this takes. */
const COSTS = { collection: 10, member: 6, lookUp: 10, scope: 4 };

/** A trail whose memory is held to the limits. It may serve several documents, which then share them. */
export class BoundedTrail extends Trail {
  private readonly limits: Limits;
  private spent = 0;

  /** A limit is lowered to bound a render, and that has a budget of its own. */
  constructor(limits: Limits) {
    super();
    this.limits = { ...limits, values: Math.max(limits.values, DEFAULT_LIMITS.values) };
  }

  override open(container: Node, at: Scope): MemberRecord {
    this.charge(COSTS.collection);
    const record = super.open(container, at);
    return {
      add: (...member) => {
        this.charge(COSTS.member);
        record.add(...member);
      },
    };
  }

  override read(...lookUp: Parameters<Trail['read']>): void {
    this.charge(COSTS.lookUp);
    super.read(...lookUp);
  }

  override entered(...entry: Parameters<Trail['entered']>): void {
    this.charge(COSTS.scope);
    super.entered(...entry);
  }

  private charge(values: number): void {
    if ((this.spent += values) > this.limits.values) throw limitFault('values', this.limits);
  }
}
