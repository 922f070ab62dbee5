// The quick way to read a line of JSON Lines.
import type { Limits } from '../../errors/fault.js';
import { isArray, isObject, setOwn, type PlainObject } from '../../syntax/plain.js';
import { spellNumber } from '../spelled.js';
import { Malformed } from '../problem.js';
import { Reading } from '../reading.js';
import { COMMENT_LINE, OPENS_JSON, readJson } from './read.js';

const [SPACE, QUOTE, MINUS, ZERO, NINE, BACKSLASH] = [0x20, 0x22, 0x2d, 0x30, 0x39, 0x5c];
/** Longer lines are left to the careful parser, which holds them to the limits before it has built them. */
const MAX_QUICK_LENGTH = 1_000_000;

export const FOR_A_JSON_LIST = 'For the items of a JSON list, give the file as data, loop over them, and add --split.';

/**
 * Reads one line of JSON Lines; a blank one or a comment gives `undefined`. JSON.parse is several times faster than `readJson`, but
 * drops repeated keys and reorders those like `404`, so its result is used only when it can have done neither.
 */
export function parseRecord(line: string, name: string, number: number, limits: Limits): unknown {
  if (line.length <= MAX_QUICK_LENGTH) {
    const record = tryParse(line);
    if (isContainer(record) && countKeys(record, limits.depth) === countColons(line)) return respell(record, line);
  }
  // Files that were joined bring their byte-order marks along.
  const text = line.replace(/^\uFEFF/, '');
  if (text.trim() === '' || COMMENT_LINE.test(text)) return undefined;
  try {
    return readJson(new Reading({ name, text, role: 'data', firstLine: number }, limits)).value;
  } catch (thrown) {
    if (thrown instanceof Malformed) {
      const advice = OPENS_JSON.test(text) ? FOR_A_JSON_LIST : 'For CSV, add --records csv.';
      thrown.details.hint = `--each reads JSON Lines: one whole record on each line. ${advice}`;
    }
    throw thrown;
  }
}

function tryParse(line: string): unknown {
  try {
    return line === '' ? undefined : JSON.parse(line);
  } catch {
    return undefined;
  }
}

function isContainer(value: unknown): value is PlainObject | unknown[] {
  return isObject(value);
}

/** NaN if the value is nested more than `depth` deep, or may have lost the order of its keys. */
function countKeys(value: PlainObject | unknown[], depth: number): number {
  if (depth === 0) return NaN;
  let count = 0;
  if (Array.isArray(value)) {
    for (const item of value) if (isContainer(item)) count += countKeys(item, depth - 1);
    return count;
  }
  for (const key in value) {
    // If any key is like a number, the first one is.
    if (count === 0 && isDigit(key.charCodeAt(0))) return NaN;
    const child = value[key];
    count += isContainer(child) ? 1 + countKeys(child, depth - 1) : 1;
  }
  return count;
}

/** The colons that may end a key: never fewer than the keys that the line has. */
function countColons(line: string): number {
  let count = 0;
  for (let at = line.indexOf(':'); at >= 0; at = line.indexOf(':', at + 1)) {
    const before = line.charCodeAt(at - 1);
    if (before === QUOTE || before <= SPACE) count++;
  }
  return count;
}

const NUMBER = /[-+\d.eE]+/y;

/** How short numbers end that are not written as their value is: a last decimal 0, an exponent, many zeros, `-0`. */
const ODD_ENDING = /(?:\.\d*0|\d[eE][-+]?\d+|\.000000\d+|-0)\s*[,\]}]/;
/** Written without a count, it lets the engine skip ahead, and is three times as fast. */
const LONG_NUMBER = new RegExp('[\\d.]'.repeat(16));

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

/** Gives the numbers of `parsed` the spellings that they have in `json`, which has its keys in the same order. */
function respell(parsed: PlainObject | unknown[], json: string): unknown {
  if (!ODD_ENDING.test(json) && !LONG_NUMBER.test(json)) return parsed;
  let at = 0;

  function nextNumber(): string {
    for (let code; !isDigit((code = json.charCodeAt(at))) && code !== MINUS; at++) {
      if (code === QUOTE) at = endOfString(json, at);
    }
    const start = (NUMBER.lastIndex = at);
    NUMBER.test(json);
    return json.slice(start, (at = NUMBER.lastIndex));
  }

  function visit(value: unknown): unknown {
    if (typeof value === 'number') return spellNumber(nextNumber(), value, 'json', true);
    if (isArray(value)) {
      for (let index = 0; index < value.length; index++) value[index] = visit(value[index]);
    } else if (isObject(value)) {
      const object = value as PlainObject;
      for (const key in object) {
        const child = object[key];
        const spelled = visit(child);
        if (spelled !== child) setOwn(object, key, spelled);
      }
    }
    return value;
  }

  return visit(parsed);
}

function endOfString(json: string, start: number): number {
  let at = start + 1;
  for (let code; (code = json.charCodeAt(at)) !== QUOTE;) at += code === BACKSLASH ? 2 : 1;
  return at;
}
