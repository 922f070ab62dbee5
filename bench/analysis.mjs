// What it costs to analyse templates, beside reading and rendering them, and how that grows with their size.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { analyzeFile, renderFile } from '../dist/cjs/files/index.js';
import { BIN } from './command.mjs';
import { listOf, median, objectOf } from './contenders.mjs';

const LINES = 10_000;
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
  const root = mkdtempSync(join(tmpdir(), 'deeplate-bench-'));
  const count = lines / LINES_PER_SERVICE;
  for (const [name, content] of Object.entries(project(count))) writeFileSync(join(root, name), content.join('\n'));
  writeFileSync(join(root, 'values.json'), JSON.stringify(valuesOf(count)));
  const result = work([join(root, 'app.yaml'), join(root, 'values.json'), { root }]);
  rmSync(root, { recursive: true });
  return result;
}

function processorTimeOf(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

function timesOf(args) {
  const rounds = listOf(ROUNDS, () => [
    processorTimeOf(() => assert.deepEqual(analyzeFile(...args).findings, [])),
    processorTimeOf(() => renderFile(...args)),
  ]);
  return [0, 1].map((at) => median(rounds.map((round) => round[at])));
}

function commandTimeOf([template, values], flag) {
  const start = performance.now();
  const { status } = spawnSync(process.execPath, [BIN, template, values, flag], { stdio: 'ignore' });
  assert.equal(status, 0);
  return performance.now() - start;
}

/** The larger size goes first, so that the smaller does not pay for warming up. */
export function measureAnalysis() {
  const projects = Object.entries(PROJECTS).map(([title, project]) => {
    const [[analysed, rendered], [smaller]] = [LINES, LINES / GROWTH].map((lines) => inProject(project, lines, timesOf));
    return { title, analysed, rendered, growth: analysed / smaller };
  });
  const flags = ['--strict', '--variables'];
  const [large, small] = [LINES * GROWTH, LINES].map((lines) =>
    inProject(PROJECTS['One file'], lines, (args) => flags.map((flag) => commandTimeOf(args, flag))),
  );
  return { projects, commands: flags.map((flag, at) => [flag, large[at] / small[at]]) };
}
