import type { Span } from '../errors/template-error.js';
import { TemplateError } from '../index.js';
import { Problem, type Source } from './problem.js';
import type { Document, Outline } from './reading.js';
import { printable } from './text.js';

/** Up to this many documents have the whole of the limits each. More share that much between them. */
export const FULL_SHARES = 4;

/** Past this, the errors of a render point at the start of their strings. */
const MAX_EFFORT = 100_000_000;

/** The parts of a `TemplateError`'s message. */
interface Message {
  heading: string;
  /** The piece of the template string that it shows, and what it underlines there. */
  excerpt?: { text: string; span: Span };
  hints: string[];
}

export function parseMessage({ message, placeholder }: TemplateError): Message {
  const [heading = '', ...rest] = message.split('\n');
  const [shown = '', carets = ''] = rest;
  if (placeholder === undefined || !/^ {2,}\^+$/.test(carets)) return { heading, hints: rest };
  const span = { start: carets.indexOf('^') - 2, end: carets.length - 2 };
  return { heading, excerpt: { text: shown.slice(2), span }, hints: rest.slice(2) };
}

/** Turns the errors of one document into problems that point into its file. */
export class Locator {
  /** Where the last error was. The same placeholder failing again in the same string is a later one. */
  private last: { outline: Outline; offset: number } | undefined;
  /** How many characters have been searched in vain. */
  private effort = 0;
  private readonly flattened = new Map<Span, string>();
  private readonly writtenKeys = new Map<string | number, string>();

  constructor(
    private readonly template: { source: Source; documents: Document[] },
    private readonly document: Document,
  ) {}

  /** Starts afresh, for the errors of another render. */
  reset(): void {
    this.last = undefined;
    this.effort = 0;
  }

  /** Runs `task`, and gives a `TemplateError` from it its place in the file. */
  guard<Input, Result>(task: (input: Input) => Result, input: Input): Result {
    try {
      return task(input);
    } catch (thrown) {
      throw thrown instanceof TemplateError ? this.problem(thrown) : thrown;
    }
  }

  problem(error: TemplateError): Problem {
    const { source, documents } = this.template;
    const { heading, excerpt, hints } = parseMessage(error);
    if (error.code === 'LIMIT' && documents.length > FULL_SHARES) {
      hints.unshift(`The ${documents.length} documents of this file share the limits.`);
    }
    const outline = this.outlineAt(error.location);
    const span = (excerpt && this.findExcerpt(outline, excerpt, error.placeholder!)) ?? outline.key ?? outline;
    const hint = hints.map(inTermsOfFlags).join('\n');
    const message = error.location.reduce<string>((text, key) => this.withWrittenKey(text, key), heading);
    return new Problem(message.replace(/ at the root(?=$| \()/, ''), { source, span, hint });
  }

  /** Takes note that the key at `location` has been given another name in the template, though not in its file. */
  rename(location: TemplateError['location'], name: string): void {
    const key = location.at(-1) as string;
    const siblings = this.outlineAt(location.slice(0, -1)).children as Map<string, Outline>;
    siblings.set(name, siblings.get(key)!);
    this.writtenKeys.set(name, this.writtenKeys.get(key) ?? key);
  }

  private withWrittenKey(heading: string, key: string | number): string {
    const written = this.writtenKeys.get(key);
    return written === undefined ? heading : heading.replace(key as string, () => written);
  }

  private outlineAt(location: TemplateError['location']): Outline {
    let outline = this.document.outline!;
    for (const key of location) {
      const { children } = outline;
      const child = children instanceof Map ? children.get(key as string) : children?.[key as number];
      if (!child) break;
      outline = child;
    }
    return outline;
  }

  /** Escapes and folded lines can make the file differ from the string, so less and less of it is looked for. */
  private findExcerpt(outline: Outline, { text, span }: Required<Message>['excerpt'], tag: string): Span | undefined {
    const placeholder = printable(tag);
    const placeholderAt = text.lastIndexOf(placeholder, span.start);
    const clues: [text: string, at: number][] = [[text, 0]];
    if (placeholderAt >= 0) clues.push([placeholder, placeholderAt]);
    clues.push([text.slice(span.start, span.end), span.start]);

    for (const [clue, at] of clues) {
      const found = this.search(outline, clue, span.start - at);
      if (found < 0) continue;
      this.last = { outline, offset: found };
      return { start: found, end: found + span.end - span.start };
    }
    return undefined;
  }

  /** The offset of character `mark` of `clue`, in the key or the string of `outline`. */
  private search(outline: Outline, clue: string, mark: number): number {
    const spans = [outline.key, outline.children ? undefined : outline].filter((span) => span !== undefined);
    const starts = this.last?.outline === outline ? [this.last.offset - mark + 1, 0] : [0];
    for (const from of starts) {
      for (const span of spans) {
        if (this.effort > MAX_EFFORT) return -1;
        const found = this.flatten(span).indexOf(clue, from - span.start);
        if (found >= 0) return span.start + found + mark;
        this.effort += span.end - span.start;
      }
    }
    return -1;
  }

  /** The text of `span` with its control characters as spaces, which is how excerpts have them. */
  private flatten(span: Span): string {
    const text = this.flattened.get(span) ?? printable(this.template.source.text.slice(span.start, span.end));
    this.flattened.set(span, text);
    return text;
  }
}

/** The library's hints name its options. */
function inTermsOfFlags(hint: string): string {
  return hint.replace(/raise the option limits\.(\w+)/, 'raise it with --limit $1=N');
}
