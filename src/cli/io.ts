import type { Readable, Writable } from 'node:stream';

export type Terminal = Writable & { isTTY?: boolean };

/** The part of `process` that the command uses. */
export interface Io {
  stdin: Readable & { isTTY?: boolean };
  stdout: Terminal;
  stderr: Terminal;
  env: Record<string, string | undefined>;
  pid: number;
  on(signal: NodeJS.Signals, listener: (signal: NodeJS.Signals) => void): unknown;
  off(signal: NodeJS.Signals, listener: (signal: NodeJS.Signals) => void): unknown;
  kill(pid: number, signal: NodeJS.Signals): unknown;
}

/** The file name that stands for standard input or output. */
export const STANDARD = '-';
