// The names that a template gives: loop variables, parameters and local names.

import { Fault } from '../errors/fault.js';
import { quote } from '../errors/place.js';
import type { Frame, Local } from './nodes.js';
import { UnicodePattern } from './unicode-pattern.js';

/** A name that a template can give, as the source of a `UnicodePattern`. */
export const GIVEN_NAME = String.raw`[\p{L}_$][\p{L}\p{N}\p{M}_$-]*`;

const RESERVED = new Set(['true', 'false', 'null', '$data', '$self']);

/** The local names of one object. */
export interface LocalNames {
  readonly outer: LocalNames | undefined;
  readonly frame: Frame;
  readonly byName: ReadonlyMap<string, Local>;
  /** The one whose value is being parsed, and so sees the outer meaning of its name. */
  hidden: Local | undefined;
  /** In a used file, that file. The outermost names there are the last that it sees. */
  readonly file: Local | undefined;
}

/** Searching more names than this for each path would take quadratic time. */
const FEW_NAMES = 16;
const positions = /* @__PURE__ */ new WeakMap<Frame, Map<string, number>>();

/** Which of a frame's names this is, or -1. */
export function positionOf(name: string, frame: Frame): number {
  const { names } = frame;
  if (names.length <= FEW_NAMES) return names.indexOf(name);
  if (!positions.has(frame)) positions.set(frame, new Map(names.map((each, position) => [each, position])));
  return positions.get(frame)!.get(name) ?? -1;
}

/** What a name means where `frame` and `locals` are the innermost: a local name, or a variable of a frame. */
export function meaningOf(name: string, frame: Frame | undefined, locals?: LocalNames): Local | Frame | undefined {
  for (; frame; frame = frame.outer) {
    for (; locals?.frame === frame; locals = locals.outer) {
      const local = locals.byName.get(name);
      if (local && local !== locals.hidden) return local;
      if (locals.file && !locals.outer) return undefined;
    }
    if (positionOf(name, frame) >= 0) return frame;
  }
  return undefined;
}

export function loopOf(name: string, frame: Frame | undefined): Frame | undefined {
  while (frame && !(frame.kind === 'loop' && frame.names.includes(name))) frame = frame.outer;
  return frame;
}

export function isHidden(name: string, locals: LocalNames | undefined): boolean {
  return locals !== undefined && (locals.hidden?.name === name || isHidden(name, locals.outer));
}

/** The names between the parentheses of a function. */
export function parametersIn(list: string): string[] {
  return list.trim() ? list.split(',').map((name) => name.trim()) : [];
}

const WHOLE_NAME = /* @__PURE__ */ new UnicodePattern(`^${GIVEN_NAME}$`);

/** Why names cannot be given side by side, if they cannot. */
export function namingFault(names: readonly string[]): Fault | undefined {
  const seen = new Set<string>();
  for (const name of names) {
    if (!WHOLE_NAME.test(name) || /-(-|$)/.test(name) || RESERVED.has(name)) {
      return new Fault('SYNTAX', `${quote(name)} cannot be a name`);
    }
    if (seen.has(name)) return new Fault('SYNTAX', `The name ${quote(name)} is given twice`);
    seen.add(name);
  }
  return undefined;
}
