// The example chart, from start to exit, against the same chart in Helm.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import YAML from 'yaml';
import { BIN, EMPTY_SCRIPT, mediansOf, timeCommand } from './command.mjs';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

const VALUES = ['values.yaml', 'production.yaml'];
/** Helm would read the tag 1.10 as the number 1.1, and spells the placeholder in a value its own way. */
const RESPELLED = [
  '--set-string',
  'image.tag=1.10',
  '--set-literal',
  'variables.QUEUE={{ include "instance" . }}-jobs',
];
const HELM = ['helm', 'template', pathOf('helm'), '-f', VALUES.join(), ...RESPELLED];

/** Helm sorts documents and the keys of a loop, and takes the last line break from the text that is hashed. */
function contentOf(output) {
  const byKey = (key) => (a, b) => a[key].localeCompare(b[key]);
  const documents = YAML.parseAllDocuments(output).map((document) => document.toJS());
  const { metadata, spec } = documents.find(({ kind }) => kind === 'Deployment').spec.template;
  spec.containers[0].env.sort(byKey('name'));
  assert.match(metadata.annotations['checksum/config'], /^[\da-f]{64}$/);
  delete metadata.annotations['checksum/config'];
  return documents.sort(byKey('kind'));
}

export function helmVersion() {
  const { stdout } = spawnSync('helm', ['version', '--short'], { encoding: 'utf8' });
  return /[\d.]+/.exec(stdout ?? '')?.[0];
}

/** Milliseconds by command and clock. Helm's come first. */
export function measureHelm(rounds) {
  const run = (command) => () => timeCommand(command, pathOf('../examples/chart'));
  const [theirs, ours] = [run(HELM), run([process.execPath, BIN, 'templates', ...VALUES])];
  assert.deepEqual(contentOf(ours().output), contentOf(theirs().output));
  const empty = run([process.execPath, EMPTY_SCRIPT]);
  return mediansOf({ [`Helm ${helmVersion()}`]: theirs, deeplate: ours, 'An empty Node script': empty }, rounds);
}
