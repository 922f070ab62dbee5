import type { Limits } from '../../errors/fault.js';
import { readJson } from '../../formats/json/read.js';
import { limitProblem } from '../../formats/limits.js';
import { Malformed, UsageError } from '../../formats/problem.js';
import { Reading } from '../../formats/reading.js';
import type { Assignment } from './layer.js';

type AssigningFlag = 'set' | 'set-json' | 'set-file' | 'unset';

const STEP = /(?:^|(?<!^)\.)([^.[\]=]+)|\[(\d+)\]|\["([^"]*)"\]|\['([^']*)'\]/gy;
const WITH_VALUE = 'a path, = and a value, as in db.port=5432, hosts[0]=1 or tags["a.b"]=1';
/** What must follow the path, and how to say so. */
const FORMS: Record<AssigningFlag, [rest: RegExp, usage: string]> = {
  set: [/^=/, WITH_VALUE],
  'set-json': [/^=/, WITH_VALUE],
  'set-file': [/^=./, 'a path, = and a file, as in tls.key=server.pem'],
  unset: [/^$/, 'a path, as in db.port, hosts[0] or tags["a.b"]'],
};

export function isAssigning(flag: string): flag is AssigningFlag {
  return Object.hasOwn(FORMS, flag);
}

export function parseAssignment(flag: AssigningFlag, text: string, limits: Limits): Assignment {
  const steps = [...text.matchAll(STEP)];
  const path = steps.map(([step]) => step).join('');
  const [rest, usage] = FORMS[flag];
  if (!path || !rest.test(text.slice(path.length))) throw new UsageError(`--${flag} takes ${usage}`);
  if (steps.length > limits.depth) throw limitProblem('depth', limits, `The path of a --${flag}`);
  const keys = steps.map(([, name, index, double, single]) => name ?? double ?? single ?? Number(index));
  const place = `--${flag} ${path}`;
  const value = text.slice(path.length + 1);
  if (flag === 'unset') return { kind: 'unset', place, keys, value: undefined };
  if (flag === 'set-file') return { kind: 'set', place, keys, value: undefined, file: value };
  return { kind: 'set', place, keys, value: flag === 'set' ? value : parseJson(value, place, limits) };
}

function parseJson(text: string, place: string, limits: Limits): unknown {
  try {
    return readJson(new Reading({ name: place, text, role: 'data' }, limits)).value;
  } catch (thrown) {
    if (!(thrown instanceof Malformed)) throw thrown;
    throw new UsageError(thrown.message, { place, hint: 'To set a string, use --set.' });
  }
}
