// `node bench/schemas.mjs FILE` checks the example chart against the OpenAPI document of a Kubernetes cluster, which
// `kubectl get --raw /openapi/v2` prints. It times the command, and then two validators on the same job.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BIN } from './command.mjs';
import { raceTable } from './tables.mjs';
import { median } from './timing.mjs';

const ROUNDS = 21;
const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

if (!process.argv[2]) throw new Error('Name the file of the definitions.');
const definitions = resolve(process.argv[2]);
const chart = [BIN, 'templates', 'values.yaml', 'production.yaml'];

function run(args, input) {
  const options = { cwd: pathOf('../examples/chart'), input, encoding: 'utf8' };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
  return stdout;
}

function timeOf(args) {
  const start = performance.now();
  run(args);
  return performance.now() - start;
}

/** The median of each measure. They take turns, so that a busy machine slows all alike. */
function mediansOf(measures) {
  const rounds = Array.from({ length: ROUNDS }, () => Object.values(measures).map((measure) => measure()));
  return Object.fromEntries(Object.keys(measures).map((name, at) => [name, median(rounds.map((round) => round[at]))]));
}

const commands = mediansOf({
  'Without a schema': () => timeOf(chart),
  'With `--output-schema`': () => timeOf([...chart, '--output-schema', definitions]),
});
console.log(`${raceTable('From start to exit', 'ms', commands)}\n`);

const resources = run([...chart, '-f', 'jsonl']);
const validating = (name) => () => Number(run([pathOf('validators.cjs'), name, definitions], resources));
const validators = mediansOf({ '@cfworker/json-schema': validating('cfworker'), Ajv: validating('ajv') });
console.log(raceTable('Loading, and the first check', 'ms', validators));
