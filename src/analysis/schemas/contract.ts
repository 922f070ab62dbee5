// A JSON Schema of the data, as what the pass may rely on.
import { ANY_INDEX, ANY_KEY, anyOf, memberOf, typesOf } from '../../schemas/members.js';
import { namedKeysOf, NOTHING, partsOf, TYPES, type Schema, type Type } from '../../schemas/schema.js';
import { isArrayKey } from '../../syntax/reach.js';
import { EACH, type Contract, type InputKey } from '../input.js';
import { ANY, KINDS_BY_TYPE, type Kinds } from '../kinds.js';

const LENGTH: Schema = { type: ['integer'] };
const CHARACTER: Schema = { type: ['string'] };

export function kindsOfTypes(types: readonly Type[]): Kinds {
  return types.length === TYPES.length ? ANY : types.reduce((kinds, type) => kinds | KINDS_BY_TYPE[type], 0);
}

export function contractOf(schema: Schema): Contract {
  let keys: Set<string> | undefined;
  return {
    kinds: kindsOfTypes(typesOf(schema)),
    description: partsOf(schema).find(({ description }) => description)?.description,
    keys: () =>
      (keys ??= new Set([...namedKeysOf(schema), ...partsOf(schema).flatMap(({ required = [] }) => required)])),
    member(key) {
      const member = anyOf([memberOf(schema, key === EACH ? ANY_KEY : key), ...inSequences(schema, key)]);
      return member === NOTHING ? undefined : contractOf(member);
    },
  };
}

/** A path also steps into lists and text. */
function inSequences(schema: Schema, key: InputKey): Schema[] {
  if (key !== EACH && !isArrayKey(key)) return [];
  const types = typesOf(schema);
  if (key === 'length') return types.includes('array') || types.includes('string') ? [LENGTH] : [];
  return [memberOf(schema, key === EACH ? ANY_INDEX : Number(key)), types.includes('string') ? CHARACTER : NOTHING];
}
