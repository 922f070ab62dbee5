// `npm run bench` measures everything and rewrites the figures and the chart of docs/performance.md.
// With names of sections or workloads, it measures only those, briefly, and prints them.
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { drawChart } from './chart.mjs';
import { COMPILED, HAND, ONE_CALL, WALKED } from './contenders.mjs';
import { measureGrowth } from './growth.mjs';
import { measureHelm } from './helm.mjs';
import { measureLayout } from './layout.mjs';
import { measureLoad } from './load.mjs';
import { writeChart, writeFigures } from './page.mjs';
import { ENTRY, race } from './race.mjs';
import { measureStart } from './start.mjs';
import { measureStream } from './stream.mjs';
import {
  asyncTable,
  commandsTable,
  growthTable,
  layoutTable,
  loadTable,
  peersTable,
  raceTable,
  streamTable,
  typesTable,
  workloadsTable,
} from './tables.mjs';
import { measureTypes } from './types.mjs';
import { EVERYDAY } from './workloads/everyday/index.mjs';
import { MAIN, WORKLOADS } from './workloads/index.mjs';

const EFFORTS = {
  full: { heats: 3, starts: 41, stream: { records: 1_000_000, rounds: 3 } },
  brief: { heats: 1, starts: 11, stream: { records: 200_000, rounds: 1 } },
};

const { values: flags, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, against: { type: 'string' }, cpu: { type: 'boolean' } },
});
const effort = chosen.length === 0 ? EFFORTS.full : EFFORTS.brief;
const raceSettings = { heats: effort.heats, clock: flags.cpu ? 'cpu' : 'wall' };

const finished = {};

/** A workload that several sections show is run once. */
async function racesOf(...names) {
  for (const name of names) finished[name] ??= await race(name, raceSettings);
  return Object.fromEntries(names.map((name) => [name, finished[name]]));
}

const SECTIONS = {
  machine: () => `Node ${process.versions.node} on ${cpus().length} cores of an ${cpus()[0].model.trim()}.`,
  workloads: async () => workloadsTable(await racesOf(...Object.keys(MAIN))),
  everyday: async () => workloadsTable(await racesOf(...Object.keys(EVERYDAY))),
  peers: async () => peersTable(await racesOf('config', 'rows', 'webhook', 'reshape'), COMPILED),
  first: async () => peersTable(await racesOf('unseen'), ONE_CALL),
  small: async () => peersTable(await racesOf('sentence', 'references', 'copy'), COMPILED),
  load: async () => loadTable(await measureLoad(effort.starts)),
  start: async () => commandsTable('From start to exit', await measureStart(effort.starts)),
  helm() {
    const results = measureHelm(effort.starts);
    if (!results) console.error('Helm is not on the PATH, so its figures stay as they are.');
    return results && commandsTable('The example chart', results);
  },
  each: async () => streamTable(effort.stream.records, await measureStream(effort.stream)),
  growth: () => growthTable(measureGrowth()),
  layout: async () => layoutTable(await measureLayout()),
  types: async () => typesTable(await measureTypes()),
  async: async () =>
    asyncTable(await racesOf('lookups', 'manyLookups', 'settledLookups', 'slowLookups', 'chain', 'waits')),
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

async function measureAll() {
  if (Object.keys(flags).length > 0) throw new Error('Flags need the name of a workload.');
  for (const [name, measure] of Object.entries(SECTIONS)) {
    const markdown = await measure();
    if (!markdown) continue;
    console.log(`${markdown}\n`);
    await writeFigures(name, markdown);
    if (name === 'workloads') writeChart(chart());
  }
}

async function measureOne(name) {
  if (name in SECTIONS) return SECTIONS[name]();
  const only = flags.only && new RegExp(flags.only);
  const against = flags.against && pathToFileURL(resolve(flags.against, ENTRY)).href;
  return raceTable(WORKLOADS[name].title, 'µs', await race(name, { ...raceSettings, only, against }));
}

const known = Object.keys({ ...WORKLOADS, ...SECTIONS });
if (!chosen.every((name) => known.includes(name))) throw new Error(`The names are: ${known.join(', ')}`);
if (chosen.length === 0) await measureAll();
for (const name of chosen) console.log(`${(await measureOne(name)) ?? ''}\n`);
