// The command on a small template and a small data file, against a Node script that does nothing.
import assert from 'node:assert/strict';
import YAML from 'yaml';
import { BIN, EMPTY_SCRIPT, inFolderWith, mediansOf, timeCommand } from './command.mjs';
import { byHand, sample, template } from './workloads/config.mjs';

const data = sample(0);
const FORMATS = { JSON, YAML };
const ENVIRONMENTS = { '': {}, ', without bytecode': { NODE_DISABLE_COMPILE_CACHE: '1' } };

/** Milliseconds from start to exit, by command and clock. The first is the empty script. */
export function measureStart(rounds) {
  const argumentsOf = (name) => ['template', 'data'].map((file) => `${file}.${name.toLowerCase()}`);
  const files = Object.entries(FORMATS).flatMap(([name, format]) =>
    argumentsOf(name).map((file, index) => [file, format.stringify([template, data][index])]),
  );
  return inFolderWith(Object.fromEntries(files), (cwd) => {
    const jobs = { 'An empty Node script': () => timeCommand([process.execPath, EMPTY_SCRIPT], cwd) };
    for (const [suffix, variables] of Object.entries(ENVIRONMENTS)) {
      for (const [name, format] of Object.entries(FORMATS)) {
        jobs[`deeplate, ${name}${suffix}`] = () => {
          const { output, ...times } = timeCommand([process.execPath, BIN, ...argumentsOf(name)], cwd, variables);
          assert.deepEqual(format.parse(output), byHand(data));
          return times;
        };
      }
    }
    return mediansOf(jobs, rounds);
  });
}
