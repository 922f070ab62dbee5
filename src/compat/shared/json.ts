import { checkDepth, Fault } from '../../errors/fault.js';
import { charge, textLength } from '../../runtime/budget.js';
import type { Run } from '../../runtime/run.js';
import { withKey } from '../../runtime/values/collections.js';
import { jsonValueOf, toJson } from '../../runtime/values/json.js';
import { isArray, isObject, type PlainObject } from '../../syntax/plain.js';

export interface JsonStyle {
  /** Rewrites each key, and each string given the key that it stands under. */
  text?: (text: string, key: string) => string;
  /** What stands for an object inside itself, given the keys that lead to it. Without this, that is an error. */
  circular?: (keys: string[]) => string;
}

/** What a round trip through JSON leaves of a value, except that a bigint survives it. */
export function roundTrip(run: Run, root: unknown, { text = String, circular }: JsonStyle = {}): unknown {
  const ancestors: object[] = [];
  const keys: string[] = [];

  const convert = (given: unknown): unknown => {
    const value = jsonValueOf(given);
    charge(run, isObject(value) ? 4 : 1, textLength(value));
    if (typeof value === 'string') return text(value, keys.at(-1) ?? '');
    if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
    if (!isObject(value)) return typeof value === 'function' || typeof value === 'symbol' ? undefined : value;
    const circle = ancestors.indexOf(value);
    if (circle >= 0 && !circular) throw new Fault('TYPE', 'Data that contains itself cannot be written as JSON');
    if (circle >= 0) return convert(circular!(keys.slice(0, circle)));
    checkDepth(ancestors.push(value), run.settings.limits);
    const members = membersOf(value);
    ancestors.pop();
    return members;
  };

  const convertAt = (key: string, value: unknown): unknown => {
    keys.push(key);
    const converted = convert(value);
    keys.pop();
    return converted;
  };

  const membersOf = (container: object): unknown => {
    if (isArray(container)) return Array.from(container, (item, index) => convertAt(String(index), item) ?? null);
    const object: PlainObject = {};
    for (const [key, item] of Object.entries(container)) {
      const value = convertAt(key, item);
      if (value !== undefined) withKey(run, object, text(key, key), value);
    }
    return object;
  };

  return convert(root);
}

/** `JSON.stringify`, within the limits. What JSON cannot hold is written as `undefined`. */
export function jsonText(run: Run, value: unknown, style?: JsonStyle): string {
  const data = roundTrip(run, value, style);
  return data === undefined ? 'undefined' : toJson(run, data);
}
