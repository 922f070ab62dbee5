import { BUILT_IN_FILTERS } from '../filters/index.js';
import { isObject } from '../syntax/plain.js';
import { renderText, type Dialect } from './shared/dialect.js';
import { follow, functionIn, splitEscaped } from './shared/look-up.js';
import { matchScanner, type Match } from './shared/scanners.js';

/** Thrown for a placeholder whose value is `undefined`. */
export class MissingValueError extends Error {
  override name = 'MissingValueError' as const;

  constructor(public key: string) {
    super(`Missing a value for ${key ? `the placeholder: ${key}` : 'a placeholder'}`);
  }
}

/** Thrown for a filter that is not among `filters`. */
export class MissingFilterError extends Error {
  override name = 'MissingFilterError' as const;

  constructor(public filterName: string) {
    super(`Missing filter: ${filterName}`);
  }
}

export interface Options {
  /** Leaves a placeholder as written where its value or a filter is missing. */
  ignoreMissing?: boolean;
  /** Called after the filters, also for a missing value. Its result is used instead. */
  transform?: (placeholder: { value: unknown; key: string }) => unknown;
  /** The filters of `{name | filter}`. */
  filters?: Record<string, { filter(value: unknown): unknown }['filter']>;
}

/** An escaped brace; or the opening braces, the key and the filters, and as many closing braces. */
const scan = matchScanner(/\\([{}])|(\{\{?)(\d+|[a-z_$][-\w.$\\]*)([\s|][\s|\w$]*)?(?<!\\)\}((?<=\{\{[^{}]*\})\})?/i);
const FILTER_NAME = /^[a-z_$][\w$]*$/i;
const html = BUILT_IN_FILTERS.get('html')!;

function dialectOf({ ignoreMissing = false, transform, filters = {} }: Options): Dialect<Match> {
  return {
    scan,
    fill({ tag, text }, run) {
      const [brace, opener, key = '', pipeline = '', secondCloser] = tag.groups;
      if (brace) return brace;
      const [stray, ...names] = pipeline.split('|').map((name) => name.trim());
      const escaped = opener === '{{';
      if (stray || (escaped && !secondCloser) || !names.every((name) => FILTER_NAME.test(name))) return text;

      let value = follow(run.data, splitEscaped(key));
      for (const name of names) {
        const filter = functionIn(filters, name);
        if (!filter && ignoreMissing) return text;
        if (!filter) throw new MissingFilterError(name);
        if (value !== undefined) value = filter(value);
      }
      if (transform) value = transform({ value, key });
      if (value === undefined && ignoreMissing) return text;
      if (value === undefined) throw new MissingValueError(key);
      return escaped ? html.apply(run, html.input(run, value)) : value;
    },
  };
}

/** Fills in `{key}`, and `{{key}}` with its value escaped for HTML. */
export default function pupa(template: string, data: object, options: Options = {}): string {
  if (!isObject(data)) throw new TypeError('The data must be an object or an array.');
  return renderText(template, dialectOf(options), data);
}
