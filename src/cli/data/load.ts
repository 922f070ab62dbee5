import type { Command } from '../arguments.js';
import { formatOfName, isEnvName } from '../formats.js';
import { readDocuments, readIfJson } from '../input/documents.js';
import { readDotenv } from '../input/dotenv.js';
import { nameOf, readSource, withUnixLines } from '../input/file.js';
import { Reading } from '../input/reading.js';
import type { Io } from '../io.js';
import { Problem } from '../problem.js';
import { getOwn, isEntries, isList, type Entries } from '../values.js';
import { assign } from './assignment.js';
import { merge, mergeAll } from './merge.js';

/** Gathers the data: files, then the environment, then assignments. `undefined` when there is none at all. */
export async function loadData(command: Command, io: Io): Promise<unknown> {
  const layers: Layer[] = [];
  for (const file of command.dataFiles) {
    for (const value of await readValues(file, command, io)) layers.push({ value, place: nameOf(file) });
  }
  let data = combine(layers);
  if (command.env || command.envFiles.length > 0) {
    data = addEnvironment(data ?? {}, await readEnvironment(command, io), command);
  }
  return command.assignments.reduce((before, assignment) => assign(before, assignment), data);
}

interface Layer {
  value: unknown;
  place: string;
}

async function readValues(file: string, { limits }: Command, io: Io): Promise<unknown[]> {
  const source = withUnixLines(await readSource(file, 'data', io));
  const start = (): Reading => new Reading(source, limits);
  if (isEnvName(file)) return [readDotenv(start())];
  const format = formatOfName(file);
  const json = format ? undefined : readIfJson(start());
  const values = (json ? [json] : readDocuments(format ?? 'yaml', start())).map(({ value }) => value);
  return format === 'jsonl' ? [values] : values;
}

function combine(layers: Layer[]): unknown {
  if (layers.length === 0) return undefined;
  for (const { value, place } of layers) {
    if (isEntries(value)) continue;
    if (!isList(value)) {
      const hint = 'A file of NAME=value lines is known by a name such as .env or app.env.';
      throw new Problem('Data must be an object or a list', { place, hint });
    }
    if (layers.length > 1) throw new Problem('A list cannot be merged with other data', { place });
    return value;
  }
  return mergeAll(layers.map(({ value }) => value as Entries));
}

/** The real environment wins over files, as it does in Compose and Node.js. */
async function readEnvironment({ envFiles, env, limits }: Command, io: Io): Promise<Entries> {
  const layers = [];
  for (const file of envFiles) {
    layers.push(readDotenv(new Reading(withUnixLines(await readSource(file, 'data', io)), limits)));
  }
  return { ...mergeAll(layers), ...(env ? io.env : {}) };
}

function addEnvironment(data: unknown, env: Entries, { syntax }: Command): Entries {
  if (!isEntries(data)) throw new Problem('The environment cannot be added to data that is a list');
  const taken = getOwn(data, 'env');
  if (syntax === 'shell') return mergeAll([data, asShellVariables(env, taken), env]);
  if (taken === undefined || isEntries(taken)) return merge(data, { env });
  throw new Problem('The data has a key "env", which the environment would replace', { hint: 'Rename that key.' });
}

/**
 * To a shell template `$env` is a variable like any other, so it must not be the whole environment. `${env.NAME}` finds
 * the flat key "env.NAME" instead, unless the data's own `env` has that name, which is then overridden there.
 */
function asShellVariables(env: Entries, taken: unknown): Entries {
  const variables = Object.entries(env);
  const flat = Object.fromEntries(variables.map(([name, value]) => [`env.${name}`, value]));
  if (!isEntries(taken)) return flat;
  return { ...flat, env: Object.fromEntries(variables.filter(([name]) => Object.hasOwn(taken, name))) };
}
