// @lazy rare
import { checkDepth, Fault, IN_DATA } from '../../errors/fault.js';
import { quote } from '../../errors/place.js';
import { bare, Spelled, Tagged } from '../../syntax/marked.js';
import { isObject, isPlainObject } from '../../syntax/plain.js';
import { charge, chargeText } from '../budget.js';
import type { Run } from '../run.js';
import { deeplySettled, once, settled } from '../waiter.js';
import { isList, itemsOf, ownEntriesOf } from './collections.js';
import { isDate, isMap, isPromise, isTypedArray, tagOf, typeFault } from './kinds.js';

/** What an object's `toJSON` makes of it. */
export function jsonValueOf(value: unknown): unknown {
  const { toJSON } = (isObject(value) ? value : {}) as { toJSON?: unknown };
  return typeof toJSON === 'function' ? toJSON.call(value) : value;
}

/** What stands for a value in text and in JSON. URLSearchParams have no `toJSON`, and are their query. */
export function writtenValueOf(value: unknown): unknown {
  const isQuery = isObject(value) && !isPlainObject(value) && tagOf(value) === 'URLSearchParams';
  return isQuery ? (value as URLSearchParams).toString() : jsonValueOf(value);
}

/** The same within a render, which may wait for a `toJSON`, and must not call it again. */
export function writtenIn(run: Run, value: unknown): unknown {
  const { waiter } = run;
  const mayWait = waiter && isObject(value) && 'toJSON' in value && !isDate(value);
  return mayWait ? waiter.call(IN_DATA, () => writtenValueOf(value)) : writtenValueOf(value);
}

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;

function isSpelledAsJson(value: unknown): value is Spelled {
  return value instanceof Spelled && typeof value.value !== 'string' && JSON_NUMBER.test(value.text);
}

/** Refuses what JSON would turn into `null`, or lose. */
function checkNothingIsLost(given: unknown, written: unknown): void {
  if (given instanceof Tagged) {
    throw new Fault('TYPE', `The tag ${quote(given.tag)} cannot be kept in JSON`, { hint: 'Only YAML has tags.' });
  }
  if (typeof written === 'number' && !Number.isFinite(written)) {
    throw new Fault('TYPE', 'Expected a number that JSON can hold but got one that is infinite or NaN');
  }
  if (written === null && isDate(given)) throw new Fault('TYPE', 'Expected a Date that is valid');
}

function membersOf(run: Run, value: object): Iterable<[unknown, unknown]> {
  if (isList(value)) return itemsOf(run, value).entries();
  if (isMap(value)) return value;
  const entries = isPlainObject(value) ? ownEntriesOf(value) : once(run, () => ownEntriesOf(value));
  if (entries.length === 0 && hidesContent(value)) throw typeFault('data that JSON can hold', value);
  return entries;
}

/** Headers, iterators and the like keep what they hold out of their keys, so `{}` would lose it. */
export function hidesContent(value: object): boolean {
  return !isPlainObject(value) && !isTypedArray(value) && tagOf(value) !== 'Object';
}

/** Like `JSON.stringify`, but within the limits, and without losing bigints, Maps and Sets. */
export function toJson(run: Run, root: unknown, indent = ''): string {
  const ancestors: object[] = [];

  const write = (given: unknown, margin: string): string | undefined => {
    const ready = settled(run, given);
    const value = writtenIn(run, bare(ready));
    charge(run, 1, margin.length + 1);
    if (isSpelledAsJson(given)) return chargeText(run, given.text);
    // The adapters write what `JSON.stringify` does.
    if (!run.settings.basic) checkNothingIsLost(ready, value);
    if (typeof value === 'function' || isPromise(value)) throw typeFault('data that JSON can hold', value);
    if (!isObject(value)) {
      const text = typeof value === 'bigint' ? String(value) : (JSON.stringify(value) as string | undefined);
      return text && chargeText(run, text);
    }
    if (ancestors.includes(value)) throw new Fault('TYPE', 'Data that contains itself cannot be written as text');
    checkDepth(ancestors.push(value), run.settings.limits);
    const inner = margin + indent;
    const list = isList(value);
    let body = '';
    for (const [key, item] of membersOf(run, value)) {
      const text = write(item, inner);
      if (!list && !text) continue;
      const label = list ? '' : chargeText(run, `${JSON.stringify(String(key))}:${indent && ' '}`);
      body += (body && ',') + inner + label + (text ?? 'null');
    }
    ancestors.pop();
    body &&= body + margin;
    return list ? `[${body}]` : `{${body}}`;
  };

  return write(deeplySettled(run, root), indent && '\n') ?? 'null';
}
