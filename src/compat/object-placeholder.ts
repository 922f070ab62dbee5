import { OMIT } from '../runtime/omit.js';
import type { Run } from '../runtime/run.js';
import { copy } from '../runtime/values/copy.js';
import type { Scanner } from '../syntax/grammar.js';
import type { Frame } from '../syntax/nodes.js';
import { createPath } from '../syntax/paths.js';
import { isArray, isObject } from '../syntax/plain.js';
import { pairScanner } from '../syntax/scanner.js';
import { computed } from './shared/computed.js';
import { renderDialect, withinLimits, type Dialect, type Token } from './shared/dialect.js';
import { jsonText } from './shared/json.js';
import { follow } from './shared/look-up.js';

/** What an `error` function learns about a value that is `undefined` or `null`. */
export interface Unresolved {
  /** The tag, as written. */
  template: string;
  /** The data; for a path that starts with `@.`, the loops' items by their names. */
  data: unknown;
  value: null | undefined;
  path: string;
  /** The error that would be thrown. */
  error: Error;
}

export interface Options {
  /** `true` throws, `false` keeps the tag, and a function's result stands in; an `Error` from it is thrown. */
  error?: boolean | { handle(unresolved: Unresolved): unknown }['handle'];
  /** Whether `&{{ }}` inserts a deep copy. A function makes the copy. */
  clone?: boolean | { clone(value: object): unknown }['clone'];
  /** How a value that is not a string is written in text: as JSON, as `String(value)`, or by a function. */
  stringify?: boolean | { stringify(value: unknown): unknown }['stringify'];
}

export interface Named {
  template?: unknown;
  data?: unknown;
  options?: Options;
}

/** What `replace` returns once it has been given the keys `Known`. */
export type Replaced<Known> = ['template' | 'data'] extends [Known]
  ? unknown
  : <More extends Named>(more: More) => Replaced<Known | keyof More>;

const scanPairs = pairScanner([['{{', '}}']], '');

const scan: Scanner = (text, counter) => {
  const tags = scanPairs(text, counter).filter(({ from, to }) => from < to);
  // There are no spreads here. An empty tag in front keeps the core from taking the dots for a sigil.
  return text.startsWith('...') ? [{ start: 0, end: 0, from: 0, to: 0 }, ...tags] : tags;
};

function loopNames(frame: Frame | undefined): string[] {
  return frame ? [...loopNames(frame.outer), ...frame.names] : [];
}

function insert(run: Run, value: unknown, { clone = true }: Options): unknown {
  if (!clone || !isObject(value)) return value;
  return typeof clone === 'function' ? clone(value) : copy(run, value);
}

function write(run: Run, value: unknown, { stringify = true }: Options): unknown {
  if (!stringify || typeof value === 'string') return value;
  return typeof stringify === 'function' ? stringify(value) : jsonText(run, value);
}

function fill({ text, inner, lone, placeholder }: Token, run: Run, options: Options, items: unknown): unknown {
  if (!text) return text;
  const isHeader = placeholder.role === 'loop';
  const path = (lone || isHeader ? inner.split('|')[0]! : inner).trim();
  const keys = path.replace(/\[([^[\]]*)\]/g, '.$1').split('.');
  const data = keys[0] === '@' ? (keys.shift(), items) : run.data;
  let value = follow(data, keys);

  if (value === undefined || value === null) {
    const { error: policy = true } = options;
    if (!policy) return isHeader ? undefined : text;
    const error = new Error(`object-placeholder: undefined value by path '${path}'`);
    value = typeof policy === 'function' ? policy({ template: text, data, value, path, error }) : error;
    if (value instanceof Error) throw value;
    if (isHeader && value === text) return undefined;
  }
  if (!isHeader) return lone ? insert(run, value, options) : write(run, value, options);
  if (!isArray(value)) throw new Error(`object-placeholder: path '${path}' should point to array value`);
  return value;
}

function dialectOf(outer: Run, options: Options): Dialect {
  return {
    scan,
    sigils: true,
    snapshot: (value) => (typeof options.clone === 'function' ? insert(outer, value, options) : value),
    fill: (token, run, items) => fill(token, run, options, items),
    operands({ inner, tag, placeholder }, context) {
      if (!inner.trimStart().startsWith('@')) return [];
      const names = loopNames(context.frame);
      const paths = names.map((name) => createPath('variable', [name], tag, placeholder, context));
      const table = (run: Run, ...items: unknown[]): unknown =>
        Object.fromEntries(items.map((item, index) => [names[index], item === OMIT ? undefined : item]));
      return [computed(tag, paths, table)];
    },
  };
}

function applyNamed(held: Named, more: unknown, caller: string): unknown {
  if (!isObject(more) || isArray(more)) throw new TypeError(`${caller}: the argument type should be 'object'`);
  const named: Named = { ...held, ...more };
  if (!['template', 'data', 'options'].some((key) => key in named)) {
    throw new TypeError(`${caller}: at least one property in argument object should be specified`);
  }
  if ('template' in named && 'data' in named) return placeholder(named.template, named.data, named.options);
  return (next: unknown) => applyNamed(named, next, 'replace.currying');
}

/** Renders as soon as it has `template` and `data`, and until then returns a function that takes more. */
export function replace<Given extends Named>(named: Given): Replaced<keyof Given> {
  return applyNamed({}, named, 'replace') as Replaced<keyof Given>;
}

/** Fills in `{{ text }}`, `&{{ reference }}` and `@{{ list | item }}` at any depth. */
function placeholder<Result = unknown>(template: unknown, data?: unknown, options?: Options): Result {
  return withinLimits((run) => renderDialect(run, template, dialectOf(run, options ?? {})) as Result, data ?? {});
}

placeholder.replace = replace;

export default placeholder;
