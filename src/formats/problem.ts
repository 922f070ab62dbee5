import type { Finding } from '../analysis/finding.js';
import type { Limits } from '../errors/fault.js';
import type { Span, TemplateError } from '../errors/template-error.js';

/** Text that problems can point into. */
export interface Source {
  name: string;
  text: string;
  /** Only a template's lines are shown in errors: data often holds secrets. */
  role: 'template' | 'data';
  /** The number of the first line, where the text is only a part of its file. */
  firstLine?: number;
}

/** A stretch of a file. */
export interface Spot {
  source: Source;
  span: Span;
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
  /** What else bears on it. It is said before the hint. */
  notes?: string[];
  /** What only the command line adds, after the hint. */
  flagNote?: string;
  /** The placeholder at fault, as written. */
  placeholder?: string;
  /** The placeholders that included its file, innermost first. */
  callers?: Spot[];
  /** The limit that was passed. */
  limit?: keyof Limits;
  /** The language's error that it stands for. */
  error?: TemplateError;
  /** What analysis has found, if that is where it comes from. */
  finding?: Finding;
  /** Whether a job has only warned of it. A finding has its own severity. */
  isWarning?: boolean;
  /** What to write in place of the span, to put it right. */
  replacement?: string;
  /** The problems that were found with it, and are thrown with it. */
  others?: Problem[];
}

/** Something wrong with a template, its data or a file. */
export class Problem extends Error {
  constructor(
    message: string,
    readonly details: Details = {},
  ) {
    super(message);
  }

  addNote(note: string): void {
    (this.details.notes ??= []).push(note);
  }
}

/** Text that does not parse in its format, and so may be in another one. */
export class Malformed extends Problem {}

/** A command line that makes no sense, whatever the files hold. */
export class UsageError extends Problem {}

/** Some problems as one that can be thrown. */
export function asOne([first, ...others]: readonly Problem[]): Problem {
  return new Problem(first!.message, { ...first!.details, others });
}

export function refuse(problems: readonly Problem[]): void {
  if (problems.length > 0) throw asOne(problems);
}

/** A problem and those that were thrown with it, which are about the same record. */
export function problemsIn({ message, details: { others = [], ...details } }: Problem): Problem[] {
  const { record } = details;
  const ofRecord = (other: Problem): Problem =>
    record && other.details.place !== record ? new Problem(other.message, { record, ...other.details }) : other;
  return [new Problem(message, details), ...others.map(ofRecord)];
}

export function overlap({ source, span }: Details, other: Details): boolean {
  if (!span || !other.span || source?.name !== other.source?.name) return false;
  return span.start < other.span.end && other.span.start < span.end;
}

export function at(source: Source, start: number, end = start + 1): Spot {
  return { source, span: { start, end } };
}

/** What to report for anything that a job has thrown. */
export function asProblem(thrown: unknown): Problem {
  if (thrown instanceof Problem) return thrown;
  const { name, message } = thrown as Error;
  if (name === 'RangeError' && /call stack|string length/.test(message)) {
    return new Problem(`Past what Node.js can hold: ${message}`, { hint: 'Use a lower --limit.' });
  }
  // The message of an error that nobody foresaw could quote data.
  return new Problem(`Unexpected ${name}`, { hint: 'This is a bug in deeplate. Please report it.' });
}
