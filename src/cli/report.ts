// What the command says on standard error: problems, warnings and progress.
import { STANDARD, type Io, type Terminal } from '../files/io.js';
import { describeSpot, positionOf } from '../formats/position.js';
import { overlap, Problem, problemsIn, type Spot } from '../formats/problem.js';
import { printable } from '../formats/text.js';
import type { Command } from './arguments.js';

const SHOWN_BEFORE = 60;
const SHOWN_AFTER = 80;
/** A template that includes itself has as many callers as the depth limit allows. */
const MOST_CALLERS = 5;
const STYLES = { bold: 1, red: 31, yellow: 33 };

const FIRST_AFTER_MS = 1000;
const EVERY_MS = 200;
const ERASE_LINE = '\r\x1b[K';

/** Writes problems to standard error, as `file:line:column: cause` over the template's line and carets. */
export class Reporter {
  /** Of the problems that were no warnings. */
  count = 0;
  private waiting: Problem[] = [];

  constructor(private readonly io: Io) {}

  report(problem: Problem): void {
    for (const one of problemsIn(problem)) this.write(one, '', 'red');
    this.waiting = this.waiting.filter((warning) => !overlap(warning.details, problem.details));
    this.count++;
  }

  warn(problem: Problem): void {
    const { message, details } = problem;
    // Its code is what a deeplate-ignore comment names.
    this.write(
      details.finding ? new Problem(`${message} [${details.finding.code}]`, details) : problem,
      'Warning: ',
      'yellow',
    );
  }

  warnLater(problem: Problem): void {
    this.waiting.push(problem);
  }

  end(): void {
    for (const problem of this.waiting) this.warn(problem);
  }

  private write({ message, details }: Problem, label: string, colour: keyof typeof STYLES): void {
    const { source, span, record, notes = [], flagNote, callers = [] } = details;
    const spot = source && span && { source, span };
    const place = spot ? describeSpot(spot) : (details.place ?? source?.name ?? 'deeplate');
    const lines = [`${this.paint('bold', printable(`${place}:`))} ${this.paint(colour, printable(label + message))}`];
    if (spot?.source.role === 'template') lines.push(...this.excerpt(spot, colour));

    const remarks = [...notes, ...((details.flagHint ?? details.hint)?.split('\n') ?? []), flagNote];
    remarks.push(...describeCallers(callers), record && `In the record at ${record}`);
    for (const remark of remarks) if (remark) lines.push(printable(remark));
    this.io.stderr.write(`${lines.join('\n')}\n`);
  }

  private excerpt(spot: Spot, colour: keyof typeof STYLES): string[] {
    const { text } = spot.source;
    const { start, end } = spot.span;
    const before = text.slice(start - Math.min(positionOf(spot).column - 1, SHOWN_BEFORE), start);
    const after = text.slice(start, start + SHOWN_AFTER).replace(/\r?\n.*/s, '');
    const carets = '^'.repeat(Math.max(1, Math.min(end - start, after.length)));
    return [`  ${printable(before + after)}`, `  ${' '.repeat(before.length)}${this.paint(colour, carets)}`];
  }

  private paint(style: keyof typeof STYLES, text: string): string {
    const { stderr, env } = this.io;
    return stderr.isTTY && !env.NO_COLOR && env.TERM !== 'dumb' ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  }
}

function describeCallers(callers: Spot[]): string[] {
  const describe = (caller: Spot): string => `Read from ${describeSpot(caller)}`;
  if (callers.length <= MOST_CALLERS) return callers.map(describe);
  const skipped = `… and ${callers.length - MOST_CALLERS} more`;
  return [...callers.slice(0, MOST_CALLERS - 1).map(describe), skipped, describe(callers.at(-1)!)];
}

/** Counts records on one line of a terminal, once a run has proved long. */
class Progress {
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
