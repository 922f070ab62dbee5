import type { Failures, References } from '../../runtime/run.js';
import type { Scope } from '../../runtime/scope.js';
import type { Expression } from '../../syntax/expressions.js';
import { NO_SLOT, type Computed } from '../../syntax/nodes.js';

/** What a task can wait for: a promise, a call, or another task. */
export class Awaited {
  state: 'new' | 'running' | 'waiting' | 'ready' | 'done' | 'failed' = 'new';
  /** Its value, or what it threw. */
  outcome: unknown = undefined;
  /** The tasks that wait for it, as a linked list: most have just one. */
  dependents: Dependent | undefined = undefined;
}

export interface Dependent {
  readonly task: Task;
  /** The attempt that waits. A later one says so again, if it still does. */
  readonly attempt: number;
  readonly earlier: Dependent | undefined;
}

/** What `Task.replay` gives for an effect that has not happened yet. */
export const UNSEEN = Symbol('UNSEEN');

/** A piece of a render that is attempted until it has nothing left to wait for: a node, or a part of an expression. */
export class Task extends Awaited {
  /** Its effects in their order, a label and an answer for each, so that a later attempt repeats none of them. */
  journal: unknown[] | undefined = undefined;
  cursor = 0;
  attempts = 0;
  /** How many things its last attempt waits for. */
  waits = 0;
  /** How many other tasks that attempt asked for. */
  width = 0;
  /** How many of those that it waits for have ended in a way that lets it start more. */
  openings = 0;
  /** The last pass from the root that attempted it. */
  pass = 0;
  /** For a part of a placeholder, what it evaluates, where that is known. */
  expression: Expression | undefined = undefined;
  /** How many seeded values it has drawn, with its parts. */
  draws = 0;
  /** While it runs, the budget that would be left without its own charges. While it waits, those charges. */
  values = 0;
  characters = 0;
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

  replay(label: string): unknown {
    const { journal, cursor } = this;
    if (!journal || cursor === journal.length) return UNSEEN;
    if (journal[cursor] === label) {
      this.cursor += 2;
      return journal[cursor + 1];
    }
    // A look-up has found more than it did before, and what followed no longer holds.
    journal.length = cursor;
    return UNSEEN;
  }

  record<Answer>(label: string, answer: Answer): Answer {
    if (this.journal) this.journal.push(label, answer);
    else this.journal = [label, answer];
    this.cursor += 2;
    return answer;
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
