import type { Site } from '../errors/locate.js';
import type { Expression, Path } from '../syntax/expressions.js';
import type { ParseSettings } from '../syntax/grammar.js';
import type { Frame, Node, Template } from '../syntax/nodes.js';
import type { Options } from './options.js';

/** A filter as the engines call it. One that names its parameters takes no more than those. */
export type RunFilter = (run: Run, value: unknown, ...args: unknown[]) => unknown;

type Resolved<Name extends keyof Options> = { [Key in Name]: NonNullable<Options[Key]> };

/** The options, checked and with their defaults. */
export interface Settings
  extends ParseSettings, Resolved<'error' | 'clone' | 'stringify' | 'self' | 'recursive' | 'codegen'> {
  filters: ReadonlyMap<string, RunFilter>;
  transform: Options['transform'];
}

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

/** All the state of one render. Nothing outlives it. */
export interface Run {
  readonly template: Template;
  readonly settings: Settings;
  readonly data: unknown;
  /** What is left of the limits. */
  values: number;
  characters: number;
  /** Renders a node. The runtime calls the walker through this, so that imports run one way. */
  walk: (node: Node, scope: Scope, run: Run) => unknown;
  /** Throws an error that has its place; or notes it, and returns what the render goes on with. */
  report: (run: Run, error: Error, site: Site, scope: Scope) => unknown;
  /** The expression that was last found missing. */
  missed: Expression | undefined;
  /** What is on its way out through the placeholders that were waiting, and must not be wrapped again. */
  escaping: unknown;
  /** The references being followed, outermost first. */
  chain: Path[];
  /** How many look-ups are trying a node that they can do without, and how often one had to. */
  probing: number;
  skips: number;
  /** The data values being rendered under `recursive`. */
  expanding: unknown[];
  /** The placeholders that `error: false` has left as written, without their `&`. */
  kept: Set<string> | undefined;
  /** The variables set by the shell's `:=`. */
  assigned: Map<string, string> | undefined;
}

/** Stands for a loop, condition or spread that `error: false` leaves as written. */
export const KEEP = Symbol();

export function escape(run: Run, error: Error): never {
  run.escaping = error;
  throw error;
}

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

export function slotsFor(frame: Frame, run: Run): Scope['slots'] {
  return frame.remembers || run.template.remembersAll ? new Array<unknown>(frame.slots) : undefined;
}

/** The render of `frame` that `scope` is part of. */
export function scopeOf(scope: Scope | undefined, frame: Frame | undefined): Scope | undefined {
  while (scope && scope.frame !== frame) scope = scope.parent;
  return scope;
}
