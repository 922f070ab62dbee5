import type { Span } from '../../errors/template-error.js';
import type { Page } from '../page.js';
import { lineStartsOf, replaceEach } from '../text.js';

const LINE_END = /\r\n?|\n/g;
const INDENT = /[ \t]*/y;
/** A loop reads its body again in each turn, also what it does not write. The `values` limit pays for short stretches. */
const FREE_LENGTH = 256;
const COST_OF_READING = 0.25;

/** A template's text with Unix line ends, as it is parsed, and the line ends that it really has. */
export class FileText {
  readonly text: string;
  readonly firstLineEnd: string;
  /** By their offset in `text`, the line ends that differ from the first. */
  readonly otherLineEnds = new Map<number, string>();
  /** The page that is being written, which pays for what is read. */
  payer: Page | undefined;
  private readonly lineStarts: number[];

  constructor(original: string) {
    this.text = replaceEach(original, /\r\n?/, '\n');
    this.lineStarts = lineStartsOf(this.text);
    let first: string | undefined;
    let line = 0;
    for (const [end] of original.includes('\r') ? original.matchAll(LINE_END) : []) {
      const offset = this.lineStarts[++line]! - 1;
      if (end !== (first ??= end)) this.otherLineEnds.set(offset, end);
    }
    this.firstLineEnd = first ?? '\n';
  }

  slice({ start, end }: Span): string {
    if (end - start > FREE_LENGTH) this.payer?.charge((end - start) * COST_OF_READING);
    return this.text.slice(start, end);
  }

  lineStartAt(offset: number): number {
    return this.lineStarts[this.lineAt(offset)]!;
  }

  /** The start of the next line, or the end of the text. */
  nextLineAt(offset: number): number {
    return this.lineStarts[this.lineAt(offset) + 1] ?? this.text.length;
  }

  /** The indentation of the line that holds `offset`. */
  indentAt(offset: number): string {
    const start = (INDENT.lastIndex = this.lineStartAt(offset));
    INDENT.test(this.text);
    return this.slice({ start, end: INDENT.lastIndex });
  }

  private lineAt(offset: number): number {
    let [low, high] = [0, this.lineStarts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.lineStarts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
