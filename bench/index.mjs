// `npm run bench [-- part…]` prints its figures as Markdown. A full run also draws docs/performance.svg.
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { drawChart } from './chart.mjs';
import { measureGrowth, measureGrowthByHand, measurePeak } from './growth.mjs';
import { measureStream } from './stream.mjs';
import { TARGETS } from './targets.mjs';
import { assertSameOutput, timeAll } from './timing.mjs';
import { WORKLOADS } from './workloads.mjs';

const figure = (number) => (number >= 100 ? number.toFixed(0) : number.toPrecision(3));

function printTable(heading, rows) {
  const lines = [heading, heading.map((_, column) => (column === 0 ? '---' : '--:')), ...rows];
  console.log(`\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}

async function race(workload) {
  assertSameOutput(workload);
  const times = await timeAll(workload);
  const [yardstick] = Object.values(times);
  const rows = Object.entries(times).map(([name, time]) => [name, figure(time / 1000), figure(time / yardstick)]);
  printTable([workload.title, 'µs', '×'], rows);
  return times;
}

const PARTS = {
  ...Object.fromEntries(Object.entries(WORKLOADS).map(([name, workload]) => [name, () => race(workload)])),
  async growth() {
    console.log(`\nTen times the rows take hand-written code ${figure(await measureGrowthByHand())} times as long.`);
    return measureGrowth();
  },
  peak() {
    const peak = measurePeak();
    printTable(
      ['100,000 rows', 'MB'],
      [
        ['hand-written', figure(peak.byHand)],
        ['deeplate, compiled', figure(peak.compiled)],
      ],
    );
    return peak;
  },
  async stream() {
    const stream = await measureStream();
    const rows = ['deeplate', 'readline', 'batched'].map((name) => [name, ...Object.values(stream[name]).map(figure)]);
    printTable(['A million records', 's', 'MB'], rows);
    return stream;
  },
};

const chosen = process.argv.slice(2);
if (!chosen.every((name) => name in PARTS)) throw new Error(`The parts are: ${Object.keys(PARTS).join(', ')}`);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);

const results = {};
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) results[name] = await PARTS[name]();

const verdicts = Object.entries(results)
  .flatMap(([name, result]) => TARGETS[name]?.(result) ?? [])
  .map(([claim, measured, sign, bound]) => {
    const holds = sign === '≤' ? measured <= bound : measured >= bound;
    return [claim, figure(measured), `${sign} ${bound}`, holds ? 'yes' : '**no**'];
  });
printTable(['Target', 'Measured', 'Bound', 'Holds'], verdicts);

if (chosen.length === 0) {
  const panels = ['config', 'rows'].map((name) => ({ title: WORKLOADS[name].title, times: results[name] }));
  writeFileSync(new URL('../docs/performance.svg', import.meta.url), drawChart(panels));
}
