import { RESET } from '../../formats/layering.js';
import { outlineAt } from '../../formats/outline.js';
import { positionOf } from '../../formats/position.js';
import type { Spot } from '../../formats/problem.js';
import type { Outline } from '../../formats/reading.js';
import { looksTyped } from '../../formats/yaml/quoting.js';
import { isArray, isPlainObject } from '../../syntax/plain.js';
import { idOf, valueAt, type Keys, type Layer, type Placement } from './layer.js';

const NO_INDEX = -1;

/** Where a layer has a value. */
export interface Origin {
  layer: Layer;
  /** `file:line`, or the flag with its path. */
  place: string;
  /** In a file: where the value stands, and where its key does (or the value again, if it has none). */
  value?: Spot;
  key?: Spot;
  outline?: Outline;
}

/** Unquoted text such as `no` or `0644` in a YAML file, which tools of YAML 1.1 take for a boolean or an octal number. */
export interface OldSpelling {
  keys: Keys;
  /** What it is to those tools. */
  oldValue: boolean | number | bigint;
  spot: Spot;
}

/** What the layers say about one path. Each list has the highest layer first. */
export interface History {
  /** Several for an object that they make together, and none for what is missing. */
  givers: Origin[];
  overridden: Origin[];
  /** For what is missing: the `!reset`, `--unset` or other value that took it away. */
  remover?: Origin;
}

/** What one layer has at a path. `keys` lead to it within the layer's value. */
interface Finding {
  /** An `object` merges with those below, a `part` lies within what is below, and `nothing` hides it. */
  has: 'object' | 'value' | 'part' | 'nothing';
  keys: Keys;
  /** Whether lower layers count for nothing at this path. */
  isFinal: boolean;
}

/** Tells which file or flag each value of the data came from. It works only when it is asked. */
export class Provenance {
  private readonly hasRemovals: boolean;
  /** Whether any file has text that YAML 1.1 reads otherwise. */
  readonly hasOldValues: boolean;

  /** `layers` go from the lowest to the highest. */
  constructor(readonly layers: readonly Layer[]) {
    this.hasRemovals = layers.some(isRemoving);
    this.hasOldValues = layers.some((layer) => layer.hasOldValues);
  }

  of(path: Keys): History {
    const history: History = { givers: [], overridden: [] };
    let keys = path;
    let isHidden = false;
    let isObject = false;
    for (const layer of [...this.layers].reverse()) {
      const finding = find(layer, keys);
      keys = layer.placements ? beforePatches(layer, keys) : beforeRemoval(layer, keys);
      if (!finding) continue;
      const origin = originIn(layer, finding.keys);
      if (finding.has === 'nothing') {
        if (!isHidden && history.givers.length === 0) history.remover = origin;
      } else if (isHidden || (isObject && finding.has === 'value')) history.overridden.push(origin);
      else history.givers.push(origin);
      isObject ||= finding.has === 'object';
      isHidden ||= finding.isFinal;
    }
    if (history.overridden.length === 0) delete history.remover;
    return history;
  }

  /** Present if the value at a path was written so. It costs nothing where no file has any such value. */
  oldSpellingAt(keys: Keys): OldSpelling | undefined {
    const [origin] = this.hasOldValues ? this.of(keys).givers : [];
    const oldValue = origin?.outline?.oldValue;
    return oldValue === undefined ? undefined : { keys, oldValue, spot: origin!.value! };
  }

  /** All of them that no later layer has replaced. `data` is what the layers give. */
  oldSpellings(data: unknown): OldSpelling[] {
    const found: OldSpelling[] = [];
    const enter = (value: unknown, keys: Keys, ancestors: unknown[]): void => {
      const spelling = typeof value === 'string' && looksTyped(value) ? this.oldSpellingAt(keys) : undefined;
      if (spelling) found.push(spelling);
      // A program's own objects may have circles and getters.
      if ((!isArray(value) && !isPlainObject(value)) || ancestors.includes(value)) return;
      for (const key of isArray(value) ? value.keys() : Object.keys(value)) {
        enter(Object.getOwnPropertyDescriptor(value, key)?.value, [...keys, key], [...ancestors, value]);
      }
    };
    if (this.hasOldValues) enter(data, [], []);
    return found;
  }

  /** The comment above or beside the key at a path, in the lowest layer that has one: that introduces the key. */
  commentAt(keys: Keys): string | undefined {
    const { givers, overridden } = this.of(keys);
    for (const { layer, outline } of [...givers, ...overridden].reverse()) {
      const comment = outline?.key && layer.comments?.().about(outline);
      if (comment) return comment;
    }
    return undefined;
  }

  /** What each layer has at a path. Unlike `of`, it does not look for their places. */
  valuesAt(path: Keys): unknown[] {
    return this.layers.map((layer) => {
      const finding = find(layer, path);
      return finding?.has === 'value' ? valueAt(layer.value, finding.keys) : undefined;
    });
  }

  /** Whether a `!reset` or an `--unset` has taken away what is at a path. */
  isRemoved(path: Keys): boolean {
    const layer = this.hasRemovals ? this.of(path).remover?.layer : undefined;
    return layer !== undefined && isRemoving(layer);
  }

  /**
   * Goes through the keys and items that data files and `--set` flags give, outer ones first, and into those for which
   * `visit` returns true. A flag is visited at its whole path. The environment and removals are passed over.
   */
  walk(visit: (keys: Keys, value: unknown, origin: () => Origin) => boolean): void {
    const enter = (layer: Layer, inner: Keys, keys: Keys, value: unknown): void => {
      if (value === RESET || (keys.length > 0 && !visit(keys, value, () => originIn(layer, inner)))) return;
      for (const [key, ownKey] of membersOf(layer, inner, value)) {
        enter(layer, [...inner, ownKey], [...keys, key], Object.getOwnPropertyDescriptor(value, ownKey)?.value);
      }
    };
    for (const layer of this.layers)
      if (layer.kind === 'data' || layer.kind === 'set') enter(layer, [], layer.keys, layer.value);
  }
}

function originIn(layer: Layer, keys: Keys): Origin {
  const { source, place } = layer;
  if (!source || !layer.outline) return { layer, place };
  const outline = outlineAt(layer.outline(), keys);
  const key = { source, span: outline.key ?? outline };
  return { layer, place: `${place}:${positionOf(key).line}`, value: { source, span: outline }, key, outline };
}

function isRemoving({ kind, hasResets }: Layer): boolean {
  return kind === 'unset' || hasResets === true;
}

function find(layer: Layer, path: Keys): Finding | undefined {
  if (!overlap(layer.keys, path)) return undefined;
  if (path.length < layer.keys.length) {
    if (layer.kind === 'unset') return undefined;
    return { has: layer.kind === 'set' ? 'part' : 'object', keys: [], isFinal: false };
  }
  if (layer.kind === 'unset') return layer.isItem ? undefined : { has: 'nothing', keys: [], isFinal: true };
  const inner = path.slice(layer.keys.length);
  // A path also finds a flat key such as "db.host".
  return findIn(layer, inner) ?? (inner.length > 1 ? findIn(layer, [inner.join('.')]) : undefined);
}

function findIn(layer: Layer, path: Keys): Finding | undefined {
  let { value } = layer;
  let isFinal = layer.kind === 'set';
  const keys: Keys[number][] = [];
  for (const [depth, key] of path.entries()) {
    const placement = placementAt(layer, keys);
    const ownKey = placement
      ? deciding(placement.own.get(Number(key)), value, path.slice(depth + 1))
      : ownKeyOf(layer, value, key);
    isFinal ||= !placement && !isPlainObject(value);
    const child = ownKey === undefined ? undefined : valueAt(value, [ownKey]);
    if (child === undefined) return isFinal ? { has: 'nothing', keys, isFinal } : undefined;
    keys.push(ownKey!);
    value = child;
  }
  if (placementAt(layer, keys)) return { has: 'part', keys, isFinal };
  if (isPlainObject(value)) return { has: 'object', keys, isFinal };
  return { has: value === RESET ? 'nothing' : 'value', keys, isFinal: true };
}

function placementAt({ placements }: Layer, keys: Keys): Placement | undefined {
  return placements?.get(idOf(keys));
}

/** An item that is `!reset` is not in the data, so those after it have other indexes there. */
function ownKeyOf({ hasResets }: Layer, value: unknown, key: Keys[number]): Keys[number] | undefined {
  return hasResets && isArray(value) && value.includes(RESET) ? keptIndexes(value)[Number(key)] : key;
}

function keptIndexes(list: unknown[]): number[] {
  return [...list.keys()].filter((index) => list[index] !== RESET);
}

/** The keys that the members of a layer's value have in the data, each with the one that it has in the layer. */
function membersOf(layer: Layer, inner: Keys, value: unknown): Iterable<readonly [Keys[number], Keys[number]]> {
  if (!isArray(value)) return isPlainObject(value) ? Object.keys(value).map((key) => [key, key]) : [];
  const own = placementAt(layer, inner)?.own;
  if (!own) return keptIndexes(value).entries();
  return [...own].flatMap(([position, indexes]) => indexes.map((index) => [position, index] as const));
}

/** Of the items of a list that were merged into one, the last that has something at `keys`. */
function deciding(indexes: readonly number[] | undefined, list: unknown, keys: Keys): number | undefined {
  return indexes?.findLast((index) => valueAt(list, [index, ...keys]) !== undefined) ?? indexes?.[0];
}

/** The path that a value had below a layer with patches. An item that the layer added had an index that no list has. */
function beforePatches(layer: Layer, path: Keys): Keys {
  const before = [...path];
  const keys: Keys[number][] = [];
  for (const [depth, key] of path.entries()) {
    const placement = placementAt(layer, keys);
    if (!placement) {
      keys.push(key);
      continue;
    }
    const { own, earlier, moved } = placement;
    const index = Number(key);
    const rest = path.slice(depth + 1);
    before[depth] =
      (moved ? deciding(moved[index], earlier, rest) : index < earlier.length ? index : undefined) ?? NO_INDEX;
    keys.push(deciding(own.get(index), valueAt(layer.value, keys), rest) ?? NO_INDEX);
  }
  return before;
}

/** Whether one path is the start of the other. */
function overlap(one: Keys, other: Keys): boolean {
  return one.every((key, depth) => depth >= other.length || String(key) === String(other[depth]));
}

/** Below the removal of an item, those after it have the next index. */
function beforeRemoval({ isItem, keys }: Layer, path: Keys): Keys {
  const last = keys.length - 1;
  const isLater = isItem && overlap(keys.slice(0, last), path) && Number(path[last]) >= Number(keys[last]);
  return isLater ? path.map((key, depth) => (depth === last ? Number(key) + 1 : key)) : path;
}
