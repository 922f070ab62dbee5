import type { Limits } from '../../errors/fault.js';
import { DEFAULT_LIMITS } from '../../syntax/grammar.js';
import type { PlainObject } from '../../syntax/plain.js';
import { extensionOf } from '../format.js';
import { limitProblem, MAX_INPUT_BYTES, MEGABYTE } from '../limits.js';
import { Problem } from '../problem.js';
import { Header, noRecord, WITHOUT_HEADER } from './header.js';
import { findHeading, type Heading } from './sniff.js';
import { isFilled, parseRows, type Dialect, type Row } from './rows.js';
import { isGap } from './titles.js';

/** What a row holds, or why it cannot be read. */
export interface Entry {
  line: number;
  record: PlainObject | Problem;
}

export interface TableOptions {
  /** The names of the columns, where the table has no header. */
  columns?: readonly string[];
  /** Is told of rows that are passed over, and of a header that is in doubt. */
  warn?: (problem: Problem) => void;
}

/** A mark of byte order, where files have been joined, and the mark with which DOS ends a file. */
// eslint-disable-next-line no-control-regex -- the second is a control character
const FILE_MARKS = /^\uFEFF|\x1a$/g;

const AT_ITS_END = 'at the end of its cell';
/** Up to this length, a row with an open quote is parsed again whenever more lines come. */
const SHORT_ROW = MEGABYTE / 8;

/** Turns the lines of a CSV file into records, as they come. A problem that ends the reading is thrown. */
export class TableReader {
  /** The lines that are not yet part of a whole row. */
  private held: string[] = [];
  private heldLength = 0;
  /** The number of the first of them. */
  private line = 1;
  /** While a quote is open, how long the lines must be before they are parsed again. */
  private retryLength = 0;
  private dialect: Heading | undefined;
  private header: Header | undefined;

  constructor(
    private readonly name: string,
    private readonly limits: Limits,
    private readonly options: TableOptions = {},
  ) {}

  /** Whether it holds lines back until it has seen more. */
  get isUnsure(): boolean {
    return !this.dialect && this.held.length > 0;
  }

  /** `isIdle` says that more lines may be long in coming. */
  read(lines: readonly string[], isLast: boolean, isIdle = false): Entry[] {
    for (const line of lines) this.hold(line);
    this.dialect ??= this.findDialect(isLast, isIdle);
    const entries = this.dialect && (isLast || this.heldLength >= this.retryLength) ? this.parse(this.dialect) : [];
    if (this.held.length > 0 && (isLast || this.heldLength > MAX_INPUT_BYTES)) {
      const record = this.placed(
        unclosed(isLast ? 'before the end of the file' : `within ${MAX_INPUT_BYTES / MEGABYTE} MB`),
        this.line,
      );
      if (!isLast) throw record;
      entries.push({ line: this.line, record });
    }
    return entries;
  }

  private hold(line: string): void {
    const most = Math.max(this.limits.values, DEFAULT_LIMITS.values);
    if (line.length > most && countSeparators(line, this.dialect) > most) {
      throw this.placed(
        limitProblem('values', { ...this.limits, values: most }, 'The row'),
        this.line + this.held.length,
      );
    }
    this.held.push(line.replace(FILE_MARKS, ''));
    this.heldLength += line.length + 1;
  }

  private findDialect(isLast: boolean, isIdle: boolean): Heading | undefined {
    const first = this.held.findIndex(isFilled);
    this.drop(first < 0 ? this.held.length : first);
    if (this.held[0]?.startsWith('```')) {
      throw this.placed(
        new Problem('This is a Markdown code fence', { hint: 'Remove it, and the one at the end.' }),
        this.line,
      );
    }
    const columns = this.options.columns?.length;
    const usual = extensionOf(this.name) === '.tsv' ? '\t' : ',';
    const heading = findHeading(this.held, { usual, columns, isLast, isIdle });
    if (!heading) return undefined;
    if (!columns) this.account(heading);
    this.drop(heading.index);
    return heading;
  }

  /** No row that could be a record becomes a title or a header without a word. */
  private account({ start, index, rival, likeness, units }: Heading): void {
    const line = this.line + index;
    if (rival !== undefined) {
      const message = `This row may be the header, or a title above the header in line ${this.line + rival}`;
      throw this.placed(new Problem(message, { hint: 'Give each column a name, or remove the title.' }), line);
    }
    if (likeness === 'sure') {
      const details = { hint: 'Put a row of names above it.', flagNote: WITHOUT_HEADER };
      throw this.placed(new Problem('This row looks like a record, so the table has no header', details), line);
    }
    const passed = this.held.slice(start, index).filter((text) => !isGap(text)).length;
    if (passed > 0) {
      const what = passed === 1 ? 'This line is taken for a title' : `${passed} lines from here are taken for titles`;
      const hint = `Remove ${passed === 1 ? 'it' : 'them'}, or if the table starts here, give each column a name.`;
      this.warn(new Problem(`${what} and passed over: the header is in line ${line}`, { hint }), this.line + start);
    }
    if (units !== undefined) this.warn(noRecord('looks like units'), this.line + units);
    if (likeness) {
      this.warn(
        new Problem('This row is taken for the header, but may be a record', { flagHint: WITHOUT_HEADER }),
        line,
      );
    }
  }

  private warn(problem: Problem, line: number): void {
    this.options.warn?.(this.placed(problem, line));
  }

  private parse(dialect: Dialect): Entry[] {
    const { rows, rest } = parseRows(this.held, dialect);
    const entries = [];
    for (const row of rows) {
      if (!row.cells.some(isFilled)) continue;
      const line = this.line + row.index;
      if (this.options.columns) this.header ??= this.givenHeader(this.options.columns, row, line);
      if (!this.header) this.header = this.headerOf(row, line);
      else {
        const record = row.isMisquoted ? unclosed(AT_ITS_END) : this.header.recordOf(row.cells);
        if (this.header.doubts.length > 0) for (const doubt of this.header.doubts.splice(0)) this.warn(doubt, line);
        entries.push({ line, record: record instanceof Problem ? this.placed(record, line) : record });
      }
    }
    this.drop(rest);
    // Parsing a long open quote again at each batch would take quadratic time.
    this.retryLength = this.heldLength < SHORT_ROW ? 0 : Math.min(2 * this.heldLength, MAX_INPUT_BYTES);
    return entries;
  }

  private headerOf({ cells, isMisquoted }: Row, line: number): Header {
    const header = new Header(cells, line);
    const problem = isMisquoted ? unclosed(AT_ITS_END) : header.check(this.dialect!.likeness !== undefined);
    if (problem) throw this.placed(problem, line);
    return header;
  }

  private givenHeader(names: readonly string[], { cells }: Row, line: number): Header {
    if (cells.length < names.length) {
      this.warn(new Problem(`--columns has ${names.length} names, but this row has cells for ${cells.length}`), line);
    } else if (
      this.dialect!.looksNamed ||
      names.every((name, at) => name.toLowerCase() === cells[at]!.trim().toLowerCase())
    ) {
      const hint = '--columns is for a table without one.';
      this.warn(new Problem('This row is taken for a record, but looks like a header', { hint }), line);
    }
    return new Header(names);
  }

  private drop(count: number): void {
    this.line += count;
    this.held = this.held.slice(count);
    this.heldLength = this.held.reduce((sum, line) => sum + line.length + 1, 0);
  }

  private placed(problem: Problem, line: number): Problem {
    problem.details.place = `${this.name}:${line}`;
    return problem;
  }
}

function unclosed(where: string): Problem {
  return new Problem(`A quote in this row is not closed ${where}`, {
    hint: 'A cell that starts with a double quote must end with one, and one inside it is written twice: "".',
  });
}

function countSeparators(line: string, dialect: Dialect | undefined): number {
  const separators = dialect?.separator ?? ',;\t';
  let count = 0;
  for (const character of line) if (separators.includes(character)) count++;
  return count;
}
