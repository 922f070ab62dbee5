import type { Terminal } from '../io.js';

const FIRST_AFTER_MS = 1000;
const EVERY_MS = 200;
const ERASE_LINE = '\r\x1b[K';

/** Counts records on one line of a terminal, once a run has proved long. */
export class Progress {
  private due = Date.now() + FIRST_AFTER_MS;
  private shown = false;

  /** `totalBytes` is 0 when the size of the input is not known. */
  constructor(
    private readonly terminal: Terminal,
    private readonly totalBytes: number,
  ) {}

  update(records: number, bytesRead: number): void {
    if (Date.now() < this.due) return;
    this.due = Date.now() + EVERY_MS;
    this.shown = true;
    const share = this.totalBytes > 0 ? ` (${Math.floor((100 * bytesRead) / this.totalBytes)}%)` : '';
    this.terminal.write(`${ERASE_LINE}${records.toLocaleString('en-US')} records${share}`);
  }

  clear(): void {
    if (this.shown) this.terminal.write(ERASE_LINE);
  }
}
