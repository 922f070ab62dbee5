import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { compile, explain, OMIT, render, TemplateError, type Options } from '../../src/index.js';
import { SECRET, type Setup } from './arbitraries.js';
import { deepFreeze } from './cases.js';
import { generated, walker, type Engine } from './engines.js';

export const show = (value: unknown) => inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null });

export const REPEATABLE: Options = { seed: 1, now: 0 };

const SPIES: Record<string, (value: any, count: number) => unknown> = {
  error: (_, count) => [[], 'filled', OMIT, {}][count % 4],
  clone: (value) => value,
  stringify: (value) => typeof value,
  transform: (value, count) => (count % 5 === 4 ? undefined : value),
  spy: (value) => value,
};

/** What an engine gives or throws, and the calls that it makes on the way, in a form that can be compared. */
export function outcomeOf(engine: Engine, template: unknown, data: any, { options, spied }: Setup) {
  const calls: string[] = [];
  const logged = (name: string) => (value: any, info: any) => {
    calls.push(name + show(name === 'error' ? [value.path, value.location] : [value, info]));
    return SPIES[name]!(value, calls.length);
  };
  const functions = Object.fromEntries(spied.map((name) => [name, logged(name)]));
  const all: Options = { ...REPEATABLE, ...options, ...functions, filters: { spy: logged('spy') } };
  try {
    return { calls, result: show(engine(template, Object.freeze({ ...data, spy: logged('spy') }), all)) };
  } catch (thrown) {
    if (!(thrown instanceof TemplateError)) throw thrown;
    return { calls, error: { ...thrown, message: thrown.message } };
  }
}

const checker: Engine = (template, data, options) => {
  const compiled = compile(template, options);
  assert.ok(Array.isArray(compiled.variables));
  const [first] = compiled.check(data);
  if (first) throw first;
};

const explained: Engine = (template, data, options) => explain(template, data, options).result;

/** Throws unless all that must hold for any template and data holds for these. Tells whether they render. */
export function examine(template: unknown, data: unknown, setup: Setup): boolean {
  deepFreeze([template, data]);
  const expected = outcomeOf(walker, template, data, setup);
  assert.deepEqual(outcomeOf(generated, template, data, setup), expected, 'The generated code differs from the walker');
  assert.deepEqual(outcomeOf(render, template, data, setup), expected, 'render differs from compile');
  assert.deepEqual(outcomeOf(checker, template, data, setup).error, expected.error, 'check differs from rendering');
  assert.deepEqual(outcomeOf(explained, template, data, setup), expected, 'explain differs from render');
  assert.ok(!show(expected.error).includes(SECRET), 'The error quotes the data');
  assert.doesNotMatch(expected.error?.reason ?? '', / threw$/, 'A failure of ours is blamed on a function');
  return !expected.error;
}
