import { IN_DATA } from '../../errors/fault.js';
import { WAITING } from '../../runtime/signals.js';
import { isMap, isSet } from '../../runtime/values/kinds.js';
import { isOrdered, shellLike } from '../../syntax/ordered.js';
import { addToGroup, isArray, isPlainObject, setOwn, type PlainObject } from '../../syntax/plain.js';
import { isContainerValue, isThenable, type Container } from './pool.js';
import type { Scheduler } from './scheduler.js';
import { Awaited } from './task.js';

/** What stands for a getter that is left alone. */
const UNREAD = Symbol('UNREAD');

/** Settles every promise inside values. It copies only what holds one, and goes through each object once. */
export class DeepValues {
  private readonly finished = new WeakMap<object, unknown>();
  /** The members of what is not finished. A promise or a getter is an `Awaited` there. */
  private readonly members = new WeakMap<object, unknown[]>();

  constructor(
    private readonly scheduler: Scheduler,
    /** A copy reads every getter. What is handed to a function keeps its getters. */
    private readonly readsGetters: boolean,
  ) {}

  settle(root: unknown): unknown {
    if (!isContainerValue(root)) return root;
    if (!this.finished.has(root)) this.finish(root);
    return this.finished.get(root);
  }

  private finish(root: Container): void {
    const holders = new Map<Container, Container[]>([[root, []]]);
    const changed = new Set<Container>();
    let isComplete = true;
    for (const container of holders.keys()) {
      for (let member of this.membersOf(container)) {
        if (member instanceof Awaited) {
          changed.add(container);
          const hasEnded = this.scheduler.has(member);
          isComplete &&= hasEnded;
          member = hasEnded ? this.scheduler.outcomeOf(member) : undefined;
        }
        if (!isContainerValue(member)) continue;
        if (!this.finished.has(member)) addToGroup(holders, member, container);
        else if (this.finished.get(member) !== member) changed.add(container);
      }
    }
    if (!isComplete) throw WAITING;
    for (const container of changed) for (const holder of holders.get(container)!) changed.add(holder);
    // All copies are there before any is filled, as they may hold each other.
    for (const container of holders.keys())
      this.finished.set(container, changed.has(container) ? shellOf(container) : container);
    for (const container of changed) this.fill(container);
  }

  private membersOf(container: Container): unknown[] {
    let members = this.members.get(container);
    if (members) return members;
    const { pool } = this.scheduler;
    members = isPlainObject(container)
      ? Object.keys(container).map((key) => this.memberAt(container, key))
      : [...container.values()];
    members = members.map((member) => (isThenable(member) ? pool.meet(member) : member));
    this.members.set(container, members);
    return members;
  }

  private memberAt(object: PlainObject, key: string): unknown {
    if ('value' in Object.getOwnPropertyDescriptor(object, key)!) return object[key];
    return this.readsGetters ? this.scheduler.pool.call(IN_DATA, () => object[key]) : UNREAD;
  }

  private fill(container: Container): void {
    const copy = this.finished.get(container) as Container;
    const keys: unknown[] = isPlainObject(container) ? Object.keys(container) : [...container.keys()];
    for (const [index, member] of this.members.get(container)!.entries()) {
      const outcome = member instanceof Awaited ? member.outcome : member;
      const value = isContainerValue(outcome) ? this.finished.get(outcome) : outcome;
      const key = keys[index] as string;
      if (isArray(copy)) copy.push(value);
      else if (isSet(copy)) copy.add(value);
      else if (isMap(copy)) copy.set(key, value);
      else if (value !== UNREAD) setOwn(copy, key, value);
      else Object.defineProperty(copy, key, Object.getOwnPropertyDescriptor(container, key)!);
    }
    this.finished.set(copy, copy);
  }
}

/** An empty copy. That of an object has its keys, in their order. */
function shellOf(container: Container): Container {
  if (isArray(container)) return [];
  if (!isPlainObject(container)) return isMap(container) ? new Map() : new Set();
  return isOrdered(container) ? shellLike(container) : {};
}
