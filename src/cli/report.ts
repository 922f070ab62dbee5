import type { Span } from '../errors/template-error.js';
import type { Io } from '../files/io.js';
import type { Problem, Source } from '../formats/problem.js';
import { lineStartsOf, printable } from '../formats/text.js';

const CONTEXT = 60;

/** Writes problems to standard error, as `file:line:column: cause` over the template's line and carets. */
export class Reporter {
  count = 0;
  private readonly coloured: boolean;
  private readonly lineStarts = new WeakMap<Source, number[]>();

  constructor(private readonly io: Io) {
    this.coloured = Boolean(io.stderr.isTTY) && !io.env.NO_COLOR && io.env.TERM !== 'dumb';
  }

  report({ message, details }: Problem): void {
    const { source, span, record, notes = [], flagNote } = details;
    const hint = details.flagHint ?? details.hint;
    let place = details.place ?? source?.name ?? 'deeplate';
    const lines = [];
    if (source && span) {
      const { line, lineStart } = this.findLine(source, span.start);
      place += `:${line}:${span.start - lineStart + 1}`;
      if (source.role === 'template') lines.push(...this.excerpt(source.text, lineStart, span));
    }
    lines.push(...[...notes, ...(hint?.split('\n') ?? []), ...(flagNote ? [flagNote] : [])].map(printable));
    if (record) lines.push(printable(`In the record at ${record}`));
    const heading = `${this.paint(1, printable(`${place}:`))} ${this.paint(31, printable(message))}`;
    this.io.stderr.write(`${[heading, ...lines].join('\n')}\n`);
    this.count++;
  }

  private findLine(source: Source, offset: number): { line: number; lineStart: number } {
    const starts = this.lineStarts.get(source) ?? lineStartsOf(source.text);
    this.lineStarts.set(source, starts);
    let low = 0;
    for (let high = starts.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return { line: (source.firstLine ?? 1) + low, lineStart: starts[low]! };
  }

  private excerpt(text: string, lineStart: number, { start, end }: Span): string[] {
    const before = text.slice(Math.max(lineStart, start - CONTEXT), start);
    const after = text.slice(start, start + CONTEXT + 20).replace(/\r?\n.*/s, '');
    const carets = '^'.repeat(Math.max(1, Math.min(end - start, after.length)));
    return [`  ${printable(before + after)}`, `  ${' '.repeat(before.length)}${this.paint(31, carets)}`];
  }

  private paint(style: number, text: string): string {
    return this.coloured ? `\x1b[${style}m${text}\x1b[0m` : text;
  }
}
