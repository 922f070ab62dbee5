// Runs the validator, and makes of its errors one misfit for each mistake.
import { validate, type OutputUnit, type Schema as ValidatorSchema } from '@cfworker/json-schema';
import { clip, quote } from '../errors/place.js';
import { closest, didYouMean } from '../errors/suggest.js';
import { addToGroup, isArray, isPlainObject, type PlainObject } from '../syntax/plain.js';
import { keysOfPointer } from './documents.js';
import { LIST, RESOURCE, withoutNulls } from './kubernetes.js';
import {
  missingKey,
  namedKeysOf,
  NOTHING,
  ownKeysOf,
  unexpected,
  unknownKey,
  type Keys,
  type Misfit,
  type Schema,
} from './schema.js';
import type { Schemas } from './schemas.js';
import { LONG_AND_UNIQUE, withoutLongRepeats } from './unique.js';

/** A few references that each refer twice to the next would take years. So many may be followed, and more for each value. */
const REFERENCES = { atLeast: 200_000, forEachValue: 100 };

export interface Verdict {
  readonly misfits: Misfit[];
  /** About what was not checked. */
  readonly warnings: Misfit[];
}

/** A schema would take too long, or too deep a stack, with this value. */
export class TooHard extends Error {}

/**
 * `value` is plain JSON, and has `size` values in all.
 * @throws {TooHard}
 * @throws {SchemaFault} If the schema of a kind, which is read only now, is wrong.
 */
export function judge(schemas: Schemas, value: unknown, size: number): Verdict {
  const { general, cluster } = schemas;
  const check = checkerFor(schemas, size);
  const found = general.map((schema) => check(value, schema, []));
  const warnings: Misfit[] = [];

  function checkResource(resource: unknown, keys: Keys): void {
    if (isArray(resource)) return resource.forEach((item, index) => checkResource(item, [...keys, index]));
    const { apiVersion, kind, items } = isPlainObject(resource) ? resource : ({} as PlainObject);
    const isNamed = typeof apiVersion === 'string' && typeof kind === 'string';
    const schema = isNamed ? cluster.schemaOf(apiVersion, kind) : RESOURCE;
    if (!schema) return void warnings.push(cluster.unknownKind(keys, kind as string));
    found.push(check(withoutNulls(resource, [schema]), schema, keys));
    if (schema === LIST && isArray(items)) checkResource(items, [...keys, 'items']);
  }
  // An empty document is no resource, and kubectl passes over it.
  if (!cluster.isEmpty && value !== null) checkResource(value, []);
  return { misfits: inOrderOf(value, oneForEachMistake(found.flat())), warnings };
}

/** Holds a literal to a part of the schemas. Of one that is too hard, nothing is known. */
export function misfitsOfScalar(schemas: Schemas, value: unknown, schema: Schema): Misfit[] {
  try {
    return oneForEachMistake(checkerFor(schemas, 1)(value, schema, []));
  } catch (thrown) {
    if (thrown instanceof TooHard) return [];
    throw thrown;
  }
}

/** Its checks share one allowance of references. `keys` lead to the value. */
function checkerFor({ targets }: Schemas, size: number): (value: unknown, schema: Schema, keys: Keys) => Misfit[] {
  let left = REFERENCES.atLeast + REFERENCES.forEachValue * size;
  return (value, schema, keys) => {
    let unique: Schema | undefined;
    function get(_: unknown, name: string): Schema | undefined {
      if (left-- === 0) throw new TooHard('The schema follows too many references');
      return name === LONG_AND_UNIQUE.$ref ? (unique ??= withoutLongRepeats(value)) : targets[Number(name)];
    }
    return misfitsOf(value, schema, new Proxy<Record<string, ValidatorSchema>>({}, { get }), keys);
  };
}

/** The validator goes by the order of the schema, and a reader by that of the value. */
function inOrderOf(root: unknown, misfits: Misfit[]): Misfit[] {
  const positions = new Map<unknown, Map<string, number>>();
  function positionOf(object: object, key: string | number): number {
    if (typeof key === 'number') return key;
    if (!positions.has(object)) positions.set(object, new Map(Object.keys(object).map((name, at) => [name, at])));
    return positions.get(object)!.get(key)!;
  }
  return misfits.sort(({ keys: one }, { keys: other }) => {
    let holder = root as PlainObject;
    for (let depth = 0; depth < Math.min(one.length, other.length); depth++) {
      if (one[depth] !== other[depth]) return positionOf(holder, one[depth]!) - positionOf(holder, other[depth]!);
      holder = holder[one[depth]!] as PlainObject;
    }
    return one.length - other.length;
  });
}

function misfitsOf(value: unknown, schema: Schema, lookup: Record<string, ValidatorSchema>, at: Keys): Misfit[] {
  // It recurses, and also spreads lists of errors over the stack. Stopping at the first one spares that.
  for (const stopsEarly of [false, true]) {
    try {
      const { errors } = validate(value, schema, '2020-12', lookup, stopsEarly);
      const misfits = explain(errors, { value, schema });
      return at.length === 0 ? misfits : misfits.map((misfit) => ({ ...misfit, keys: [...at, ...misfit.keys] }));
    } catch (thrown) {
      if ((thrown as Error).name !== 'RangeError') throw thrown;
    }
  }
  throw new TooHard('The schema and the value are nested too deep together, or have too many misfits');
}

/** What the locations in the validator's errors start from. */
interface Roots {
  readonly value: unknown;
  readonly schema: Schema;
}

/** A keyword that has failed. */
interface Failure {
  readonly keyword: string;
  /** The schema that has it. */
  readonly schema: Schema;
  /** The schema around that one, and its keyword that leads there. */
  readonly outer: Schema | undefined;
  readonly via: string | undefined;
  readonly keys: Keys;
  readonly value: unknown;
  /** Whether it is about the last key, within `propertyNames`. */
  readonly inKey: boolean;
}

/** These only say that the errors after them follow. */
const HEADINGS = new Set(
  '$ref allOf if properties patternProperties additionalProperties unevaluatedProperties propertyNames dependentSchemas prefixItems items unevaluatedItems'.split(
    ' ',
  ),
);

/** The errors are a tree that is written out: each is followed by those that caused it. */
function explain(errors: readonly OutputUnit[], roots: Roots): Misfit[] {
  const misfits: Misfit[][] = [];
  for (let index = 0; index < errors.length;) {
    const error = errors[index++]!;
    if (HEADINGS.has(error.keyword)) continue;
    const failure = failureOf(error, roots);
    // Of a list with too few fitting items, it first tells why each other one does not fit.
    if (!failure) continue;
    const start = index;
    const prefix = `${error.keywordLocation}/`;
    while (errors[index]?.keywordLocation.startsWith(prefix)) index++;
    if (failure.keyword !== 'anyOf' && failure.keyword !== 'oneOf') misfits.push(describe(failure));
    else {
      const groups = new Map<number, OutputUnit[]>();
      for (const cause of errors.slice(start, index)) {
        addToGroup(groups, Number.parseInt(cause.keywordLocation.slice(prefix.length)), cause);
      }
      const alternatives = Array.from(groups.values(), (group) => oneForEachMistake(explain(group, roots)));
      misfits.push(closestOf(alternatives, failure, failure.schema[failure.keyword]!.length));
    }
  }
  return misfits.flat();
}

/** Nothing for a failure within `contains`, which is no mistake by itself. */
function failureOf({ keyword, keywordLocation, instanceLocation }: OutputUnit, roots: Roots): Failure | undefined {
  const steps = keysOfPointer(decodeURIComponent(keywordLocation)).slice(0, -1).reverse();
  let { schema, value } = roots;
  let outer, via;
  let inKey = false;
  for (let step; (step = steps.pop()) !== undefined;) {
    if (step === 'contains') return undefined;
    inKey ||= step === 'propertyNames';
    if (step === '$ref') schema = schema.target!;
    else {
      [outer, via] = [schema, step];
      const member = (schema as PlainObject)[step] as PlainObject;
      const isOfSeveral = isArray(member) || ['properties', 'patternProperties', 'dependentSchemas'].includes(step);
      schema = (isOfSeveral ? member[steps.pop()!] : member) as Schema;
    }
  }
  const keys = keysOfPointer(decodeURIComponent(instanceLocation)).map((step) => {
    const key = isArray(value) ? Number(step) : step;
    value = (value as PlainObject)[key];
    return key;
  });
  return { keyword, schema, outer, via, keys, value: inKey ? keys.at(-1) : value, inKey };
}

function kindOf(value: unknown): string {
  return value === null ? 'null' : isArray(value) ? 'array' : typeof value;
}

function describe(failure: Failure): Misfit[] {
  const { keyword, schema, keys, value, inKey } = failure;
  if (schema === NOTHING) return [forbidden(failure)];
  if (schema === LONG_AND_UNIQUE.target) return describe({ ...failure, keyword: 'uniqueItems', schema: {} });
  if (keyword === 'required') return missingFrom(failure, schema.required!);
  if (keyword === 'dependentRequired') {
    return Object.entries(schema.dependentRequired!)
      .filter(([key]) => Object.hasOwn(value as object, key))
      .flatMap(([key, needed]) =>
        missingFrom(failure, needed).map((misfit) => ({ hint: `${quote(key)} needs it.`, ...misfit })),
      );
  }
  if (keyword === 'type') return [{ ...unexpected(keys, kindOf(value), schema.type!), inKey }];
  if (keyword !== 'enum') {
    return [{ kind: 'rule', keys, inKey, reason: `Expected ${inKey ? 'as a key ' : ''}${ruleOf(keyword, schema)}` }];
  }
  if (inKey) return [unknownKey(keys, schema.enum!.map(String))];
  return [unexpected(keys, kindOf(value), [], schema.enum)];
}

/** What the schema `false` says depends on where it stands. */
function forbidden({ outer, via, keys }: Failure): Misfit {
  if (via === 'additionalProperties') return unknownKey(keys, ownKeysOf(outer!));
  if (via !== 'unevaluatedProperties') return { kind: 'rule', keys, reason: 'The schema allows nothing here' };
  const named = namedKeysOf(outer!);
  return named.includes(keys.at(-1) as string)
    ? { ...unknownKey(keys, []), reason: NOT_HERE }
    : unknownKey(keys, named);
}

/** Of a key that a schema names under a condition, or in a part that has failed. */
const NOT_HERE = 'The schema does not allow this key beside the others';

function missingFrom({ schema, keys, value }: Failure, needed: readonly string[]): Misfit[] {
  const absent = needed.filter((key) => !Object.hasOwn(value as object, key));
  const unnamed = Object.keys(value as object).filter((key) => !Object.hasOwn(schema.properties ?? {}, key));
  return absent.map((key) => {
    const slip = closest(key, unnamed);
    const misfit = missingKey(keys, [key]);
    return slip && !needed.includes(slip)
      ? { ...misfit, keys: [...keys, slip], inKey: true, hint: didYouMean(key) }
      : misfit;
  });
}

function ruleOf(keyword: string, schema: Schema): string {
  const bound = (schema as Record<string, number>)[keyword]!;
  const extent = keyword.startsWith('min') ? 'at least' : 'at most';
  const counted = (thing: string): string => `${extent} ${bound} ${thing}${bound === 1 ? '' : 's'}`;
  switch (keyword.replace(/^(?:min|max)(?=[A-Z])/, '')) {
    case 'Length':
      return counted('character');
    case 'Items':
      return counted('item');
    case 'Properties':
      return counted('key');
    case 'Contains':
      return `${counted('item')} of the kind under "contains"`;
    case 'contains':
      return 'an item of the kind under "contains"';
    case 'minimum':
    case 'maximum':
      return `${extent} ${bound}`;
    case 'exclusiveMinimum':
      return `more than ${bound}`;
    case 'exclusiveMaximum':
      return `less than ${bound}`;
    case 'multipleOf':
      return `a multiple of ${bound}`;
    case 'uniqueItems':
      return 'items that all differ';
    case 'pattern':
      return schema.patternName ?? `text that matches ${clip(schema.pattern!)}`;
    case 'format':
      return `text in the format ${schema.format}`;
    default:
      return schema.not?.required
        ? `an object without ${schema.not.required.map(quote).join(' together with ')}`
        : 'something else than what stands under "not"';
  }
}

/** How much each sign counts that an alternative was not the one that was meant. */
const DISTANCE = { otherValue: 10_000, otherVariant: 100, ownKey: 2, within: 1 };

/** The misfits of the alternative that came closest. Where all fail on the same point, one misfit names what each wants. */
function closestOf(alternatives: Misfit[][], { keys, value, inKey }: Failure, count: number): Misfit[] {
  if (alternatives.length < count) {
    return [{ kind: 'rule', keys, inKey, reason: 'More than one alternative of "oneOf" fits' }];
  }
  const isExpectation = ({ kind }: Misfit): boolean => kind === 'type' || kind === 'choices';
  const distanceOf = (misfit: Misfit): number => {
    const depth = misfit.keys.length - keys.length;
    if (depth === 0 && isExpectation(misfit)) return DISTANCE.otherValue;
    if (depth === 1 && misfit.kind === 'choices' && misfit.choices!.length === 1) return DISTANCE.otherVariant;
    const isOfOwnKey = misfit.kind === 'missing' ? depth === 0 : misfit.kind === 'key' && depth === 1 && !misfit.hint;
    return isOfOwnKey ? DISTANCE.ownKey : DISTANCE.within;
  };
  const ranked = alternatives
    .map((misfits) => ({ misfits, distance: misfits.reduce((sum, misfit) => sum + distanceOf(misfit), 0) }))
    .sort((one, other) => one.distance - other.distance);
  const best = ranked[0]!;
  const ofItsType = ranked.filter(({ distance }) => distance < DISTANCE.otherValue);
  const rivals = (ofItsType.length > 0 ? ofItsType : ranked).map(({ misfits }) => misfits);

  const telling = best.misfits.find((misfit) => distanceOf(misfit) >= DISTANCE.otherVariant);
  if (telling) {
    const same = rivals.flat().filter((misfit) => isExpectation(misfit) && isSamePlace(misfit, telling));
    if (same.length < rivals.length) return best.misfits;
    const [types, choices] = [same.flatMap(({ types = [] }) => types), same.flatMap(({ choices = [] }) => choices)];
    return [{ ...unexpected(telling.keys, kindOf(value), types, choices), inKey }];
  }
  const lacksOneKey = ([first, second]: Misfit[]): boolean =>
    first!.kind === 'missing' && first!.keys.length === keys.length && !second;
  if (!lacksOneKey(best.misfits)) return best.misfits;
  return [
    missingKey(
      keys,
      rivals.filter(lacksOneKey).flatMap(([first]) => first!.choices as string[]),
    ),
  ];
}

function isSamePlace(one: Misfit, other: Misfit): boolean {
  return one.keys.length === other.keys.length && one.keys.every((key, depth) => key === other.keys[depth]);
}

/** A wrong type or key says all about its place, and a key that only follows from another misfit says nothing. */
function oneForEachMistake(all: Misfit[]): Misfit[] {
  const causes = all.filter(({ reason }) => reason !== NOT_HERE);
  const places = new Map<string, Misfit[]>();
  for (const misfit of causes.length > 0 ? causes : all) addToGroup(places, JSON.stringify(misfit.keys), misfit);
  return [...places.values()].flatMap((misfits) => {
    const first = misfits.find(({ kind }) => kind === 'key') ?? misfits.find(({ kind }) => kind === 'type');
    return first ?? [...new Map(misfits.map((misfit) => [misfit.reason, misfit])).values()];
  });
}
