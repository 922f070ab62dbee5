import { toText } from '../runtime/text.js';
import type { Scanner, Tag } from '../syntax/grammar.js';
import { pairScanner, type Pair } from '../syntax/scanner.js';
import { renderText } from './shared/dialect.js';
import { attempt, evaluateJavaScript } from './shared/javascript.js';
import { outermost } from './shared/scanners.js';

export interface TextTemplateOptions {
  /** `'slot'` fills what stands between two comments and keeps them. Otherwise tags are replaced. */
  behavior?: '' | 'slot';
  /** What opens a tag. For slots it counts only together with `end`. */
  start?: string;
  /** What closes a tag. */
  end?: string;
  /** Whose comments mark a slot. By default they are JavaScript's. */
  language?: 'html' | 'readme' | 'pascal' | 'forth' | 'haskell' | '';
  /** What the comment that ends a slot holds. By default, one space or nothing. */
  delimiter?: string;
  /** Deletes a tag or slot that fails, rather than keeping it. */
  removeOnError?: boolean;
}

/** For a slot, `old` is the content to replace. */
interface Slot extends Tag {
  old?: [start: number, end: number];
}

const HTML: Pair[] = [['<!--', '-->']];
// prettier-ignore
const COMMENTS = new Map<string | undefined, Pair[]>([
  ['html', HTML], ['readme', HTML], ['haskell', [['{-', '-}']]], ['forth', [['(', ')']]],
  ['pascal', [['(*', '*)'], ['{', '}']]],
]);

/** A slot runs from a comment to the closing comment straight after it, so other comments are never drawn in. */
function slotScanner(pair: Pair, delimiter: string): Scanner<Slot> {
  const scanComments = pairScanner([pair], '');
  return (text, counter) => {
    const closes = ({ from, to }: Tag): boolean =>
      text.slice(from, to) === delimiter || (delimiter === ' ' && from === to);
    return scanComments(text, counter).flatMap((closer, index, comments): Slot[] => {
      const opener = comments[index - 1];
      if (!opener || !closes(closer) || closes(opener)) return [];
      return [{ ...opener, end: closer.end, old: [opener.end, closer.start] }];
    });
  };
}

function scannerOf({ behavior, start, end, language, delimiter }: TextTemplateOptions): Scanner<Slot> {
  if (behavior !== 'slot') return pairScanner([[start || '{{', end || '}}']]);
  const pairs: Pair[] = start && end ? [[start, end]] : (COMMENTS.get(language) ?? [['/*', '*/']]);
  return outermost(pairs.map((pair) => slotScanner(pair, delimiter || ' ')));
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
    const { text: source, options } = this;
    return renderText<Slot>(
      source,
      {
        scan: scannerOf(options),
        fill({ tag: { start, end, old }, inner, text }, run) {
          const value = attempt(run, () => toText(run, evaluateJavaScript(run, inner) ?? ''));
          if (value === undefined) return options.removeOnError ? '' : text;
          return old ? source.slice(start, old[0]) + value + source.slice(old[1], end) : value;
        },
      },
      data,
    );
  }
}
