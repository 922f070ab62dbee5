import { bodyFor, type BuiltIn, type Method } from '../../runtime/built-in.js';
import type { Run } from '../../runtime/run.js';
import { isList, itemsOf } from '../../runtime/values/collections.js';
import { typeFault } from '../../runtime/values/kinds.js';
import { bare } from '../../syntax/marked.js';
import { isObject } from '../../syntax/plain.js';
import { asText } from '../arguments.js';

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
