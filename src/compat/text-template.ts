import type { Run } from '../runtime/run.js';
import { toText } from '../runtime/values/text.js';
import { pairScanner, type Pair } from '../syntax/scanner.js';
import { renderText, type Dialect } from './shared/dialect.js';
import { attempt, evaluateJavaScript } from './shared/javascript.js';
import { outermost } from './shared/scanners.js';
import { slotScanner, type Slot } from './text-template/slots.js';

export interface TextTemplateOptions {
  /** `'slot'` fills what stands between two comments and keeps them. Otherwise tags are replaced. */
  behavior?: '' | 'slot';
  /** What opens a tag. For slots it counts only together with `end`. */
  start?: string;
  /** What closes a tag. */
  end?: string;
  /** Whose comments mark a slot. By default they are JavaScript's. */
  language?: 'html' | 'readme' | 'pascal' | 'forth' | 'haskell' | '';
  /** What the comment that ends a slot holds. By default, one space. */
  delimiter?: string;
  /** Deletes a tag or slot that fails, rather than keeping it. */
  removeOnError?: boolean;
}

const HTML: Pair[] = [['<!--', '-->']];
// prettier-ignore
const COMMENTS = new Map<string | undefined, Pair[]>([
  ['html', HTML], ['readme', HTML], ['haskell', [['{-', '-}']]], ['forth', [['(', ')']]],
  ['pascal', [['(*', '*)'], ['{', '}']]],
]);

function valueOf(run: Run, expression: string): string | undefined {
  return attempt(run, () => toText(run, evaluateJavaScript(run, expression) ?? ''));
}

function tagDialect({ start, end, removeOnError }: TextTemplateOptions): Dialect {
  return {
    scan: pairScanner([[start || '{{', end || '}}']]),
    fill: ({ inner, text }, run) => valueOf(run, inner) ?? (removeOnError ? '' : text),
  };
}

function slotDialect({ start, end, language, delimiter, removeOnError }: TextTemplateOptions): Dialect<Slot> {
  const pairs: Pair[] = start && end ? [[start, end]] : (COMMENTS.get(language) ?? [['/*', '*/']]);
  return {
    scan: outermost(pairs.map((pair) => slotScanner(pair, delimiter || ' '))),
    fill({ tag: { start: first, openers, closer }, text, placeholder: { source } }, run) {
      for (const opener of openers) {
        const value = valueOf(run, source.slice(opener.from, opener.to));
        if (value !== undefined)
          return source.slice(first, opener.end) + value + source.slice(closer.start, closer.end);
      }
      // Several lines after a comment that means nothing are more likely someone's text than a slot.
      return removeOnError && !text.includes('\n') ? source.slice(first, openers[0]!.start) : text;
    },
  };
}

/** A text with `{{ expression }}` tags, or with slots between comments that can be filled again and again. */
export class TextTemplate {
  /** Read at each render. */
  options: TextTemplateOptions;

  constructor(
    private readonly text: string,
    options?: TextTemplateOptions,
  ) {
    this.options = { ...options };
  }

  /** Renders the text. The keys of `data` are the variables of its expressions. */
  render(data: object): string {
    if (!this.text) return '';
    if (data === undefined || data === null) throw new TypeError('The data must be an object.');
    const { text, options } = this;
    const dialect: Dialect = options.behavior === 'slot' ? slotDialect(options) : tagDialect(options);
    return renderText(text, dialect, { ...data });
  }
}
