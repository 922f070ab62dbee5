// What six templates cost tsc: with their results stated, with them inferred, and checked by forData too.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inFolderWith } from './command.mjs';
import { median } from './contenders.mjs';
import * as config from './workloads/config.mjs';
import * as fixtures from './workloads/fixtures.mjs';
import * as reshape from './workloads/reshape.mjs';
import * as rows from './workloads/rows.mjs';
import * as settings from './workloads/settings.mjs';
import * as webhook from './workloads/webhook.mjs';

const PROJECT = fileURLToPath(new URL('..', import.meta.url));
const TSC = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const FLAGS = '--noEmit --strict --skipLibCheck --module node16 --target es2022 --extendedDiagnostics'.split(' ');
const ROUNDS = 3;

/** Each template with the type of its data. */
const TEMPLATES = [
  [
    config,
    `{ org: string; env: string; registry: string; logLevel: string; app: { name: string; version: string; port: number };
      scale: { replicas: number; paused: boolean; cpu: string; memory: number }; db: { host: string; port: number; name: string } }`,
  ],
  [
    rows,
    `{ org: string; users: { id: number; first: string; last: string; login: string; active: boolean; address: { city: string } }[] }`,
  ],
  [
    webhook,
    `{ ref: string; forced: boolean; repository: { name: string }; pusher: { name: string }; labels: { team: string; stage: string };
      commits: { id: string; message: string; author: { email: string }; url: string; added: string[] }[] }`,
  ],
  [
    settings,
    `{ service: string; env: { STAGE?: string; HOST?: string; PORT?: string; DB_HOST?: string; LOG_LEVEL?: string } }`,
  ],
  [fixtures, `{ count: number; domain: string; names: { pick(n: number): string } }`],
  [
    reshape,
    `{ orders: { id: number; status: string; gift?: boolean; customer: { name: string }; lines: { cents: number; quantity: number }[] }[] }`,
  ],
];

const WAYS = {
  'Results stated: `compile<Json>`': () => 'compile<Json>',
  'Results inferred: `compile`': () => 'compile',
  'Inferred and checked: `forData`': (data) => `forData<${data}>().compile`,
};

/** To compare a result with `Json`, the compiler must work out all of it. */
function sourceOf(compileFor) {
  const uses = TEMPLATES.map(
    ([{ template }, type], n) => `
      interface Data${n} ${type}
      const template${n} = ${compileFor(`Data${n}`)}(${JSON.stringify(template)});
      export const use${n} = (data: Data${n}): Json => template${n}(data);`,
  );
  return `import { compile, forData } from 'deeplate';
    type Json = string | number | boolean | null | undefined | Json[] | { [key: string]: Json };${uses.join('')}`;
}

function runCompiler(cwd, file) {
  const output = execFileSync(process.execPath, ['--require', './clock.cjs', TSC, ...FLAGS, file], {
    cwd,
    encoding: 'utf8',
  });
  const figureOf = (name) => Number(new RegExp(`^${name}:\\s+([\\d.]+)`, 'm').exec(output)[1]);
  return { seconds: figureOf('CPU seconds'), instantiations: figureOf('Instantiations') };
}

const CLOCK = `process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  require('node:fs').writeSync(1, 'CPU seconds: ' + (user + system) / 1e6 + '\\n');
});`;

/** By way, the medians of whole runs of tsc, which take turns. A run that finds an error throws. */
export function measureTypes() {
  const sources = Object.values(WAYS).map(sourceOf);
  const files = Object.fromEntries(sources.map((source, way) => [`way${way}.ts`, source]));
  const misspelt = sources.at(-1).replace('commit.author.email', 'commit.author.emial');

  return inFolderWith({ ...files, 'misspelt.ts': misspelt, 'clock.cjs': CLOCK }, (cwd) => {
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(PROJECT, join(cwd, 'node_modules/deeplate'), 'junction');
    assert.throws(() => runCompiler(cwd, 'misspelt.ts'), { stdout: /No such path: commit\.author\.emial/ });

    const runs = Array.from({ length: ROUNDS }, () => Object.keys(files).map((file) => runCompiler(cwd, file)));
    const mediansOf = (way) =>
      Object.fromEntries(Object.keys(runs[0][way]).map((name) => [name, median(runs.map((run) => run[way][name]))]));
    return Object.fromEntries(Object.keys(WAYS).map((name, way) => [name, mediansOf(way)]));
  });
}
