// Which row of a table is its header. Rows above it are passed over only on evidence, as they could be records.
import { isFilled, widthOf, type Row } from './rows.js';

/** What a cell may hold that a column's name seldom is. The first that fits counts. */
const KINDS = {
  year: /^(?:19|20)\d\d$/,
  date: /^(?:\d{1,4}[-./]\d\d?[-./]\d{1,4}|\d\d?[ -][a-z]{3,9}[ -]\d{2,4})(?:$|[ T.])/i,
  number: /^[-+(]?[$€£¥]?[-+]?[.,]?\d[\d.,' ]*(?:e[-+]?\d+)?[%$€£)]?$/i,
  address: /^(?:[^\s@]+@[^\s@]+|https?:\/\/\S+)$/,
};
type Kind = keyof typeof KINDS;
const LONGEST_KIND = 200;

/** Three words, a number after a word, or a colon: more than the name of a column. */
const PHRASE = /\S\s+\S+\s+\S|\S\s+\d|:/;
const NO_VALUE = /^\s*(?:n\/?a|nan|null|none|[-?.]+)\s*$/i;
const GAP = /^[\s,;"]*$/;

/** The rows that are not empty, and the lines that they were parsed from. */
export interface Sample {
  rows: Row[];
  lines: readonly string[];
}

export interface Finding {
  header: Row;
  /** A later row that could as well be the header, with the first as its title. */
  rival?: Row;
}

/** `undefined` if no row has more than one cell. */
export function findHeader(sample: Sample): Finding | undefined {
  const { rows } = sample;
  const [first] = rows;
  if (!first || rows.every(({ cells }) => cells.length === 1)) return undefined;
  const position = belowNotes(sample) ?? belowCutTitle(sample) ?? rows.findIndex((row) => !isTitle(row));
  if (position <= 0) return { header: first };
  const split = new Split(sample, position);
  const verdict = fitsAsHeader(first, rows) ? split.againstFirstRow() : split.alone();
  if (verdict === 'title') return { header: split.row };
  return { header: first, rival: verdict === 'either' ? split.row : undefined };
}

/** How much a header looks like one more of the records below it. */
export function likenessToRecords({ cells }: Row, below: Row[]): 'sure' | 'likely' | undefined {
  const alike = cells.map((cell, column) => kindOf(cell) !== undefined && kindOf(cell) === kindOfColumn(below, column));
  if (alike.includes(true)) return alike[0] && !isScale(cells) ? 'sure' : 'likely';
  const standsAlone = (cell: string, column: number): boolean =>
    (kindOf(cell) ?? 'year') !== 'year' && !below.some((row) => isFilled(row.cells[column] ?? ''));
  return cells.some(standsAlone) ? 'likely' : undefined;
}

/** Columns may be named by numbers in order, as in `0,1,2` and `2031,2030`. pandas calls a single one `0`. */
function isScale(cells: string[]): boolean {
  const steps = cells.slice(1).map((cell, column) => Number(cell) - Number(cells[column]));
  return cells.length === 1 ? cells[0] === '0' : steps.every((step) => step > 0) || steps.every((step) => step < 0);
}

/** Whether a first record has only a word or a sign, such as `kg` or `$`, above columns of numbers. */
export function holdsUnits({ cells }: Row, below: Row[]): boolean {
  const isUnit = (cell: string, column: number): boolean =>
    !NO_VALUE.test(cell) && kindOf(cell) === undefined && kindOfColumn(below, column) === 'number';
  return !isFilled(cells[0]!) && cells.every((cell, column) => !isFilled(cell) || isUnit(cell, column));
}

export function isPhrase({ cells }: Row): boolean {
  return cells.some((cell) => PHRASE.test(cell));
}

export function hasValues({ cells }: Row): boolean {
  return cells.some((cell) => kindOf(cell) !== undefined);
}

export function isGap(line: string): boolean {
  return GAP.test(line);
}

/** The rows on either side of one that may be the header. */
class Split {
  readonly row: Row;
  private readonly above: Row[];
  private readonly below: Row[];

  constructor(
    private readonly sample: Sample,
    position: number,
  ) {
    this.row = sample.rows[position]!;
    this.above = sample.rows.slice(0, position);
    this.below = sample.rows.slice(position + 1);
  }

  /** Where the first row is too narrow to be the header, but for rows that have a separator too many. */
  alone(): 'title' | 'records' {
    const { row, above, below } = this;
    if (this.hasRecordsAbove() || likenessToRecords(row, below) === 'sure') return 'records';
    const goesOnAsAbove = above.length > 1 && above.every(isTitle) && below.some(isTitle);
    return goesOnAsAbove && !this.namesValues() && !this.standsApart() ? 'records' : 'title';
  }

  /** Where the first row would do as the header too: `Staff,` over `id,name`, or `email,` over `ann,bounced`. */
  againstFirstRow(): 'title' | 'records' | 'either' {
    const { row, above, below } = this;
    if (this.hasRecordsAbove() || likenessToRecords(row, below)) return 'records';
    const readsAsTitle = isPhrase(above[0]!);
    if (below.length === 0) return this.standsApart() && readsAsTitle ? 'title' : 'records';
    if (namesColumn(row, below, 0) || (readsAsTitle && this.standsApart())) return 'title';
    if (below.some(isTitle) && !readsAsTitle) return 'records';
    if (readsAsTitle || this.standsApart() || (above.length === 1 && this.namesValues())) return 'title';
    return above.length === 1 && !hasValues(row) ? 'either' : 'records';
  }

  /** Whether the rows above have a header of their own: `id` over numbers, `email` over addresses. */
  private hasRecordsAbove(): boolean {
    const [first, ...rest] = this.above;
    // A date by itself often follows a title.
    const isDated = rest.every(isTitle) && ['date', 'year'].includes(kindOfColumn(rest, 0) ?? '') && rest.length === 1;
    return !isDated && namesColumn(first!, rest, 0);
  }

  private namesValues(): boolean {
    return namesValues(this.row, this.below);
  }

  /** Whether the rows above are comments, or have an empty row after one of them as the records do not. */
  private standsApart(): boolean {
    const { lines } = this.sample;
    if (this.above.every(isComment)) return true;
    const followsGap = ({ index }: Row): boolean => isGap(lines[index - 1]!);
    return [...this.above.slice(1), this.row].some(followsGap) && !this.below.slice(0, 1).some(followsGap);
  }
}

/**
 * Notes such as `Exported,2031-03-01` are narrower than the table. An empty row or a `#` sets them apart from it, or the
 * header shows itself by the values below it.
 */
function belowNotes({ rows, lines }: Sample): number | undefined {
  let widest = 0;
  for (const [position, row] of rows.entries()) {
    const next = rows[position + 1];
    const hasRoom = next && widthOf(next.cells) <= row.cells.length;
    if (widest > 1 && hasRoom && Math.min(widthOf(row.cells), widthOf(next.cells)) > widest) {
      const standsApart = isComment(rows[position - 1]!) || isGap(lines[row.index - 1]!);
      const overflows = widthOf(row.cells) > rows[0]!.cells.length;
      // Statistics name their columns by years.
      const hasNumbers = row.cells.some((cell) => kindOf(cell) === 'number' || (kindOf(cell) === 'year' && !overflows));
      if (standsApart && !hasNumbers) return position;
      if (overflows && !hasValues(row) && namesValues(row, rows.slice(position + 1))) return position;
    }
    widest = Math.max(widest, isTitle(row) ? 1 : widthOf(row.cells));
  }
  return undefined;
}

/** The comma of `Staff list, March` has a space after it, which the table's own separators have not. */
function belowCutTitle({ rows: [first, second, ...below], lines }: Sample): number | undefined {
  if (!second || below.length === 0 || !isSpaced(first!) || hasValues(second) || isTitle(second)) return undefined;
  if (second.cells.some((cell) => cell.startsWith(' '))) return undefined;
  const width = widthOf(second.cells);
  const isWider = width > widthOf(first!.cells) && below.every(({ cells }) => cells.length >= width);
  const standsApart = isGap(lines[second.index - 1]!) && !isGap(lines[below[0]!.index - 1]!);
  return isWider || standsApart || namesColumn(second, below, 0) ? 1 : undefined;
}

/** Whether there is a space after each separator that a filled cell follows. */
function isSpaced({ cells }: Row): boolean {
  const later = cells.slice(1).filter(isFilled);
  return later.length > 0 && later.every((cell) => cell.startsWith(' '));
}

/** Whether a row has room for all others, with values in at most one column that it does not name. */
function fitsAsHeader({ cells: names }: Row, rows: Row[]): boolean {
  const unnamed = new Set<number>();
  for (const { cells } of rows) {
    if (widthOf(cells) > names.length) return false;
    cells.forEach((cell, column) => isFilled(cell) && !isFilled(names[column]!) && unnamed.add(column));
  }
  return unnamed.size <= 1;
}

export function namesValues(row: Row, below: Row[]): boolean {
  return row.cells.some((_, column) => namesColumn(row, below, column));
}

/** Whether a row has a word above a column of numbers, dates or addresses. */
function namesColumn({ cells }: Row, below: Row[], column: number): boolean {
  const name = cells[column]!;
  return isFilled(name) && kindOf(name) === undefined && kindOfColumn(below, column) !== undefined;
}

/** The kind that most of a column's filled cells have, as a row of totals may end it. */
function kindOfColumn(rows: Row[], column: number): Kind | undefined {
  const kinds = rows.flatMap(({ cells }) => (isFilled(cells[column] ?? '') ? [kindOf(cells[column]!)] : []));
  return kinds[0] && 2 * kinds.filter((kind) => kind === kinds[0]).length > kinds.length ? kinds[0] : undefined;
}

function kindOf(cell: string): Kind | undefined {
  const text = cell.trim();
  return text.length > LONGEST_KIND ? undefined : (Object.keys(KINDS) as Kind[]).find((kind) => KINDS[kind].test(text));
}

function isComment({ cells }: Row): boolean {
  return cells[0]!.startsWith('#');
}

/** One cell with text. But `,name` is the header of a table whose first column numbers the rows. */
function isTitle({ cells }: Row): boolean {
  return cells.filter(isFilled).length === 1 && !(cells.length === 2 && isFilled(cells[1]!));
}
