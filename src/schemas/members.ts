// What a schema says without a value: the types that it allows, and the schema of each member. Conditions count as
// either way, so these may allow more than the schema does, but never less.
import { isArray } from '../syntax/plain.js';
import { ANYTHING, inPlaceOf, NOTHING, ownMembersOf, reachedFrom, TYPES, type Schema, type Type } from './schema.js';

export const ANY_KEY = Symbol('any key');
export const ANY_INDEX = Symbol('any index');

export type Step = string | number | typeof ANY_KEY | typeof ANY_INDEX;

/** The schemas that hold with a schema: `all` of some, and one of each group of `choices`. */
function companionsOf(schema: Schema): { all: Schema[]; choices: Schema[][] } {
  const { target, allOf = [], anyOf, oneOf, then = ANYTHING, else: otherwise = ANYTHING } = schema;
  const choices = [anyOf, oneOf, schema.if && [then, otherwise]].filter((group) => group !== undefined);
  return { all: target ? [target, ...allOf] : allOf, choices };
}

export function allOf(schemas: readonly Schema[]): Schema {
  const parts = [...new Set(schemas)].filter((schema) => schema !== ANYTHING);
  if (parts.includes(NOTHING)) return NOTHING;
  return parts.length > 1 ? { allOf: parts } : (parts[0] ?? ANYTHING);
}

/** An alternative that allows anything does not swallow the others, as those still tell which keys are meant. */
export function anyOf(schemas: readonly Schema[]): Schema {
  const parts = [...new Set(schemas)].filter((schema) => schema !== NOTHING);
  return parts.length > 1 ? { anyOf: parts } : (parts[0] ?? NOTHING);
}

function typeOf(value: unknown): Type {
  if (value === null || isArray(value)) return value ? 'array' : 'null';
  return Number.isInteger(value) ? 'integer' : (typeof value as Type);
}

const knownTypes = /* @__PURE__ */ new WeakMap<Schema, readonly Type[]>();

/** With `number`, they have `integer` too. */
export function typesOf(schema: Schema): readonly Type[] {
  let types = knownTypes.get(schema);
  if (types) return types;
  const { all, choices } = companionsOf(schema);
  const lists = [
    schema.type?.includes('number') ? ['integer', ...schema.type] : schema.type,
    schema.enum?.map(typeOf),
    ...all.map(typesOf),
    ...choices.map((group) => group.flatMap(typesOf)),
  ];
  const allowsNone = schema.not !== undefined && Object.keys(schema.not).length === 0;
  types = allowsNone ? [] : TYPES.filter((type) => lists.every((list) => list?.includes(type) !== false));
  knownTypes.set(schema, types);
  return types;
}

const knownMembers = /* @__PURE__ */ new WeakMap<Schema, Map<Step, Schema>>();

/** What a member must fit. It is `NOTHING` if no value that fits `schema` has that member. */
export function memberOf(schema: Schema, step: Step): Schema {
  if (schema === ANYTHING) return schema;
  const known = knownMembers.get(schema) ?? new Map<Step, Schema>();
  knownMembers.set(schema, known);
  if (!known.has(step)) {
    const isHolder = typesOf(schema).includes(typeof step === 'string' || step === ANY_KEY ? 'object' : 'array');
    const { all, choices } = companionsOf(schema);
    const of = (schemas: Schema[]): Schema[] => schemas.map((part) => memberOf(part, step));
    const member = isHolder ? allOf([...ownAt(schema, step), ...of(all), ...choices.map(of).map(anyOf)]) : NOTHING;
    known.set(step, typesOf(member).length > 0 ? member : NOTHING);
  }
  return known.get(step)!;
}

function ownAt(schema: Schema, step: Step): Schema[] {
  const { properties = {}, patternProperties = {}, additionalProperties = ANYTHING, unevaluatedProperties } = schema;
  if (step === ANY_INDEX) return [anyOf([...(schema.prefixItems ?? []), schema.items ?? ANYTHING])];
  if (step === ANY_KEY) {
    return [anyOf([...Object.values(properties), ...Object.values(patternProperties), additionalProperties])];
  }
  if (typeof step === 'number' || !unevaluatedProperties) return ownMembersOf(schema, step);
  const mayEvaluate = (part: Schema): boolean =>
    ownMembersOf(part, step).length > 0 || (part !== schema && part.unevaluatedProperties !== undefined);
  return reachedFrom(schema, inPlaceOf).some(mayEvaluate) ? ownMembersOf(schema, step) : [unevaluatedProperties];
}
