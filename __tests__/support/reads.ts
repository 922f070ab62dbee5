import assert from 'node:assert/strict';
import { explain, TemplateError, type Explanation, type Options } from '../../src/index.js';
import { REPEATABLE, show } from './examine.js';

const spy = (value: unknown) => value;

function attempt(template: unknown, data: any, options: Options): Explanation | undefined {
  try {
    return explain<unknown>(template, { ...data, spy }, { ...REPEATABLE, ...options, filters: { spy } });
  } catch (thrown) {
    if (thrown instanceof TemplateError) return undefined;
    throw thrown;
  }
}

function keysOf(path: string): string[] {
  const steps = path.matchAll(/\["(?:[^"\\]|\\.)*"\]|[^.[\]]+/gs);
  return path === '$data' ? [] : [...steps].map(([step]) => (step[0] === '[' ? JSON.parse(step)[0] : step));
}

/** Copies of a value with one scalar changed, each with the keys of that scalar. */
function* changes(value: any): Generator<[string[], unknown]> {
  if (typeof value !== 'object' || value === null) return yield [[], value ? 0 : 7];
  for (const key of Object.keys(value)) {
    for (const [keys, changed] of changes(value[key])) {
      yield [[key, ...keys], Array.isArray(value) ? value.with(Number(key), changed) : { ...value, [key]: changed }];
    }
  }
}

const overlap = (a: string[], b: string[]) => a.every((key, index) => index >= b.length || key === b[index]);
const shapeOf = ({ sources }: Explanation) => show(sources.map(({ at, location }) => [at, location]));
const valueAt = (result: any, at: readonly (string | number)[]) => show(at.reduce((value, key) => value[key], result));

/** Throws if a value changes with data that it is not said to read. Tells how many values it has tried that on. */
export function examineReads(template: unknown, data: unknown, options: Options = {}): number {
  const before = attempt(template, data, options);
  // A change may move a draw to another place in the sequence.
  if (!before || /random|sample|uuid/.test(JSON.stringify(template) ?? '')) return 0;
  const picksItems = /sort|where|filter|unique|find/.test(JSON.stringify(template) ?? '');
  let tried = 0;
  for (const [keys, changed] of changes(data)) {
    const after = attempt(template, changed, options);
    // Another shape shows that a condition or a loop has decided otherwise.
    if (!after || shapeOf(after) !== shapeOf(before)) continue;
    before.sources.forEach(({ at, reads }, index) => {
      // So do other reads, where a loop has come to another item.
      if (picksItems && show(after.sources[index]!.reads) !== show(reads)) return;
      if (reads.some((path) => overlap(keysOf(path), keys))) return;
      tried++;
      const message = `${show(at)} changes with ${show(keys)}, but reads only ${show(reads)}`;
      assert.equal(valueAt(after.result, at), valueAt(before.result, at), message);
    });
  }
  return tried;
}
