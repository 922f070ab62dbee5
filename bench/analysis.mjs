// What it costs to analyse templates, beside reading and rendering them, and how that grows with their size.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { analyzeFile, renderFile } from '../dist/cjs/files/index.js';
import { BIN, inFolderWith, timeCommand } from './command.mjs';
import { listOf, median, objectOf } from './contenders.mjs';

const LINES = 10_000;
const COMMAND_LINES = 5000;
const FLAGS = ['--strict', '--variables'];
const GROWTH = 10;
const ROUNDS = 5;
const LINES_PER_SERVICE = 10;
const CALL_DEPTH = 50;

const service = (name) => [
  `  name: << ${name}.name | lower >>-<< release >>`,
  `  replicas: "&<< ${name}.replicas ?? 1 >>"`,
  `  image: << ${name}.image.repository >>:<< ${name}.image.tag ?? 'latest' >>`,
  `  "?<< ${name}.ingress.enabled >>":`,
  `    hosts: "&<< ${name}.ingress.hosts | sort >>"`,
  '  ports:',
  `    - "@<< ${name}.ports | where('open') | port >>"`,
  '    - name: << port.name >>',
  '      port: "&<< port.number >>"',
];

const valuesOf = (count) => ({
  release: 'shop',
  ...objectOf(count, (at) => [
    `s${at}`,
    {
      name: `S${at}`,
      image: { repository: 'shop' },
      ingress: { enabled: at % 2 === 0, hosts: ['b', 'a'] },
      ports: [{ name: 'http', number: 80, open: true }],
    },
  ]),
});

/** By their title, the lines of each file of a project with so many services. */
const PROJECTS = {
  'One file': (count) => ({ 'app.yaml': listOf(count, (at) => [`service${at}:`, ...service(`s${at}`)]).flat() }),
  [`Local functions, ${CALL_DEPTH} deep`]: (count) => ({
    'app.yaml': listOf(count, (at) => [
      `<< let f${at}(s) >>:`,
      ...service('s').slice(1),
      ...(at % CALL_DEPTH > 0 ? [`  inner: "&<< f${at - 1}(s) >>"`] : []),
      ...((at + 1) % CALL_DEPTH === 0 ? [`service${at}: "&<< f${at}(s${at}) >>"`] : []),
    ]).flat(),
  }),
  'An included file for each ten lines': (count) => ({
    'app.yaml': listOf(count, (at) => `service${at}: "&<< include('_${at}.yaml', { s: s${at} }) >>"`),
    ...objectOf(count, (at) => [`_${at}.yaml`, service('s')]),
  }),
};

function inProject(project, lines, work) {
  const count = lines / LINES_PER_SERVICE;
  const files = Object.entries(project(count)).map(([name, content]) => [name, content.join('\n')]);
  return inFolderWith({ ...Object.fromEntries(files), 'values.json': JSON.stringify(valuesOf(count)) }, work);
}

function processorTimeOf(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

function timesIn(root) {
  const args = [join(root, 'app.yaml'), join(root, 'values.json'), { root }];
  const rounds = listOf(ROUNDS, () => [
    processorTimeOf(() => assert.deepEqual(analyzeFile(...args).findings, [])),
    processorTimeOf(() => renderFile(...args)),
  ]);
  return [0, 1].map((at) => median(rounds.map((round) => round[at])));
}

export async function measureAnalysis() {
  const projects = [];
  for (const [title, project] of Object.entries(PROJECTS)) {
    // The larger size goes first, so that the smaller does not pay for warming up.
    const [analysed, rendered] = await inProject(project, LINES, timesIn);
    const [smaller] = await inProject(project, LINES / GROWTH, timesIn);
    projects.push({ title, analysed, rendered, growth: analysed / smaller });
  }
  const timesOfFlags = (root) =>
    FLAGS.map((flag) => timeCommand([process.execPath, BIN, 'app.yaml', 'values.json', flag, '-o', 'out'], root).cpu);
  const large = await inProject(PROJECTS['One file'], COMMAND_LINES * GROWTH, timesOfFlags);
  const small = await inProject(PROJECTS['One file'], COMMAND_LINES, timesOfFlags);
  return { projects, commands: FLAGS.map((flag, at) => [flag, large[at] / small[at]]) };
}
