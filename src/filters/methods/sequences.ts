// The methods that text and arrays share, and `join`.
import { charge, chargeSearch } from '../../runtime/budget.js';
import { defineMethod, type Method } from '../../runtime/built-in.js';
import type { Run } from '../../runtime/run.js';
import { positionIn, scanFor } from '../../runtime/values/search.js';
import { joinPlainly } from '../../runtime/values/text.js';
import { isArray } from '../../syntax/plain.js';
import { guarded, paid, piece, position, scalar } from './native.js';

type Search = 'includes' | 'indexOf' | 'lastIndexOf';

/** As in JavaScript, a negative `from` counts from the end. */
function searchItems(run: Run, items: unknown[], item: unknown, from: number | undefined, backwards: boolean): number {
  if (from === undefined)
    return backwards ? scanFor(run, items, item, items.length - 1, -1) : positionIn(run, items, item);
  const whole = Math.trunc(from) || 0;
  const start = whole < 0 ? items.length + whole : whole;
  if (backwards) return scanFor(run, items, item, Math.min(start, items.length - 1), -1);
  return scanFor(run, items, item, Math.max(start, 0), 1);
}

function search(name: Search, help: string): Method {
  return defineMethod(`${name}(value, from?: text/number) -> ${name === 'includes' ? 'boolean' : 'number'}`, help, {
    text(run, text, part, from) {
      const [needle, start] = [piece(run, part), position(run, from)];
      chargeSearch(run, text, needle);
      return paid(run, text[name](needle, start));
    },
    array(run, items, item, from) {
      const start = position(run, from);
      const at = searchItems(run, items, item, start, name === 'lastIndexOf');
      if (name === 'includes') return paid(run, at >= 0);
      return paid(run, Number.isNaN(item) ? -1 : at);
    },
  });
}

export function joinItems(run: Run, items: unknown[], separator: unknown): string {
  return joinPlainly(run, items, String(scalar(run, separator) ?? ','));
}

export const SEQUENCE_METHODS = [
  defineMethod('at(index: text/number) -> piece', 'The item at an index; -1 is the last', {
    text: (run, text, index) => paid(run, text.at(position(run, index)!)),
    array: (run, items, index) => paid(run, items.at(position(run, index)!)),
  }),
  defineMethod('slice(start?: text/number, end?: text/number) -> part', 'The part from start up to end', {
    text: (run, text, start, end) => paid(run, text.slice(position(run, start), position(run, end))),
    array: (run, items, start, end) => paid(run, items.slice(position(run, start), position(run, end))),
  }),
  defineMethod('concat(...values) -> joined', 'With more added at the end', {
    text: (run, text, ...more) => {
      const pieces = more.map((value) => piece(run, value));
      return guarded(run, 'concat', () => text.concat(...pieces));
    },
    array(run, items, ...more) {
      for (const value of more) charge(run, isArray(value) ? value.length : 0);
      return guarded(run, 'concat', () => items.concat(...more));
    },
  }),
  search('includes', 'Whether it holds a value'),
  search('indexOf', 'Where a value first is, or -1'),
  search('lastIndexOf', 'Where a value last is, or -1'),
  defineMethod('join(separator?: text/number) -> text', 'The items as one text', { array: joinItems }),
];
