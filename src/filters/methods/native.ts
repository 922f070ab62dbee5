// What the built-in methods share: each is the engine's own, behind a check of its arguments and a charge, and
// each is a filter too.
import { Fault } from '../../errors/fault.js';
import { charge, chargeText, textLength } from '../../runtime/budget.js';
import { bodyFor, type BuiltIn, type Method } from '../../runtime/built-in.js';
import type { Run } from '../../runtime/run.js';
import { isList, itemsOf } from '../../runtime/values/collections.js';
import { typeFault } from '../../runtime/values/kinds.js';
import { asWritten, bare, Marked } from '../../syntax/marked.js';
import { isArray, isObject } from '../../syntax/plain.js';
import { asAmount, asText } from '../arguments.js';

/** An argument for the engine. Anything but text or a number would be turned into text beyond the reach of the limits. */
export function scalar(run: Run, value: unknown): string | number | undefined {
  if (typeof value === 'number' || value === undefined) return value;
  if (typeof value === 'string') return chargeText(run, value);
  if (value instanceof Marked) return scalar(run, value.value);
  throw typeFault('text or a number', value);
}

/** An argument that the engine reads as a number. It would take what is none for 0, which only the adapters want. */
export function position(run: Run, value: unknown): number | undefined {
  const given = scalar(run, value);
  if (given === undefined || run.settings.basic) return given as number | undefined;
  if (typeof given === 'number') return asAmount(run, given);
  if (given.trim() && !Number.isNaN(Number(given))) return Number(given);
  throw new Fault('TYPE', 'Expected a number but got text that is none');
}

/** An argument that the engine reads as text. */
export function piece(run: Run, value: unknown): string {
  return scalar(run, asWritten(value)) as string;
}

/** Charges for what a method gave. */
export function paid<Result>(run: Run, result: Result): Result {
  charge(run, isArray(result) ? result.length : 1, textLength(result));
  return result;
}

/** Calls a method that may refuse its values. */
export function guarded<Result>(run: Run, name: string, call: () => Result): Result {
  let result;
  try {
    result = call();
  } catch {
    // The engine's own message may quote the value.
    throw new Fault('TYPE', `The method ${name} cannot take these values`);
  }
  return paid(run, result);
}

const KINDS = {
  text: { named: 'text', declared: 'scalar' },
  array: { named: 'an array', declared: 'list' },
  number: { named: 'a number', declared: 'number' },
  date: { named: 'a Date', declared: 'date' },
} as const;

/** A method as a filter. Like the other filters, it takes a Set for an array and a number for text. */
export function asFilter(method: Method): BuiltIn {
  const kinds = (Object.keys(KINDS) as (keyof typeof KINDS)[]).filter((kind) => kind in method);
  const input = (run: Run, marked: unknown): unknown => {
    const value = bare(marked);
    if (method.array && isList(value)) return itemsOf(run, value);
    if (bodyFor(method, value)) return value;
    if (method.text && !isObject(value)) return asText(run, marked);
    throw typeFault(kinds.map((kind) => KINDS[kind].named).join(' or '), value);
  };
  const onAny: BuiltIn['apply'] = (run, target, ...args) => bodyFor(method, target)!(run, target, ...args);
  const apply = kinds.length === 1 ? (method[kinds[0]!] as BuiltIn['apply']) : onAny;
  const takes = kinds.map((kind) => KINDS[kind].declared).join('/');
  return { ...method, takes, input, apply };
}
