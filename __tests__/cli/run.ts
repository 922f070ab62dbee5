import { EventEmitter } from 'node:events';
import { Readable, Writable } from 'node:stream';
import { main } from '../../src/cli/main.js';
import type { Io } from '../../src/files/io.js';
import { folderWith, type Files } from '../support/folders.js';

export interface Setup {
  /** Standard input, whole or in chunks. */
  input?: string | Buffer | Iterable<Buffer> | AsyncIterable<Buffer>;
  env?: Record<string, string>;
  /** The streams that are terminals. */
  terminals?: ('stdin' | 'stdout' | 'stderr')[];
  folder?: string;
  io?: Partial<Io>;
}

function sink(chunks: Buffer[]): Writable {
  return new Writable({
    write(chunk, _, done) {
      chunks.push(chunk);
      done();
    },
  });
}

/** Runs the command in this process, in a new folder with `files`. Arguments given as text are split at spaces. */
export async function run(args: string | string[], files: Files = {}, setup: Setup = {}) {
  const { input = '', env = {}, terminals = [], folder = folderWith(files) } = setup;
  const [out, err]: [Buffer[], Buffer[]] = [[], []];
  const stdin = Readable.from(typeof input === 'string' || Buffer.isBuffer(input) ? [Buffer.from(input)] : input);
  const streams = { stdin, stdout: sink(out), stderr: sink(err) };
  for (const name of terminals) Object.assign(streams[name], { isTTY: true });
  const io = Object.assign(new EventEmitter(), streams, { env, pid: 0, kill: jest.fn() }, setup.io);
  for (const stream of [io.stdout, io.stderr]) stream.on('error', () => {});

  const before = process.cwd();
  process.chdir(folder);
  try {
    const code = await main(typeof args === 'string' ? args.split(' ').filter(Boolean) : args, io);
    const bytes = Buffer.concat(out);
    return { code, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString(), folder };
  } finally {
    process.chdir(before);
  }
}

/** What a run that must succeed prints. */
export async function output(...args: Parameters<typeof run>): Promise<string> {
  const { code, stdout, stderr } = await run(...args);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout;
}

export async function json(...args: Parameters<typeof run>): Promise<any> {
  return JSON.parse(await output(...args));
}

/** What a run that must fail with exit code 1, and without output, says. */
export async function problem(...args: Parameters<typeof run>): Promise<string> {
  const { code, stdout, stderr } = await run(...args);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  return stderr;
}

/** A template that prints all of its data. */
export const ECHO = { 'echo.json': '"&<< $data >>"' };
