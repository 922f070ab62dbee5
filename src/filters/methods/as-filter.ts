import { bodyFor, type BuiltIn, type Method } from '../../runtime/built-in.js';
import type { Run } from '../../runtime/run.js';
import { isList, itemsOf } from '../../runtime/values/collections.js';
import { typeFault } from '../../runtime/values/kinds.js';
import { bare } from '../../syntax/marked.js';
import { isObject } from '../../syntax/plain.js';
import { asText } from '../arguments.js';

const KINDS = { text: 'text', array: 'an array', number: 'a number', date: 'a Date' } as const;

/** A method as a filter. Like the other filters, it takes a Set for an array and a number for text. */
export function asFilter(method: Method): BuiltIn {
  const { name, parameters, help, most } = method;
  const kinds = (Object.keys(KINDS) as (keyof typeof KINDS)[]).filter((kind) => kind in method);
  const input = (run: Run, marked: unknown): unknown => {
    const value = bare(marked);
    if (method.array && isList(value)) return itemsOf(run, value);
    if (bodyFor(method, value)) return value;
    if (method.text && !isObject(value)) return asText(run, marked);
    throw typeFault(kinds.map((kind) => KINDS[kind]).join(' or '), value);
  };
  const onAny: BuiltIn['apply'] = (run, target, ...args) => bodyFor(method, target)!(run, target, ...args);
  const apply = kinds.length === 1 ? (method[kinds[0]!] as BuiltIn['apply']) : onAny;
  return { name, parameters, help, most, input, apply };
}
