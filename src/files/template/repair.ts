import { parseMessage, type Locator } from '../../formats/locator.js';
import { printable } from '../../formats/text.js';
import { getOwn, setOwn, type Entries } from '../../formats/values.js';
import type { TemplateError } from '../../index.js';
import type { Pair } from '../../syntax/scanner.js';

/** Takes syntax errors out of a template, one at a time, so that compiling it again finds the next one. */
export class Repairer {
  private count = 0;
  private readonly standIns = new Set<string>();

  /** `holder.value` is the template, which is changed in place. */
  constructor(
    private readonly holder: { value: unknown },
    private readonly locator: Locator,
    private readonly pair: Pair,
  ) {}

  /** Whether the error could be taken out. */
  repair(error: TemplateError): boolean {
    const { placeholder, location } = error;
    if (placeholder === undefined || error.code === 'LIMIT') return false;
    const keys = ['value', ...location];
    const key = keys.pop()!;
    const parent = keys.reduce((node: object, step) => getOwn(node, step) as object, this.holder);
    const value = getOwn(parent, key);

    if (location.length > 0 && typeof key === 'string' && key.includes(placeholder)) {
      this.rename(parent as Entries, key, this.replace(key, error, true), location);
    } else if (typeof value === 'string' && value.includes(placeholder)) {
      setOwn(parent, key, this.replace(value, error, key === 0));
    } else return false;
    return true;
  }

  /** A loop or a condition becomes one that never runs its body, where every name would now be missing. */
  private replace(text: string, error: TemplateError, mayGovern: boolean): string {
    const placeholder = error.placeholder!;
    const [open, close] = this.pair;
    const [, sigil] = (mayGovern && text === placeholder && /^(\?|(?:\.\.\.)?@)/.exec(text)) || [];
    if (sigil && !this.standIns.has(text)) {
      const id = ++this.count;
      const standIn = `${sigil}${open} ${sigil === '?' ? `!${id}` : `range(0) | _${id}`} ${close}`;
      this.standIns.add(standIn);
      return standIn;
    }
    // The same text may stand earlier, harmless inside quotes, so the search starts where the excerpt does.
    const from = printable(text).indexOf(parseMessage(error).excerpt!.text);
    const found = text.indexOf(placeholder, from);
    const start = found < 0 ? text.indexOf(placeholder) : found;
    return text.slice(0, start) + ' '.repeat(placeholder.length) + text.slice(start + placeholder.length);
  }

  /** Keeps the order of the keys, on which `else` depends. */
  private rename(object: Entries, key: string, wanted: string, location: TemplateError['location']): void {
    const name = Object.hasOwn(object, wanted) ? `${wanted}${++this.count}` : wanted;
    for (const [each, value] of Object.entries(object)) {
      delete object[each];
      setOwn(object, each === key ? name : each, value);
    }
    this.locator.rename(location, name);
  }
}
