import { checkDepth, Fault } from '../errors/fault.js';
import { toJson } from '../runtime/json.js';
import { charge } from '../runtime/limits.js';
import { toNumber } from '../runtime/operators.js';
import type { Run, RunFilter } from '../runtime/run.js';
import { toText } from '../runtime/text.js';
import { asText } from './arguments.js';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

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

export const casts: Record<string, RunFilter> = {
  string: toText,

  number: (run, value) => (typeof value === 'number' ? value : parseNumber(asText(run, value))),

  boolean(run, value) {
    const match = /^(?:(true|yes|on|1)|false|no|off|0)$/i.exec(asText(run, value));
    if (!match) throw new Fault('TYPE', 'Expected true/false, yes/no, on/off or 1/0');
    return match[1] !== undefined;
  },

  json: (run, value, indent) =>
    toJson(
      run,
      value,
      (typeof indent === 'string' ? indent : ''.padEnd(Math.min(toNumber(indent ?? 0), 10))).slice(0, 10),
    ),

  fromJson(run, value): unknown {
    const text = asText(run, value);
    survey(run, text);
    try {
      return JSON.parse(text);
    } catch {
      // The engine's own message quotes the text.
      throw new Fault('TYPE', 'Expected valid JSON');
    }
  },
};
