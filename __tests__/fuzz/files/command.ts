import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { main } from '../../../src/cli/main.js';

export interface Outcome {
  code: number;
  stdout: string;
  stderr: string;
}

/**
 * Runs the command in this process, without Jest. In an argument, the name of one of the `files` becomes its path.
 * Whatever the input, the command must end well or say what is wrong.
 */
export async function command(folder: string, args: string[], files: Record<string, string>): Promise<Outcome> {
  const outcome = { code: 0, stdout: '', stderr: '' };
  const sink = (name: 'stdout' | 'stderr'): Writable =>
    new Writable({
      write(chunk, _, done) {
        outcome[name] += chunk;
        done();
      },
    });
  const streams = { stdin: Readable.from([]), stdout: sink('stdout'), stderr: sink('stderr') };
  const io = Object.assign(new EventEmitter(), streams, { env: {}, pid: 0, kill() {} });

  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const paths = args.map((arg) =>
    arg.replace(/[^=]+$/, (name) => (Object.hasOwn(files, name) ? join(folder, name) : name)),
  );
  outcome.code = await main(paths, io);
  for (const name of Object.keys(files)) rmSync(join(folder, name));
  assert.doesNotMatch(outcome.stderr, /This is a bug in deeplate/);
  assert.ok(outcome.code === 0 || outcome.stderr !== '', 'It failed without a word');
  return outcome;
}
