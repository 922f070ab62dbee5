import { quote } from '../../errors/place.js';
import { withEntry } from '../../syntax/ordered.js';
import type { PlainObject } from '../../syntax/plain.js';
import { Problem } from '../problem.js';
import { isFilled, widthOf } from './rows.js';

export const WITHOUT_HEADER = 'For a table without a header, name the columns with --columns a,b,c.';
const OR_RENAME = 'Or leave the header out, and name the columns with --columns a,b,c.';
const NOTE = /^#|\S \S+ \S/;
const TOTALS = /^(?:Grand [Tt]otal|Subtotal|Totals?|TOTALS?):?$/;

export function noRecord(cause: string): Problem {
  return new Problem(`This row ${cause}, but is taken for a record`, {
    hint: 'Remove it, or leave it out with a condition in the template.',
  });
}

/** The names of a table's columns. The problems that it gives have no place yet. */
export class Header {
  /** What was odd about the records so far, for the reader to take away. Each kind comes once. */
  readonly doubts: Problem[] = [];
  private readonly names: string[];
  /** How many cells a row may have. The first row can add an empty one, as some exports end each with a separator. */
  private mostCells: number | undefined;
  /** The column without a name that has had a value. Its name is the empty text. */
  private unnamed: number | undefined;
  private readonly doubted = new Set<string>();

  /** Without a `line`, the names are those of `--columns`. */
  constructor(
    cells: readonly string[],
    private readonly line?: number,
  ) {
    this.names = cells.map((cell) => cell.trim());
  }

  /** What keeps the names from being used. If they `mayBeData`, none is quoted. */
  check(mayBeData: boolean): Problem | undefined {
    const seen = new Set<string>();
    const repeated = this.names.find((name) => name !== '' && seen.size === seen.add(name).size);
    if (repeated === undefined) return undefined;
    const hint = 'The first row of the table must give each column a name of its own.';
    const name = mayBeData ? 'A name' : `The name ${quote(repeated)}`;
    return new Problem(`${name} stands twice in the header`, { hint, flagNote: OR_RENAME });
  }

  recordOf(cells: string[]): PlainObject | Problem {
    const { names } = this;
    this.mostCells ??= Math.max(names.length, cells.length);
    if (cells.length > names.length && (cells.length > this.mostCells || widthOf(cells) > names.length)) {
      return this.tooLong(cells);
    }
    let record: PlainObject = {};
    let repeats = 0;
    const count = Math.min(cells.length, names.length);
    for (let column = 0; column < count; column++) {
      if (names[column] === '') {
        if (!isFilled(cells[column]!)) continue;
        if (column >= widthOf(names)) this.doubt('unnamed', () => this.pastLastName(column));
        if ((this.unnamed ??= column) !== column) return this.nameless(this.unnamed, column);
      } else if (names[column] === cells[column]) repeats++;
      record = withEntry(record, names[column]!, cells[column]);
    }
    if (repeats > 1 && this.line !== undefined) this.doubt('repeat', () => this.repeated(repeats));
    if (TOTALS.test(cells[0]!) && !cells.every(isFilled)) this.doubt('totals', () => noRecord('looks like totals'));
    const isLone = cells.length === 1 && names.length > 1;
    if (isLone && NOTE.test(cells[0]!)) this.doubt('note', () => noRecord('looks like a note'));
    return record;
  }

  private doubt(kind: string, problem: () => Problem): void {
    if (this.doubted.size < this.doubted.add(kind).size) this.doubts.push(problem());
  }

  /** Files that were joined have their header several times. A header that was a record has values that come again. */
  private repeated(count: number): Problem {
    const header = `the header in line ${this.line}`;
    if (count === this.names.filter(isFilled).length) return noRecord(`repeats ${header}`);
    return new Problem(`This row has cells in common with ${header}, which may be a record`, {
      flagHint: WITHOUT_HEADER,
    });
  }

  private pastLastName(column: number): Problem {
    return new Problem(`Column ${column + 1} has a value, but no name in the header in line ${this.line}`, {
      hint: "It is read as $data['']. If it is a part of the cell before it, put that in double quotes.",
    });
  }

  private tooLong(cells: string[]): Problem {
    const { line, names } = this;
    const [namer, more] =
      line === undefined
        ? ['--columns', 'or give its column a name']
        : [`the header in line ${line}`, 'give its column a name, or remove notes above the header'];
    return new Problem(`This row has ${cells.length} cells, but ${namer} has ${names.length}`, {
      hint: `Put a cell that holds the separator in double quotes, ${more}.`,
    });
  }

  private nameless(one: number, other: number): Problem {
    const columns = `${Math.min(one, other) + 1} and ${Math.max(one, other) + 1}`;
    return new Problem(`The columns ${columns} have values, but no names in the header in line ${this.line}`, {
      hint: 'The header must be one row that names each column. A cell that holds the separator needs double quotes.',
      flagNote: OR_RENAME,
    });
  }
}
