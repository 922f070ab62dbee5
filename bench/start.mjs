// The command on a small template and a small data file, against a Node script that does nothing.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import YAML from 'yaml';
import { BIN, inFolderWith } from './command.mjs';
import { median } from './timing.mjs';
import { byHand, sample, template } from './workloads/config.mjs';

const data = sample(0);
const FORMATS = { JSON, YAML };

/** Milliseconds from start to exit, by command. The first is the empty script. */
export function measureStart(rounds) {
  const files = { 'empty.cjs': '' };
  const commands = { 'An empty Node script': { args: ['empty.cjs'], check: (output) => assert.equal(output, '') } };
  for (const [name, format] of Object.entries(FORMATS)) {
    const args = ['template', 'data'].map((file) => `${file}.${name.toLowerCase()}`);
    Object.assign(files, { [args[0]]: format.stringify(template), [args[1]]: format.stringify(data) });
    const check = (output) => assert.deepEqual(format.parse(output), byHand(data));
    commands[`deeplate, ${name}`] = { args: [BIN, ...args], check };
  }

  return inFolderWith(files, (cwd) => {
    const times = {};
    for (let round = 0; round < rounds; round++) {
      for (const [name, { args, check }] of Object.entries(commands)) {
        const start = performance.now();
        const output = execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });
        (times[name] ??= []).push(performance.now() - start);
        check(output);
      }
    }
    return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, median(all)]));
  });
}
