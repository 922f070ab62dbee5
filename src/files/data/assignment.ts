import type { Limits } from '../../errors/fault.js';
import { readJson } from '../../formats/json/read.js';
import { limitProblem } from '../../formats/limits.js';
import { Malformed, Problem, UsageError } from '../../formats/problem.js';
import { Reading } from '../../formats/reading.js';
import { getOwn } from '../../formats/values.js';
import { mergeLayers } from '../../render/merge.js';
import { withEntry } from '../../syntax/ordered.js';
import { isArray, isPlainObject } from '../../syntax/plain.js';

/** A `--set` or `--set-json`. */
export interface Assignment {
  /** The flag and its path, without the value. */
  place: string;
  /** A number is an index in brackets, which makes a list where there is none. */
  keys: (string | number)[];
  value: unknown;
}

const STEP = /(?:^|(?<!^)\.)([^.[\]=]+)|\[(\d+)\]|\["([^"]*)"\]|\['([^']*)'\]/gy;

export function parseAssignment(flag: 'set' | 'set-json', text: string, limits: Limits): Assignment {
  const steps = [...text.matchAll(STEP)];
  const path = steps.map(([step]) => step).join('');
  if (!path || text[path.length] !== '=') {
    throw new UsageError(`--${flag} takes a path, = and a value, as in db.port=5432, hosts[0]=1 or tags["a.b"]=1`);
  }
  if (steps.length > limits.depth) throw limitProblem('depth', limits, `The path of a --${flag}`);
  const keys = steps.map(([, name, index, double, single]) => name ?? double ?? single ?? Number(index));
  const place = `--${flag} ${path}`;
  const value = text.slice(path.length + 1);
  return { place, keys, value: flag === 'set' ? value : parseJson(value, place, limits) };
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
export function assign(data: unknown, assignment: Assignment, step = 0): unknown {
  const key = assignment.keys[step];
  if (key === undefined) return assignment.value;
  if (isPlainObject(data) || (typeof key === 'string' && !isArray(data))) {
    const object = isPlainObject(data) ? mergeLayers([data]) : {};
    return withEntry(object, String(key), assign(getOwn(object, key), assignment, step + 1));
  }
  const list = isArray(data) ? [...data] : [];
  if (!/^(?:0|[1-9]\d*)$/.test(String(key)) || Number(key) > list.length) {
    throw new Problem(`The path leads into a list, and needs an index from 0 to ${list.length} there`, {
      place: assignment.place,
    });
  }
  list[Number(key)] = assign(list[Number(key)], assignment, step + 1);
  return list;
}
