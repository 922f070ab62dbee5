import assert from 'node:assert/strict';
import { OMIT, render, renderAsync, TemplateError, type Options } from '../../src/index.js';
import { seeded } from '../fuzz/mutate.js';
import type { Setup } from './arbitraries.js';
import { REPEATABLE, show } from './examine.js';

/** Makes promises that settle in an order which the seed decides. */
export function delayer(seed: number) {
  const random = seeded(seed);
  return async <Value>(value: Value): Promise<Value> => {
    for (let turns = random(4) * random(12); turns > 0; turns--) await undefined;
    return value;
  };
}

/** Data with each of its values, at every depth, behind a promise. */
export function promised(value: unknown, delay: (value: unknown) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return delay(value);
  if (Array.isArray(value)) return delay(value.map((item) => promised(item, delay)));
  return delay(Object.fromEntries(Object.entries(value).map(([key, item]) => [key, promised(item, delay)])));
}

/** Their answers do not depend on the order of the calls. */
const SPIES: Record<string, (value: any) => unknown> = {
  error: ({ path }) => [[], 'filled', OMIT, {}][path.length % 4],
  clone: (value) => value,
  stringify: (value) => typeof value,
  transform: (value) => (value === 2 ? undefined : value),
  spy: (value) => value,
};

async function outcomeOf(engine: any, template: unknown, data: any, setup: Setup, delay: (value: any) => unknown) {
  const calls: string[] = [];
  const logged = (name: string) => (value: any) => {
    calls.push(name + show(name === 'error' ? value.path : value));
    return delay(SPIES[name]!(value));
  };
  const functions = Object.fromEntries(setup.spied.map((name) => [name, logged(name)]));
  const options: Options = { ...REPEATABLE, ...setup.options, ...functions, filters: { spy: logged('spy') } };
  try {
    const result = await engine(template, promised({ ...data, spy: logged('spy') }, delay), options);
    return { result: show(result), calls: calls.sort() };
  } catch (thrown) {
    if (!(thrown instanceof TemplateError)) throw thrown;
    return { error: { ...thrown, message: thrown.message } };
  }
}

/** Throws unless `renderAsync` on promises does what `render` does on their values. Tells whether that renders. */
export async function examineLater(template: unknown, data: unknown, setup: Setup, seed: number): Promise<boolean> {
  const expected = await outcomeOf(render, template, data, setup, (value) => value);
  const concurrent = { ...setup, options: { ...setup.options, concurrency: [1, 2, 32][seed % 3] } };
  const actual = await outcomeOf(renderAsync, template, data, concurrent, delayer(seed));
  // Where the budget runs out depends on the order of the work, and a few small charges differ.
  if (expected.error?.code === 'LIMIT' || actual.error?.code === 'LIMIT') return false;
  // An operand starts while an earlier one waits. If that turns out missing, and that is no error, the call was in vain.
  if (actual.calls && (setup.options.error === false || setup.spied.includes('error'))) {
    actual.calls = actual.calls.filter((call) => expected.calls?.includes(call));
    actual.calls = [...new Set(actual.calls)];
  }
  // A look-up that gives up on a key has `render` do that key's calls again later.
  const distinct = (calls?: string[]) => calls && [...new Set(calls)];
  assert.deepEqual({ ...actual, calls: distinct(actual.calls) }, { ...expected, calls: distinct(expected.calls) });
  assert.ok((actual.calls?.length ?? 0) <= (expected.calls?.length ?? 0), 'A call is made again');
  return !expected.error;
}
