// npm run fuzz -- [seconds] [first seed]
import { readCases } from '../support/cases.js';
import { fuzzRound } from './round.js';

/** A round takes well under a second, so one that takes this long has met an input that the limits do not bound. */
const SLOW_ROUND_SECONDS = 5;

const [seconds = 60, firstSeed = Date.now() % 1e9] = process.argv.slice(2).map(Number);
const cases = readCases('__tests__/language/cases');
const total = { tried: 0, rendered: 0, findings: 0 };

async function main() {
  console.log(`Fuzzing for ${seconds} s from seed ${firstSeed}`);
  for (let seed = firstSeed; process.uptime() < seconds && total.findings < 10; seed++) {
    const started = process.uptime();
    const { tried, rendered, findings } = await fuzzRound(seed, cases);
    if (process.uptime() - started > SLOW_ROUND_SECONDS) findings.push({ problem: 'The round was slow', input: '' });
    for (const { problem, input } of findings) console.log(`\nSeed ${seed}: ${problem}\n${input}`);
    total.tried += tried;
    total.rendered += rendered;
    total.findings += findings.length;
  }
  console.log(`${total.tried} templates tried, ${total.rendered} rendered, ${total.findings} findings`);
  process.exitCode = total.findings > 0 || total.tried === 0 ? 1 : 0;
}

void main();
