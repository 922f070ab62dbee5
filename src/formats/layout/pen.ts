import type { Span } from '../../errors/template-error.js';
import type { Page } from '../page.js';
import type { FileText } from './file-text.js';

/** A change of indentation, for text that is written somewhere else than it stood. */
export interface Move {
  from: string;
  to: string;
  /** In brackets, a line that was indented less than `from` must not fall behind the others. */
  aligns?: boolean;
}

export const IN_PLACE: Move = { from: '', to: '' };

export function isInPlace({ from, to }: Move): boolean {
  return from === to;
}

export function moveLine(line: string, { from, to, aligns }: Move): string {
  if (from === to) return line;
  if (line.startsWith(from)) return to + line.slice(from.length);
  const depth = line.search(/[^ \t]|$/);
  return (aligns ? to : to.slice(0, depth)) + line.slice(depth);
}

/** Writes new text and parts of the template to a page, with the template's line ends. */
export class Pen {
  isAtLineStart = true;
  /** New lines end as the last copied one did. */
  private lineEnd: string;
  /** The last line end is held back, because a file may go without one. */
  private held = '';

  constructor(
    readonly file: FileText,
    readonly page: Page,
  ) {
    this.lineEnd = file.firstLineEnd;
    file.payer = page;
  }

  write(text: string, move = IN_PLACE): void {
    for (let start = 0, end; start < text.length; start = end + 1) {
      end = text.indexOf('\n', start);
      const line = text.slice(start, end < 0 ? undefined : end);
      this.add(line && this.isAtLineStart ? moveLine(line, move) : line);
      if (end < 0) return;
      this.breakLine();
    }
  }

  writeQuoted(text: string, quote: (text: string) => string): void {
    this.writeWith((page) => page.addQuoted(text, quote));
  }

  /** Lets another writer go on in the line. */
  writeWith(write: (page: Page) => void): void {
    this.goOn();
    write(this.page);
  }

  /** Copies from the middle of a line. What follows it goes on in the last of its lines. */
  copy(span: Span, move = IN_PLACE): void {
    this.copyMoved(span, move, false);
  }

  copyLines(span: Span, move: Move): void {
    this.copyMoved(span, move, true);
  }

  endLine(): void {
    if (!this.isAtLineStart) this.breakLine();
  }

  /** Gives the line end that the text still lacks. */
  finish(withLineEnd: boolean): string {
    if (withLineEnd) this.page.add(this.held);
    return withLineEnd && this.isAtLineStart ? '' : this.lineEnd;
  }

  private copyMoved(span: Span, move: Move, isWholeLines: boolean): void {
    const { file } = this;
    const text = file.slice(span);
    let start = 0;
    for (let end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
      const line = text.slice(start, end);
      this.add(line && (start > 0 || isWholeLines) ? moveLine(line, move) : line);
      this.lineEnd = file.otherLineEnds.get(span.start + end) ?? file.firstLineEnd;
      this.breakLine();
    }
    const last = text.slice(start);
    const startsLine = isWholeLines ? last !== '' : start > 0 && (last !== '' || file.text[span.end] !== '\n');
    this.add(startsLine ? moveLine(last, move) : last);
  }

  private add(text: string): void {
    if (text === '') return;
    this.goOn();
    this.page.add(text);
  }

  private goOn(): void {
    if (this.held) this.page.add(this.held);
    this.held = '';
    this.isAtLineStart = false;
  }

  private breakLine(): void {
    // A lone CR and an LF would be read as one line end.
    const end = this.held === '\r' && this.lineEnd === '\n' ? '\r\n' : this.lineEnd;
    this.goOn();
    this.held = end;
    this.isAtLineStart = true;
  }
}
