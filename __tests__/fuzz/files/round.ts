import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seeded, type Random } from '../mutate.js';
import type { Finding } from '../round.js';
import { randomCommandLine } from './command-lines.js';
import { command } from './command.js';
import { randomData } from './data.js';
import { examineLayout, type Trial } from './layout.js';
import { examineTable, examineWriters, randomCsv, randomEnv } from './round-trip.js';
import { damage, randomTrial } from './trials.js';

/** Spreads neighbouring seeds apart, whose first numbers would be alike. */
const SCRAMBLE = 2_654_435_761;

/** A random input, and what must hold for it. That gives `false` if the command refused the input. */
type Property = (random: Random) => [input: unknown, examine: (folder: string) => Promise<boolean | void>];

function property<Input>(
  make: (random: Random) => Input,
  examine: (folder: string, input: Input) => Promise<boolean | void>,
): Property {
  return (random) => {
    const input = make(random);
    return [input, (folder) => examine(folder, input)];
  };
}

function damagedTrial(random: Random): Trial {
  const trial = randomTrial(random, random(4) ? 'yaml' : 'json', random(4) > 0);
  return { ...trial, template: damage(trial.template, random) };
}

export const PROPERTIES = {
  'YAML has the same values with -k': property((random) => randomTrial(random, 'yaml', true), examineLayout),
  'JSON has the same values with -k': property((random) => randomTrial(random, 'json', true), examineLayout),
  'YAML with nothing to fill keeps its bytes': property((random) => randomTrial(random, 'yaml', false), examineLayout),
  'JSON with nothing to fill keeps its bytes': property((random) => randomTrial(random, 'json', false), examineLayout),
  'a damaged template is refused, or renders as well': property(damagedTrial, examineLayout),
  'data comes back whole from each writer': property(randomData, examineWriters),
  'CSV gives its cells': property(randomCsv, examineTable),
  '.env gives its values': property(randomEnv, examineTable),
  'any command line ends well, or says what is wrong': property(
    randomCommandLine,
    async (folder, { args, files }) => (await command(folder, args, files)).code === 0,
  ),
};

/** Tries each of the properties on some inputs. The seed alone decides what is tried. */
export async function filesRound(
  seed: number,
  properties: Property[] = Object.values(PROPERTIES),
  trials = 10,
): Promise<{ tried: number; rendered: number; findings: Finding[] }> {
  const random = seeded(Math.imul(seed, SCRAMBLE));
  const folder = mkdtempSync(join(tmpdir(), 'deeplate-'));
  const findings: Finding[] = [];
  let rendered = 0;
  for (const make of properties) {
    for (let trial = 0; trial < trials; trial++) {
      const [input, examine] = make(random);
      try {
        rendered += Number((await examine(folder)) !== false);
      } catch (thrown) {
        findings.push({ problem: String(thrown), input: JSON.stringify(input) });
      }
    }
  }
  rmSync(folder, { recursive: true });
  return { tried: properties.length * trials, rendered, findings };
}
