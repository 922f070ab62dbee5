import { COST } from '../../syntax/costs.js';
import { bare, Marked } from '../../syntax/marked.js';
import { isArray, isObject, isPlainObject } from '../../syntax/plain.js';
import { chargeEach, textLength } from '../budget.js';
import type { Run } from '../run.js';
import { deeplySettled } from '../waiter.js';
import { isDate, isPromise, typeFault } from './kinds.js';

export function chargeComparison(run: Run, left: unknown, right: unknown): void {
  chargeEach(run, Math.min(textLength(left), textLength(right)), COST.comparedCharacter);
}

/** Orders two numbers, two strings or two Dates. With `NaN` on a side, the result is `NaN`. */
export function compare(run: Run, left: unknown, right: unknown): number {
  if (typeof left === 'number' && typeof right === 'number') return orderOf(left, right);
  if (left instanceof Marked || right instanceof Marked) return compare(run, bare(left), bare(right));
  const kind = orderedKindOf(left);
  if (!kind) throw typeFault('a number, text or a Date', left);
  if (kind !== orderedKindOf(right)) throw typeFault(kind, right, castHint(left, right));
  chargeComparison(run, left, right);
  return orderOf(left as number, right as number);
}

function orderOf(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a <= b ? 0 : NaN;
}

function castHint(...sides: unknown[]): string | undefined {
  if (!sides.every(orderedKindOf)) return undefined;
  return `Cast one side with the filter ${sides.some(isDate) ? 'date' : 'number'}.`;
}

function orderedKindOf(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return 'a number';
  if (typeof value === 'string') return 'text';
  return isDate(value) ? 'a Date' : undefined;
}

/** Noting which pairs have been compared is slow, and only needed to end cycles and to pass over shared parts. */
const PAIRS_BEFORE_NOTING = 64;

/** `==`. Lists, plain objects and Dates are compared by content, and a bigint equals the same number. */
export function equal(run: Run, left: unknown, right: unknown): boolean {
  return !Number.isNaN(bare(left)) && isSameValue(run, left, right);
}

/** As `equal`, but `NaN` is itself. */
export function isSameValue(run: Run, left: unknown, right: unknown): boolean {
  if (run.settings.basic || !(isObject(left) || isObject(right))) return isSameScalar(run, left, right);
  const pending = [deeplySettled(run, left), deeplySettled(run, right)];
  let noted: Map<object, Set<object>> | undefined;
  for (let pairs = 0; pending.length > 0; pairs++) {
    const [b, a] = [bare(pending.pop()), bare(pending.pop())];
    if (isPromise(a) || isPromise(b)) throw typeFault('a value to compare', isPromise(a) ? a : b);
    if (a === b || !isObject(a) || !isObject(b)) {
      if (isSameScalar(run, a, b)) continue;
      return false;
    }
    if (pairs > PAIRS_BEFORE_NOTING) {
      const partners = (noted ??= new Map<object, Set<object>>()).get(a) ?? new Set();
      if (partners.has(b)) continue;
      noted.set(a, partners.add(b));
    }
    if (!pairMembers(run, a, b, pending)) return false;
  }
  return true;
}

function isSameScalar(run: Run, a: unknown, b: unknown): boolean {
  chargeComparison(run, a, b);
  if (a === b || Object.is(a, b)) return true;
  return isNumeric(a) && isNumeric(b) && !run.settings.basic && compare(run, a, b) === 0;
}

function isNumeric(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** Adds the members of two objects to `pending`, pair by pair. False if the two differ in kind, length or keys. */
function pairMembers(run: Run, a: object, b: object, pending: unknown[]): boolean {
  if (isArray(a) && isArray(b)) {
    if (a.length !== b.length) return false;
    chargeEach(run, a.length, COST.visitedItem);
    for (let index = a.length - 1; index >= 0; index--) pending.push(a[index], b[index]);
    return true;
  }
  if (!isPlainObject(a) || !isPlainObject(b)) return isDate(a) && isDate(b) && Object.is(+a, +b);
  const [keys, { length }] = [Object.keys(a), Object.keys(b)];
  chargeEach(run, Math.max(keys.length, length), COST.visitedItem);
  if (keys.length !== length || !keys.every((key) => Object.hasOwn(b, key))) return false;
  for (const key of keys.reverse()) pending.push(a[key], b[key]);
  return true;
}
