import fc from 'fast-check';
import { renderAsync } from '../../src/index.js';
import { bashResults, edits } from '../support/bash.js';
import { ENGINES } from '../support/engines.js';

const SHELL = { syntax: 'shell' } as const;
const RUNS = Number(process.env.BASH_RUNS ?? 1500);

test('the operators that change text agree with bash', async () => {
  const cases = fc.sample(edits, { numRuns: RUNS, seed: Number(process.env.BASH_SEED ?? 1) });
  const expected = bashResults(cases);
  const differences = [];
  for (const [index, { form, variables }] of cases.entries()) {
    for (const engine of [...ENGINES.map(([, render]) => render), renderAsync]) {
      const result = await (async () => engine(form, variables, SHELL))().catch(({ code }) => code);
      if (result !== expected[index]) differences.push({ form, ...variables, result, bash: expected[index] });
    }
  }
  expect(differences.slice(0, 10)).toEqual([]);
  // The cases are of use only if many of them change their text.
  expect(cases.filter(({ variables }, index) => expected[index] !== variables.A).length).toBeGreaterThan(RUNS / 3);
}, 600_000);
