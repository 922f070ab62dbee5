import { IN_DATA } from '../../errors/fault.js';
import { OMIT } from '../../runtime/omit.js';
import { meetCircle } from '../../runtime/references/slots.js';
import type { Run } from '../../runtime/run.js';
import type { Scope } from '../../runtime/scope.js';
import { BUSY, WAITING } from '../../runtime/signals.js';
import { read } from '../../runtime/values/read.js';
import type { Fold, Waiter } from '../../runtime/waiter.js';
import type { Expression } from '../../syntax/expressions.js';
import { Marked } from '../../syntax/marked.js';
import type { Computed } from '../../syntax/nodes.js';
import { isObject, type PlainObject } from '../../syntax/plain.js';
import { DeepValues } from './deep-values.js';
import { countDraw } from './draws.js';
import type { ErrorLog } from './error-log.js';
import { isThenable } from './pool.js';
import { Scheduler } from './scheduler.js';
import { Awaited, hasEnded, Task, UNSEEN, type Skip } from './task.js';

/** Labels of the journal. A read is labelled with its key, and a call with its function. */
const [EFFECT, DRAW] = ['effect', 'draw'];

function hasGetter(target: unknown, key: string): boolean {
  for (let owner = target; isObject(owner); owner = Object.getPrototypeOf(owner)) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (descriptor) return !('value' in descriptor);
  }
  return false;
}

/** Turns each point at which a render may wait into tasks and entries of their journals. */
export class TaskWaiter implements Waiter {
  readonly scheduler: Scheduler;
  private readonly inserted: DeepValues;
  private readonly passed: DeepValues;
  private readonly lists = new WeakMap<unknown[], { items: unknown[]; isSettled: boolean }>();

  constructor(
    private readonly run: Run,
    /** Whether nothing may start before all that comes earlier is done. */
    private readonly isSequential: boolean,
    log: ErrorLog | undefined,
  ) {
    this.scheduler = new Scheduler(run, this, log);
    this.inserted = new DeepValues(this.scheduler, true);
    this.passed = new DeepValues(this.scheduler, false);
  }

  visit(node: Computed, scope: Scope): unknown {
    const around = this.scheduler.current.node?.kind;
    const result = around === 'text' ? this.resultOf(this.part(node, scope)) : this.nodeResult(node, scope);
    if (result !== WAITING) return result;
    // The later tests of a choice are branches that may not be taken.
    if (around === 'choice' || this.isSequential) throw WAITING;
    return OMIT;
  }

  /** Renders what a reference leads to. */
  demand(node: Computed, scope: Scope): unknown {
    return ended(this.nodeResult(node, scope));
  }

  skips(scope: Scope, slot: number): boolean {
    const { current } = this.scheduler;
    const skip = current.replaySkip(scope, slot);
    if (skip) {
      this.logSkip(skip);
      return true;
    }
    const known = scope.slots![slot];
    const task = known instanceof Task ? known : undefined;
    if (task && task.state !== 'new' && !hasEnded(task) && current.isPartOf(task)) return true;
    if (known !== BUSY && task?.state !== 'running') return false;
    this.awaitTurn(scope);
    this.noteSkip(scope, slot);
    return true;
  }

  noteSkip(scope: Scope, slot: number): void {
    const skip = { scope, slot, met: this.scheduler.log?.adopt() };
    this.scheduler.current.recordSkip(skip);
    this.logSkip(skip);
  }

  awaitTurn(scope: Scope): void {
    if (this.scheduler.hasTurn(scope)) return;
    this.scheduler.putOff();
    throw WAITING;
  }

  settled(value: unknown): unknown {
    return isThenable(value) ? this.valueOf(this.scheduler.pool.meet(value)) : value;
  }

  deeplySettled(value: unknown, isArgument: boolean): unknown {
    return (isArgument ? this.passed : this.inserted).settle(this.settled(value));
  }

  settledItems(given: unknown[]): unknown[] {
    let list = this.lists.get(given);
    // Its items are read once, as a Proxy may give new promises each time.
    if (!list) this.lists.set(given, (list = { items: [...given], isSettled: false }));
    if (list.isSettled) return list.items;
    const waits = list.items.filter((item) => isThenable(item) && !this.hasSettled(item));
    if (waits.length > 0) throw WAITING;
    list.items = list.items.map((item) => this.settled(item));
    list.isSettled = true;
    this.lists.set(list.items, list);
    return list.items;
  }

  once<Result>(effect: () => Result): Result {
    const task = this.scheduler.current;
    const answer = task.replay(EFFECT);
    return answer === UNSEEN ? task.record(EFFECT, effect()) : (answer as Result);
  }

  call(who: string, call: () => unknown): unknown {
    const task = this.scheduler.current;
    const known = task.replay(who);
    return this.valueOf(known === UNSEEN ? task.record(who, this.scheduler.pool.call(who, call)) : (known as Awaited));
  }

  read(target: unknown, key: string): unknown {
    // What is simply stored is the same at each attempt.
    const stored = isObject(target) ? Object.getOwnPropertyDescriptor(target, key) : undefined;
    if (stored && 'value' in stored && !(target instanceof Marked)) {
      const value = (target as PlainObject)[key];
      if (!isThenable(value)) return value;
    }
    const task = this.scheduler.current;
    let answer = task.replay(key);
    if (answer === UNSEEN) {
      const get = (): unknown => read(target, key);
      answer = task.record(key, hasGetter(target, key) ? this.scheduler.pool.call(IN_DATA, get) : get());
    }
    return answer instanceof Awaited ? this.valueOf(answer) : this.settled(answer);
  }

  draw<Result>(effect: () => Result): Result {
    const { scheduler } = this;
    const { current } = scheduler;
    const answer = current.replay(DRAW);
    if (answer !== UNSEEN) return answer as Result;
    if (!scheduler.drawsInOrder) {
      scheduler.putOff();
      throw WAITING;
    }
    countDraw(current);
    return current.record(DRAW, effect());
  }

  map<Item, Result>(
    items: readonly Item[],
    work: (item: Item, index: number) => Result,
    expressionOf?: (item: Item) => Expression | undefined,
  ): Result[] {
    if (items.length < 2) return items.length === 0 ? [] : [work(items[0]!, 0)];
    const { scheduler } = this;
    const tasks = this.once<Task[]>(() => []);
    const results = Array.from(items, (item, index) => {
      const task = (tasks[index] ??= this.piece(() => work(item, index), expressionOf?.(item)));
      return scheduler.needPiece(task) ? scheduler.outcomeOf(task) : WAITING;
    });
    if (!results.includes(WAITING)) return results as Result[];
    scheduler.holdDraws();
    throw WAITING;
  }

  fold<State>(count: number, state: State, step: Fold<State>, isDone?: (state: State) => boolean): State {
    let index = 0;
    // The task keeps `index` and `state`, so each attempt goes on where the last one stopped.
    const work = (): State => {
      for (; index < count && !isDone?.(state); index++) {
        state = step(state, index);
        this.scheduler.commit();
      }
      return state;
    };
    return ended(this.resultOf(this.once(() => this.piece(work)))) as State;
  }

  private logSkip({ met = [] }: Skip): void {
    for (const one of met) this.scheduler.log!.note(this.scheduler.current, one);
  }

  private piece(work: () => unknown, expression?: Expression): Task {
    const { current } = this.scheduler;
    const task = new Task(current, current.node, current.scope, work);
    task.expression = expression;
    return task;
  }

  /** The parts of a text have no slots. */
  private part(node: Computed, scope: Scope): Task {
    return this.once(() => new Task(this.scheduler.current, node, scope, undefined));
  }

  private nodeResult(node: Computed, scope: Scope): unknown {
    const { scheduler, run } = this;
    const known = scope.slots![node.slot];
    scheduler.enter(scope);
    if (known === undefined) return this.resultOf(new Task(scheduler.current, node, scope, undefined, node.slot));
    if (!(known instanceof Task)) {
      scheduler.log?.noteSlot(scheduler.current, scope, node.slot);
      return known;
    }
    if (known.state !== 'running') return this.resultOf(known);
    if (scheduler.hasTurn(scope)) meetCircle(node, run);
    scheduler.putOff();
    return WAITING;
  }

  private resultOf(task: Task): unknown {
    return this.scheduler.need(task) ? this.scheduler.outcomeOf(task) : WAITING;
  }

  private valueOf(awaited: Awaited): unknown {
    if (!this.scheduler.has(awaited)) throw WAITING;
    return this.scheduler.outcomeOf(awaited);
  }

  private hasSettled(promise: PromiseLike<unknown>): boolean {
    const awaited = this.scheduler.pool.meet(promise);
    if (awaited.state === 'failed') this.scheduler.outcomeOf(awaited);
    return this.scheduler.has(awaited);
  }
}

function ended(result: unknown): unknown {
  if (result === WAITING) throw WAITING;
  return result;
}
