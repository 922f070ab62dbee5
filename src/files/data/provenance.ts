import { outlineAt } from '../../formats/outline.js';
import { positionOf } from '../../formats/position.js';
import type { Spot } from '../../formats/problem.js';
import { RESET } from '../../formats/reset.js';
import { getOwn } from '../../formats/values.js';
import { isArray, isPlainObject } from '../../syntax/plain.js';
import { valueAt } from './change.js';
import type { Keys, Layer } from './layer.js';

/** Where a layer has a value. */
export interface Origin {
  layer: Layer;
  /** `file:line`, or the flag with its path. */
  place: string;
  /** In a file: where the value stands, and where its key does (or the value again, if it has none). */
  value?: Spot;
  key?: Spot;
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

  /** `layers` go from the lowest to the highest. */
  constructor(readonly layers: readonly Layer[]) {
    this.hasRemovals = layers.some(isRemoving);
  }

  of(path: Keys): History {
    const history: History = { givers: [], overridden: [] };
    let keys = path;
    let isHidden = false;
    let isObject = false;
    for (const layer of [...this.layers].reverse()) {
      const finding = find(layer, keys);
      keys = beforeRemoval(layer, keys);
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
    const enter = (layer: Layer, inner: Keys, value: unknown): void => {
      const keys = [...layer.keys, ...inner];
      if (value === RESET || (keys.length > 0 && !visit(keys, value, () => originIn(layer, inner)))) return;
      const children = isArray(value) ? value.entries() : isPlainObject(value) ? Object.entries(value) : [];
      for (const [key, child] of children) enter(layer, [...inner, key], child);
    };
    for (const layer of this.layers) if (layer.kind === 'data' || layer.kind === 'set') enter(layer, [], layer.value);
  }
}

function originIn(layer: Layer, keys: Keys): Origin {
  const { source, place } = layer;
  if (!source || !layer.outline) return { layer, place };
  const outline = outlineAt(layer.outline(), keys);
  const key = { source, span: outline.key ?? outline };
  return { layer, place: `${place}:${positionOf(key).line}`, value: { source, span: outline }, key };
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

function findIn(layer: Layer, keys: Keys): Finding | undefined {
  let { value } = layer;
  let isFinal = layer.kind === 'set';
  for (const [depth, key] of keys.entries()) {
    isFinal ||= !isPlainObject(value);
    const child = isPlainObject(value) || isArray(value) ? getOwn(value, key) : undefined;
    if (child === undefined) return isFinal ? { has: 'nothing', keys: keys.slice(0, depth), isFinal } : undefined;
    value = child;
  }
  if (isPlainObject(value)) return { has: 'object', keys, isFinal };
  return { has: value === RESET ? 'nothing' : 'value', keys, isFinal: true };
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
