import type { Page } from '../page.js';
import { Spelled, Tagged } from '../../syntax/marked.js';
import { isBareKey } from '../../syntax/ordered.js';
import { isArray, isPlainObject } from '../../syntax/plain.js';
import { keysOf, writable } from '../writable.js';
import { doubleQuote, LONGEST_SIMPLE_KEY, scalarText, suitsBlock, suitsPlain } from './quoting.js';

/**
 * Writes YAML that versions 1.1 and 1.2 read alike. The `yaml` package would first build a tree and then one string,
 * and so run out of memory long before a limit could stop it.
 */
export class YamlWriter {
  /** `bareKeys` are those that the template has without quotes, such as `on` and `200`. */
  constructor(
    private readonly page: Page,
    private readonly bareKeys?: ReadonlyMap<string, boolean>,
  ) {}

  document(value: unknown): void {
    this.node(value, '', false);
  }

  /** Writes from the middle of a line to the end of one. Further lines start with `indent`. */
  private node(given: unknown, indent: string, afterKey: boolean): void {
    const value = writable(given);
    if (value instanceof Tagged) return this.tagged(value, indent, afterKey);
    const { page } = this;
    const inner = `${indent}  `;
    const first = afterKey ? `\n${indent}` : '';
    const keys = isPlainObject(value) ? keysOf(value) : [];
    if (isArray(value) && value.length > 0) {
      value.forEach((item, index) => {
        page.add(`${index === 0 ? first : indent}- `);
        this.node(item, inner, false);
      });
    } else if (isPlainObject(value) && keys.length > 0) {
      keys.forEach((key, index) => {
        page.add(index === 0 ? first : indent);
        this.key(key, indent, isBareKey(value, key));
        this.node(value[key], inner, true);
      });
    } else {
      if (afterKey) page.add(' ');
      if (typeof value !== 'string') page.add(scalarText(value));
      else if (suitsBlock(value)) this.block(value, indent || inner);
      else this.inline(value);
      page.add('\n');
    }
  }

  /** What follows a tag is laid out like what follows a key. */
  private tagged({ tag, value }: Tagged, indent: string, afterKey: boolean): void {
    this.page.add(afterKey ? ` ${tag}` : tag);
    if (value instanceof Spelled && value.text === '') this.page.add('\n');
    else this.node(value, indent, true);
  }

  private key(key: string, indent: string, isBare: boolean | undefined): void {
    const isLong = key.length > LONGEST_SIMPLE_KEY;
    if (isLong) this.page.add('? ');
    if (suitsPlain(key) || (key !== '<<' && (isBare ?? this.bareKeys?.get(key)))) this.page.add(key);
    else this.page.addQuoted(key, doubleQuote);
    this.page.add(isLong ? `\n${indent}:` : ':');
  }

  private inline(text: string): void {
    if (suitsPlain(text)) this.page.add(text);
    else this.page.addQuoted(text, doubleQuote);
  }

  private block(text: string, indent: string): void {
    const { page } = this;
    page.add(text.endsWith('\n') ? '|' : '|-');
    for (let start = 0, end; start < text.length; start = end + 1) {
      end = text.indexOf('\n', start);
      if (end < 0) end = text.length;
      page.add(start === end ? '\n' : `\n${indent}${text.slice(start, end)}`);
    }
  }
}
