import type { Surroundings } from '../../formats/dotenv/read.js';
import { Problem } from '../../formats/problem.js';
import type { Outline } from '../../formats/reading.js';
import { getOwn } from '../../formats/values.js';
import { mergeDeeply } from '../../runtime/values/merge.js';
import { isPlainObject, type PlainObject } from '../../syntax/plain.js';
import { readSource } from '../input/file.js';
import type { DataOptions } from '../options.js';
import type { Layer } from './layer.js';
import { variablesOf } from './read.js';

export const ENVIRONMENT_KEY = 'env';

/** The variables of each .env file, and then the real ones, which win as they do in Compose and Node.js. */
export function readEnvironment(options: DataOptions, surroundings: Surroundings): Layer[] {
  const files = options.envFiles.map((file) => variablesOf(readSource(file, 'data', options), options, surroundings));
  const real = options.environment ? [{ place: '--env', keys: [], value: { ...options.environment } }] : [];
  return [...files, ...real].map((layer) => ({ ...layer, kind: 'environment' }));
}

export function addEnvironment(data: unknown, layers: Layer[], syntax: DataOptions['syntax']): PlainObject {
  if (!isPlainObject(data)) throw new Problem('The environment cannot be added to data that is a list');
  const env = mergeDeeply(layers.map(({ value }) => value as PlainObject));
  const taken = getOwn(data, ENVIRONMENT_KEY);
  if (syntax === 'shell') return mergeDeeply([data, asShellVariables(env, taken), env]);
  if (taken === undefined || isPlainObject(taken)) return mergeDeeply([data, { [ENVIRONMENT_KEY]: env }]);
  throw new Problem('The data has a key "env", which the environment would replace', { hint: 'Rename that key.' });
}

/** A layer of variables, once for each place in the data where `addEnvironment` puts it. */
export function asPlaced(layer: Layer, syntax: DataOptions['syntax']): Layer[] {
  if (syntax !== 'shell') return [{ ...layer, keys: [ENVIRONMENT_KEY] }];
  const original = layer.outline?.();
  const outline = original && { ...original, children: new Map(flatten(original.children as Map<string, Outline>)) };
  const value = Object.fromEntries(flatten(Object.entries(layer.value as PlainObject)));
  return [{ ...layer, value, outline: outline && (() => outline) }, layer];
}

/**
 * To a shell template `$env` is a variable like any other, so it must not be the whole environment. `${env.NAME}` finds
 * the flat key "env.NAME" instead, unless the data's own `env` has that name, which is then overridden there.
 */
function asShellVariables(env: PlainObject, taken: unknown): PlainObject {
  const variables = Object.entries(env);
  const flat = Object.fromEntries(flatten(variables));
  if (!isPlainObject(taken)) return flat;
  return { ...flat, [ENVIRONMENT_KEY]: Object.fromEntries(variables.filter(([name]) => Object.hasOwn(taken, name))) };
}

function flatten<Value>(variables: Iterable<[string, Value]>): [string, Value][] {
  return Array.from(variables, ([name, value]) => [`${ENVIRONMENT_KEY}.${name}`, value]);
}
