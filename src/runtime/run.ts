import type { Site } from '../errors/locate.js';
import type { Expression, Path } from '../syntax/expressions.js';
import type { Frame, Node } from '../syntax/nodes.js';
import type { Overlay } from './references/overlay.js';
import type { Scope } from './scope.js';
import type { RandomSource } from './chance.js';
import type { Settings } from './settings.js';
import type { Tracer } from './tracer.js';
import type { Waiter } from './waiter.js';

/** What is left of the limits. */
export interface Budget {
  values: number;
  characters: number;
}

export interface ArrowCall {
  readonly frame: Frame;
  readonly index: number;
  readonly args: unknown[];
}

export const NO_CALLS: readonly ArrowCall[] = [];

/** What has gone wrong so far, and what is to become of it. */
export class Failures {
  /** Throws an error that has its place; or notes it, and returns what the render goes on with. */
  report: (run: Run, error: Error, site: Site, scope: Scope) => unknown = throwPast;
  /** The expression that was last found missing. */
  missed: Expression | undefined = undefined;
  /** The calls of arrow functions that what is being thrown comes from, innermost first. */
  within = NO_CALLS;
  /** What is on its way out through the placeholders that were waiting, and must not be wrapped again. */
  escaping: unknown = undefined;
  /** The placeholders that `error: false` has left as written, without their `&`. */
  kept: Set<string> | undefined = undefined;
}

/** Where the look-ups in the template itself stand. */
export class References {
  /** The references being followed, outermost first. */
  chain: Path[] = [];
  /** The data values being rendered under `recursive`, and the filters `render` that are at work. */
  expanding: unknown[] = [];
  /** How many look-ups are trying a node that they can do without. */
  probing = 0;
  /** How often one had to do without. */
  skips = 0;
  /** How many listings of rendered keys are under way, one inside the other. */
  listing = 0;
}

/** What one part of a render leaves for the later ones. */
export interface Memory {
  /** The variables set by the shell's `:=`. */
  assigned?: Map<string, string>;
  /** Values from files, as users' functions have been given them. */
  plain?: WeakMap<object, unknown>;
  /** The number of keys of large objects. */
  sizes?: WeakMap<object, number>;
  /** For the latest objects with number-like keys, the slots that have been charged. */
  rooms?: Map<object, number>;
  /** The long lists that have been searched, and the indexes of those that have been searched again. */
  indexes?: WeakMap<object, ListIndex | undefined>;
  /** Whether an array or an object holds something that `error: false` has left as written. */
  unfinished?: WeakMap<object, boolean>;
  /** What `now()` gives. */
  now?: number;
  /** Where random values come from without a seed. */
  entropy?: RandomSource;
}

/** Where the values of a list first stand, as long as it has `size` of them. */
export interface ListIndex {
  readonly size: number;
  readonly positions: { get(value: unknown): number | undefined };
}

/** All the state of one render. Nothing outlives it. Most renders need only the budget, so the rest is made on demand. */
export class Run {
  readonly budget: Budget;
  /** What `sequence()` gives. */
  readonly ordinal: number;
  overlay: Overlay | undefined = undefined;
  tracer: Tracer | undefined = undefined;
  waiter: Waiter | undefined = undefined;
  private ownFailures: Failures | undefined = undefined;
  private ownReferences: References | undefined = undefined;
  private ownMemory: Memory | undefined = undefined;

  constructor(
    readonly settings: Settings,
    readonly data: unknown,
    /** Renders the node that a reference leads to. The runtime calls the walker through this, so imports run one way. */
    public walk: (node: Node, scope: Scope, run: Run) => unknown,
  ) {
    this.budget = { values: settings.limits.values, characters: settings.limits.characters };
    this.ordinal = settings.counter.value;
  }

  get failures(): Failures {
    return (this.ownFailures ??= new Failures());
  }

  get references(): References {
    return (this.ownReferences ??= new References());
  }

  get memory(): Memory {
    return (this.ownMemory ??= {});
  }
}

/** Throws an error so that the placeholders on its way leave it as it is. */
export function throwPast(run: Run, error: Error): never {
  run.failures.escaping = error;
  throw error;
}
