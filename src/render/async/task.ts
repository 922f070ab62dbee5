import type { Budget, Failures, References } from '../../runtime/run.js';
import type { Scope } from '../../runtime/scope.js';
import { NO_SLOT, type Computed } from '../../syntax/nodes.js';

/** What a task can wait for: a promise, a call, or another task. */
export class Awaited {
  state: 'new' | 'running' | 'waiting' | 'ready' | 'done' | 'failed' = 'new';
  /** Its value, or what it threw. */
  outcome: unknown = undefined;
  /** Each with the number of the attempt that waits for this. */
  dependents: { task: Task; attempt: number }[] | undefined = undefined;
}

/** What `Journal.replay` gives for an effect that has not happened yet. */
export const UNSEEN = Symbol('UNSEEN');

/** The effects of a task in their order, so that a later attempt gets the same answers and repeats nothing. */
export class Journal {
  /** A label and an answer for each. */
  private readonly entries: unknown[] = [];
  private cursor = 0;

  rewind(): void {
    this.cursor = 0;
  }

  clear(): void {
    this.entries.length = this.cursor = 0;
  }

  replay(label: string): unknown {
    const { entries, cursor } = this;
    if (entries[cursor] === label) {
      this.cursor += 2;
      return entries[cursor + 1];
    }
    // If there is another label, a look-up has found more than it did before, and what followed no longer holds.
    if (entries.length > cursor) entries.length = cursor;
    return UNSEEN;
  }

  record<Answer>(label: string, answer: Answer): Answer {
    this.cursor = this.entries.push(label, answer);
    return answer;
  }
}

/** A piece of a render that is attempted until it has nothing left to wait for: a node, or a part of an expression. */
export class Task extends Awaited {
  readonly journal = new Journal();
  attempts = 0;
  /** How many things its last attempt waits for. */
  waits = 0;
  /** How many other tasks that attempt asked for. */
  width = 0;
  /** How many of those that it waits for have ended in a way that lets it start more. */
  openings = 0;
  /** The last pass from the root that attempted it. */
  pass = 0;
  /** How many seeded values it has drawn, with its parts. */
  draws = 0;
  /** While it runs, the budget that would be left without its own charges. While it waits, those charges. */
  readonly charged: Budget = { values: 0, characters: 0 };
  /** The references that had led to it, for an attempt that starts right here. */
  references: Pick<References, 'chain' | 'expanding'> | undefined = undefined;
  /** What its outcome had left in `run.failures`. */
  failures: Pick<Failures, 'missed' | 'within' | 'escaping'> | undefined = undefined;

  constructor(
    /** The task that first asked for it. */
    readonly owner: Task | undefined,
    /** For a part of an expression, that is its placeholder. */
    readonly node: Computed | undefined,
    readonly scope: Scope | undefined,
    /** What it does, unless that is to render its node. */
    readonly work: (() => unknown) | undefined,
    /** Where its scope keeps it, if it does. */
    readonly slot = NO_SLOT,
  ) {
    super();
  }

  isOwnedBy(other: Task): boolean {
    let { owner } = this;
    while (owner && owner !== other) owner = owner.owner;
    return owner === other;
  }
}

/** Whether more of the template around a node can start once it is there: a test, the header of a loop, or a key. */
export function isGate(node: Computed | undefined): boolean {
  if (node?.kind === 'text') return node.parts.some((part) => typeof part !== 'string' && part.inKey);
  return node?.kind === 'placeholder' && (node.inKey || node.role === 'loop');
}
