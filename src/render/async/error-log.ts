import type { TemplateError } from '../../errors/template-error.js';
import type { Scope } from '../../runtime/scope.js';
import { NO_SLOT } from '../../syntax/nodes.js';
import { Task } from './task.js';

/** What a task has met, in order: its own errors, and the tasks that it has asked for. */
interface Notes {
  readonly met: (TemplateError | Task)[];
  /** How many of those its next attempt will not come to again. */
  committed: number;
}

/** Puts the errors of a render that waits into the order in which one that never waits would have met them. */
export class ErrorLog {
  private readonly notes = new Map<Task, Notes>();
  /** The tasks by their slots, which keep only the value of one that is done. */
  private readonly slots = new Map<Scope, Task[]>();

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

  note(task: Task, met: TemplateError | Task): void {
    this.notes.get(task)!.met.push(met);
  }

  /** `task` has been given the value in a slot. */
  noteSlot(task: Task, scope: Scope, slot: number): void {
    this.note(task, this.slots.get(scope)![slot]!);
  }

  errorsOf(root: Task): TemplateError[] {
    const seen = new Set<TemplateError | Task>();
    const errors = [];
    const pending: (TemplateError | Task)[] = [root];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (seen.has(next)) continue;
      seen.add(next);
      if (!(next instanceof Task)) errors.push(next);
      else for (const met of this.notes.get(next)!.met.toReversed()) pending.push(met);
    }
    return errors;
  }
}
