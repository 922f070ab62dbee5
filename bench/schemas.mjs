// `node bench/schemas.mjs FILE` checks the example chart against the OpenAPI document of a Kubernetes cluster, which
// `kubectl get --raw /openapi/v2` prints. It times the command, and then two validators on the same job.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BIN, mediansOf, timeCommand } from './command.mjs';
import { commandsTable } from './tables.mjs';

const ROUNDS = 21;
const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

if (!process.argv[2]) throw new Error('Name the file of the definitions.');
const definitions = resolve(process.argv[2]);
const chart = [BIN, 'templates', 'values.yaml', 'production.yaml'];
const node = (...args) => timeCommand([process.execPath, ...args], pathOf('../examples/chart'));

const checked = () => node(...chart, '--output-schema', definitions);
assert.equal(checked().output, node(...chart).output);
const commands = { 'Without a schema': () => node(...chart), 'With `--output-schema`': checked };
console.log(`${commandsTable('The chart, from start to exit', mediansOf(commands, ROUNDS))}\n`);

const resources = node(...chart, '-f', 'jsonl').output;
const validating = (name) => () => JSON.parse(node(pathOf('validators.cjs'), name, definitions, resources).output);
const validators = { '@cfworker/json-schema': validating('cfworker'), Ajv: validating('ajv') };
console.log(commandsTable('Loading, and the first check', mediansOf(validators, ROUNDS)));
