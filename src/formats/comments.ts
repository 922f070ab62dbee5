import type { Span } from '../errors/template-error.js';
import type { Outline } from './reading.js';

/** What opens or closes a line of a comment in YAML or JSON. */
const MARKS = /^\s*(?:#+|\/\/+|\/\*+|\*(?!\/))|\*+\/\s*$/g;
/** Where helm-docs starts a description. */
const DESCRIPTION_MARK = /^--(?:\s+|$)/;
/** Readme Generator for Helm repeats the path before the description. */
const PARAMETER_MARK = /^@param\s+\S+\s*(?:\[[^\]]*\]\s*)?/;
/** Lines for other tools, and rules drawn with punctuation. */
const NO_PROSE = /^(?:@\w|yaml-language-server:|prettier-ignore|deeplate-ignore|[-=*~_]{3,}$)/;
/** What may stand before a key that is the first on its line. */
const INDENTATION = ' \t-';

/** The comments of a file, by the keys that they describe. */
export class Comments {
  /** By the offset at which the line ends that they end in. */
  private readonly byLineEnd = new Map<number, Span>();

  constructor(
    private readonly text: string,
    spans: readonly Span[],
  ) {
    for (const span of spans) this.byLineEnd.set(this.lineEndAt(span.end), span);
  }

  /** The comment directly above an entry, or else that beside it, without its marks. */
  about(outline: Outline): string | undefined {
    const { start } = outline.key ?? outline;
    const lineStart = this.indentationBefore(start);
    // A comment on a line with several keys is about the first.
    if (lineStart === undefined) return undefined;
    const beside = this.byLineEnd.get(this.lineEndAt(start));
    return this.prose(this.above(lineStart, start - lineStart)) ?? this.prose(beside ? [beside] : []);
  }

  /** Those that are indented further belong to the entry before, as its commented-out content. */
  private above(lineStart: number, column: number): Span[] {
    const spans = [];
    for (let span; (span = this.byLineEnd.get(lineStart - 1));) {
      lineStart = this.lineStartAt(span.start);
      const before = this.text.slice(lineStart, span.start);
      if (before.trim() !== '' || before.length > column) break;
      spans.push(span);
    }
    return spans.reverse();
  }

  private prose(spans: Span[]): string | undefined {
    const written = spans.flatMap(({ start, end }) => this.text.slice(start, end).split('\n'));
    const lines = written.map((line) => line.replace(MARKS, '').trim());
    const marked = lines.findLastIndex((line) => DESCRIPTION_MARK.test(line) || PARAMETER_MARK.test(line));
    const own = lines
      .slice(Math.max(marked, 0))
      .map((line) => line.replace(DESCRIPTION_MARK, '').replace(PARAMETER_MARK, ''));
    const prose = own.filter((line) => !NO_PROSE.test(line)).join('\n');
    return prose.trim() || undefined;
  }

  /** Where the line starts, if only indentation stands before an offset. A whole file may be one line, so it looks no further. */
  private indentationBefore(offset: number): number | undefined {
    let start = offset;
    while (start > 0 && INDENTATION.includes(this.text[start - 1]!)) start--;
    return start === 0 || this.text[start - 1] === '\n' ? start : undefined;
  }

  private lineStartAt(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1;
  }

  private lineEndAt(offset: number): number {
    const end = this.text.indexOf('\n', offset);
    return end < 0 ? this.text.length : end;
  }
}
