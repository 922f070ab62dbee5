import { Fault } from '../errors/fault.js';
import { isArray } from '../syntax/plain.js';
import { isDate, typeFault } from './kinds.js';
import { charge, chargeSearch, textLength } from './limits.js';
import { toNumber } from './operators.js';
import type { Run } from './run.js';
import { joinPlainly, replaceAll, split } from './text.js';

type Method = (...args: unknown[]) => unknown;

/** The built-in methods that a template may call: none changes its receiver or takes a callback. */
const METHODS =
  /^(at|charAt|concat|join|slice|substring|split|repeat|replace(All)?|pad(Start|End)|trim(Start|End)?|(starts|ends)With|includes|(i|lastI)ndexOf|to(Lower|Upper)Case|to(Fixed|Precision|JSON)|to(ISO|UTC|Date)?String|get\w+)$/;
const SEARCHES = /^(includes|(i|lastI)ndexOf)$/;

/** The built-in method of that name, taken from the prototype and not from the value. */
export function methodOf(target: unknown, name: string): Method | undefined {
  const type = typeof target;
  const owner = isArray(target) ? [] : isDate(target) ? Date.prototype : /string|number|bigint/.test(type) && target;
  if (owner === false || !METHODS.test(name)) return undefined;
  return (owner as Record<string, Method | undefined>)[name];
}

export function callMethod(run: Run, target: unknown, name: string, method: Method, args: unknown[]): unknown {
  const searches = SEARCHES.test(name);
  const [first, second] = args as (string | undefined)[];
  args.forEach((arg, index) => {
    // Anything else would be turned into text by the engine, beyond the reach of the limits.
    const takesAny = isArray(target) && (name === 'concat' || (searches && index === 0));
    if (!takesAny && typeof arg !== 'string' && typeof arg !== 'number') throw typeFault('text or a number', arg);
    charge(run, name === 'concat' && isArray(arg) ? arg.length : 0, takesAny ? 0 : textLength(arg));
  });

  if (isArray(target) && /^(join|toString)$/.test(name)) return joinPlainly(run, target, `${first ?? ','}`);
  const text = target as string;
  if (name === 'split' && args.length > 0) return split(run, text, `${first}`).slice(0, args[1] as number);
  if (name === 'replaceAll') return replaceAll(run, text, `${first}`, `${second ?? ''}`);
  if (name === 'replace') args[1] = () => second ?? '';
  // These may go through all of the text, and give back little of it.
  if (searches || /^(replace|trim)/.test(name)) chargeSearch(run, text, first);
  if (/^(repeat|pad)/.test(name)) {
    charge(run, 0, Math.max(0, Math.floor(toNumber(first) * (name === 'repeat' ? text.length : 1))) || 0);
  }

  let result;
  try {
    result = method.apply(target, args);
  } catch {
    // The engine's own message may quote the value.
    throw new Fault('TYPE', `The method ${name} cannot take these values`);
  }
  charge(run, isArray(result) ? result.length : 1, textLength(result));
  return result;
}

export function range(run: Run, ...bounds: unknown[]): number[] {
  const numbers = bounds.map(toNumber);
  if (numbers.length === 1) numbers.unshift(0);
  const [start = NaN, end = NaN, step = 1] = numbers;
  const length = Math.max(0, Math.ceil((end - start) / step));
  if (!step || Number.isNaN(length) || numbers.length > 3) {
    throw new Fault('TYPE', 'Expected range(end) or range(start, end, step) with a step other than 0');
  }
  charge(run, length);
  const items = [];
  for (let index = 0; index < length; index++) items.push(start + index * step);
  return items;
}
