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
    if (cells.length > this.width && (cells.length > this.mostCells || widthOf(cells) > this.width)) {
      return this.tooLong(cells);
    }
    let record: PlainObject = {};
    const count = Math.min(cells.length, this.width);
    for (let column = 0; column < count; column++) {
      if (names[column] === '') {
        if (!isFilled(cells[column]!)) continue;
        if ((this.unnamed ??= column) !== column) return this.tooManyUnnamed(column);
      }
      record = withEntry(record, names[column]!, cells[column]);
    }
    return record;
  }

  private tooLong(cells: string[]): Problem {
    const names = this.width === 1 ? '1 name' : `${this.width} names`;
    return new Problem(`This row has ${cells.length} cells, but the header in line ${this.line} has ${names}`, {
      hint: 'Put a cell that holds the separator in double quotes, or give its column a name.',
    });
  }

  private tooManyUnnamed(column: number): Problem {
    const columns = `The columns ${this.unnamed! + 1} and ${column + 1}`;
    return new Problem(`${columns} have values, but no names in the header in line ${this.line}`, {
      hint: 'Name them. If the header has two rows, remove the upper one.',
    });
  }
}
