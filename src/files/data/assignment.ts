// The flags that set or remove one path of the data.
import type { Limits } from '../../errors/fault.js';
import { closest, didYouMean } from '../../errors/suggest.js';
import { readJson } from '../../formats/json/read.js';
import { limitProblem } from '../../formats/limits.js';
import { Malformed, Problem, UsageError } from '../../formats/problem.js';
import { Reading } from '../../formats/reading.js';
import { getOwn } from '../../formats/values.js';
import { mergeDeeply } from '../../runtime/values/merge.js';
import { withEntry } from '../../syntax/ordered.js';
import { isArray, isPlainObject, type PlainObject } from '../../syntax/plain.js';
import { isIndex, valueAt, type Keys, type Layer } from './layer.js';

type AssigningFlag = 'set' | 'set-json' | 'set-file' | 'set-data' | 'unset';

/** The step `[]`: the place after the last item of a list. */
const END = Symbol('[]');

export interface Assignment {
  flag: AssigningFlag;
  /** The flag with its path. */
  place: string;
  steps: readonly (Keys[number] | typeof END)[];
  value?: unknown;
  /** The file that gives the value. */
  file?: string;
}

const STEP = /(?:^|(?<!^)\.)([^.[\]=]+)|\[(\d*)\]|\["([^"]*)"\]|\['([^']*)'\]/gy;
const WITH_VALUE = 'a path, = and a value, as in db.port=5432, hosts[0]=1, hosts[]=1 or tags["a.b"]=1';
/** What must follow the path, and how to say so. */
const FORMS: Record<AssigningFlag, [rest: RegExp, usage: string]> = {
  set: [/^=/, WITH_VALUE],
  'set-json': [/^=/, WITH_VALUE],
  'set-file': [/^=./, 'a path, = and a file, as in tls.key=server.pem'],
  'set-data': [/^=./, 'a path, = and a file, as in users=users.csv'],
  unset: [/^$/, 'a path, as in db.port, hosts[0] or tags["a.b"]'],
};

/** A name in which Helm's backslash, or the quotes of jq and TOML, keep a dot or a bracket from ending it. */
const FOREIGN_NAME = /(?:^|\.)(?:"([^"=]*\.[^"=]*)"|'([^'=]*\.[^'=]*)'|((?:[^.[\]=\\]*\\[.[\]=,])+[^.[\]=\\]*))/y;
/** What make and the shell write before `=`. A name such as `c++` is no operator. */
const OPERATOR = /(?<=[^-+:?])(?:[-+:?]|\s+)$/;

export function isAssigning(flag: string): flag is AssigningFlag {
  return Object.hasOwn(FORMS, flag);
}

export function parseAssignment(flag: AssigningFlag, text: string, limits: Limits): Assignment {
  const matches = [...text.matchAll(STEP)];
  for (const { index } of matches) refuseForeignName(flag, text, index);
  const path = matches.map(([step]) => step).join('');
  const steps = matches.map(
    ([, name, index, double, single]) => name ?? double ?? single ?? (index ? Number(index) : END),
  );
  const [rest, usage] = FORMS[flag];
  if (flag !== 'unset') refuseOperator(flag, text);
  if (!path || !rest.test(text.slice(path.length)) || (flag === 'unset' && steps.includes(END))) {
    throw new UsageError(`--${flag} takes ${usage}`);
  }
  if (steps.length > limits.depth) throw limitProblem('depth', limits, `The path of a --${flag}`);

  const assignment = { flag, place: `--${flag} ${path}`, steps };
  const value = text.slice(path.length + 1);
  if (flag === 'unset') return assignment;
  if (flag === 'set-file' || flag === 'set-data') return { ...assignment, file: value };
  return { ...assignment, value: flag === 'set' ? value : parseJson(value, assignment.place, limits) };
}

/** The path of an assignment in `data`, with an index for each `[]`. */
export function keysIn(data: unknown, { steps, place }: Assignment): Keys {
  const keys: Keys[number][] = [];
  for (const step of steps) {
    const list = step === END ? (valueAt(data, keys) ?? []) : [];
    if (!isArray(list)) throw new Problem('[] appends to a list, but the data has something else there', { place });
    keys.push(step === END ? list.length : step);
  }
  return keys;
}

function refuseForeignName(flag: AssigningFlag, text: string, start: number): void {
  FOREIGN_NAME.lastIndex = start;
  const [, double, single, escaped] = FOREIGN_NAME.exec(text) ?? [];
  const name = double ?? single ?? escaped?.replace(/\\(.)/g, '$1');
  if (name === undefined) return;
  // What follows an escaped = may be the value, which is never shown.
  const key = name.includes('=') ? 'a=b' : name;
  throw new UsageError(`A path of --${flag} has no ${escaped ? 'escapes' : 'quotes outside brackets'}`, {
    hint: `Put such a key in brackets: --${flag} '${text.slice(0, start)}["${key}"]${flag === 'unset' ? '' : '=…'}'`,
  });
}

function refuseOperator(flag: AssigningFlag, text: string): void {
  const [, left = ''] = /^((?:\["[^"]*"\]|\['[^']*'\]|(?!\[["'])[^=])*)=/.exec(text) ?? [];
  const [operator] = OPERATOR.exec(left) ?? [];
  if (operator === undefined) return;
  const path = left.slice(0, -operator.length).trimEnd();
  const meant = operator === '+' ? `To append to a list, write --${flag} '${path}[]=…'` : `Write --${flag} '${path}=…'`;
  throw new UsageError(`--${flag} takes = alone after the path, not "${left}="`, {
    hint: `${meant}. A key that does end so goes in brackets, as in ["a${operator}"].`,
  });
}

function parseJson(text: string, place: string, limits: Limits): unknown {
  try {
    return readJson(new Reading({ name: place, text, role: 'data' }, limits)).value;
  } catch (thrown) {
    if (!(thrown instanceof Malformed)) throw thrown;
    throw new UsageError(thrown.message, { place, hint: 'To set a string, use --set.' });
  }
}

/** Sets the value in a copy of `data`, because YAML aliases share their objects. Only own keys are followed. */
export function assign(data: unknown, layer: Layer, step = 0): unknown {
  const key = layer.keys[step];
  if (key === undefined) return layer.value;
  if (isPlainObject(data) || (typeof key === 'string' && !isArray(data))) {
    const object = isPlainObject(data) ? mergeDeeply([data]) : {};
    return withEntry(object, String(key), assign(getOwn(object, key), layer, step + 1));
  }
  const list = isArray(data) ? [...data] : [];
  if (!isIndex(key) || Number(key) > list.length) {
    throw new Problem(`The path leads into a list, and needs an index from 0 to ${list.length} there`, {
      place: layer.place,
    });
  }
  list[Number(key)] = assign(list[Number(key)], layer, step + 1);
  return list;
}

/** A copy of `data` without the key or item, nor a flat key such as "db.host". `data` itself if it has neither. */
export function remove(data: unknown, keys: Keys): unknown {
  return removeNested(removeNested(data, keys), keys.length > 1 ? [keys.join('.')] : []);
}

function removeNested(data: unknown, [key, ...rest]: Keys): unknown {
  const child = key === undefined ? undefined : valueAt(data, [key]);
  if (key === undefined || child === undefined) return data;
  const changed = rest.length > 0 ? removeNested(child, rest) : undefined;
  if (Object.is(changed, child)) return data;
  if (isArray(data)) {
    const list = [...data];
    list.splice(Number(key), 1, ...(rest.length > 0 ? [changed] : []));
    return list;
  }
  const object = mergeDeeply([data as PlainObject]);
  if (rest.length > 0) return withEntry(object, String(key), changed);
  delete object[key];
  return object;
}

/** The warning for an `--unset` that has changed nothing. */
export function notThere(data: unknown, { keys, place }: Layer): Problem {
  const depth = keys.findIndex((_, index) => valueAt(data, keys.slice(0, index + 1)) === undefined);
  const parent = valueAt(data, keys.slice(0, depth));
  const hint = isPlainObject(parent) ? didYouMean(closest(String(keys[depth]), Object.keys(parent))) : undefined;
  return new Problem('The data has nothing at this path', { place, hint });
}
