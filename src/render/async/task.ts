import { isWithin } from '../../errors/place.js';
import type { TemplateError } from '../../errors/template-error.js';
import type { Budget, Failures, References } from '../../runtime/run.js';
import type { Scope } from '../../runtime/scope.js';
import type { Expression } from '../../syntax/expressions.js';
import { isContainer, NO_SLOT, type Computed } from '../../syntax/nodes.js';

/** What a task can wait for: a promise, a call, or another task. */
export class Awaited {
  state: 'new' | 'running' | 'waiting' | 'ready' | 'done' | 'failed' = 'new';
  /** Its value, or what it threw. */
  outcome: unknown = undefined;
  /** The tasks that wait for it, as a linked list: most have just one. */
  dependents: Dependent | undefined = undefined;
}

export function hasEnded({ state }: Awaited): boolean {
  return state === 'done' || state === 'failed';
}

export interface Dependent {
  readonly task: Task;
  /** The attempt that waits. A later one says so again, if it still does. */
  readonly attempt: number;
  readonly earlier: Dependent | undefined;
}

/** What a task meets on its way: its own errors, and the tasks that it asks for. */
export type Met = TemplateError | Task;

/** What a look-up has done without in a circle, and what it had met there before it gave up. */
export interface Skip {
  readonly scope: Scope;
  readonly slot: number;
  readonly met: readonly Met[] | undefined;
}

/** What `Task.replay` gives for an effect that has not happened yet. */
export const UNSEEN = Symbol('UNSEEN');

/** A label and its answer. */
const ENTRY_LENGTH = 2;

/** A piece of a render that is attempted until it has nothing left to wait for: a node, or a part of an expression. */
export class Task extends Awaited implements Budget {
  // A render holds a task or two for each row that waits, so the latest attempt has no object of its own.
  attempts = 0;
  /** The latest pass from the root when the attempt began. */
  pass = 0;
  /** While it runs, the budget that would be left without its own charges. Afterwards, those charges. */
  values = 0;
  characters = 0;
  /** How far it has come in the journal, and in the skips. */
  private cursor = 0;
  private skipped = 0;
  /** How many things it waits for. */
  waits = 0;
  /** How many other tasks it has asked for. */
  width = 0;
  /** How many of those that it waits for have ended in a way that lets it start more. */
  openings = 0;

  /** Its effects in their order, a label and an answer for each, so that a later attempt repeats none of them. */
  private journal: unknown[] | undefined = undefined;
  /** What its look-ups have done without in a circle, in their order. A later attempt does without the same. */
  private skips?: Skip[];
  /** For a part of a placeholder, what it evaluates, where that is known. */
  expression?: Expression;
  hasWaited = false;
  /** What has been charged for the tasks that it has started, which it holds until it ends. */
  upkeep = 0;
  /** How many seeded values it has drawn, with its parts. */
  draws = 0;
  /** The references that had led to it, for an attempt that starts right here. */
  references?: Pick<References, 'chain' | 'expanding'>;
  /** What its outcome had left in `run.failures`. */
  failures?: Pick<Failures, 'missed' | 'within' | 'escaping'>;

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

  /** Starts an attempt, which goes up to where it has to wait. */
  begin(pass: number, { values, characters }: Budget): void {
    this.state = 'running';
    this.attempts++;
    this.pass = pass;
    this.values = values;
    this.characters = characters;
    this.cursor = this.skipped = this.waits = this.width = this.openings = 0;
  }

  replay(label: string): unknown {
    const { journal } = this;
    if (!journal || this.cursor === journal.length) return UNSEEN;
    if (journal[this.cursor] === label) {
      this.cursor += ENTRY_LENGTH;
      return journal[this.cursor - 1];
    }
    // A look-up has found more than it did before, and what followed no longer holds.
    journal.length = this.cursor;
    return UNSEEN;
  }

  record<Answer>(label: string, answer: Answer): Answer {
    if (this.journal) this.journal.push(label, answer);
    else this.journal = [label, answer];
    this.cursor += ENTRY_LENGTH;
    return answer;
  }

  replaySkip(scope: Scope, slot: number): Skip | undefined {
    const skip = this.skips?.[this.skipped];
    if (skip?.scope !== scope || skip.slot !== slot) return undefined;
    this.skipped++;
    return skip;
  }

  recordSkip(skip: Skip): void {
    (this.skips ??= []).splice(this.skipped++, 0, skip);
  }

  /** What it does from here on is new. */
  forget(): void {
    this.journal = undefined;
    // Few tasks have this field, and the others are not to grow by it.
    if (this.skips) this.skips = undefined;
    this.cursor = this.skipped = 0;
  }

  /** Whether `whole` cannot be done without it, whichever of the two starts first. */
  isPartOf(whole: Task): boolean {
    if (this === whole) return true;
    if (this.slot === NO_SLOT) return this.owner?.isPartOf(whole) === true;
    if (!isContainer(whole.node!) || !isWithin(this.node!.place.parent, whole.node!.place)) return false;
    let { owner } = this;
    while (owner && owner !== whole) owner = owner.owner;
    return owner === whole;
  }
}

/** Whether more of the template around a node can start once it is there: a test, the header of a loop, or a key. */
export function isGate(node: Computed | undefined): boolean {
  if (node?.kind === 'text') return node.parts.some((part) => typeof part !== 'string' && part.inKey);
  return node?.kind === 'placeholder' && (node.inKey || node.role === 'loop' || node.role === 'test');
}
