// Which text needs quotes in YAML, and how scalars are written.
import { Spelled } from '../../syntax/marked.js';
import { isArray, isPlainObject } from '../../syntax/plain.js';
import { withDot, yamlSpelling } from '../spelled.js';

const WORD = /^(?:y|n|yes|no|on|off|true|false|null|~|=|<<|[-+]?\.(?:inf|nan))$/i;
const NUMBER = /^[-+]?(?:[\d._][\d._:,]*(?:e[-+]?[\d_]+)?|e[-+]?\d+|_*0_*[box][\da-f_]*)$/i;
const DATE = /^\d{4}-\d\d?-\d\d?(?:[t ][\d :.,+z-]*)?$/i;

/** Whether some reader of YAML 1.1 or 1.2 takes this text, without quotes, for something other than a string. */
export function looksTyped(text: string): boolean {
  return WORD.test(text) || NUMBER.test(text) || DATE.test(text);
}

/** What YAML cannot hold as it is, and what only version 1.1 takes for a line break. */
// eslint-disable-next-line no-control-regex -- \p{Cc} says the same, but is slow to build
const UNPRINTABLE = /[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\u2028\u2029\uFEFF\uFFFE\uFFFF]/u;
const UNPRINTABLES = new RegExp(UNPRINTABLE, 'gu');
const NOT_PLAIN = /^$|^[\s?:,[\]{}#&*!|>'"%@`]|^-(?:\s|$)|^---|^\.\.\.|[\n\t]|:\s|\s#|[\s:]$/;

/** Readers look for the colon within 1024 characters of a key's start, and an escape takes six. */
export const LONGEST_SIMPLE_KEY = 128;

export function isPrintable(text: string): boolean {
  return !UNPRINTABLE.test(text);
}

/** Whether versions 1.1 and 1.2 both read it as this text without quotes, outside brackets. */
export function suitsPlain(text: string): boolean {
  return !NOT_PLAIN.test(text) && isPrintable(text) && !looksTyped(text);
}

/** Lines of text, unless blank space at either end would need indicators on which readers differ. */
export function suitsBlock(text: string): boolean {
  return text.includes('\n') && /^\S/.test(text) && /\S\n?$/.test(text.slice(-2)) && isPrintable(text);
}

export function doubleQuote(text: string): string {
  return JSON.stringify(text).replace(UNPRINTABLES, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A scalar other than a string, or an empty collection. */
export function scalarText(value: unknown): string {
  if (value instanceof Spelled) return yamlSpelling(value) ?? scalarText(value.value);
  if (isArray(value)) return '[]';
  if (isPlainObject(value)) return '{}';
  if (typeof value !== 'number') return String((value as bigint | boolean | undefined) ?? null);
  return withDot(String(value).replace('Infinity', '.inf').replace('NaN', '.nan'));
}
