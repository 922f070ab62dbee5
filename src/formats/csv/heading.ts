import { isFilled, parseRows, type Dialect, type Row } from './rows.js';

/** Where a table starts among the first lines of its file, and how it is written. */
export interface Heading extends Dialect {
  /** The index of the header's line. */
  index: number;
  hasTitle?: boolean;
}

interface Candidate extends Heading {
  /** How well the rows below fit the header. */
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

/**
 * `lines` start with the first that is not blank. `usual` is the separator that a table of one column is taken to have.
 * Gives `undefined` while more lines are needed.
 */
export function findHeading(lines: readonly string[], isAll: boolean, usual: string): Heading | undefined {
  const [first = ''] = lines;
  const named = SEPARATOR_LINE.exec(first)?.[1];
  const start = named ? 1 : 0;
  const sample = lines.slice(start, start + SAMPLE_LINES);
  const separators = named ? [named] : [...SEPARATORS, ...(first.includes(BAR) ? [BAR] : [])];

  let heading = plainHeading(sample, separators);
  if (!heading && !isAll && sample.length < SAMPLE_LINES) return undefined;
  heading ??= bestHeading(sample, separators) ?? { separator: named ?? usual, isPadded: false, index: 0 };
  return { ...heading, index: start + heading.index, hasTitle: heading.index > 0 };
}

/** Most files show in two lines what they are, and a slow stream of those need not wait for more. */
function plainHeading([first, second]: string[], separators: string[]): Heading | undefined {
  if (first === undefined || second === undefined || first.startsWith('#')) return undefined;
  const [separator, other] = separators.filter((each) => first.includes(each));
  if (separator === undefined || other !== undefined) return undefined;
  const dialect = dialectOf(first, separator);
  const [header, row] = parseRows([first, second], dialect).rows;
  const isPlain = row && header!.cells.length > 1 && [header!, row].every(isFull) && haveSameWidth(header!, row);
  return isPlain ? { ...dialect, index: 0 } : undefined;
}

function isFull({ cells }: Row): boolean {
  return cells.every(isFilled);
}

function haveSameWidth(one: Row, other: Row): boolean {
  return one.cells.length === other.cells.length;
}

function bestHeading(sample: string[], separators: string[]): Heading | undefined {
  let best: Candidate | undefined;
  for (const separator of separators) {
    const candidate = candidateFor(sample, separator);
    if (candidate && (!best || candidate.score > best.score)) best = candidate;
  }
  return best;
}

function candidateFor(sample: string[], separator: string): Candidate | undefined {
  const rows = filledRows(sample, { separator, isPadded: false });
  const header = findHeader(rows, sample);
  if (!header) return undefined;
  const dialect = dialectOf(sample[header.index]!, separator);
  const table = filledRows(sample.slice(header.index), dialect);
  const score = table.reduce((sum, row) => sum + fit(row, table[0]!.cells.length), 0);
  // Without these, a file of one column would lose all above its first comma, as in "Doe, Jane" or 1,5.
  const isDoubtful = header !== rows[0] && rows[0]!.cells.length === 1;
  const isProse = dialect.isPadded && !isGap(sample[header.index - 1] ?? '');
  if (isDoubtful && (score < 2 || isProse || NUMBER.test(header.cells[0]!))) return undefined;
  // With the wrong separator, the lines within one quoted cell may pass for many rows.
  const isFlawless = header === rows[0] && score > 1 && score === table.length;
  return { ...dialect, index: header.index, score: isFlawless ? Infinity : score };
}

function filledRows(lines: string[], dialect: Dialect): Row[] {
  return parseRows(lines, dialect).rows.filter(({ cells }) => cells.some(isFilled));
}

function fit({ cells, isMisquoted }: Row, columns: number): number {
  if (isMisquoted || cells.length === 1) return -1;
  return widthOf(cells) <= columns ? 1 : 0;
}

/** The first row that is neither a title nor a note above the table. */
function findHeader(rows: Row[], lines: string[]): Row | undefined {
  let widest = 0;
  let first: Row | undefined;
  for (const [position, row] of rows.entries()) {
    const width = widthOf(row.cells);
    const next = rows[position + 1];
    // Notes such as "Exported,2031-03-01" are narrower than the table, and stand apart from it.
    const standsApart = first && (rows[position - 1]!.cells[0]!.startsWith('#') || isGap(lines[row.index - 1]!));
    const isWider = next && Math.min(width, widthOf(next.cells)) > widest;
    if (standsApart && isWider && !row.cells.some((cell) => NUMBER.test(cell))) return row;
    if (!first && !isTitle(row)) first = row;
    widest = Math.max(widest, isTitle(row) ? 1 : width);
  }
  return first;
}

function isGap(line: string): boolean {
  return /^[\s,;"]*$/.test(line);
}

/** One cell with text. But `,name` is the header of a table whose first column numbers the rows. */
function isTitle({ cells }: Row): boolean {
  return cells.filter(isFilled).length === 1 && !(cells.length === 2 && isFilled(cells[1]!));
}

/** Without the empty cells at its end. */
export function widthOf(cells: string[]): number {
  let width = cells.length;
  while (width > 0 && !isFilled(cells[width - 1]!)) width--;
  return width;
}

function dialectOf(header: string, separator: string): Dialect {
  const [, ...later] = header.replace(/"[^"]*"/g, '""').split(separator);
  const names = later.filter(isFilled);
  // Trimming would take a tab for a space, and with it an empty cell.
  const isPadded = isFilled(separator) && names.length > 0 && names.every((name) => name.startsWith(' '));
  return { separator, isPadded };
}
