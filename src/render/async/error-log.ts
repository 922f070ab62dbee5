import type { TemplateError } from '../../errors/template-error.js';
import type { Scope } from '../../runtime/scope.js';
import { NO_SLOT } from '../../syntax/nodes.js';
import { Task, type Met } from './task.js';

interface Notes {
  readonly met: Met[];
  /** How many of those its next attempt will not come to again. */
  committed: number;
}

/** Puts the errors of a render that waits into the order in which one that never waits would have met them. */
export class ErrorLog {
  private readonly notes = new Map<Task, Notes>();
  /** The tasks by their slots, which keep only the value of one that is done. */
  private readonly slots = new Map<Scope, Task[]>();
  /** What was met by the tasks that are just being given up. */
  private orphans: Met[] = [];

  begin(task: Task): void {
    const notes = this.notes.get(task);
    if (notes) notes.met.length = notes.committed;
    else this.notes.set(task, { met: [], committed: 0 });
    if (task.slot === NO_SLOT) return;
    const tasks = this.slots.get(task.scope!) ?? [];
    tasks[task.slot] = task;
    this.slots.set(task.scope!, tasks);
  }

  commit(task: Task): void {
    const notes = this.notes.get(task)!;
    notes.committed = notes.met.length;
  }

  note(task: Task, met: Met): void {
    const notes = this.notes.get(task)!;
    for (const orphan of this.adopt()) notes.met.push(orphan);
    notes.met.push(met);
  }

  /** A task is given up in a circle. What it has met by then counts for the one that goes on. */
  abandon(task: Task): void {
    this.orphans = this.notes.get(task)!.met.concat(this.orphans);
  }

  adopt(): Met[] {
    return this.orphans.splice(0);
  }

  /** `task` has been given the value in a slot. */
  noteSlot(task: Task, scope: Scope, slot: number): void {
    this.note(task, this.slots.get(scope)![slot]!);
  }

  errorsOf(root: Task): TemplateError[] {
    const seen = new Set<Met>();
    const errors = [];
    const pending: Met[] = [root];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (seen.has(next)) continue;
      seen.add(next);
      if (!(next instanceof Task)) errors.push(next);
      else for (const met of this.notes.get(next)!.met.toReversed()) pending.push(met);
    }
    return errors;
  }
}
