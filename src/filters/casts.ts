import { checkDepth, Fault } from '../errors/fault.js';
import { charge } from '../runtime/budget.js';
import { defineFilter } from '../runtime/built-in.js';
import type { Run } from '../runtime/run.js';
import { toJson } from '../runtime/values/json.js';
import { toNumber } from '../runtime/values/kinds.js';
import { toText } from '../runtime/values/text.js';
import { bare } from '../syntax/marked.js';
import { asAnything, asText } from './arguments.js';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** As in `JSON.stringify`. */
const WIDEST_INDENT = 10;

function parseNumber(text: string): number {
  const value = DECIMAL.test(text) ? Number(text) : NaN;
  const [, integer] = /^([+-]?\d+)(\.0*)?$/.exec(text) ?? [];
  const exact =
    !integer || Number.isSafeInteger(value) || (Number.isFinite(value) && BigInt(value) === BigInt(integer));
  if (Number.isFinite(value) && exact) return value;
  throw new Fault('TYPE', 'Expected a decimal number that needs no rounding');
}

/** Charges for JSON text before it is parsed, and refuses what `JSON.parse` would round. */
function survey(run: Run, text: string): void {
  let depth = 0;
  let quoted = false;
  for (const [token] of text.matchAll(/\\.|[",[\]{}]|[\d.e+-]{16,}/gi)) {
    charge(run, 1);
    if (token === '"') quoted = !quoted;
    else if (quoted) continue;
    else if ('[{'.includes(token)) checkDepth(++depth, run.settings.limits);
    else if (']}'.includes(token)) depth--;
    else if (token.length > 2) parseNumber(token);
  }
}

function toBoolean(_: Run, text: string): boolean {
  const match = /^(?:(true|yes|on|1)|false|no|off|0)$/i.exec(text);
  if (!match) throw new Fault('TYPE', 'Expected true/false, yes/no, on/off or 1/0');
  return match[1] !== undefined;
}

function indentationOf(indent: unknown): string {
  if (typeof indent === 'string') return indent.slice(0, WIDEST_INDENT);
  return ''.padEnd(Math.min(toNumber(indent ?? 0), WIDEST_INDENT));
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

export const CAST_FILTERS = [
  defineFilter('string', 'As text', asAnything, toText),
  defineFilter('number', 'Decimal text as a number', asAnything, (run, value) =>
    typeof bare(value) === 'number' ? bare(value) : parseNumber(asText(run, value)),
  ),
  defineFilter('boolean', 'Text such as true, no or 1 as a boolean', asText, toBoolean),
  defineFilter('json(indent?)', 'As JSON text', asAnything, (run, value, indent) =>
    toJson(run, value, indentationOf(indent)),
  ),
  defineFilter('fromJson', 'The value of JSON text', asText, fromJson),
];
