// The figures of the README.
import { COMPILED, HAND } from './contenders.mjs';
import { geometricMean } from './tables.mjs';

const short = (number) => number.toFixed(number < 10 ? 1 : 0);
const rangeOf = (numbers) => `${short(Math.min(...numbers))} to ${short(Math.max(...numbers))}`;

function leadOverFastestPeer(results) {
  const others = Object.entries(results).filter(([name]) => name !== HAND && !name.startsWith('deeplate'));
  return Math.min(...others.map(([, time]) => time)) / results[COMPILED];
}

export function summary({ races, peers, load, stream }) {
  const ratios = Object.values(races).map((results) => results[COMPILED] / results[HAND]);
  const leads = Object.values(peers).map(leadOverFastestPeer);
  const loadBy = (way) => short(load[way].deeplate.wall / load[way].JSONata.wall);
  return `Over ${ratios.length} workloads, a compiled template takes ${rangeOf(ratios)} times as long as hand-written code, and ${short(geometricMean(ratios))} times on average.
On the ${leads.length} that other libraries were given, that is ${rangeOf(leads)} times the speed of the fastest. Loading and a first render take
${loadBy('require')} times as long as JSONata's by \`require\`, and ${loadBy('import')} times by \`import\`. The command line streams a million records in ${short(stream['deeplate `--each`'].peakMegabytes)} MB.`;
}
