import { Fault } from '../errors/fault.js';
import type { Run } from '../runtime/run.js';
import { tagOf } from '../runtime/values/kinds.js';
import { toText } from '../runtime/values/text.js';
import { isObject, isPlainObject, type PlainObject } from '../syntax/plain.js';
import { renderDialect, renderValue, withinLimits, type Dialect, type Token } from './shared/dialect.js';
import { attempt, evaluateJavaScript } from './shared/javascript.js';
import { follow, property, splitEscaped, type Step } from './shared/look-up.js';
import { matchScanner, type Match } from './shared/scanners.js';

export interface Options {
  /** Finds the tags, in place of `<%= path %>`. The path is its first group, or else its second. */
  regex?: RegExp;
  /** Leaves a tag whose call fails as written. */
  silent?: boolean;
  /** Takes the place of calling a function that a path leads to. */
  resolver?: { resolve(callee: (...args: never[]) => unknown, data: unknown): unknown }['resolve'];
  /** More names for calls to use. */
  helpers?: object;
  /** More names for calls to use. */
  imports?: object;
  /** More names for calls to use. */
  data?: object;
}

/** Resolves the tags in a string, array or object. Without `data`, the value is its own. */
export type Resolve = <Result = unknown>(value: unknown, data?: unknown, options?: Options) => Result;

/** The lookahead ends a search at the next opener, so that many unclosed ones take linear time. */
const DEFAULT_REGEX = /<%[=-]((?:(?!<%).)+?)%>/s;

/** What a path leads to. Failing that, text whose path is followed by a dot or by an extension such as `.min.js`. */
function lookUp(data: unknown, path: string, step: Step): [value: unknown, suffix?: string] {
  const keys = splitEscaped(path);
  const flat = property(data, path);
  const value = flat === undefined ? follow(data, keys, step) : flat;
  for (let length = keys.length - 1; value === undefined && length >= Math.max(1, keys.length - 2); length--) {
    const stem = follow(data, keys.slice(0, length), step);
    const suffix = `.${keys.slice(length).join('.')}`;
    if (typeof stem === 'string' || (suffix === '.' && typeof stem === 'number')) return [stem, suffix];
  }
  return [value];
}

class Expansion implements Dialect<Match> {
  readonly scan;
  readonly typed = true;

  constructor(
    private readonly data: unknown,
    private readonly options: Options,
  ) {
    this.scan = matchScanner(options.regex ?? DEFAULT_REGEX);
  }

  fill({ tag, text }: Token<Match>, run: Run): unknown {
    const source = (tag.groups[0] || tag.groups[1] || '').trim();
    const isCall = source.includes('(') && source.lastIndexOf(')') > source.indexOf('(');
    const [value, suffix] = isCall ? [this.call(run, source)] : lookUp(this.data, source, this.stepIn(run));
    if (value === undefined || value === text) return text;
    if (typeof value === 'function' && !isCall) {
      const { resolver } = this.options;
      const result: unknown = resolver ? resolver(value as () => unknown, this.data) : value.call(this.data, this.data);
      return result === undefined ? text : this.resolve(run, result);
    }
    const resolved = isObject(value) ? this.resolve(run, value) : this.resolveText(run, value);
    if (typeof resolved === 'object' && !suffix) return resolved;
    return toText(run, resolved) + (suffix ?? '');
  }

  /** Values may hold tags of their own. */
  private resolve(run: Run, value: unknown): unknown {
    if (run.references.expanding.includes(value)) throw new Fault('CYCLE', 'A value refers back to itself');
    return renderValue(run, value, this);
  }

  private resolveText(run: Run, value: unknown): unknown {
    return typeof value === 'string' ? this.resolve(run, value) : value;
  }

  /** Text on the way of a path may be a tag that stands for an object. */
  private stepIn(run: Run): Step {
    return (target, key) => property(this.resolveText(run, target), key);
  }

  private call(run: Run, source: string): unknown {
    const find = (keys: string[]): unknown => this.resolveText(run, follow(run.data, keys, this.stepIn(run)));
    const work = (): unknown => evaluateJavaScript(run, source, find);
    return this.options.silent ? attempt(run, work) : work();
  }
}

/** The variables of a call: the data, over the helpers. */
function variablesOf(data: unknown, options: Options): unknown {
  const tables = [options.imports, options.helpers, options.data, property(data, 'helpers')].filter(isObject);
  if (tables.length === 0) return data;
  return Object.fromEntries([...tables, Object(data) as object].flatMap((table) => Object.entries(table)));
}

/** Makes a function that resolves `<%= path %>` and `<%= call(path) %>`, also inside the values that it inserts. */
export default function expand(shared?: Options): Resolve {
  return <Result>(value: unknown, given?: unknown, own?: Options): Result => {
    const [data, options] = [given || value, { ...shared, ...own }];
    const isInstance = tagOf(value) === 'Object' && !isPlainObject(value);
    const template = isInstance ? { ...(value as PlainObject) } : value;
    const result = withinLimits(
      (run) => renderDialect(run, template, new Expansion(data, options)),
      variablesOf(data, options),
    );
    return (isInstance ? Object.setPrototypeOf(result, Object.getPrototypeOf(value) as object) : result) as Result;
  };
}
