import type { ErrorCode, Span, TemplateLocation } from './template-error.js';

/** Where a mistake stands in a data value that `recursive` renders. */
export interface DataSpot {
  keys: TemplateLocation;
  span: Span | undefined;
  inKey: boolean;
}

export interface FaultDetails {
  /** What to do about it. */
  hint?: string;
  /** The part of the placeholder to underline. */
  span?: Span;
  path?: string;
  cause?: unknown;
  inData?: DataSpot;
  /** The limit that was passed. */
  limit?: keyof Limits;
  /** Whether it only follows from an error that has been reported. */
  follows?: boolean;
}

/**
 * An error that does not know its place yet. Whoever handles the placeholder makes a `TemplateError` of it. It has no
 * stack trace: nobody would see that, and under `error: false` it would be most of what a foreign tag costs.
 */
export class Fault {
  constructor(
    readonly code: ErrorCode,
    readonly message: string,
    readonly details: FaultDetails = {},
  ) {}
}

export function consequence(): Fault {
  return new Fault('MISSING', 'This follows from another error', { follows: true });
}

export interface Limits {
  depth: number;
  values: number;
  characters: number;
}

export function limitFault(name: keyof Limits, limits: Limits): Fault {
  return new Fault('LIMIT', `Past the ${name} limit of ${limits[name]}`, {
    hint: `If the template is trusted, raise the option limits.${name}.`,
    limit: name,
  });
}

export function checkDepth(depth: number, limits: Limits): void {
  if (depth > limits.depth) throw limitFault('depth', limits);
}

export const IN_DATA = 'A function in the data';

/** In arguments of a call, the room on the stack that reporting an error needs. */
const STACK_TO_REPORT = 4000;

/** Anything thrown that is not ours came from a user's function, such as a getter. */
export function toFault(thrown: unknown, limits: Limits, who = IN_DATA): Fault {
  if (thrown instanceof Fault) return thrown;
  const { name, message } = Object(thrown) as Partial<Error>;
  // Nestings that are each within the depth limit can still use up the stack together.
  const isOverflow = name === 'RangeError' ? String(message).includes('call stack') : message === 'too much recursion';
  if (isOverflow) {
    // V8 ends the process if it compiles a RegExp at the end of the stack. Without room, this throws on to a caller with more.
    Reflect.apply(Math.max, Math, new Array(STACK_TO_REPORT));
    return new Fault('LIMIT', `Too deep for the call stack (limits.depth is ${limits.depth})`);
  }
  // The cause's own message may quote data, so it stays out of ours.
  return new Fault('CALL', `${who} threw`, { cause: thrown, hint: 'See the cause of this error.' });
}
