import { TemplateError } from '../../errors/template-error.js';
import { NO_CALLS, type Budget, type Run } from '../../runtime/run.js';
import { BUSY, RETREAT, WAITING } from '../../runtime/signals.js';
import type { Waiter } from '../../runtime/waiter.js';
import { NO_SLOT } from '../../syntax/nodes.js';
import { compute } from '../walker.js';
import { mayStillDraw } from './draws.js';
import { isThenable, Pool } from './pool.js';
import { isGate, Task, type Awaited, type Dependent } from './task.js';

/** A task that asked for many others is attempted again for each this-many-th part of them that lets it start more. */
const SHARE_PER_ATTEMPT = 1 / 16;

/** An attempt gets back what the one before it was charged. In all, that may come to this many times the limits. */
const MOST_REFUNDS = 8;

/**
 * Attempts the tasks of one render until its root is done. A task that waited is attempted again on its own, so the
 * time stays linear. What depends on the order of the template, a circle or a seeded value, is put off until nothing
 * else can go on, and is then decided in a pass from the root.
 */
export class Scheduler {
  readonly pool: Pool;
  /** The task that is being attempted. */
  current!: Task;
  /** Whether all that comes earlier in the template is done. */
  isInOrder = false;
  /** Whether none of that can still draw a seeded value. */
  drawsInOrder = false;
  private readonly ready: Task[] = [];
  private readonly refundable: Budget;
  private pass = 0;
  private isPassing = false;
  /** The error that halted the render. */
  private fatal: TemplateError | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly run: Run,
    private readonly waiter: Waiter,
    haltsOnRejection: boolean,
  ) {
    const { values, characters } = run.budget;
    this.refundable = { values: values * MOST_REFUNDS, characters: characters * MOST_REFUNDS };
    this.pool = new Pool(run, (awaited) => this.ended(awaited), haltsOnRejection);
  }

  async complete(work: () => unknown): Promise<unknown> {
    const root = new Task(undefined, undefined, undefined, work);
    // Nothing can start without the data, and it should start in the order of the template.
    if (isThenable(this.run.data)) this.pool.meet(this.run.data);
    const isOver = (): boolean => root.state === 'done' || root.state === 'failed';
    while (!isOver()) {
      if (this.ready.length > 0) this.attemptReady();
      else if (this.pool.isIdle) this.passFrom(root);
      else await new Promise<void>((resolve) => (this.wake = resolve));
      if (this.fatal) this.pool.failQueued(this.fatal);
      else if (this.ready.length === 0 && !isOver()) this.pool.startQueued();
    }
    this.pool.isHalted = true;
    if (root.state === 'failed') throw root.outcome;
    return root.outcome;
  }

  /** Whether a task has ended. If it has not, the current one waits for it. */
  need(task: Task): boolean {
    if (this.needPiece(task)) return true;
    this.holdDraws();
    return false;
  }

  /** The same for one of several pieces. The later ones come before whatever else the current task may draw. */
  needPiece(task: Task): boolean {
    this.current.width++;
    const isDue = task.state === 'new' || (this.isPassing && task.pass < this.pass && !hasEnded(task));
    if (isDue) this.attempt(task, this.current);
    if (!hasEnded(task)) this.waitFor(task);
    return hasEnded(task);
  }

  /** The same for what is under way by itself. */
  has(awaited: Awaited): boolean {
    if (hasEnded(awaited)) return true;
    this.waitFor(awaited);
    this.holdDraws();
    return false;
  }

  /** Has the current task wait for the next pass from the root. */
  putOff(): void {
    this.current.waits++;
    this.isInOrder = this.drawsInOrder = false;
  }

  /** Puts off the later draws, if the current task, which waits, may still draw. */
  holdDraws(): void {
    const { settings } = this.run;
    this.drawsInOrder &&= settings.sequence !== undefined && !mayStillDraw(this.current, settings);
  }

  /** The value of what has ended, or its error thrown. */
  outcomeOf(awaited: Awaited): unknown {
    const { failures } = this.run;
    // An earlier error may be yet to come.
    if (awaited.state === 'failed' && this.current.waits > 0) throw WAITING;
    if (awaited instanceof Task && awaited.failures) Object.assign(failures, awaited.failures);
    if (awaited.state === 'done') return awaited.outcome;
    if (awaited.outcome === this.fatal) failures.escaping = this.fatal;
    throw awaited.outcome;
  }

  /** What the current task has done so far is not done again, and stays charged. */
  commit(): void {
    const { current, run } = this;
    current.journal = undefined;
    current.cursor = 0;
    current.values = run.budget.values;
    current.characters = run.budget.characters;
  }

  private waitFor(awaited: Awaited): void {
    const { current } = this;
    awaited.dependents = { task: current, attempt: current.attempts, earlier: awaited.dependents };
    current.waits++;
    this.isInOrder = false;
  }

  private passFrom(root: Task): void {
    // A rejection whose task is no longer needed has no error to end the render with, so the render goes on.
    this.pool.isHalted = this.fatal !== undefined;
    this.pass++;
    this.isPassing = this.isInOrder = this.drawsInOrder = true;
    this.start(root);
    this.isPassing = this.isInOrder = this.drawsInOrder = false;
  }

  private attemptReady(): void {
    for (const task of this.ready) if (task.state === 'ready') this.start(task);
    this.ready.length = 0;
  }

  private start(task: Task): void {
    const { run } = this;
    const { references } = task;
    if (references) Object.assign(run.references, references);
    run.waiter = this.waiter;
    this.attempt(task, undefined);
    run.waiter = undefined;
    if (references) Object.assign(run.references, { chain: [], expanding: [] });
  }

  private attempt(task: Task, asker: Task | undefined): void {
    const { run } = this;
    const { budget } = run;
    const { values, characters } = budget;
    this.begin(task);
    try {
      task.outcome = task.work ? task.work() : compute(task.node!, task.scope!, run);
      task.state = 'done';
    } catch (thrown) {
      task.outcome = thrown;
      task.state = 'failed';
    }
    if (asker) {
      this.current = asker;
      asker.values += budget.values - values;
      asker.characters += budget.characters - characters;
    }
    this.conclude(task);
  }

  private begin(task: Task): void {
    const { budget } = this.run;
    if (task.attempts > 0) this.refund(task);
    task.values = budget.values;
    task.characters = budget.characters;
    this.current = task;
    task.state = 'running';
    task.attempts++;
    task.pass = this.pass;
    task.cursor = task.waits = task.width = task.openings = 0;
    if (task.slot !== NO_SLOT) task.scope!.slots![task.slot] = BUSY;
  }

  private refund({ values, characters }: Task): void {
    const { refundable, run } = this;
    if ((refundable.values -= values) >= 0) run.budget.values += values;
    if ((refundable.characters -= characters) >= 0) run.budget.characters += characters;
  }

  private conclude(task: Task): void {
    const { run } = this;
    const { outcome } = task;
    const { failures } = run;
    // Without a limit the difference is no number.
    task.values = task.values - run.budget.values || 0;
    task.characters = task.characters - run.budget.characters || 0;
    if (task.state === 'failed') this.noteFailure(outcome);
    // What it gave or threw while a part of it was waiting means nothing: an earlier error may be yet to come.
    if (outcome === RETREAT) task.state = 'new';
    else if (task.waits > 0) this.suspend(task);
    else if (task.state === 'failed' || outcome === undefined) {
      task.failures = { missed: failures.missed, within: failures.within, escaping: failures.escaping };
    }
    const hasValue = task.state === 'done' && outcome !== undefined;
    if (task.slot !== NO_SLOT) task.scope!.slots![task.slot] = hasValue ? outcome : task;
    failures.within = NO_CALLS;
    if (outcome === RETREAT) throw RETREAT;
    if (task.dependents && hasEnded(task)) this.ended(task);
  }

  private suspend(task: Task): void {
    const { chain, expanding } = this.run.references;
    task.state = 'waiting';
    task.outcome = undefined;
    if (chain.length > 0) task.references = { chain: [...chain], expanding: [...expanding] };
  }

  private noteFailure(thrown: unknown): void {
    if (!(thrown instanceof TemplateError)) return;
    this.pool.isHalted ||= thrown.code === 'LIMIT';
    if (this.pool.isHalted && (thrown.code === 'LIMIT' || thrown.code === 'CALL')) this.fatal ??= thrown;
  }

  private ended(awaited: Awaited): void {
    const opens = awaited instanceof Task && isGate(awaited.node);
    for (const { task, attempt } of inOrder(awaited.dependents)) {
      if (task.state !== 'waiting' || task.attempts !== attempt) continue;
      task.waits--;
      if (opens) task.openings++;
      const isWorthIt = opens && task.openings >= task.width * SHARE_PER_ATTEMPT;
      if (task.waits > 0 && !isWorthIt && awaited.state !== 'failed') continue;
      task.state = 'ready';
      this.ready.push(task);
    }
    awaited.dependents = undefined;
    this.wake?.();
    this.wake = undefined;
  }
}

function hasEnded({ state }: Awaited): boolean {
  return state === 'done' || state === 'failed';
}

function inOrder(last: Dependent | undefined): Dependent[] {
  if (last && !last.earlier) return [last];
  const dependents = [];
  for (; last; last = last.earlier) dependents.push(last);
  return dependents.reverse();
}
