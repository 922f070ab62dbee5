// npm run fuzz -- [seconds] [first seed] [language|circles|files]
import { readCases } from '../support/cases.js';
import { circlesRound } from './circles.js';
import { filesRound } from './files/round.js';
import { fuzzRound } from './round.js';

/** A round takes well under a second, so one that takes this long has met an input that the limits do not bound. */
const SLOW_ROUND_SECONDS = 5;

const [seconds = 60, firstSeed = Date.now() % 1e9] = process.argv.slice(2, 4).map(Number);
const cases = readCases('__tests__/language/cases');
const rounds = { language: (seed: number) => fuzzRound(seed, cases), circles: circlesRound, files: filesRound };
const parts = Object.entries(rounds).filter(([name]) => name === (process.argv[4] ?? name));

function cpuSeconds(): number {
  return process.cpuUsage().user / 1e6;
}

async function main(): Promise<void> {
  const total = { tried: 0, rendered: 0, findings: 0 };
  console.log(`Fuzzing for ${seconds} s from seed ${firstSeed}`);
  for (let seed = firstSeed; process.uptime() < seconds && total.findings < 10; seed++) {
    for (const [name, round] of parts) {
      const started = cpuSeconds();
      const { tried, rendered, findings } = await round(seed);
      if (cpuSeconds() - started > SLOW_ROUND_SECONDS) findings.push({ problem: 'The round was slow', input: '' });
      for (const { problem, input } of findings) console.log(`\nSeed ${seed}, ${name}: ${problem}\n${input}`);
      total.tried += tried;
      total.rendered += rendered;
      total.findings += findings.length;
    }
  }
  console.log(`${total.tried} templates tried, ${total.rendered} rendered, ${total.findings} findings`);
  process.exitCode = total.findings > 0 || total.tried === 0 ? 1 : 0;
}

void main();
