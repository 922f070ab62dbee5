import type { Readable, Writable } from 'node:stream';
import { getSystemErrorMap } from 'node:util';
import { Problem } from '../formats/problem.js';

export type Terminal = Writable & { isTTY?: boolean };

export interface Output {
  isTTY?: boolean;
  write(chunk: string | Buffer, done?: (error?: Error | null) => void): unknown;
}

/** The part of `process` that the command uses. */
export interface Io {
  stdin: Readable & { isTTY?: boolean };
  stdout: Output;
  stderr: Terminal;
  env: Record<string, string | undefined>;
  pid: number;
  on(signal: NodeJS.Signals, listener: (signal: NodeJS.Signals) => void): unknown;
  off(signal: NodeJS.Signals, listener: (signal: NodeJS.Signals) => void): unknown;
  on(event: 'exit', listener: () => void): unknown;
  off(event: 'exit', listener: () => void): unknown;
  kill(pid: number, signal: NodeJS.Signals): unknown;
}

/** The file name that stands for standard input or output. */
export const STANDARD = '-';

/** Words a failure of the operating system, such as "Cannot read: permission denied". Other errors pass through. */
export function fileProblem(thrown: unknown, verb: 'read' | 'write', place: string): unknown {
  const reason = systemReasonOf(thrown);
  return reason ? new Problem(`Cannot ${verb}: ${reason}`, { place }) : thrown;
}

export function systemReasonOf(thrown: unknown): string | undefined {
  return getSystemErrorMap().get((thrown as NodeJS.ErrnoException).errno ?? 0)?.[1];
}
