import { COST } from '../syntax/costs.js';
import type { Call, LocalCall } from '../syntax/expressions.js';
import type { Frame, Placeholder } from '../syntax/nodes.js';
import { OMIT } from './omit.js';

/** One render of a frame: of the whole template, one turn of a loop, or one call of a function. */
export interface Scope {
  parent: Scope | undefined;
  frame: Frame;
  /** The loop's item, or the list of the function's arguments. */
  item: unknown;
  /** The item's key in an object or Map, else its index. */
  key: unknown;
  index: number;
  /** Results by their node's slot. Absent where no self-reference can ask for them. */
  slots: unknown[] | undefined;
  /** For a function or an included template, where it was called. `parent` is where it was defined. */
  caller: { node: Call | LocalCall; at: Placeholder; scope: Scope } | undefined;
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
  return { parent, frame, item, key, index, slots, caller: undefined };
}

export function hasSlots(frame: Frame): boolean {
  const { remembersAll, unpredictable } = frame.template;
  // One step from an object can lead into the turns of a loop in a key.
  return frame.remembers || remembersAll || (unpredictable && frame.header?.inKey === true);
}

/** What the slots of a turn or a call cost beyond its values. That is nothing, unless most of them stay empty. */
export function costOfSlots({ kind, slots, cost }: Frame): number {
  return kind !== 'template' ? Math.max(0, Math.floor(slots * COST.slot) - cost.values) : 0;
}

/** The render of `frame` that `scope` is part of. */
export function scopeOf<Inner extends { parent: Inner | undefined; frame: Frame }>(
  scope: Inner | undefined,
  frame: Frame | undefined,
): Inner | undefined {
  while (scope && scope.frame !== frame) scope = scope.parent;
  return scope;
}

/** The value of the variable that is its frame's name at `position`. An omitted argument is missing. */
export function variableOf({ frame, item, key }: Scope, position: number): unknown {
  if (frame.kind === 'loop') return position === 0 ? item : key;
  const argument = (item as unknown[])[position];
  return argument === OMIT ? undefined : argument;
}

/** The scope of the placeholder that an arrow function stands in. */
export function outsideArrows(scope: Scope): Scope {
  return scope.frame.kind === 'arrow' ? outsideArrows(scope.parent!) : scope;
}
