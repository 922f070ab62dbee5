import type { Frame } from '../syntax/nodes.js';

/** One render of a frame: of the whole template, or one turn of a loop. */
export interface Scope {
  parent: Scope | undefined;
  frame: Frame;
  item: unknown;
  /** The item's key in an object or Map, else its index. */
  key: unknown;
  index: number;
  /** Results by their node's slot. Absent where no self-reference can ask for them. */
  slots: unknown[] | undefined;
}

/** The index of the one turn of a loop that `error: false` leaves as written. */
export const KEPT_TURN = -1;

export function createScope(
  parent: Scope | undefined,
  frame: Frame,
  slots: Scope['slots'],
  item?: unknown,
  key?: unknown,
  index = 0,
): Scope {
  return { parent, frame, item, key, index, slots };
}

export function hasSlots(frame: Frame): boolean {
  return frame.remembers || frame.template.remembersAll;
}

export function slotsFor(frame: Frame): Scope['slots'] {
  return hasSlots(frame) ? new Array<unknown>(frame.slots) : undefined;
}

/** The render of `frame` that `scope` is part of. */
export function scopeOf(scope: Scope | undefined, frame: Frame | undefined): Scope | undefined {
  while (scope && scope.frame !== frame) scope = scope.parent;
  return scope;
}
