import { COST } from '../../syntax/costs.js';
import { bare } from '../../syntax/marked.js';
import { isArray, isObject, isPlainObject } from '../../syntax/plain.js';
import { chargeEach, chargeKey } from '../budget.js';
import type { Run } from '../run.js';
import { deeplySettled } from '../waiter.js';
import { isSameValue } from './compare.js';
import { isDate, isPromise, typeFault } from './kinds.js';

/**
 * A first fingerprint takes this many values, from the top down, and this many characters of each end of a long text.
 * That ends cycles, and tells most records apart.
 */
const FIRST_SAMPLE = 200;
/** Where that is not enough, the next one takes this many times as much. */
const GROWTH = 4;

interface Entry<Value> {
  key: unknown;
  value: Value;
  /** The other keys with this fingerprint, by the next larger one. */
  others?: Map<string, Entry<Value>>;
}

/** A map whose keys are compared as `==` compares them. Filling it and asking it take linear time. */
export class ValueMap<Value> {
  private readonly scalars = new Map<unknown, Value>();
  /** Lists, plain objects and Dates, by their fingerprints. */
  private readonly contents = new Map<string, Entry<Value>>();
  /** A number for each object that equals only itself. */
  private readonly identities = new Map<unknown, number>();

  constructor(private readonly run: Run) {}

  get(key: unknown): Value | undefined {
    return this.find(key, undefined);
  }

  /** The value that the key has; or, if it has none yet, `value`, which it then keeps. */
  getOrAdd(key: unknown, value: Value): Value {
    return this.find(key, value)!;
  }

  private find(given: unknown, added: Value | undefined): Value | undefined {
    const key = bare(deeplySettled(this.run, given));
    if (!hasContent(key)) {
      const scalar = chargeKey(this.run, canonical(key));
      const known = this.scalars.get(scalar);
      if (known === undefined && added !== undefined) this.scalars.set(scalar, added);
      return known ?? added;
    }
    for (let entries = this.contents, sample = FIRST_SAMPLE; ; sample *= GROWTH) {
      const fingerprint = chargeKey(this.run, this.fingerprintOf(key, sample));
      const entry = entries.get(fingerprint);
      if (!entry) {
        if (added !== undefined) entries.set(fingerprint, { key, value: added });
        return added;
      }
      if (isSameValue(this.run, entry.key, key)) return entry.value;
      entries = entry.others ??= new Map<string, Entry<Value>>();
    }
  }

  /** Text that is the same for equal values, and seldom for others. */
  private fingerprintOf(root: unknown, sample: number): string {
    const queue = [root];
    let text = '';
    for (let at = 0; at < queue.length; at++) {
      const value = bare(queue[at]);
      const room = Math.max(0, sample - queue.length);
      if (isArray(value)) {
        text += `[${value.length},`;
        for (const item of value.slice(0, room)) queue.push(item);
      } else if (isPlainObject(value)) {
        const keys = room > 0 ? Object.keys(value).sort() : [];
        chargeEach(this.run, keys.length, COST.movedItem);
        text += `{${sampleOf(keys.slice(0, room).join(), sample)},`;
        for (const key of keys.slice(0, room)) queue.push(value[key]);
      } else text += `${this.spell(value, sample)},`;
    }
    chargeEach(this.run, queue.length, COST.fingerprintedValue);
    return text;
  }

  private spell(value: unknown, sample: number): string {
    if (typeof value === 'string') return `"${sampleOf(value, sample)}`;
    if (Object(value) !== value) return String(canonical(value));
    if (isDate(value)) return String(+value);
    if (!this.identities.has(value)) this.identities.set(value, this.identities.size);
    return `#${this.identities.get(value)}`;
  }
}

function hasContent(value: unknown): boolean {
  return isObject(value) && (isArray(value) || isPlainObject(value) || isDate(value));
}

/** One spelling for a bigint and the number that equals it. */
function canonical(value: unknown): unknown {
  if (isPromise(value)) throw typeFault('a value to compare', value);
  return typeof value === 'bigint' && Number.isFinite(Number(value)) && BigInt(Number(value)) === value
    ? Number(value)
    : value;
}

function sampleOf(text: string, sample: number): string {
  if (text.length <= 2 * sample) return text;
  return text.slice(0, sample) + text.length + text.slice(-sample);
}
