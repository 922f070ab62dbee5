import fc from 'fast-check';
import * as arbitrary from '../support/arbitraries.js';
import type { Case } from '../support/cases.js';
import { examine } from '../support/examine.js';
import { examineLater } from '../support/promises.js';
import { examineReads } from '../support/reads.js';
import { mutate, oneOf, seeded } from './mutate.js';

/** Low enough that a round which runs into them is still quick. */
const LIMITS = { values: 20_000, characters: 200_000 };
const TRIALS = 200;
/** Trying the reads takes a render for each value of the data. */
const READS_EVERY = 4;
/** So often the template stands in the data, and the filter `render` renders it. */
const AS_DATA_EVERY = 7;

export interface Finding {
  problem: string;
  input: string;
}

/** Mutates worked cases and random templates, and examines each result. The seed alone decides what is tried. */
export async function fuzzRound(
  seed: number,
  cases: Case[],
): Promise<{ tried: number; rendered: number; findings: Finding[] }> {
  const random = seeded(seed);
  const fresh = fc.sample(fc.record({ template: arbitrary.template, data: arbitrary.data }), { seed, numRuns: 40 });
  const setups = fc.sample(arbitrary.setup, { seed, numRuns: 20 });
  const start = (): Omit<Case, 'name'> => oneOf<Omit<Case, 'name'>>(random(2) ? cases : fresh, random);
  const findings: Finding[] = [];
  let rendered = 0;

  for (let trial = 0; trial < TRIALS; trial++) {
    const origin = start();
    let { template } = origin;
    for (let edits = random(4); edits > 0; edits--) template = mutate(template, () => start().template, random);
    const data = { ...oneOf(fresh, random).data, ...Object(origin.data) };
    const { options, spied } = oneOf(setups, random);
    const limits = { ...LIMITS, ...options.limits, ...origin.options?.limits };
    const setup = { options: { ...options, ...origin.options, limits }, spied };
    if (trial % AS_DATA_EVERY === 0) [data.template, template] = [template, '&<< template | render >>'];
    try {
      rendered += Number(examine(template, data, setup));
      await examineLater(template, data, setup, seed + trial);
      if (trial % READS_EVERY === 0) examineReads(template, data, setup.options);
    } catch (thrown) {
      findings.push({ problem: String(thrown), input: JSON.stringify({ template, data, setup, seed: seed + trial }) });
    }
  }
  return { tried: TRIALS, rendered, findings };
}
