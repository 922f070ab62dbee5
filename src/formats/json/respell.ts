import { isArray, isObject, setOwn, type PlainObject } from '../../syntax/plain.js';
import { spellNumber } from '../numbers.js';

const [QUOTE, BACKSLASH, MINUS, ZERO, NINE] = [0x22, 0x5c, 0x2d, 0x30, 0x39];
const NUMBER = /[-+\d.eE]+/y;

/** How short numbers end that are not written as their value is: a last decimal 0, an exponent, many zeros, `-0`. */
const ODD_ENDING = /(?:\.\d*0|\d[eE][-+]?\d+|\.000000\d+|-0)\s*[,\]}]/;
/** Written without a count, it lets the engine skip ahead, and is three times as fast. */
const LONG_NUMBER = new RegExp('[\\d.]'.repeat(16));

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

/** Gives the numbers of `parsed` the spellings that they have in `json`, which has its keys in the same order. */
export function respell(parsed: PlainObject | unknown[], json: string): unknown {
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
