import type { Finding } from '../../analysis/finding.js';
import { withErrors, type TemplateError } from '../../errors/template-error.js';
import { describeSpot, positionOf } from '../../formats/position.js';
import { Problem, problemsIn } from '../../formats/problem.js';

/** Where in a file an error is. Lines and columns count from 1, and are absent if it is about the whole file. */
export interface FilePlace {
  /** As it was named; for an included file, joined to the name of the one that includes it. */
  readonly file: string;
  readonly line: number | undefined;
  readonly column: number | undefined;
}

/** A file that cannot be read or parsed. Its message starts with the place, and never shows a line of data. */
export class FileError extends Error implements FilePlace {
  readonly file: string;
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(message: string, { file, line, column }: FilePlace) {
    super(message);
    this.name = 'FileError';
    this.file = file;
    this.line = line;
    this.column = column;
  }
}

/** What a program gets for a problem: a `TemplateError` with its place in the file, or a `FileError`. */
export function toPublicError(thrown: unknown, fallback: string): unknown {
  if (!(thrown instanceof Problem)) return thrown;
  if (thrown.details.others && thrown.details.error) {
    return withErrors(problemsIn(thrown).map((problem) => toPublicError(problem, fallback) as TemplateError));
  }
  const { error, hint, notes = [], callers = [] } = thrown.details;
  const place = placeOf(thrown, fallback);
  const label = [place.file, place.line, place.column].filter((part) => part !== undefined).join(':');
  const trail = callers.map((caller) => `Read from ${describeSpot(caller)}`);
  if (!error)
    return new FileError([`${label}: ${thrown.message}`, ...notes, hint ?? [], ...trail].flat().join('\n'), place);
  return withPlace(error, place, [`${label}: ${error.message}`, ...notes, ...trail].join('\n'));
}

/** A program must hear too that something was passed over or not checked. */
export function emitWarning(warning: Problem): void {
  process.emitWarning((toPublicError(warning, 'deeplate') as Error).message, 'DeeplateWarning');
}

export function toFileFinding(problem: Problem, fallback: string): Finding & FilePlace {
  return { ...problem.details.finding!, ...placeOf(problem, fallback) };
}

function placeOf({ details: { source, span, place } }: Problem, fallback: string): FilePlace {
  if (source && span) return { file: source.name, ...positionOf({ source, span }) };
  // A decoder knows its line, but has no text yet to point into.
  const [, file = place ?? source?.name ?? fallback, line] = /^(.+):(\d+)$/.exec(place ?? '') ?? [];
  return { file, line: line === undefined ? undefined : Number(line), column: undefined };
}

function withPlace(error: TemplateError, place: FilePlace, message: string): TemplateError {
  const stack = error.stack?.replace(error.message, () => message);
  return Object.assign(error, place, { message, stack });
}
