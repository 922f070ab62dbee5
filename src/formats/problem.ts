import type { Span } from '../errors/template-error.js';

/** Text that problems can point into. */
export interface Source {
  name: string;
  text: string;
  /** Only a template's lines are shown in errors: data often holds secrets. */
  role: 'template' | 'data';
  /** The number of the first line, where the text is only a part of its file. */
  firstLine?: number;
}

export interface Details {
  /** Names the place, where there is no `source` to point into. */
  place?: string;
  source?: Source;
  span?: Span;
  /** What to do about it. */
  hint?: string;
  /** What the command line says instead of `hint`, in terms of its flags. */
  flagHint?: string;
  /** The record of `--each` that was being rendered, as `file:line`. */
  record?: string;
}

/** Something wrong with a template, its data or a file. */
export class Problem extends Error {
  constructor(
    message: string,
    readonly details: Details = {},
  ) {
    super(message);
  }
}

/** Text that does not parse in its format, and so may be in another one. */
export class Malformed extends Problem {}

/** A command line that makes no sense, whatever the files hold. */
export class UsageError extends Problem {}

export function at(source: Source, start: number, end = start + 1): Details {
  return { source, span: { start, end } };
}
