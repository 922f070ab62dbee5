// How the documents of data files are laid on one another, with their tags.
import { quote } from '../../errors/place.js';
import { RESET, type ListPatch } from '../../formats/layering.js';
import { outlineAt } from '../../formats/outline.js';
import { Problem } from '../../formats/problem.js';
import { getOwn } from '../../formats/values.js';
import { mergeDeeply } from '../../runtime/values/merge.js';
import { bare } from '../../syntax/marked.js';
import { withEntry, withKeysLike } from '../../syntax/ordered.js';
import { addToGroup, isArray, isObject, isPlainObject, type PlainObject } from '../../syntax/plain.js';
import { idOf, valueAt, type Keys, type Layer, type Placement } from './layer.js';
import { Provenance } from './provenance.js';

/** The data that layers give together. Those with patches are given their `placements`. */
export function combine(layers: Layer[]): unknown {
  if (layers.length === 0) return undefined;
  // A program's own object is used as it is, with its getters and methods.
  if (layers.length === 1 && !layers[0]!.source) return layers[0]!.value;
  checkRoots(layers);

  // Layers without patches are merged in one pass, as pair by pair many would take quadratic time.
  let data: unknown;
  let merged = 0;
  layers.forEach((layer, index) => {
    if (!layer.patches?.size) return;
    data = new Patcher(layers, index).layOn(mergeOnto(data, layers.slice(merged, index)));
    merged = index + 1;
  });
  return mergeOnto(data, layers.slice(merged));
}

/** The value of a layer that lies on nothing. */
export function alone(layer: Layer): unknown {
  return layer.hasResets ? withoutResets(layer.value, [layer.value]) : layer.value;
}

function checkRoots(layers: Layer[]): void {
  const isList = isArray(layers[0]!.value);
  layers.forEach(({ value, place, patches }, index) => {
    if (!isPlainObject(value) && !isArray(value)) {
      const hint = 'A file of NAME=value lines is known by a name such as .env or app.env.';
      throw new Problem('Data must be an object or a list', { place, hint });
    }
    const fits = isArray(value) ? isList && (index === 0 || patches?.has(value)) : !isList;
    if (fits) return;
    throw new Problem('A list cannot be merged with other data', {
      place: isList ? layers[0]!.place : place,
      flagHint: 'Give it a name with --set-data NAME=FILE.',
    });
  });
}

function mergeOnto(data: unknown, layers: Layer[]): unknown {
  if (layers.length === 0) return data;
  if (isArray(layers[0]!.value)) return alone(layers[0]!);
  const values = layers.map(({ value }) => value);
  const merged = mergeDeeply((data === undefined ? values : [data, ...values]) as PlainObject[]);
  const documents = layers.filter(({ hasResets }) => hasResets).map(({ value }) => value);
  return documents.length > 0 ? withoutResets(merged, documents) : merged;
}

/** It goes only where one of `documents` has values, as the other layers may be a program's objects, with circles. */
function withoutResets(merged: unknown, documents: readonly unknown[]): unknown {
  if (isArray(merged) && documents.includes(merged)) {
    return merged.filter((item) => item !== RESET).map((item) => withoutResets(item, [item]));
  }
  const objects = documents.filter(isPlainObject);
  if (!isPlainObject(merged) || objects.length === 0) return merged === RESET ? undefined : merged;
  const below = new Map<string, unknown[]>();
  for (const object of objects) for (const key of Object.keys(object)) addToGroup(below, key, object[key]);
  let kept: PlainObject = {};
  for (const [key, child] of Object.entries(merged)) {
    if (child !== RESET) kept = withEntry(kept, key, withoutResets(child, below.get(key) ?? []));
  }
  return withKeysLike(kept, merged);
}

/** Where a value stands in the layer, and where the one that it lies on stands in the earlier data. */
interface Paths {
  own: Keys;
  earlier: Keys;
}

function into({ own, earlier }: Paths, key: Keys[number], earlierKey = key): Paths {
  return { own: [...own, key], earlier: [...earlier, earlierKey] };
}

/** Lays one layer with `!append` or `!merge` on the data of those before it. */
class Patcher {
  private readonly layer: Layer;
  private readonly placements = new Map<string, Placement>();

  constructor(
    private readonly layers: readonly Layer[],
    private readonly index: number,
  ) {
    this.layer = layers[index]!;
    this.layer.placements = this.placements;
  }

  layOn(earlier: unknown, value = this.layer.value, paths: Paths = { own: [], earlier: [] }): unknown {
    const patch = isArray(value) ? this.layer.patches!.get(value) : undefined;
    if (patch) return this.list(earlier ?? [], value as unknown[], patch, paths);
    if (!isPlainObject(value)) return withoutResets(value, [value]);
    const below = isPlainObject(earlier) ? earlier : {};
    const merged = mergeDeeply([below, value]);
    for (const [key, child] of Object.entries(value)) {
      if (child === RESET) delete merged[key];
      else withEntry(merged, key, this.layOn(getOwn(below, key), child, into(paths, key)));
    }
    return merged;
  }

  private list(earlier: unknown, items: unknown[], patch: ListPatch, paths: Paths): unknown[] {
    if (!isArray(earlier)) {
      throw new Problem(`${patch.tag} needs a list in the earlier data, which has something else here`, {
        ...patch.spot,
        notes: this.whereEarlier(paths.earlier),
        hint: 'Remove the tag to replace that value.',
      });
    }
    if (patch.by !== undefined) return this.mergeBy(patch.by, earlier, items, patch, paths);
    const list = [...earlier];
    const own = new Map<number, number[]>();
    items.forEach((item, index) => {
      if (item !== RESET) own.set(list.push(withoutResets(item, [item])) - 1, [index]);
    });
    this.placements.set(idOf(paths.own), { own, earlier });
    return list;
  }

  /** As the filter does: the items with one key, from either list, are merged in the place of the first. */
  private mergeBy(by: string, earlier: unknown[], items: unknown[], { tag, spot }: ListPatch, paths: Paths): unknown[] {
    const positions = new Map<unknown, number>();
    const positionOf = (key: unknown): number => positions.get(key) ?? positions.set(key, positions.size).size - 1;
    const needs = `${tag} needs each item to be an object with text or a number at ${quote(by)}`;

    const groups: number[][] = [];
    earlier.forEach((item, index) => {
      const key = keyOf(item, by);
      if (key !== undefined) return void (groups[positionOf(key)] ??= []).push(index);
      const notes = this.whereEarlier([...paths.earlier, index]);
      throw new Problem(`${needs}, but item ${index} of the earlier list is not`, { ...spot, notes });
    });
    const list: unknown[] = groups.map((group) =>
      group.length === 1 ? earlier[group[0]!] : mergeDeeply(group.map((index) => earlier[index] as PlainObject)),
    );

    const own = new Map<number, number[]>();
    items.forEach((item, index) => {
      const key = keyOf(item, by);
      if (key === undefined) {
        throw new Problem(needs, { ...spot, span: outlineAt(this.layer.outline!(), [...paths.own, index]) });
      }
      const position = positionOf(key);
      list[position] = this.layOn(list[position], item, into(paths, index, groups[position]?.at(-1)));
      addToGroup(own, position, index);
    });
    this.placements.set(idOf(paths.own), { own, earlier, moved: groups.length < earlier.length ? groups : undefined });
    return list;
  }

  private whereEarlier(keys: Keys): string[] {
    const { givers } = new Provenance(this.layers.slice(0, this.index)).of(keys);
    return givers.slice(0, 1).map(({ place }) => `That comes from ${place}.`);
  }
}

/** What matches an item with others. `by` is a key, or a path such as `metadata.name`. */
function keyOf(item: unknown, by: string): unknown {
  if (!isPlainObject(item)) return undefined;
  const nested = valueAt(item, by.split('.'));
  const key = bare(nested === undefined ? getOwn(item, by) : nested);
  return isObject(key) || key === RESET ? undefined : key;
}
