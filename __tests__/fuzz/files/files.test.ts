import { filesRound, PROPERTIES } from './round.js';

const SEED = 1;
const TRIALS = 60;

test.each(Object.entries(PROPERTIES))('%s', async (_, property) => {
  const { tried, rendered, findings } = await filesRound(SEED, [property], TRIALS);
  expect(findings).toEqual([]);
  expect(rendered / tried).toBeGreaterThan(0.2);
});
