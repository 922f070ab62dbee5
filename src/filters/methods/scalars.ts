// The methods of numbers and Dates, and `toString`.
import { defineMethod, type Method, type MethodBody } from '../../runtime/built-in.js';
import { guarded, paid, position } from './native.js';
import { joinItems } from './sequences.js';

type DateMethod = Extract<keyof Date, `get${string}` | 'toJSON' | `to${'' | 'ISO' | 'UTC' | 'Date'}String`>;

const DATE_PARTS = ['FullYear', 'Month', 'Date', 'Day', 'Hours', 'Minutes', 'Seconds', 'Milliseconds'] as const;

function digits(name: 'toFixed' | 'toPrecision' | 'toString'): MethodBody<number> {
  return (run, number, count) => {
    const given = position(run, count);
    return guarded(run, name, () => number[name](given));
  };
}

/** Taken from the prototype, and not from the value. */
function ofDate(name: DateMethod): MethodBody<Date> {
  return (run, date) => guarded(run, name, () => (Date.prototype[name] as (this: Date) => unknown).call(date));
}

function dateMethod(name: DateMethod): Method {
  return defineMethod(`${name} -> ${name.startsWith('get') ? 'number' : 'text/null'}`, 'Of a Date, as in JavaScript', {
    date: ofDate(name),
  });
}

export const SCALAR_METHODS = [
  defineMethod('toFixed(digits?: text/number) -> text', 'As text, with that many decimals', {
    number: digits('toFixed'),
  }),
  defineMethod('toPrecision(digits?: text/number) -> text', 'As text, with that many digits', {
    number: digits('toPrecision'),
  }),
  defineMethod('toString(radix?) -> text', 'As text, as in JavaScript', {
    text: paid,
    array: joinItems,
    number: digits('toString'),
    bigint: digits('toString') as MethodBody<unknown>,
    date: ofDate('toString'),
  }),
  ...DATE_PARTS.flatMap((part) => [dateMethod(`get${part}`), dateMethod(`getUTC${part}`)]),
  ...(['getTime', 'getTimezoneOffset', 'toDateString', 'toISOString', 'toJSON', 'toUTCString'] as const).map(
    dateMethod,
  ),
  // TypeScript's library leaves this old one out.
  dateMethod('getYear' as DateMethod),
];
