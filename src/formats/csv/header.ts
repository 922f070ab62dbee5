import { quote } from '../../errors/place.js';
import { withEntry } from '../../syntax/ordered.js';
import type { PlainObject } from '../../syntax/plain.js';
import { Problem } from '../problem.js';
import { widthOf } from './heading.js';
import { isFilled } from './rows.js';

/** The names of a table's columns. The problems that it gives have no place yet. */
export class Header {
  private readonly names: string[];
  /** How many cells a row may have. The first row can add an empty one, as some exports end each with a separator. */
  private mostCells: number | undefined;
  private readonly width: number;
  /** The column without a name that has had a value. Its name is the empty text. */
  private unnamed: number | undefined;

  constructor(
    cells: string[],
    private readonly line: number,
  ) {
    this.names = cells.map((cell) => cell.trim());
    this.width = widthOf(cells);
  }

  /** What keeps the names from being used. */
  check(): Problem | undefined {
    const seen = new Set<string>();
    const repeated = this.names.find((name) => name !== '' && seen.size === seen.add(name).size);
    if (repeated === undefined) return undefined;
    return new Problem(`The name ${quote(repeated)} stands twice in the header`, {
      hint: 'The first row of the table must give each column a name of its own.',
    });
  }

  recordOf(cells: string[]): PlainObject | Problem {
    const { names } = this;
    this.mostCells ??= Math.max(names.length, cells.length);
    if (cells.length > this.width) {
      const width = widthOf(cells);
      if (cells.length > this.mostCells || width > names.length) return this.tooLong(cells);
      if (width > this.width) return this.nameless(`Column ${width} has a value, but no name`);
    }
    let record: PlainObject = {};
    const count = Math.min(cells.length, this.width);
    for (let column = 0; column < count; column++) {
      if (names[column] === '') {
        if (!isFilled(cells[column]!)) continue;
        if ((this.unnamed ??= column) !== column) {
          return this.nameless(`The columns ${this.unnamed + 1} and ${column + 1} have values, but no names`);
        }
      }
      record = withEntry(record, names[column]!, cells[column]);
    }
    return record;
  }

  private tooLong(cells: string[]): Problem {
    return new Problem(
      `This row has ${cells.length} cells, but the header in line ${this.line} has ${this.names.length}`,
      {
        hint: 'Put a cell that holds the separator in double quotes, give its column a name, or remove notes above the header.',
      },
    );
  }

  private nameless(cause: string): Problem {
    return new Problem(`${cause} in the header in line ${this.line}`, {
      hint: 'The header must be one row that names each column. A cell that holds the separator needs double quotes.',
    });
  }
}
