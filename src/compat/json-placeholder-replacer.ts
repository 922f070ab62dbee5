import { charge } from '../runtime/budget.js';
import { COST } from '../syntax/costs.js';
import type { Run } from '../runtime/run.js';
import { isTypedArray } from '../runtime/values/kinds.js';
import { toText } from '../runtime/values/text.js';
import type { Scanner } from '../syntax/grammar.js';
import { isObject, setOwn, type PlainObject } from '../syntax/plain.js';
import { pairScanner } from '../syntax/scanner.js';
import { renderDialect, renderValue, withinLimits, type Dialect } from './shared/dialect.js';
import { jsonText, roundTrip } from './shared/json.js';
import { enumerableEntries, property } from './shared/look-up.js';
import { outermost } from './shared/scanners.js';

export interface DelimiterTag {
  begin: string;
  end: string;
}

export interface BuildOptions {
  /** Takes the place of `{{ }}` and `<< >>`. */
  delimiterTags: DelimiterTag[];
  /** What stands between a path and its default. It is `:` unless given. */
  defaultValueSeparator: string;
  /** Values that count as missing, besides `undefined`. */
  nullishValues: unknown[];
}

const DEFAULT_TAGS = [
  { begin: '{{', end: '}}' },
  { begin: '<<', end: '>>' },
];

/** A tag is not empty, and holds no character of its own closer. */
function scannerOf({ begin, end }: DelimiterTag): Scanner {
  const scan = pairScanner([[begin, end]], '');
  return (text, counter) =>
    scan(text, counter).filter(
      ({ from, to }) => from < to && ![...end].some((mark) => text.slice(from, to).includes(mark)),
    );
}

/** At each level, all that is left of the path is tried as one key. */
function find(run: Run, map: unknown, path: string): unknown {
  for (let level = map; ;) {
    charge(run, 1 + Math.floor(path.length * COST.splitCharacter));
    const flat = property(level, path);
    const dot = path.indexOf('.');
    if (flat !== undefined || dot < 0 || level === undefined) return flat;
    [level, path] = [property(level, path.slice(0, dot)), path.slice(dot + 1)];
  }
}

function parseMap(map: object | string): unknown {
  try {
    return typeof map === 'string' ? JSON.parse(map) : map;
  } catch {
    // The engine's own message would quote the map.
    throw new Error('Invalid JSON string provided to addVariableMap');
  }
}

/** A default that is JSON has that type, unless a number in it would lose digits. */
function parseDefault(text: string): unknown {
  try {
    return /\d{16}/.test(text) ? text : JSON.parse(text);
  } catch {
    return text;
  }
}

/** Rewrites the strings of every object that the root leads to, in place. Nothing is written unless all succeed. */
function editStrings(root: object, rewrite: (text: string) => unknown): void {
  const objects = new Set([root as PlainObject]);
  const edits: Parameters<typeof setOwn>[] = [];
  for (const object of objects) {
    for (const [key, value] of isTypedArray(object) ? [] : enumerableEntries(object)) {
      if (isObject(value)) objects.add(value as PlainObject);
      const result = typeof value === 'string' ? rewrite(value) : value;
      if (!Object.is(result, value)) edits.push([object, key, result]);
    }
  }
  for (const edit of edits) setOwn(...edit);
}

/** Fills in `{{path}}`, `<<path>>` and `{{path:default}}` from a stack of variable maps. */
export class JsonPlaceholderReplacer {
  private maps: unknown[] = [];
  private readonly scan: Scanner;
  private readonly separator: string | undefined;
  private readonly nullish: readonly unknown[];

  constructor(options?: Partial<BuildOptions>);
  /** The form of version 1, in which tags have no defaults. */
  constructor(...delimiterTags: DelimiterTag[]);
  constructor(...given: (Partial<BuildOptions> | DelimiterTag | undefined)[]) {
    const [first = {}] = given;
    const options: Partial<BuildOptions> = 'begin' in first ? { delimiterTags: given as DelimiterTag[] } : first;
    this.scan = outermost((options.delimiterTags ?? DEFAULT_TAGS).map(scannerOf));
    this.separator = 'begin' in first ? undefined : options.defaultValueSeparator || ':';
    this.nullish = options.nullishValues ?? [];
  }

  /** Adds a map, or the JSON text of one. It is asked before those that were added earlier. */
  addVariableMap(map: object | string): this {
    this.maps.push(parseMap(map));
    return this;
  }

  /** Forgets the maps so far, and adds these. */
  setVariableMap(...maps: (object | string)[]): this {
    this.maps = maps.map(parseMap);
    return this;
  }

  /** Fills in an object in place, and returns it. */
  replace<Json>(json: Json): Json {
    return this.replaceWith(json, ...(this.maps as object[]));
  }

  /** Like `replace`, but with these maps alone. */
  replaceWith<Json>(json: Json, ...maps: object[]): Json {
    const dialect = this.dialectOf(maps.toReversed());
    return withinLimits((run) => {
      if (!isObject(json)) return renderDialect(run, json, dialect) as Json;
      editStrings(json, (text) => renderDialect(run, text, dialect));
      return json;
    });
  }

  private lookUp(run: Run, maps: unknown[], path: string): unknown {
    for (const map of maps) {
      const value = find(run, map, path);
      if (value !== undefined && typeof value !== 'function' && !this.isNullish(run, value)) return value;
    }
    return undefined;
  }

  private isNullish(run: Run, value: unknown): boolean {
    return this.nullish.some((other) =>
      isObject(other) ? jsonText(run, other) === jsonText(run, value) : other === value,
    );
  }

  private dialectOf(maps: unknown[]): Dialect {
    const asText: Dialect = {
      scan: this.scan,
      // The path and the default may each hold a tag of another pair.
      fill: ({ inner, text, lone, tag }, run) => {
        const cut = this.separator && inner.includes(this.separator) ? inner.indexOf(this.separator) : inner.length;
        const path = renderValue(run, inner.slice(0, cut), asText) as string;
        const value = this.lookUp(run, maps, path);
        if (lone && value !== undefined) return roundTrip(run, value);
        if (value !== undefined) return isObject(value) ? jsonText(run, value) : toText(run, value);
        if (cut === inner.length) return text.slice(0, tag.from - tag.start) + path + text.slice(tag.to - tag.start);
        const written = inner.slice(cut + this.separator!.length);
        const fallback = renderValue(run, written, lone ? typed : asText);
        return lone && fallback === written ? parseDefault(written) : fallback;
      },
    };
    const typed = { ...asText, typed: true };
    return typed;
  }
}
