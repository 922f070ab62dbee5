import { join } from 'node:path';
import { readCases } from '../support/cases.js';
import { circlesRound } from './circles.js';
import { fuzzRound } from './round.js';

const cases = readCases(join(__dirname, '../language/cases'));

test.each([1, 2, 3, 4, 5])('the fuzzer finds nothing with the seed %i', async (seed) => {
  const { tried, rendered, findings } = await fuzzRound(seed, cases);
  expect(findings).toEqual([]);
  expect(rendered / tried).toBeGreaterThan(0.2);
});

test.each([1, 2, 3])('renderAsync equals render where look-ups run in circles, with the seed %i', async (seed) => {
  const { tried, rendered, findings } = await circlesRound(seed);
  expect(findings).toEqual([]);
  expect(rendered / tried).toBeGreaterThan(0.4);
});
