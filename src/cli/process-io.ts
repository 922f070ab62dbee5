// Node's streams take a fifth as long to set up as Node itself, so each is opened only if it is needed.
import { fstatSync, writeSync } from 'node:fs';
import type { Writable } from 'node:stream';
import type { Io, Output } from '../files/io.js';

const STANDARD_OUTPUT = 1;

/** A write that fails tells its own callback. Without a listener it would also crash the process. */
function quiet<Stream extends Writable>(stream: Stream): Stream {
  return stream.listenerCount('error') > 0 ? stream : stream.on('error', () => {});
}

/** Writes straight to a file or a pipe, and through a stream once that would have to wait. */
export class DirectOutput implements Output {
  private stream: Output | undefined;

  constructor(
    private readonly descriptor: number,
    private readonly openStream: () => Output,
  ) {}

  write(chunk: string | Buffer, done?: (error?: Error | null) => void): void {
    let bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    try {
      while (!this.stream && bytes.length > 0) bytes = bytes.subarray(writeSync(this.descriptor, bytes));
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== 'EAGAIN') return done?.(thrown as Error);
      this.stream = this.openStream();
    }
    if (this.stream) this.stream.write(bytes, done);
    else done?.();
  }
}

export function processIo(): Io {
  const openStream = (): Output => quiet(process.stdout);
  // A terminal may need its text converted, and a stream tells that it is one.
  const mayBeTerminal = fstatSync(STANDARD_OUTPUT).isCharacterDevice();
  return {
    get stdin() {
      return process.stdin;
    },
    stdout: mayBeTerminal ? openStream() : new DirectOutput(STANDARD_OUTPUT, openStream),
    get stderr() {
      return quiet(process.stderr);
    },
    env: process.env,
    pid: process.pid,
    on: process.on.bind(process),
    off: process.off.bind(process),
    kill: process.kill.bind(process),
  };
}
