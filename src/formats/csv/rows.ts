import { CsvError, parse, type Options } from 'csv-parse/sync';

/** How the cells of a table are set apart. */
export interface Dialect {
  separator: string;
  /** Whether there are spaces around the separators, as people type them, that are no part of the cells. */
  isPadded: boolean;
}

export interface Row {
  cells: string[];
  /** Where it starts among the lines that were parsed. */
  index: number;
  /** A quote in it ends before its cell does, so `cells` is only a guess. */
  isMisquoted: boolean;
}

export interface Parsed {
  rows: Row[];
  /** Where a row starts whose quote is still open after the last line; else the number of lines. */
  rest: number;
}

const QUOTE = '"';
const PADDING = /^\s*$/;

/** Parses whole lines. Empty ones give no row. */
export function parseRows(lines: readonly string[], dialect: Dialect): Parsed {
  const rows: Row[] = [];
  let index = 0;
  const skipEmptyLines = (): void => {
    while (index < lines.length && (dialect.isPadded ? PADDING.test(lines[index]!) : lines[index] === '')) index++;
  };
  for (;;) {
    const { table, failure } = parseAsFarAsPossible(lines.slice(index).join('\n'), dialect);
    for (const cells of table) {
      skipEmptyLines();
      const end = index + (lines[index]!.includes(QUOTE) ? countLines(cells) : 1);
      const isSuspect = cells.some((cell) => cell.startsWith(QUOTE));
      rows.push({ cells, index, isMisquoted: isSuspect && !mendQuotes(cells, lines.slice(index, end), dialect) });
      index = end;
    }
    skipEmptyLines();
    if (!failure || failure.code === 'CSV_QUOTE_NOT_CLOSED') return { rows, rest: index };
    rows.push({ cells: [lines[index]!], index: index++, isMisquoted: true });
  }
}

function parseAsFarAsPossible(text: string, dialect: Dialect): { table: string[][]; failure?: CsvError } {
  const options: Options = {
    delimiter: dialect.separator,
    record_delimiter: '\n',
    trim: dialect.isPadded,
    skip_empty_lines: true,
    relax_column_count: true,
    // A quote within a cell, as in 5" nail, is text to spreadsheets too.
    relax_quotes: true,
  };
  try {
    return { table: parse(text, options) };
  } catch (failure) {
    if (!(failure instanceof CsvError)) throw failure;
    const good = failure.records as number;
    return { table: good > 0 ? parse(text, { ...options, to: good }) : [], failure };
  }
}

function countLines(cells: string[]): number {
  let count = 1;
  for (const cell of cells) for (let at = cell.indexOf('\n'); at >= 0; at = cell.indexOf('\n', at + 1)) count++;
  return count;
}

/**
 * The relaxed parser hands back a cell such as `"a"b` with its first quote. So does a correct `"""a""b"`. Where only blank
 * space follows the closing quote, the cell is what the quotes hold. Tells whether all cells are in order.
 */
function mendQuotes(cells: string[], lines: string[], { separator }: Dialect): boolean {
  const text = lines.join('\n');
  let from = 0;
  return cells.every((cell, column) => {
    if (!cell.startsWith(QUOTE)) return true;
    // Much that is separated by tabs knows no quoting, and such a cell is just what it says.
    if (separator === '\t' && !/[\t\n]/.test(cell)) return true;
    const found = text.indexOf(QUOTE + cell.replaceAll(QUOTE, QUOTE + QUOTE) + QUOTE, from);
    const quoted = cell.trimEnd();
    const isMended =
      found < 0 && quoted !== cell && quoted.length > 1 && quoted.indexOf(QUOTE, 1) === quoted.length - 1;
    if (isMended) cells[column] = quoted.slice(1, -1);
    else from = found;
    return isMended || found >= 0;
  });
}

export function isFilled(cell: string): boolean {
  return !PADDING.test(cell);
}

/** Without the empty cells at its end. */
export function widthOf(cells: string[]): number {
  let width = cells.length;
  while (width > 0 && !isFilled(cells[width - 1]!)) width--;
  return width;
}
