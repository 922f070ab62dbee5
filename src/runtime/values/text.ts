import { checkDepth } from '../../errors/fault.js';
import { COST } from '../../syntax/costs.js';
import { asWritten, Marked } from '../../syntax/marked.js';
import { isArray, isObject } from '../../syntax/plain.js';
import { charge, chargeSearch, chargeText } from '../budget.js';
import { OMIT } from '../omit.js';
import type { Run } from '../run.js';
import { deeplySettled, once } from '../waiter.js';
import { invoke } from './invoke.js';
import { toJson, writtenIn } from './json.js';
import { tagOf, typeFault } from './kinds.js';

const FEW_PIECES = 16;
const WITHOUT_JSON = ['RegExp', 'Error', 'Promise'];

/** A value as it stands inside text. */
export function toText(run: Run, value: unknown): string {
  if (typeof value === 'string') return value;
  if (value === OMIT) return '';
  if (value instanceof Marked) return toText(run, asWritten(value));
  value = deeplySettled(run, value);
  const { stringify } = run.settings;
  if (typeof stringify === 'function') return toPlainText(run, invoke(run, 'stringify', stringify, [value]));
  if (!stringify || !isObject(value) || WITHOUT_JSON.includes(tagOf(value))) return toPlainText(run, value);
  const json = writtenIn(run, value);
  if (typeof json === 'string') return json;
  return json === null ? toPlainText(run, value) : toJson(run, json);
}

/** `String(value)`, within the limits. */
function toPlainText(run: Run, value: unknown, depth = 1): string {
  if (value instanceof Marked) return toPlainText(run, asWritten(value), depth);
  if (isArray(value)) return joinPlainly(run, value, ',', depth);
  if (typeof value === 'function') throw typeFault('text', value, 'To call it, add ().');
  if (!isObject(value)) return String(value);
  if (tagOf(value) === 'Promise') throw typeFault('text', value);
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- that is what the option asks for
  return typeof value.toString === 'function' ? once(run, () => String(value)) : '[object Object]';
}

/** `Array.prototype.join`, within the limits. */
export function joinPlainly(run: Run, items: unknown[], separator: string, depth = 1): string {
  checkDepth(depth, run.settings.limits);
  return join(run, deeplySettled(run, items), separator, (item) => toPlainText(run, item ?? '', depth + 1));
}

export function join(run: Run, items: unknown[], separator: string, write: (item: unknown) => string): string {
  charge(run, Math.floor(items.length * COST.joinedItem), Math.max(0, items.length - 1) * separator.length);
  // Adding up is faster, but leaves a chain of pieces that takes more memory than the text.
  if (items.length > FEW_PIECES) return items.map((item) => chargeText(run, write(item))).join(separator);
  let text = '';
  for (let index = 0; index < items.length; index++) {
    if (index > 0) text += separator;
    if (index in items) text += chargeText(run, write(items[index]));
  }
  return text;
}

export function split(run: Run, text: string, separator: string): string[] {
  chargeSearch(run, text, separator);
  if (!separator) {
    charge(run, text.length);
    // This keeps surrogate pairs together.
    return [...text];
  }
  const pieces = [];
  let start = 0;
  for (let end; (end = text.indexOf(separator, start)) >= 0; start = end + separator.length) {
    charge(run, 1);
    pieces.push(text.slice(start, end));
  }
  charge(run, 1);
  pieces.push(text.slice(start));
  return pieces;
}

/** Replaces every occurrence, literally: `$&` means nothing here. */
export function replaceAll(run: Run, text: string, from: string, to: string): string {
  return join(run, split(run, text, from), to, String);
}
