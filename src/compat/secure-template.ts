import { toText } from '../runtime/values/text.js';
import { isArray, isObject } from '../syntax/plain.js';
import { checkIsText, parseDialect, walkTemplate, withinLimits, type Dialect } from './shared/dialect.js';
import { follow, property } from './shared/look-up.js';
import { matchScanner, type Match } from './shared/scanners.js';

/** Makes the text for a value, which is `undefined` if it is missing. */
export type Replacer = { replace(value: unknown): unknown }['replace'];
export type CompileResult = (data: unknown, replacer?: Replacer) => string;

interface Call {
  data: unknown;
  replacer: Replacer | undefined;
}

const scan = matchScanner(/(?<!\{)(\{+)([^\s{}]+)(\}+)/);
const INDEX = /^\d+\]$/;

const dialect: Dialect<Match> = {
  scan,
  fill({ tag, text }, run) {
    const [opening, path, closing] = tag.groups as [string, string, string];
    if (opening.length > 1 && closing.length > 1) return text.slice(1, -1);
    // Compact JSON is text.
    if (path.includes('"')) return text;
    const { data, replacer = tidy } = run.data as Call;
    return opening.slice(1) + toText(run, replacer(resolve(path, data))) + closing.slice(1);
  },
};

/** One dot-separated segment, such as `name` or `name[1][2]`. */
function step(target: unknown, segment: string): unknown {
  if (!isObject(target)) return undefined;
  const [name, ...indexes] = segment.split('[') as [string, ...string[]];
  if (!name || !indexes.every((index) => INDEX.test(index))) return property(target, segment);
  return follow(property(target, name), indexes, (list, index) => (isArray(list) ? list[parseInt(index)] : undefined));
}

function tidy(value: unknown): unknown {
  if (value === undefined || value === null || Number.isNaN(value)) return '';
  return typeof value === 'string' ? value.trim() : value;
}

/** The value at a path such as `books[0].name`, or `undefined`. */
export function resolve(path: string, data: unknown): unknown {
  return typeof path === 'string' ? follow(data, path.trim().split('.'), step) : undefined;
}

/** The text for a value where no replacer is given: strings are trimmed; `undefined`, `null` and `NaN` are empty. */
export function defaultReplace(value: unknown): string {
  return withinLimits((run) => toText(run, tidy(value)));
}

/** Parses a template once, for many calls. */
export function compile(template: string, replacer?: Replacer): CompileResult {
  checkIsText(template);
  const parsed = withinLimits((run) => parseDialect(run, template, dialect));
  return (data, ownReplacer) => {
    const call: Call = { data, replacer: [ownReplacer, replacer].find((given) => typeof given === 'function') };
    return data ? withinLimits((run) => walkTemplate(run, parsed) as string, call) : template;
  };
}

/** Fills in `{path}`. `{{path}}` gives the text `{path}`. */
export function format(template: string, data: unknown, replacer?: Replacer): string {
  return compile(template, replacer)(data);
}
