// What the first lines of a table say about it: its separator, and where it starts.
import { isFilled, parseRows, widthOf, type Dialect, type Row } from './rows.js';
import { findHeader, hasValues, holdsUnits, isGap, isPhrase, likenessToRecords, namesValues } from './titles.js';

/** Lines are counted from 0, among those that were looked at. */
export interface Heading extends Dialect {
  /** The first line that is not Excel's `sep=`. */
  start: number;
  /** The line of the header, or of the first record where the names are given. */
  index: number;
  /** A later line that could as well be the header. */
  rival?: number;
  /** How much the header looks like a record. */
  likeness?: 'sure' | 'likely';
  /** Where the names are given: whether the first row has words above the values of the others. */
  looksNamed?: boolean;
  /** The line of a first record that looks like a row of units. */
  units?: number;
}

export interface Clues {
  /** The separator that a table of one column is taken to have. */
  usual: string;
  /** How many columns there are, if their names are given and the table has no header. */
  columns?: number;
  /** Whether these are all the lines that there will be. */
  isLast: boolean;
  /** Whether more lines may be long in coming. */
  isIdle: boolean;
}

type Layout = Omit<Heading, 'start'>;

interface Candidate extends Layout {
  /** How well the rows fit. */
  score: number;
}

/** The rarer in ordinary text, the earlier: of two that fit equally well, it is the likelier separator. */
const SEPARATORS = ['\t', ';', ','];
/** Lists within cells use it too, so it is tried last, and only if the first line has it. */
const BAR = '|';
/** Excel's way to name the separator. Saved again, the line gains quotes or empty cells. */
const SEPARATOR_LINE = /^"?sep=([^"])"?[,;\t ]*$/i;
const NUMBER = /^\s*[-+]?[\d.,]+\s*$/;
/** How many lines decide, so that the result does not depend on how much of a stream has come. */
const SAMPLE_LINES = 100;

/** `lines` start with the first that is not blank. Gives `undefined` while more of them are needed. */
export function findHeading(lines: readonly string[], { usual, columns, isLast, isIdle }: Clues): Heading | undefined {
  const [first = ''] = lines;
  const named = SEPARATOR_LINE.exec(first)?.[1];
  const start = named ? 1 : 0;
  const sample = lines.slice(start, start + SAMPLE_LINES);
  const separators = named ? [named] : [...SEPARATORS, ...(first.includes(BAR) ? [BAR] : [])];

  let layout = columns === undefined ? plainLayout(sample, separators) : undefined;
  const isEarly = !layout && !isLast && sample.length < SAMPLE_LINES;
  if (isEarly && !isIdle) return undefined;
  layout ??= best(
    separators.map((each) => (columns ? withoutHeader(sample, each, columns) : withHeader(sample, each))),
  );
  layout ??= oneColumn(sample, named ?? usual);
  if (isEarly && !columns && !hasBegun(filledRows(sample.slice(layout.index), layout))) return undefined;
  return {
    ...layout,
    start,
    index: start + layout.index,
    rival: layout.rival && start + layout.rival,
    units: layout.units && start + layout.units,
  };
}

/** Most files show in two lines what they are, and a slow stream of those need not wait for more. */
function plainLayout([first, second]: string[], separators: string[]): Layout | undefined {
  if (first === undefined || second === undefined || first.startsWith('#')) return undefined;
  const [separator, other] = separators.filter((each) => first.includes(each));
  if (separator === undefined || other !== undefined) return undefined;
  const dialect = dialectOf(first, separator);
  const [header, row] = parseRows([first, second], dialect).rows;
  if (!header || !row || header.cells.length === 1 || header.cells.length !== row.cells.length) return undefined;
  const isFull = [...header.cells, ...row.cells].every(isFilled);
  const mayBeNote = header.cells[0]!.endsWith(':') || (dialect.isPadded && !dialectOf(second, separator).isPadded);
  return isFull && !mayBeNote && !hasValues(header) ? { ...dialect, index: 0 } : undefined;
}

/** Whether some rows are a header and a record, and not just the titles of a table that is still to come. */
function hasBegun([header, record]: Row[]): boolean {
  return (
    record !== undefined && (header!.cells.filter(isFilled).length > 1 || (!isPhrase(header!) && hasValues(record)))
  );
}

function best(candidates: (Candidate | undefined)[]): Candidate | undefined {
  return candidates.reduce((best, next) => (next && (!best || next.score > best.score) ? next : best));
}

function withHeader(sample: string[], separator: string): Candidate | undefined {
  const rows = filledRows(sample, { separator, isPadded: false });
  const { header, rival } = findHeader({ rows, lines: sample }) ?? {};
  if (!header || header.cells.length === 1) return undefined;
  const dialect = dialectOf(sample[header.index]!, separator);
  const table = filledRows(sample.slice(header.index), dialect);
  const [names, ...records] = table;
  const score = table.reduce((sum, row) => sum + fit(row, names!.cells.length), 0);
  // Without these, a file of one column would lose all above its first comma, as in "Doe, Jane" or 1,5.
  const isDoubtful = header !== rows[0] && rows[0]!.cells.length === 1 && !sample[0]!.startsWith('# ');
  const isProse = dialect.isPadded && !isGap(sample[header.index - 1] ?? '');
  const hasTooFewRows = score < (isPhrase(rows[0]!) && header.cells.length > 2 ? 1 : 2);
  if (isDoubtful && (hasTooFewRows || isProse || NUMBER.test(header.cells[0]!))) return undefined;
  // With the wrong separator, the lines within one quoted cell may pass for many rows.
  const isFlawless = header === rows[0] && score > 1 && score === table.length;
  const likeness = names && likenessToRecords(names, records);
  const [first, ...later] = records;
  const units = first && holdsUnits(first, later) ? header.index + first.index : undefined;
  return {
    ...dialect,
    index: header.index,
    rival: rival?.index,
    likeness,
    units,
    score: isFlawless ? Infinity : score,
  };
}

function withoutHeader(sample: string[], separator: string, columns: number): Candidate | undefined {
  const dialect = dialectOf(sample.find(isFilled) ?? '', separator);
  const rows = filledRows(sample, dialect);
  if (rows.every(({ cells }) => cells.length === 1) || columns === 1) return undefined;
  const exact = rows.filter(({ cells }) => cells.length === columns).length;
  const looksNamed = !hasValues(rows[0]!) && namesValues(rows[0]!, rows.slice(1));
  return { ...dialect, index: 0, looksNamed, score: rows.reduce((sum, row) => sum + fit(row, columns), exact) };
}

function oneColumn(sample: string[], separator: string): Layout {
  const dialect = { separator, isPadded: false };
  const [header, ...records] = filledRows(sample, dialect);
  return { ...dialect, index: 0, likeness: header && likenessToRecords(header, records) };
}

function filledRows(lines: string[], dialect: Dialect): Row[] {
  return parseRows(lines, dialect).rows.filter(({ cells }) => cells.some(isFilled));
}

function fit({ cells, isMisquoted }: Row, columns: number): number {
  if (isMisquoted || cells.length === 1) return -1;
  return widthOf(cells) <= columns ? 1 : 0;
}

function dialectOf(header: string, separator: string): Dialect {
  const [, ...later] = header.replace(/"[^"]*"/g, '""').split(separator);
  const names = later.filter(isFilled);
  // Trimming would take a tab for a space, and with it an empty cell.
  const isPadded = isFilled(separator) && names.length > 0 && names.every((name) => name.startsWith(' '));
  return { separator, isPadded };
}
