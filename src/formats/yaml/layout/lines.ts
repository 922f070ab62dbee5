import type { Span } from '../../../errors/template-error.js';
import { isInPlace, moveLine, type Move, type Pen } from '../../layout/pen.js';
import { span } from '../../layout/tree.js';
import type { BlockScalar } from './block-scalars.js';
import { commentsIn } from './comments.js';

/** The block scalar that was written last, and that would take in the lines after it. */
interface Open {
  scalar: BlockScalar;
  outerColumn: number;
  /** Where the template goes on, as long as it is followed to the letter. */
  next: number | undefined;
}

/** Starts the lines of block collections, and writes the comments and blank lines between them. */
export class Lines {
  /** Whether the pen stands after a dash, where the first entry of a collection may follow. */
  isAfterDash = false;
  private open: Open | undefined;

  constructor(readonly pen: Pen) {}

  /** Whether even a comment that is not indented would be a part of the last value. */
  get takesComments(): boolean {
    return this.open?.scalar.column === 0;
  }

  /** Whether the last line end is a part of a value. */
  get needsLineEnd(): boolean {
    const { open } = this;
    return (
      open !== undefined && open.scalar.copiedTo !== this.pen.file.text.length && !open.scalar.header.includes('-')
    );
  }

  start(column: number): void {
    if (!this.isAfterDash) {
      this.pen.endLine();
      this.pen.write(' '.repeat(Math.max(column, 0)));
    }
    this.isAfterDash = false;
    this.open = undefined;
  }

  /** Writes each comment on a line of its own. */
  comments(comments: Span[], column: number): void {
    for (const comment of comments) {
      this.start(this.open && column >= this.open.scalar.column ? this.open.outerColumn : column);
      this.pen.copy(comment);
      this.pen.endLine();
    }
  }

  /** Copies whole lines without values, for a collection at `column`. */
  copy(lines: Span, move: Move, column: number): void {
    const { pen, open } = this;
    if (lines.start === lines.end) return;
    if (this.isAfterDash) return this.comments(commentsIn(pen.file, lines), column);
    const isAsWritten = open?.next === lines.start && isInPlace(move);
    if (open) open.next = isAsWritten ? lines.end : undefined;
    pen.endLine();
    let at = lines.start;
    for (; this.open && at < lines.end; at = pen.file.nextLineAt(at)) {
      const line = span(at, Math.min(pen.file.nextLineAt(at), lines.end));
      if (isAsWritten) pen.copyLines(line, move);
      else this.copyAfterScalar(line, move, this.open);
      if (/[^ \t\n]/.test(pen.file.slice(line))) this.open = undefined;
    }
    pen.copyLines(span(at, lines.end), move);
  }

  blockScalar(scalar: BlockScalar, outerColumn: number, move: Move): void {
    if (scalar.copiedTo === undefined) this.pen.endLine();
    scalar.writeLines();
    if (scalar.copiedTo === undefined) this.pen.endLine();
    this.open = { scalar, outerColumn, next: isInPlace(move) ? scalar.copiedTo : undefined };
  }

  /** A comment that is indented like the scalar's text would be a part of it, and so would blank space. */
  private copyAfterScalar(line: Span, move: Move, { scalar, outerColumn }: Open): void {
    const { pen } = this;
    const indent = pen.file.indentAt(line.start);
    const content = span(line.start + indent.length, line.end);
    const isBlank = !/[^\n]/.test(pen.file.slice(content));
    if (isBlank && scalar.header.includes('+')) return;
    if (!indent.includes('\t') && moveLine(indent, move).length < scalar.column) return pen.copyLines(line, move);
    if (!isBlank) pen.write(' '.repeat(Math.max(outerColumn, 0)));
    pen.copy(content);
  }
}
