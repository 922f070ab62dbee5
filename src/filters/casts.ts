import { checkDepth, Fault } from '../errors/fault.js';
import { charge } from '../runtime/budget.js';
import { defineFilter } from '../runtime/built-in.js';
import type { Run } from '../runtime/run.js';
import { isList } from '../runtime/values/collections.js';
import { toJson } from '../runtime/values/json.js';
import { isDate, tagOf, typeFault } from '../runtime/values/kinds.js';
import { toText } from '../runtime/values/text.js';
import { bare } from '../syntax/marked.js';
import { asAmount, asAnything, asText } from './arguments.js';
import { parseNumber } from './decimal.js';

/** As in `JSON.stringify`. */
const WIDEST_INDENT = 10;
/** Escapes and marks; and the numbers that a double may not hold, which are long or have a large exponent. */
const JSON_TOKEN = /\\.|[",[\]{}]|[\d.e+-]{16,}|\d[\d.]{0,14}e[+-]?\d{3,}/gi;

/** Charges for JSON text before it is parsed, and refuses what `JSON.parse` would round. */
function survey(run: Run, text: string): void {
  let depth = 0;
  let quoted = false;
  for (const [token] of text.matchAll(JSON_TOKEN)) {
    charge(run, 1);
    if (token === '"') quoted = !quoted;
    else if (quoted) continue;
    else if ('[{'.includes(token)) checkDepth(++depth, run.settings.limits);
    else if (']}'.includes(token)) depth--;
    else if (token.length > 2) parseNumber(run, token);
  }
}

const TRUE_WORDS = ['true', 'yes', 'on', '1'];
const FALSE_WORDS = ['false', 'no', 'off', '0'];

function toBoolean(run: Run, text: string): boolean {
  if (TRUE_WORDS.includes(text)) return true;
  if (FALSE_WORDS.includes(text)) return false;
  if (text !== text.toLowerCase()) return toBoolean(run, text.toLowerCase());
  throw new Fault('TYPE', 'Expected true/false, yes/no, on/off or 1/0');
}

function indentationOf(run: Run, indent: unknown): string {
  if (typeof indent === 'string') return indent.slice(0, WIDEST_INDENT);
  return ''.padEnd(Math.min(asAmount(run, indent ?? 0), WIDEST_INDENT));
}

function fromJson(run: Run, text: string): unknown {
  survey(run, text);
  try {
    return JSON.parse(text);
  } catch {
    // The engine's own message quotes the text.
    throw new Fault('TYPE', 'Expected valid JSON');
  }
}

function typeOf(_: Run, given: unknown): string {
  const value = bare(given);
  const type = typeof value;
  if (type === 'function' || type === 'symbol' || tagOf(value) === 'Promise') throw typeFault('data', value);
  if (type !== 'object') return type === 'bigint' ? 'number' : type;
  if (value === null) return 'null';
  if (isList(value)) return 'array';
  return isDate(value) ? 'date' : 'object';
}

export const CAST_FILTERS = [
  defineFilter('string -> text [never left]', 'As text', asAnything, toText),
  defineFilter('scalar | number -> number [never left]', 'Decimal text as a number', asAnything, (run, value) =>
    typeof bare(value) === 'number' ? bare(value) : parseNumber(run, asText(run, value)),
  ),
  defineFilter(
    'scalar | boolean -> boolean [never left]',
    'Text such as true, no or 1 as a boolean',
    (run, value) => asText(run, bare(value)),
    toBoolean,
  ),
  defineFilter('json(indent?: text/number) -> text [never left]', 'As JSON text', asAnything, (run, value, indent) =>
    toJson(run, value, indentationOf(run, indent)),
  ),
  defineFilter('scalar | fromJson -> any [keys of values, never left]', 'The value of JSON text', asText, fromJson),
  defineFilter(
    'type -> text [tells kinds]',
    'One of string, number, boolean, null, array, object and date',
    asAnything,
    typeOf,
  ),
];
