// The one form that a schema of any draft is brought into, and what can be asked of it without a value.
import { clip, quote } from '../errors/place.js';
import { closest, didYouMean } from '../errors/suggest.js';

export const TYPES = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'] as const;
export type Type = (typeof TYPES)[number];

export type Keys = readonly (string | number)[];

/** A schema that is known to be well-formed, in the keywords of 2020-12. It shares nothing that may change with its source. */
export interface Schema {
  /** The name under which the validator looks `target` up. */
  $ref?: string;
  /** Another schema that must hold. */
  target?: Schema;
  type?: Type[];
  enum?: unknown[];
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  not?: Schema;
  if?: Schema;
  then?: Schema;
  else?: Schema;

  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  additionalProperties?: Schema;
  unevaluatedProperties?: Schema;
  propertyNames?: Schema;
  required?: string[];
  dependentRequired?: Record<string, string[]>;
  dependentSchemas?: Record<string, Schema>;
  minProperties?: number;
  maxProperties?: number;

  prefixItems?: Schema[];
  items?: Schema;
  unevaluatedItems?: Schema;
  contains?: Schema;
  minContains?: number;
  maxContains?: number;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;

  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;

  minLength?: number;
  maxLength?: number;
  pattern?: string;
  /** What a message says in place of a pattern that is our own. */
  patternName?: string;
  format?: string;

  description?: string;
}

/** The schemas `true` and `false`. */
export const ANYTHING: Schema = {};
export const NOTHING: Schema = { not: ANYTHING };

/** One way in which a value does not fit. It holds nothing of the value but keys. */
export interface Misfit {
  /** A `key` that is not allowed, one that is `missing`, the wrong `type`, none of the `choices`, or any other `rule`. What is `unchecked` has no schema. */
  readonly kind: 'key' | 'missing' | 'type' | 'choices' | 'rule' | 'unchecked';
  /** From the root down to the value at fault. */
  readonly keys: Keys;
  /** Whether the last key is at fault, and not its value. */
  readonly inKey?: boolean;
  readonly reason: string;
  readonly hint?: string | undefined;
  /** The types that would do. */
  readonly types?: readonly Type[];
  /** The values that would do, or the keys of which one is missing. For a key that is not allowed, the one that was meant. */
  readonly choices?: readonly unknown[];
}

/** A schema and all those that hold for the same value whatever it is. */
export function partsOf(schema: Schema): Schema[] {
  return reachedFrom(schema, ({ target, allOf = [] }) => (target ? [target, ...allOf] : allOf));
}

/** The schemas that `schema` may apply to the very value that it is given. */
export function inPlaceOf(schema: Schema): Schema[] {
  const { target, allOf = [], anyOf = [], oneOf = [], dependentSchemas = {} } = schema;
  const single = [target, schema.not, schema.if, schema.then, schema.else].filter((part) => part !== undefined);
  return [...single, ...allOf, ...anyOf, ...oneOf, ...Object.values(dependentSchemas)];
}

export function reachedFrom(start: Schema, next: (schema: Schema) => readonly Schema[]): Schema[] {
  const reached = new Set([start]);
  for (const schema of reached) for (const part of next(schema)) reached.add(part);
  return [...reached];
}

const ownKeys = /* @__PURE__ */ new WeakMap<Schema, string[]>();

/** The keys under a schema's own `properties`. */
export function ownKeysOf(schema: Schema): string[] {
  if (!ownKeys.has(schema)) ownKeys.set(schema, Object.keys(schema.properties ?? {}));
  return ownKeys.get(schema)!;
}

/** The keys that a schema names, under any of its conditions. */
export function namedKeysOf(schema: Schema): string[] {
  return reachedFrom(schema, inPlaceOf).flatMap(ownKeysOf);
}

/** What a schema's own keywords demand of the value under a key or an index. */
export function ownMembersOf(schema: Schema, key: string | number): Schema[] {
  const { properties = {}, patternProperties = {}, additionalProperties, prefixItems, items } = schema;
  if (typeof key === 'number') return [prefixItems?.[key] ?? items].filter((item) => item !== undefined);
  const matching = Object.entries(patternProperties).filter(([pattern]) => new RegExp(pattern, 'u').test(key));
  const members = matching.map(([, member]) => member);
  if (Object.hasOwn(properties, key)) members.unshift(properties[key]!);
  return members.length === 0 && additionalProperties ? [additionalProperties] : members;
}

const MOST_CHOICES = 30;
/** Among more keys than this, the search for one that is close would be slow, and its result chance. */
const MOST_CANDIDATES = 2000;
const TYPE_NAMES: Record<Type, string> = {
  null: 'null',
  boolean: 'a boolean',
  integer: 'an integer',
  number: 'a number',
  string: 'a string',
  array: 'an array',
  object: 'an object',
};

function oneOf(names: readonly string[]): string {
  const all = [...new Set(names)];
  if (all.length > MOST_CHOICES) return `${all.slice(0, MOST_CHOICES).join(', ')} or ${all.length - MOST_CHOICES} more`;
  return all.length > 1 ? `${all.slice(0, -1).join(', ')} or ${all.at(-1)}` : (all[0] ?? 'nothing');
}

/** A value is none of the `types` and none of the `choices`. `got` names its kind. */
export function unexpected(keys: Keys, got: string, types: readonly Type[], choices: readonly unknown[] = []): Misfit {
  const expected = oneOf([
    ...types.map((type) => TYPE_NAMES[type]),
    ...choices.map((one) => clip(JSON.stringify(one))),
  ]);
  if (choices.length > 0) return { kind: 'choices', keys, reason: `Expected ${expected}`, types, choices };
  return { kind: 'type', keys, reason: `Expected ${expected} but got ${got}`, types };
}

/** The last of `keys` is not among the `known` ones. */
export function unknownKey(keys: Keys, known: readonly string[]): Misfit {
  const meant = known.length > MOST_CANDIDATES ? undefined : closest(String(keys.at(-1)), known);
  return {
    kind: 'key',
    keys,
    inKey: true,
    reason: 'Unknown key',
    hint: didYouMean(meant),
    choices: meant ? [meant] : [],
  };
}

/** The object at `keys` has none of `names`. */
export function missingKey(keys: Keys, names: readonly string[]): Misfit {
  return { kind: 'missing', keys, reason: `Missing the key ${oneOf(names.map(quote))}`, choices: names };
}
