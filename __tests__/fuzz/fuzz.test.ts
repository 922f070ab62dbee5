import { join } from 'node:path';
import { readCases } from '../support/cases.js';
import { fuzzRound } from './round.js';

const cases = readCases(join(__dirname, '../language/cases'));

test.each([1, 2, 3, 4, 5])('the fuzzer finds nothing with the seed %i', async (seed) => {
  const { tried, rendered, findings } = await fuzzRound(seed, cases);
  expect(findings).toEqual([]);
  expect(rendered / tried).toBeGreaterThan(0.2);
});
