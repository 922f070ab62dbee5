// @lazy contracts
// The options `schema` and `outputSchema` of `analyze`.
import { SchemaFault } from '../../schemas/documents.js';
import { Schemas } from '../../schemas/schemas.js';
import { isStandardSchema, type StandardSchema } from '../../schemas/standard.js';
import { isArray, isPlainObject } from '../../syntax/plain.js';
import type { Contract } from '../input.js';
import type { Mistake } from '../mistakes.js';
import { contractOf } from './contract.js';
import { allOf } from '../../schemas/members.js';
import { checkResults, type Result } from './results.js';

export function contractOfOption(given: unknown): Contract | undefined {
  return orTypeError(() => contractOfData(isStandardSchema(given) ? given : schemasOf(given, 'schema')));
}

export function checkResultsByOption(results: readonly Result[], given: unknown): Mistake[] {
  return isStandardSchema(given) ? [] : orTypeError(() => checkResults(results, schemasOf(given, 'outputSchema')));
}

/** A Standard Schema tells what it gives only if its library can write that as a JSON Schema. */
export function contractOfData(given: Schemas | StandardSchema): Contract | undefined {
  if (!isStandardSchema(given)) return contractOf(allOf(given.general));
  try {
    return contractOfData(schemasOf(given['~standard'].jsonSchema?.output({ target: 'draft-2020-12' }), 'schema'));
  } catch {
    return undefined;
  }
}

function schemasOf(given: unknown, option: string): Schemas {
  const schemas = new Schemas(() => {});
  for (const value of isArray(given) ? given : [given]) {
    if (typeof value !== 'boolean' && (!isPlainObject(value) || isStandardSchema(value))) {
      throw new TypeError(`Option "${option}": expected a JSON Schema, a list of those, or a Standard Schema`);
    }
    schemas.add([{ value }]);
  }
  return schemas;
}

function orTypeError<Value>(work: () => Value): Value {
  try {
    return work();
  } catch (thrown) {
    throw thrown instanceof SchemaFault ? thrown.asTypeError() : thrown;
  }
}
