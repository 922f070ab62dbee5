import { Fault } from '../../errors/fault.js';
import type { Run } from '../../runtime/run.js';
import { callFault } from '../../runtime/values/invoke.js';
import { isMap, isPromise, isSet } from '../../runtime/values/kinds.js';
import { isArray, isObject, isPlainObject, type PlainObject } from '../../syntax/plain.js';
import { Awaited } from './task.js';

/** Also what only behaves like a promise, as the queries of many database clients do. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && 'then' in value && typeof value.then === 'function';
}

class Call extends Awaited {
  constructor(
    readonly who: string,
    readonly start: () => unknown,
  ) {
    super();
  }
}

/** The promises that one render has met, and its calls of users' functions: at most `concurrency` wait at a time. */
export class Pool {
  /** After a rejection or a limit, no call starts. */
  isHalted = false;
  private readonly met = new Map<object, Awaited>();
  private readonly guard = new Guard();
  private readonly queue: Call[] = [];
  private nextInQueue = 0;
  private callsInFlight = 0;
  private unsettled = 0;

  constructor(
    private readonly run: Run,
    /** Is told when something that was waiting has ended. */
    private readonly ended: (awaited: Awaited) => void,
    /** A check goes on after an error. */
    private readonly haltsOnRejection: boolean,
  ) {}

  get isIdle(): boolean {
    return this.unsettled === 0;
  }

  /** A promise of the data. */
  meet(promise: PromiseLike<unknown>): Awaited {
    let awaited = this.met.get(promise);
    if (!awaited) {
      this.met.set(promise, (awaited = new Awaited()));
      this.watch(promise, awaited);
    }
    return awaited;
  }

  call(who: string, start: () => unknown): Awaited {
    const call = new Call(who, start);
    if (this.hasRoom() && this.nextInQueue === this.queue.length) this.start(call);
    else {
      call.state = 'waiting';
      this.queue.push(call);
    }
    return call;
  }

  startQueued(): void {
    while (this.hasRoom() && this.nextInQueue < this.queue.length) {
      const call = this.queue[this.nextInQueue++]!;
      this.start(call);
      if (call.state !== 'waiting') this.ended(call);
    }
    // Calls hold on to their arguments, so those that have started are dropped, once that is worth moving the rest.
    if (this.nextInQueue * 2 < this.queue.length) return;
    this.queue.splice(0, this.nextInQueue);
    this.nextInQueue = 0;
  }

  /** Ends the calls that will now never start with the error that halted the render. */
  failQueued(error: unknown): void {
    for (const call of this.queue.splice(this.nextInQueue)) this.end(call, 'failed', error);
  }

  private hasRoom(): boolean {
    return !this.isHalted && this.callsInFlight < this.run.settings.concurrency;
  }

  private start(call: Call): void {
    const { waiter } = this.run;
    // Whatever the function has us do for it cannot wait.
    this.run.waiter = undefined;
    try {
      call.outcome = call.start();
      call.state = 'done';
      if (isThenable(call.outcome)) this.watch(call.outcome, call);
      else this.guard.add(call.outcome);
    } catch (thrown) {
      call.outcome = thrown;
      call.state = 'failed';
    } finally {
      this.run.waiter = waiter;
    }
  }

  private watch(promise: PromiseLike<unknown>, awaited: Awaited): void {
    const calls = awaited instanceof Call ? 1 : 0;
    const settle = (state: 'done' | 'failed', outcome: unknown): void => {
      this.callsInFlight -= calls;
      this.unsettled--;
      this.end(awaited, state, outcome);
    };
    Promise.resolve(promise).then(
      (value) => {
        this.guard.add(value);
        settle('done', value);
      },
      (cause) => {
        this.isHalted ||= this.haltsOnRejection;
        settle('failed', this.faultOf(awaited, cause));
      },
    );
    awaited.state = 'waiting';
    this.callsInFlight += calls;
    this.unsettled++;
  }

  private faultOf(awaited: Awaited, cause: unknown): Fault {
    if (awaited instanceof Call) return callFault(this.run, awaited.who, cause);
    return new Fault('CALL', 'A promise in the data was rejected', { cause, hint: 'See the cause of this error.' });
  }

  private end(awaited: Awaited, state: 'done' | 'failed', outcome: unknown): void {
    awaited.state = state;
    awaited.outcome = outcome;
    this.ended(awaited);
  }
}

/** What a copy goes into. */
export type Container = unknown[] | PlainObject | Map<unknown, unknown> | Set<unknown>;

export function isContainerValue(value: unknown): value is Container {
  return isObject(value) && (isArray(value) || isPlainObject(value) || isMap(value) || isSet(value));
}

/** How many values are looked at for one that is given. Data may be huge, and promises tend to stand near its top. */
const MOST_GUARDED = 100_000;

function ignore(): void {}

/** A promise may reject before the render has come to it, and Node would end the process for that. */
export class Guard {
  private readonly seen = new Set<object>();

  /** Handles the rejections of the promises in a value. It calls no getter, and enters no instance inside another. */
  add(root: unknown): void {
    if (!isObject(root) || this.seen.has(root)) return;
    const pending = [root];
    let room = MOST_GUARDED;
    for (const value of pending) {
      if (this.seen.has(value)) continue;
      this.seen.add(value);
      if (isPromise(value)) value.then((settled) => this.add(settled)).catch(ignore);
      const isInstance = !isContainerValue(value);
      for (const member of storedIn(value)) {
        if (--room < 0) break;
        if (isObject(member) && (!isInstance || isPromise(member) || isContainerValue(member))) pending.push(member);
      }
    }
  }
}

function storedIn(value: object): Iterable<unknown> {
  if (isArray(value)) return value;
  if (!isPlainObject(value) && (isMap(value) || isSet(value))) return value.values();
  if (ArrayBuffer.isView(value)) return [];
  return Object.keys(value).map((key): unknown => Object.getOwnPropertyDescriptor(value, key)?.value);
}
