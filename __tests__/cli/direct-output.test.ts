import { execFileSync } from 'node:child_process';
import { closeSync, constants, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { DirectOutput } from '../../src/cli/process-io.js';
import { folderWith } from '../support/folders.js';

test('what a full pipe does not take goes through the stream, as does all that follows', () => {
  const pipe = join(folderWith(), 'pipe');
  execFileSync('mkfifo', [pipe]);
  const descriptor = openSync(pipe, constants.O_RDWR | constants.O_NONBLOCK);
  const later: Buffer[] = [];
  const output = new DirectOutput(descriptor, () => ({ write: (chunk) => later.push(chunk as Buffer) }));
  const text = 'é'.repeat(1_000_000);
  output.write(text);

  const taken = Buffer.alloc(2 * text.length);
  const length = readSync(descriptor, taken);
  output.write('end');
  closeSync(descriptor);
  expect(length).toBeGreaterThan(0);
  expect(Buffer.concat([taken.subarray(0, length), ...later]).toString() === `${text}end`).toBe(true);
});

test('a write that fails tells its callback', () => {
  const descriptor = openSync(__filename, 'r');
  const done = jest.fn();
  new DirectOutput(descriptor, jest.fn()).write('a', done);
  closeSync(descriptor);
  expect(done.mock.calls).toEqual([[expect.objectContaining({ code: 'EBADF' })]]);
});
