import type { ErrorCode } from './template-error.js';

/** A stretch of a template string. */
export interface Span {
  start: number;
  end: number;
}

export interface FaultDetails {
  /** What to do about it. */
  hint?: string;
  /** The part of the placeholder to underline. */
  span?: Span;
  path?: string;
  cause?: unknown;
}

/** An error that does not know its place yet. Whoever handles the placeholder makes a `TemplateError` of it. */
export class Fault extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: FaultDetails = {},
  ) {
    super(message);
  }
}

export function limitFault(name: string, value: number): Fault {
  return new Fault('LIMIT', `Past the ${name} limit of ${value}`, {
    hint: `If the template is trusted, raise the option limits.${name}.`,
  });
}

/** Nestings that are each within the depth limit can still use up the stack together. */
function isStackOverflow(thrown: unknown): boolean {
  const { name, message } = Object(thrown) as Partial<Error>;
  return (name === 'RangeError' || name === 'InternalError') && /call stack|recursion/.test(String(message));
}

/** Anything thrown that is not ours came from a user's function, such as a getter. */
export function toFault(thrown: unknown, depthLimit: number): Fault {
  if (thrown instanceof Fault) return thrown;
  if (isStackOverflow(thrown)) {
    return new Fault('LIMIT', `Nested too deeply for the call stack (limits.depth is ${depthLimit})`);
  }
  return callFault('A function in the data', thrown);
}

export function callFault(who: string, cause: unknown): Fault {
  // The cause's own message may quote data, so it stays out of ours.
  return new Fault('CALL', `${who} threw`, { cause, hint: 'The cause of this error is what it threw.' });
}
