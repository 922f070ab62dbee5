// Where the values of a result came from, in the terms of files and flags.
import { writePath, type DataPath } from '../analysis/data-paths.js';
import type { Place } from '../errors/place.js';
import { positionOf } from '../formats/position.js';
import type { Source } from '../formats/problem.js';
import { homeOf, outlineOf } from '../formats/template/locate.js';
import { printable } from '../formats/text.js';
import type { Origin } from '../render/trace/trace.js';
import { bare } from '../syntax/marked.js';
import { isArray, isPlainObject } from '../syntax/plain.js';
import { valueAt } from './data/layer.js';
import type { Gathered } from './data/load.js';
import type { Shelf } from './includes/shelf.js';

/** Stands for a key that was made of a data value. */
export const HIDDEN_KEY = '*';

/** One long path should not push all other lines aside. */
const WIDEST_COLUMN = 48;

/** A name that a value was made from. A place is `file:line`, or a flag with its path. */
export interface Read {
  path: string;
  /** What gave it, the highest layer first: several places for an object, and none if the data lacks it. */
  from: string[];
  overrode: string[];
  /** For what the data lacks: the `!reset`, `--unset` or other value that took it away. */
  removedBy?: string;
}

/** Where one value of a result came from. It holds no value of the data. */
export interface Explained {
  /** In the result. It is empty at the root. */
  path: string;
  file: string;
  line: number;
  /** The places that included that file, innermost first. */
  includedAt?: string[];
  reads: Read[];
}

export class Explainer {
  private readonly reads = new Map<string, Read>();
  /** All keys of the data, which are names and may be shown. */
  private readonly dataKeys = new Set<string>();

  constructor(
    private readonly gathered: Gathered,
    private readonly shelf?: Shelf,
  ) {
    this.addKeys(gathered.data);
  }

  /** One for each scalar, empty container and inserted value under `origin`. */
  *explain(origin: Origin, at: DataPath = [], includedAt: string[] = []): Iterable<Explained> {
    const { place, children = [] } = origin;
    const { source } = homeOf(place).file;
    const included = origin.included?.();
    if (included) {
      yield* this.explain(included, at, [`${source.name}:${lineOf(place)}`, ...includedAt]);
      return;
    }

    const members = isArray(children) ? [...children.entries()] : [...children];
    for (const [key, child] of members) {
      yield* this.explain(child, [...at, this.mayShow(key, child) ? key : HIDDEN_KEY], includedAt);
    }
    if (members.length > 0) return;
    const reads = new Set(origin.reads().map((path) => this.readOf(path, source)));
    const inclusion = includedAt.length > 0 && { includedAt };
    yield {
      path: at.length > 0 ? describeKeys(at) : '',
      file: source.name,
      line: lineOf(place),
      ...inclusion,
      reads: [...reads],
    };
  }

  /** Whether a key of a result is a name, and was not made of a value. `origin` is that of what it holds. */
  mayShow(key: string | number, origin: Origin): boolean {
    return typeof key === 'number' || isWrittenAbove(key, origin) || this.dataKeys.has(key);
  }

  readOf(path: DataPath, template: Source): Read {
    const id = writePath(path);
    let read = this.reads.get(id);
    if (!read) {
      const { givers, overridden, remover } = this.gathered.provenance.of(this.withoutMeasure(path));
      const placesOf = (origins: { place: string }[]): string[] => [...new Set(origins.map(({ place }) => place))];
      // A computed key that the data lacks may be a value.
      const isShown = (key: string): boolean =>
        givers.length > 0 ||
        this.dataKeys.has(key) ||
        template.text.includes(key) ||
        this.shelf?.mentions(key) === true;
      const shown = path.map((key) => (typeof key === 'number' || isShown(key) ? key : HIDDEN_KEY));
      read = {
        path: describeKeys(shown),
        from: placesOf(givers),
        overrode: placesOf(overridden),
        removedBy: remover?.place,
      };
      this.reads.set(id, read);
    }
    return read;
  }

  /** The length of a list, or a letter of a text, comes from where that does. */
  private withoutMeasure(path: DataPath): DataPath {
    const parent = path.slice(0, -1);
    const whole = bare(valueAt(this.gathered.data, parent));
    return typeof whole === 'string' || (isArray(whole) && path.at(-1) === 'length') ? parent : path;
  }

  private addKeys(value: unknown, seen = new Set<object>()): void {
    if ((!isPlainObject(value) && !isArray(value)) || seen.has(value)) return;
    seen.add(value);
    if (isPlainObject(value)) for (const key of Object.keys(value)) this.dataKeys.add(key);
    for (const child of Object.values(value)) this.addKeys(child, seen);
  }
}

export function describeKeys(keys: DataPath): string {
  return writePath(keys).replaceAll(`["${HIDDEN_KEY}"]`, `[${HIDDEN_KEY}]`);
}

function lineOf(place: Place): number {
  const outline = outlineOf(place);
  return positionOf({ source: homeOf(place).file.source, span: outline.key ?? outline }).line;
}

/** Whether the template has a key as it is, and has not computed it. A spread brings keys from elsewhere. */
function isWrittenAbove(key: string, origin: Origin): boolean {
  for (let place: Place | undefined = origin.place; place; place = place.parent) if (place.key === key) return true;
  const included = origin.included?.();
  return included
    ? isWrittenAbove(key, included)
    : origin.kind === 'inserted' && homeOf(origin.place).file.source.text.includes(key);
}

/** A line for each value: its path, its place, and what it read. */
export function linesOf(values: Explained[]): string[] {
  const rows = values.map(({ path, file, line, includedAt = [], reads }) => ({
    path: path || '(root)',
    place: [`${file}:${line}`, ...includedAt].join(' in '),
    reads: reads.map(describeRead).join('; '),
  }));
  const widthOf = (column: 'path' | 'place'): number =>
    rows.reduce(
      (widest, row) => (row[column].length > WIDEST_COLUMN ? widest : Math.max(widest, row[column].length)),
      0,
    );
  const [pathWidth, placeWidth] = [widthOf('path'), widthOf('place')];
  return rows.map(({ path, place, reads }) =>
    printable(`${path.padEnd(pathWidth)}  ${place.padEnd(placeWidth)}  ${reads}`.trimEnd()),
  );
}

function describeRead({ path, from, overrode, removedBy }: Read): string {
  const over = overrode.length > 0 ? ` (over ${overrode.join(', ')})` : '';
  if (from.length > 0) return `${path} from ${from.join(', ')}${over}`;
  return removedBy === undefined ? `${path} not given` : `${path} removed by ${removedBy}${over}`;
}
