// Reads the kinds and the result that the head of a built-in declares. Analysis knows no built-in by its name.
import type { Method } from '../runtime/built-in.js';
import { bare } from '../syntax/marked.js';
import type { Signature } from '../syntax/signature.js';
import { EACH } from './input.js';
import { ANY, BOOLEAN, DATE, LIST, NULL, NUMBER, OBJECT, ORDERED, SCALAR, TEXT, type Kinds } from './kinds.js';
import {
  assumed,
  constantOf,
  emptyObject,
  layersOf,
  likelyKinds,
  listOf,
  mapShapes,
  NOTHING,
  Part,
  plain,
  possibleKinds,
  readStep,
  union,
  UNKNOWN,
  useWhole,
  valueOf,
  type Value,
} from './shapes.js';

const KINDS = new Map<string, Kinds>([
  ['any', ANY],
  ['text', TEXT],
  ['number', NUMBER],
  ['boolean', BOOLEAN],
  ['null', NULL],
  ['list', LIST],
  ['object', OBJECT],
  ['date', DATE],
  ['scalar', SCALAR],
  ['moment', ORDERED],
]);

const named = /* @__PURE__ */ new Map<string, Kinds>();

/** Reads kinds such as `text/number`. */
export function kindsNamed(names: string): Kinds {
  if (!named.has(names))
    named.set(
      names,
      names.split('/').reduce((kinds, name) => kinds | KINDS.get(name)!, 0),
    );
  return named.get(names)!;
}

/** The kinds that a built-in takes at a position. Most take `null` for an argument that is left out. */
export function kindsOfParameter({ parameters, parameterKinds, most }: Signature, position: number): Kinds {
  if (position >= most) return ANY;
  const index = Math.min(position, parameters.length - 1);
  return kindsNamed(parameterKinds[index]!) | (parameters[index]!.endsWith('?') ? NULL : 0);
}

/** The kinds that have a built-in method. */
export function receiversOf({ text, array, number, date }: Method): Kinds {
  return (text ? TEXT : 0) | (array ? LIST : 0) | (number ? NUMBER : 0) | (date ? DATE : 0);
}

/** What a built-in is given. */
export interface Given {
  readonly input: Value;
  readonly args: readonly Value[];
  /** What its selector or arrow function gives, if it has one. */
  readonly selected: Value | undefined;
}

export function itemOf(collection: Value): Value {
  return readStep(collection, EACH);
}

/** The key or the index of an item. That of a Map may be anything. */
export function keyOf(collection: Value): Value {
  const keysBy = (kinds: Kinds): Kinds => (kinds & LIST ? NUMBER : 0) | (kinds & OBJECT ? TEXT : 0) || TEXT;
  const likely = likelyKinds(collection);
  if (likely === ANY) return UNKNOWN;
  const isCertain = possibleKinds(collection) !== ANY;
  return isCertain ? plain(keysBy(possibleKinds(collection)), keysBy(likely)) : assumed(plain(keysBy(likely)));
}

/** Text for text, and a list of `item` for a list. */
function sameKind(input: Value, list: () => Value): Value {
  const [possible, likely] = [possibleKinds(input), likelyKinds(input)];
  if (!(possible & LIST)) return plain(TEXT);
  if (!(likely & LIST)) return assumed(plain(TEXT));
  if (likely !== LIST) return union([list(), UNKNOWN]);
  return possible === LIST ? list() : assumed(list());
}

/** Items of lists, and values that are no lists. */
function spliced(value: Value): Value {
  return mapShapes(value, (shape) => {
    const one = valueOf(shape);
    const kinds = likelyKinds(one);
    if (kinds === LIST) return shape.form === 'input' ? assumed(itemOf(one)) : itemOf(one);
    if (shape.form !== 'input') return one;
    return kinds & LIST ? useWhole(one) : assumed(one);
  });
}

function picked({ input, args }: Given): Value {
  const keys = args.map((arg) => bare(constantOf(arg)));
  if (!keys.every((key) => typeof key === 'string')) return objectFrom([input], true);
  const object = emptyObject();
  for (const key of keys) object.members.set(key, [Part.of(readStep(input, key))]);
  return valueOf(object);
}

function objectFrom(sources: readonly Value[], mayLackKeys = false): Value {
  return valueOf({ ...emptyObject(), mayLackKeys, sources: sources.map((source) => Part.of(layersOf(source))) });
}

/** The results that are made of what a built-in is given. */
const FROM_GIVEN: Record<string, (given: Given) => Value> = {
  item: ({ input }) => itemOf(input),
  key: ({ input }) => keyOf(input),
  pair: ({ input }) => valueOf({ form: 'list', isTuple: true, items: [Part.of(keyOf(input)), Part.of(itemOf(input))] }),
  selected: ({ input, selected }) => selected ?? itemOf(input),
  /** One character of text, or one item. */
  piece: ({ input }) => (likelyKinds(input) & LIST ? itemOf(input) : assumed(plain(TEXT))),
  part: ({ input }) => sameKind(input, () => listOf(itemOf(input))),
  joined: ({ input, args }) => sameKind(input, () => listOf(union([itemOf(input), ...args.map(spliced)]))),
  merged: ({ input, args }) => objectFrom([input, ...args]),
  picked,
  rest: ({ input }) => objectFrom([input], true),
  dated: ({ args }) => plain(args.length > 0 ? TEXT : DATE),
  folded: () => UNKNOWN,
  included: () => UNKNOWN,
  never: () => NOTHING,
};

const WRAPPERS: Record<string, (inner: Value, given: Given) => Value> = {
  list: listOf,
  object: (inner) => valueOf({ ...emptyObject(), others: [Part.of(inner)] }),
  // Any number of levels may be given.
  flat: (inner, { args, selected }) => listOf(args.length > 0 && !selected ? useWhole(inner) : spliced(inner)),
};

/** The value that `gives` declares: a kind, `list<…>`, `{key key:…}`, a word of `FROM_GIVEN`, or several with `/`. */
export function resultOf(gives: string, given: Given): Value {
  if (KINDS.has(gives)) return plain(KINDS.get(gives)!);
  if (gives.startsWith('{')) return recordOf(gives.slice(1, -1).split(' '), given);
  const [, wrapper, inner] = /^(\w+)<(.*)>$/.exec(gives) ?? [];
  if (wrapper) return WRAPPERS[wrapper]!(resultOf(inner!, given), given);
  return union(gives.split('/').map((name) => FROM_GIVEN[name]?.(given) ?? plain(kindsNamed(name))));
}

function recordOf(fields: string[], given: Given): Value {
  const object = emptyObject();
  for (const field of fields) {
    const [key, gives = 'text'] = field.split(':');
    object.members.set(key!, [Part.of(resultOf(gives, given))]);
  }
  return valueOf(object);
}

/** What of its given values a built-in hands on unchanged. It may use all the rest in any way. */
export function handsOn({ gives }: Signature): { input: boolean; args: boolean; selected: boolean } {
  return {
    input: /item|pair|selected|piece|part|joined|merged|picked|rest/.test(gives),
    args: /joined|merged/.test(gives),
    selected: gives.includes('selected'),
  };
}
