import type { Run } from '../../runtime/run.js';
import { toText } from '../../runtime/values/text.js';
import type { Dialect, Token } from '../shared/dialect.js';
import { flatOrNested, follow } from '../shared/look-up.js';
import { matchScanner, type Match } from '../shared/scanners.js';

export interface Options {
  /** One-character names that may follow a bare `$`. */
  specialVars?: string[];
  /** Makes `${name:?message}` empty, and lets an unclosed `${` run to the end of the text. */
  ignoreErrors?: boolean;
}

/** `${name:modifier}` up to its closing brace or the end of the text; `$name`; or `$` and any other character. */
export const VARIABLE = /\$(?:\{([^}:]*)(?::([^}]*))?(\})?|(\w+)|(?=([^])))/;
const scanAll = matchScanner(VARIABLE);

function lookUp(view: unknown, name: string): unknown {
  if (typeof view !== 'function') return flatOrNested(view, name);
  const ask = view as (name: string) => unknown;
  const [first, ...rest] = name.split('.');
  const whole = ask(name);
  return whole === undefined && rest.length > 0 ? follow(ask(first!), rest) : whole;
}

/** The variables of one string. What has been looked up, or set by `:=`, lasts until its end. */
export class Variables implements Dialect<Match> {
  readonly typed = true;
  private readonly known = new Map<string, unknown>();

  constructor(
    private readonly view: unknown,
    private readonly options: Options,
  ) {}

  readonly scan: Dialect<Match>['scan'] = (text, counter) => {
    const tags: Match[] = [];
    for (const tag of scanAll(text, counter)) {
      const special = tag.groups[4];
      if (tag.start < (tags.at(-1)?.end ?? 0)) continue;
      if (special === undefined) tags.push(tag);
      else if (this.options.specialVars?.includes(special)) tags.push({ ...tag, end: tag.end + 1 });
    }
    return tags;
  };

  fill({ tag, text }: Token<Match>, run: Run): unknown {
    const [braced, modifier = '', closer, bare, special] = tag.groups;
    if (braced !== undefined && !closer && !this.options.ignoreErrors) {
      throw Object.assign(new Error('unexpected EOF while looking for matching }'), { position: tag.start });
    }
    if (text === '${}') return text;
    const name = (braced ?? bare ?? special)!;
    const value = this.valueOf(name);
    // `$5` is a price unless the view has such a name.
    if (value === undefined && bare && /^\d+$/.test(bare)) return text;
    return this.modify(run, name, value, modifier) ?? '';
  }

  private valueOf(name: string): unknown {
    if (!this.known.has(name)) this.known.set(name, lookUp(this.view, name));
    const value = this.known.get(name);
    return typeof value === 'function' ? (value as () => unknown)() : value;
  }

  private modify(run: Run, name: string, value: unknown, modifier: string): unknown {
    const [sign, word] = [modifier.charAt(0), modifier.slice(1)];
    if (sign === '#') return value === undefined ? 0 : toText(run, value).length;
    if (sign === '+') return value ? word : '';
    if (value || !sign || !'-=?'.includes(sign)) return value;
    if (sign === '?' && this.options.ignoreErrors) return '';
    if (sign === '?') throw new Error(`${name}: ${word || 'parameter null or not set'}`);
    if (sign === '=') this.known.set(name, word);
    return word;
  }
}
