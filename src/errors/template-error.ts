/**
 * What went wrong:
 * - `MISSING`: a value is not there.
 * - `SYNTAX`: a placeholder or a template form does not parse.
 * - `UNKNOWN_FILTER`: no filter has that name.
 * - `TYPE`: a value is of the wrong kind for its use.
 * - `CYCLE`: references, or the template itself, run in a circle.
 * - `DUPLICATE_KEY`: a rendered key is already taken.
 * - `LIMIT`: the render went past one of the `limits`.
 * - `CALL`: one of your functions threw; see `cause`.
 * - `SCHEMA`: the data or a result does not fit its schema.
 */
export type ErrorCode =
  'MISSING' | 'SYNTAX' | 'UNKNOWN_FILTER' | 'TYPE' | 'CYCLE' | 'DUPLICATE_KEY' | 'LIMIT' | 'CALL' | 'SCHEMA';

/** The keys and indexes, as written in the template, from its root down to one string. */
export type TemplateLocation = readonly (string | number)[];

/** A stretch of a string, from `start` up to but without `end`. */
export interface Span {
  start: number;
  end: number;
}

interface Details {
  location?: TemplateLocation;
  placeholder?: string;
  path?: string;
  reason?: string;
  hint?: string;
  span?: Span;
  inKey?: boolean;
  cause?: unknown;
}

// Registered, so that the copies of this class behind `import` and `require` know each other's errors.
const BRAND = Symbol.for('deeplate.TemplateError');

/** A template that does not parse, or cannot be rendered with its data. It never quotes a data value. */
export class TemplateError extends Error {
  /** The kind of error, for programs to act on. */
  readonly code: ErrorCode;
  /** The keys and indexes, as written in the template, down to the string at fault. */
  readonly location: TemplateLocation;
  /** The placeholder at fault, as written, where there is one. */
  readonly placeholder: string | undefined;
  /** The path at fault, as written, where there is one. */
  readonly path: string | undefined;
  /** What went wrong: the first line of the message, without the place. */
  readonly reason: string;
  /** What to do about it, where that is known. */
  readonly hint: string | undefined;
  /** The part at fault of the string at `location`, where there is one. */
  readonly span: Readonly<Span> | undefined;
  /** Whether that string is the last key of `location`, and not the value under it. */
  readonly inKey: boolean;
  /** Under `allErrors`, or for a misfit with a schema, every error that was met, this one first. */
  declare readonly errors?: readonly TemplateError[];
  /** For an error from `deeplate/files`, the file at fault. */
  declare readonly file?: string;
  /** The line in that file, from 1. */
  declare readonly line?: number | undefined;
  /** The column in that line, from 1. */
  declare readonly column?: number | undefined;

  constructor(code: ErrorCode, message: string, details: Details = {}) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    this.name = 'TemplateError';
    this.code = code;
    this.location = details.location ?? [];
    this.placeholder = details.placeholder;
    this.path = details.path;
    this.reason = details.reason ?? message.split('\n', 1)[0]!;
    this.hint = details.hint;
    this.span = details.span;
    this.inKey = details.inKey ?? false;
    Object.defineProperty(this, BRAND, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === TemplateError ? BRAND in Object(value) : super[Symbol.hasInstance](value);
  }
}

/** The first of some errors, with all of them in its `errors`. That is not enumerable, so it can still be made JSON. */
export function withErrors(errors: readonly TemplateError[]): TemplateError {
  return Object.defineProperty(errors[0]!, 'errors', { value: errors, configurable: true, writable: true });
}
