import { closest, didYouMean } from '../errors/suggest.js';
import { toDate } from '../filters/dates/instant.js';
import { FILTERS, FUNCTIONS, METHODS } from '../filters/tables.js';
import type { Filter, Options } from '../runtime/options.js';
import { Sequence } from '../runtime/chance.js';
import type { Settings } from '../runtime/settings.js';
import { tagOf } from '../runtime/values/kinds.js';
import { defaultGrammar } from '../syntax/expression-parser.js';
import { DEFAULT_LIMITS, type Grammar } from '../syntax/grammar.js';
import { isArray, isObject, isPlainObject } from '../syntax/plain.js';
import { expressionScanner, isPair, patternScanner, type Pair } from '../syntax/scanner.js';
import { chosenIn, partialShellGrammar, shellGrammar } from '../syntax/shell-grammar.js';

export const DEFAULT_PAIRS: readonly Pair[] = [
  ['<<', '>>'],
  ['{{', '}}'],
];

export const DEFAULT_SETTINGS: Settings = {
  grammar: defaultGrammar(expressionScanner(DEFAULT_PAIRS), DEFAULT_PAIRS),
  filters: FILTERS,
  userFilters: new Map(),
  functions: FUNCTIONS,
  methods: METHODS,
  limits: DEFAULT_LIMITS,
  lenient: false,
  error: true,
  clone: true,
  stringify: true,
  typed: false,
  self: true,
  recursive: false,
  keys: true,
  codegen: true,
  allErrors: false,
  concurrency: 32,
  faithful: false,
  basic: false,
  names: undefined,
  transform: undefined,
  now: undefined,
  sequence: undefined,
  overrides: undefined,
  counter: { value: 1 },
};

/** The types that each option may have. */
const TYPES: Record<keyof Options, string> = {
  error: 'boolean or function',
  clone: 'boolean or function',
  stringify: 'boolean or function',
  typed: 'boolean',
  self: 'boolean',
  recursive: 'boolean',
  keys: 'boolean',
  codegen: 'boolean',
  allErrors: 'boolean',
  overrides: 'object',
  concurrency: 'number',
  transform: 'function',
  filters: 'object',
  limits: 'object',
  delimiters: 'object',
  syntax: 'string',
  only: 'string or object',
  now: 'a Date object, number or string',
  seed: 'number or string',
};

function expect(holds: boolean, name: string, expected: string): asserts holds {
  if (!holds) throw new TypeError(`Option "${name}": expected ${expected}`);
}

/** The entries that are set. `prefix` is how the object is reached, and `known` has the names that it may hold. */
function givenEntries(object: unknown, prefix: string, known?: object): [string, unknown][] {
  expect(isPlainObject(object), prefix.slice(0, -1) || 'options', 'a plain object');
  for (const name of Object.keys(object)) {
    if (!known || Object.hasOwn(known, name)) continue;
    throw new TypeError(
      `Unknown option "${prefix}${name}". ${didYouMean(closest(name, Object.keys(known))) ?? ''}`.trim(),
    );
  }
  return Object.entries(object).filter(([, value]) => value !== undefined);
}

function grammarOf(delimiters: unknown): Grammar {
  if (tagOf(delimiters) === 'RegExp') {
    const { source, flags } = delimiters as RegExp;
    // With an empty alternative it always matches, and the match shows how many groups there are.
    expect(new RegExp(`${source}|`, flags).exec('')!.length > 1, 'delimiters', 'a RegExp with a group');
    return defaultGrammar(patternScanner(delimiters as RegExp));
  }
  const pairs = isPair(delimiters) ? [delimiters] : delimiters;
  expect(isArray(pairs) && pairs.length > 0 && pairs.every(isPair), 'delimiters', 'pairs of strings, or a RegExp');
  return defaultGrammar(
    expressionScanner(pairs),
    pairs.map(([open, close]) => [open, close]),
  );
}

function shellGrammarFor(only: unknown): Grammar {
  if (only === undefined) return shellGrammar();
  const lists = [only].flat();
  expect(
    lists.every((list) => typeof list === 'string'),
    'only',
    'names, as one string or a list',
  );
  return partialShellGrammar(chosenIn(lists, (expected) => new TypeError(`Option "only": expected ${expected}`)));
}

/** Checks the options, and fills in the rest from `base`. Only the overrides are still shared with the caller. */
export function resolveOptions(options: Options | undefined, base = DEFAULT_SETTINGS): Settings {
  if (options === undefined) return base;
  const settings = { ...base };
  for (const [name, value] of givenEntries(options, '', TYPES)) {
    const type = TYPES[name as keyof Options];
    expect(name === 'delimiters' || type.includes(typeof value), name, type);
    if (name === 'delimiters') settings.grammar = grammarOf(value);
    else if (name === 'syntax') {
      expect(value === 'default' || value === 'shell', name, '"default" or "shell"');
      expect(value === 'default' || !isObject(options.delimiters), 'delimiters', 'none with the shell syntax');
      if (value === 'shell') settings.grammar = shellGrammarFor(options.only);
    } else if (name === 'only') expect(options.syntax === 'shell', name, 'it only with the shell syntax');
    else if (name === 'limits') settings.limits = limitsOf(value);
    else if (name === 'filters') settings.userFilters = filtersOf(value);
    else if (name === 'now') settings.now = nowOf(value);
    else if (name === 'seed') settings.sequence = new Sequence(value as number | string);
    else if (name === 'overrides') settings.overrides = overridesOf(value, base);
    else Object.assign(settings, { [name]: value });
  }
  const { concurrency } = settings;
  expect(concurrency >= 1 && Math.floor(concurrency) === concurrency, 'concurrency', 'a whole number from 1 on');
  settings.lenient = settings.error === false;
  return settings;
}

function limitsOf(given: unknown): Settings['limits'] {
  const entries = givenEntries(given, 'limits.', DEFAULT_LIMITS);
  for (const [name, value] of entries) {
    expect(typeof value === 'number' && value >= 0 && Math.floor(value) === value, `limits.${name}`, 'a whole number');
  }
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(entries) };
}

function overridesOf(given: unknown, { overrides }: Settings): Settings['overrides'] {
  expect(isPlainObject(given), 'overrides', 'a plain object');
  return Object.keys(given).length > 0 ? [...(overrides ?? []), given] : overrides;
}

function nowOf(given: unknown): number {
  try {
    return toDate(given).getTime();
  } catch {
    throw new TypeError('Option "now": expected a Date, milliseconds since 1970, or ISO 8601 text');
  }
}

function filtersOf(given: unknown): Settings['userFilters'] {
  const entries = givenEntries(given, 'filters.');
  for (const [name, filter] of entries) expect(typeof filter === 'function', `filters.${name}`, 'function');
  return new Map(entries as [string, Filter][]);
}
