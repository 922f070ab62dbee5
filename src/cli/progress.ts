import { STANDARD, type Io, type Terminal } from '../files/io.js';
import type { Command } from './arguments.js';

const FIRST_AFTER_MS = 1000;
const EVERY_MS = 200;
const ERASE_LINE = '\r\x1b[K';

/** Counts records on one line of a terminal, once a run has proved long. */
export class Progress {
  private due = Date.now() + FIRST_AFTER_MS;
  private shown = false;

  constructor(private readonly terminal: Terminal) {}

  update(records: number, bytesRead: number, totalBytes: number): void {
    if (Date.now() < this.due) return;
    this.due = Date.now() + EVERY_MS;
    this.shown = true;
    const share = totalBytes > 0 ? ` (${Math.floor((100 * bytesRead) / totalBytes)}%)` : '';
    this.terminal.write(`${ERASE_LINE}${records.toLocaleString('en-US')} records${share}`);
  }

  clear(): void {
    if (this.shown) this.terminal.write(ERASE_LINE);
  }
}

/** Progress is shown on a terminal that nothing else is printed to. */
export function progressFor({ action, output, each }: Command, io: Io): Progress | undefined {
  if (each === undefined) return undefined;
  const printsToTerminal = action === 'check' || (output === STANDARD && io.stdout.isTTY);
  return io.stderr.isTTY && !printsToTerminal ? new Progress(io.stderr) : undefined;
}
