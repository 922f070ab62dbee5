// @lazy findings
// The schema of a project's data, with what its data files say about each key.
import type { Notes } from '../../analysis/notes.js';
import type { InputSchema } from '../../analysis/schemas/input-schema.js';
import { inputSchemaOf } from '../../analysis/schemas/inputs.js';
import { usageOf } from '../../analysis/usage.js';
import { isEnvName } from '../../formats/format.js';
import { getOwn } from '../../formats/values.js';
import { bare, toPlain } from '../../syntax/marked.js';
import { isObject, isPlainObject, setOwn } from '../../syntax/plain.js';
import type { Layer } from '../data/layer.js';
import type { Gathered } from '../data/load.js';

/** With `closes`, an object is closed where `--strict` would refuse other keys. */
export function inputsOfProject({ data, provenance }: Gathered, notes: Notes, closes = false): InputSchema {
  const root = inputSchemaOf(notes, closes ? usageOf(notes, 'roughly') : undefined);
  if (!provenance.layers.some(isShown)) return root;
  const usage = usageOf(notes, 'closely');

  function defaultAt(keys: readonly string[], merged: unknown): unknown {
    if (provenance.of(keys).givers.every(({ layer }) => isShown(layer))) return toPlain(merged);
    const own = bare(
      provenance.valuesAt(keys).findLast((value, at) => value !== undefined && isShown(provenance.layers[at]!)),
    );
    return isObject(own) || typeof own === 'symbol' ? undefined : own;
  }

  function annotate(schema: InputSchema, keys: readonly string[], object: object): void {
    for (const key of Object.keys(object)) {
      const inner = [...keys, key];
      const { givers, overridden } = provenance.of(inner);
      if (![...givers, ...overridden].some(({ layer }) => isShown(layer)) || typeof usage(inner) !== 'string') continue;
      const described = getOwn(schema.properties ?? {}, key) ?? structuredClone(schema.additionalProperties || {});
      const description = provenance.commentAt(inner);
      const own: InputSchema = { ...(description && { description }), ...described };
      setOwn((schema.properties ??= {}), key, own);
      const value = bare(Object.getOwnPropertyDescriptor(object, key)!.value);
      if (isPlainObject(value) && Object.keys(value).length > 0) annotate(own, inner, value);
      else {
        const given = defaultAt(inner, value);
        if (given !== undefined) own.default = given;
      }
    }
  }

  if (isPlainObject(data)) annotate(root, [], data);
  return root;
}

/** The environment, .env files, flags and a program's objects are where secrets come from. */
function isShown({ kind, source }: Layer): boolean {
  return kind === 'data' && source !== undefined && !isEnvName(source.name);
}
