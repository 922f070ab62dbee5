// The built-ins by name, as a render looks them up. Most configs use only a few kinds, so the rest load at first need.
import type { BuiltIn, BuiltInFunction, Method } from '../runtime/built-in.js';
import { byName } from '../syntax/signature.js';
import { CAST_FILTERS } from './casts.js';
import { COLLECTION_FILTERS } from './collections.js';
import { allFilters, allFunctions, allMethods } from './index.js';
import { TEXT_FILTERS } from './text.js';

/** A map that knows its `common` entries, and asks for `all` only when those do not answer. */
class Table<Row> implements ReadonlyMap<string, Row> {
  constructor(
    private readonly common: ReadonlyMap<string, Row>,
    private readonly all: () => ReadonlyMap<string, Row>,
  ) {}

  get(name: string): Row | undefined {
    return this.common.get(name) ?? this.all().get(name);
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  get size(): number {
    return this.all().size;
  }

  keys(): MapIterator<string> {
    return this.all().keys();
  }

  values(): MapIterator<Row> {
    return this.all().values();
  }

  entries(): MapIterator<[string, Row]> {
    return this.all().entries();
  }

  forEach(visit: (row: Row, name: string, map: ReadonlyMap<string, Row>) => void): void {
    this.all().forEach(visit);
  }

  [Symbol.iterator](): MapIterator<[string, Row]> {
    return this.entries();
  }
}

export const FILTERS: ReadonlyMap<string, BuiltIn> = new Table(
  byName([...CAST_FILTERS, ...TEXT_FILTERS, ...COLLECTION_FILTERS]),
  allFilters,
);
export const METHODS: ReadonlyMap<string, Method> = new Table(new Map(), allMethods);
export const FUNCTIONS: ReadonlyMap<string, BuiltInFunction> = new Table(new Map(), allFunctions);
