import { Fault } from '../../errors/fault.js';
import { locate } from '../../errors/locate.js';
import { TemplateError } from '../../errors/template-error.js';
import { Upkeep } from '../../runtime/budget.js';
import { NO_CALLS, throwPast, type Budget, type Run } from '../../runtime/run.js';
import { scopeOf, type Scope } from '../../runtime/scope.js';
import { RETREAT, WAITING } from '../../runtime/signals.js';
import type { Waiter } from '../../runtime/waiter.js';
import { UPKEEP } from '../../syntax/costs.js';
import { NO_SLOT } from '../../syntax/nodes.js';
import { compute } from '../walker.js';
import { mayStillDraw } from './draws.js';
import type { ErrorLog } from './error-log.js';
import { isThenable, Pool } from './pool.js';
import { hasEnded, isGate, Task, type Awaited, type Dependent } from './task.js';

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
  /** Whether nothing that comes earlier in the template can still draw a seeded value. */
  drawsInOrder = false;
  /** Whether all that comes earlier is done. */
  private isInOrder = false;
  /** The closed scopes that have been entered since the last start: how many waits and probes there had been by then. */
  private readonly entered = new Map<Scope, { waits: number; probing: number }>();
  private waits = 0;
  private readonly ready: Task[] = [];
  private readonly refundable: Budget;
  private readonly upkeep: Upkeep;
  private pass = 0;
  private isPassing = false;
  /** The error that halted the render. */
  private fatal: TemplateError | undefined;
  /** That there are too many tasks. Those that wait are then left as they are, since ending them all would take as long again. */
  private refusal: TemplateError | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly run: Run,
    private readonly waiter: Waiter,
    /** Present if the render goes on past errors. */
    readonly log: ErrorLog | undefined,
  ) {
    const { values, characters } = run.budget;
    this.refundable = { values: values * MOST_REFUNDS, characters: characters * MOST_REFUNDS };
    this.upkeep = new Upkeep(run.settings.limits);
    this.pool = new Pool(run, (awaited) => this.ended(awaited), !log);
  }

  async complete(root: Task): Promise<unknown> {
    // Nothing can start without the data, and it should start in the order of the template.
    if (isThenable(this.run.data)) this.pool.meet(this.run.data);
    while (!hasEnded(root)) {
      if (this.ready.length > 0) this.attemptReady();
      else if (this.pool.isIdle) this.passFrom(root);
      else await new Promise<void>((resolve) => (this.wake = resolve));
      if (this.refusal) throw this.refusal;
      if (this.fatal) this.pool.failQueued(this.fatal);
      else if (this.ready.length === 0 && !hasEnded(root)) this.pool.startQueued();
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
    if (task.state === 'new') this.admit(task);
    const isDue = task.state === 'new' || (this.isPassing && task.pass < this.pass && !hasEnded(task));
    if (isDue) this.attempt(task, this.current);
    this.log?.note(this.current, task);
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
    this.noteWait();
    this.drawsInOrder = false;
  }

  /** Notes that the current task asks for a node of `scope`. */
  enter(scope: Scope): void {
    const from = this.current.scope;
    if (scope === from || !isClosed(scope) || this.entered.has(scope) || scopeOf(from, scope.frame) === scope) return;
    this.entered.set(scope, { waits: this.waits, probing: this.run.references.probing });
  }

  /** Whether a circle among the nodes of `scope` has been reached just as a render that never waits would reach it. */
  hasTurn(scope: Scope): boolean {
    const entry = this.entered.get(scope);
    return this.isInOrder || (entry?.waits === this.waits && this.run.references.probing > entry.probing);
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
    this.release(current);
    this.log?.commit(current);
    current.values = run.budget.values;
    current.characters = run.budget.characters;
  }

  /** A task with a slot is dropped as soon as it is done, so it costs nothing unless it waits. */
  private admit({ slot, node }: Task): void {
    const price = this.log ? UPKEEP.loggedTask : slot === NO_SLOT ? UPKEEP.task : 0;
    this.current.upkeep += price;
    try {
      this.upkeep.charge(price);
    } catch (thrown) {
      throwPast(this.run, (this.refusal ??= locate(thrown as Fault, { place: node!.place })));
    }
  }

  private waitFor(awaited: Awaited): void {
    const { current } = this;
    awaited.dependents = { task: current, attempt: current.attempts, earlier: awaited.dependents };
    this.noteWait();
  }

  private noteWait(): void {
    this.current.waits++;
    this.waits++;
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
    for (const task of this.ready) if (task.state === 'ready' && !this.refusal) this.start(task);
    this.ready.length = 0;
  }

  private start(task: Task): void {
    const { run } = this;
    const { references } = task;
    if (references) Object.assign(run.references, references);
    run.waiter = this.waiter;
    this.attempt(task, undefined);
    run.waiter = undefined;
    if (this.entered.size > 0) this.entered.clear();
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
    if (task.state !== 'new') this.refund(task);
    task.begin(this.pass, budget);
    this.current = task;
    this.log?.begin(task);
    if (task.slot !== NO_SLOT) task.scope!.slots![task.slot] = task;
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
    // A render that goes on past errors may come to an array or an object again, by a way that is no circle.
    const isGivenUp =
      outcome === RETREAT || (this.log && task.slot !== NO_SLOT && isCircle(outcome) && task.waits === 0);
    // What it gave or threw while a part of it was waiting means nothing: an earlier error may be yet to come.
    if (isGivenUp) this.abandon(task);
    else if (task.waits > 0) this.suspend(task);
    else if (task.state === 'failed' || outcome === undefined) {
      task.failures = { missed: failures.missed, within: failures.within, escaping: failures.escaping };
    }
    const hasValue = task.state === 'done' && outcome !== undefined;
    if (hasValue && task.slot !== NO_SLOT) task.scope!.slots![task.slot] = outcome;
    failures.within = NO_CALLS;
    if (isGivenUp) throw outcome;
    if (hasEnded(task)) this.release(task);
    if (task.dependents && hasEnded(task)) this.ended(task);
  }

  /** Lets go of what a task has kept for its next attempt. A log of errors holds on to all tasks. */
  private release(task: Task): void {
    task.forget();
    if (!this.log) this.upkeep.spent -= task.upkeep;
    task.upkeep = 0;
  }

  /** When it is next asked for, its look-ups may find something else. */
  private abandon(task: Task): void {
    this.log?.abandon(task);
    task.state = 'new';
    task.draws = 0;
    task.forget();
  }

  private suspend(task: Task): void {
    const { chain, expanding } = this.run.references;
    task.state = 'waiting';
    task.outcome = undefined;
    if (chain.length + expanding.length > 0) task.references = { chain: [...chain], expanding: [...expanding] };
    if (task.hasWaited) return;
    task.hasWaited = true;
    const price = UPKEEP.waitingTask + (chain.length + expanding.length) * UPKEEP.listedKey;
    (task.owner ?? task).upkeep += price;
    // Nothing may be thrown here, so it is the next new task that is refused.
    this.upkeep.spent += price;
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

/** Whether no look-up from outside can lead into a scope. The order of its own nodes then depends on nothing else. */
function isClosed({ frame: { kind, header, template } }: Scope): boolean {
  return (
    template.unpredictable && (kind === 'function' || (kind === 'loop' && !template.remembersAll && !header!.inKey))
  );
}

function isCircle(thrown: unknown): boolean {
  return thrown instanceof Fault && thrown.code === 'CYCLE';
}

function inOrder(last: Dependent | undefined): Dependent[] {
  if (last && !last.earlier) return [last];
  const dependents = [];
  for (; last; last = last.earlier) dependents.push(last);
  return dependents.reverse();
}
