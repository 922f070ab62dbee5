// `npm run bench` measures everything and rewrites the figures of docs/performance.md and the README, and the chart.
// With names of sections or workloads, it measures only those. docs/performance.md has the flags.
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { measureAnalysis } from './analysis.mjs';
import { drawChart } from './chart.mjs';
import { COMPILED, HAND, ONE_CALL, WALKED } from './contenders.mjs';
import { measureGrowth } from './growth.mjs';
import { helmVersion, measureHelm } from './helm.mjs';
import { measureLayout } from './layout.mjs';
import { measureLoad } from './load.mjs';
import { writeChart, writeFigures } from './page.mjs';
import { ENTRY, race } from './race.mjs';
import { measureServer } from './server.mjs';
import { measureStart } from './start.mjs';
import { measureStream } from './stream.mjs';
import { summary } from './summary.mjs';
import {
  analysisTable,
  asyncTable,
  commandsTable,
  growthTable,
  layoutTable,
  loadTable,
  peersTable,
  raceTable,
  serverTable,
  streamTable,
  typesTable,
  workloadsTable,
} from './tables.mjs';
import { measureTypes } from './types.mjs';
import { EVERYDAY } from './workloads/everyday/index.mjs';
import { MAIN, WORKLOADS } from './workloads/index.mjs';

const EFFORTS = {
  full: { heats: 2, starts: 31, edits: 1000, stream: { records: 1_000_000, rounds: 2 } },
  brief: { heats: 1, starts: 11, edits: 200, stream: { records: 200_000, rounds: 1 } },
};

const { values: flags, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string' },
    against: { type: 'string' },
    cpu: { type: 'boolean' },
    write: { type: 'boolean' },
  },
});
const writes = chosen.length === 0 || flags.write;
const effort = writes ? EFFORTS.full : EFFORTS.brief;
const raceSettings = { heats: effort.heats, clock: flags.cpu ? 'cpu' : 'wall' };

const finished = {};

/** A workload that several sections show is run once. */
async function racesOf(...names) {
  for (const name of names) finished[name] ??= await race(name, raceSettings);
  return Object.fromEntries(names.map((name) => [name, finished[name]]));
}

/** So is any other measure. */
function once(measure) {
  let result;
  return () => (result ??= measure());
}

const load = once(() => measureLoad(effort.starts));
const stream = once(() => measureStream(effort.stream));
const main = () => racesOf(...Object.keys(MAIN));
const everyday = () => racesOf(...Object.keys(EVERYDAY));
const peers = () => racesOf('config', 'rows', 'webhook', 'reshape');

/** Each gives its Markdown. */
const SECTIONS = {
  machine: () => `Node ${process.versions.node} on ${cpus().length} cores of an ${cpus()[0].model.trim()}.`,
  load: async () => loadTable(await load()),
  start: async () => commandsTable('From start to exit', await measureStart(effort.starts)),
  helm: () => commandsTable('The example chart', measureHelm(effort.starts)),
  everyday: async () => workloadsTable(await everyday()),
  workloads: async () => workloadsTable(await main()),
  peers: async () => peersTable(await peers(), COMPILED),
  first: async () => peersTable(await racesOf('unseen'), ONE_CALL),
  small: async () => peersTable(await racesOf('sentence', 'references', 'copy'), COMPILED),
  async: async () =>
    asyncTable(await racesOf('lookups', 'manyLookups', 'settledLookups', 'slowLookups', 'chain', 'waits')),
  each: async () => streamTable(effort.stream.records, await stream()),
  growth: () => growthTable(measureGrowth()),
  layout: async () => layoutTable(await measureLayout()),
  analysis: async () => analysisTable(await measureAnalysis()),
  server: async () => serverTable(await measureServer(effort.edits)),
  types: async () => typesTable(await measureTypes()),
  async summary() {
    const races = { ...(await main()), ...(await everyday()) };
    return summary({ races, peers: await peers(), load: await load(), stream: await stream() });
  },
};

function chart() {
  const barOf = (name, contender, label) => {
    return { label, contender, ratio: finished[name][contender] / finished[name][HAND] };
  };
  const overview = Object.entries(MAIN).map(([name, { title }]) => barOf(name, COMPILED, title));
  const panelOf = (name) => ({
    title: `${MAIN[name].title}, beside other libraries`,
    bars: Object.keys(finished[name])
      .filter((contender) => contender !== WALKED)
      .map((contender) => barOf(name, contender, contender)),
  });
  return drawChart([{ title: 'deeplate, compiled', bars: overview }, ...['config', 'webhook', 'reshape'].map(panelOf)]);
}

async function measureWorkload(name) {
  const only = flags.only && new RegExp(flags.only);
  const against = flags.against && pathToFileURL(resolve(flags.against, ENTRY)).href;
  return raceTable(WORKLOADS[name].title, 'µs', await race(name, { ...raceSettings, only, against }));
}

const known = Object.keys(writes ? SECTIONS : { ...SECTIONS, ...WORKLOADS });
if (!chosen.every((name) => known.includes(name))) throw new Error(`The names are: ${known.join(', ')}`);
if (writes && (flags.only || flags.against)) throw new Error('--only and --against need the name of a workload.');
let names = chosen.length > 0 ? chosen : known;
if (names.includes('helm') && !helmVersion()) {
  console.error('Helm is not on the PATH, so its section is left out. conda-forge has it as kubernetes-helm.');
  names = names.filter((name) => name !== 'helm');
}

for (const name of names) {
  const markdown = await (name in SECTIONS ? SECTIONS[name]() : measureWorkload(name));
  console.log(`${markdown}\n`);
  if (!writes) continue;
  await writeFigures(name === 'summary' ? 'README.md' : 'docs/performance.md', name, markdown);
  if (name === 'workloads') writeChart(chart());
}
console.error(`Measured in ${Math.round(process.uptime())} seconds.`);
