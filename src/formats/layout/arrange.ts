import type { Item } from './items.js';
import type { Placeholders } from './placeholders.js';
import type { Places } from './places.js';
import { nameOf, NOTHING, resolved, type Entry, type Node } from './tree.js';

/**
 * What a collection is written from, in order: its items, the gaps above its entries, the comments before (`note`) and
 * after (`tail`) a condition, loop or merge key that is itself gone, and those above an overridden entry (`lead`).
 * Only the first item of a spread has comments.
 */
export type Piece =
  | { kind: 'item'; item: Item; hasComments: boolean; startsEntry: boolean }
  | { kind: 'gap' | 'lead' | 'note' | 'tail'; entry: Entry };

/** Puts the template's comments and blank lines between the items of a collection. The items keep their order. */
export class Arranger {
  constructor(
    private readonly places: Places,
    private readonly placeholders: Placeholders,
  ) {}

  arrange(node: Node | undefined, items: Item[]): Piece[] {
    const pieces: Piece[] = [];
    if (node) this.collection(pieces, node, items, 0, false);
    else this.addItems(pieces, items);
    return pieces;
  }

  /** The `items` have their entries of `node` at `depth` in their paths. */
  private collection(pieces: Piece[], node: Node, items: Item[], depth: number, isKeyedLoop: boolean): void {
    const headers = node.kind === 'list' ? this.headersOf(node, items, depth) : [];
    for (const entry of headers) {
      pieces.push({ kind: 'gap', entry });
      if (items.length > 0) pieces.push({ kind: 'note', entry }, { kind: 'tail', entry });
    }
    if (headers.length === 0 && !isKeyedLoop) return this.turn(pieces, node, items, depth, 0);
    for (const turn of this.turnsOf(items, depth)) this.turn(pieces, node, turn, depth, headers.length);
  }

  private turn(pieces: Piece[], node: Node, items: Item[], depth: number, first: number): void {
    const notes = node.kind === 'map' ? this.placeOverrides(node, items, depth) : undefined;
    let next = first;
    const passGaps = (end: number): void => {
      for (; next < end; next++) pieces.push({ kind: 'gap', entry: node.entries[next]! });
    };
    for (const group of splitWhere(items, (before, item) => before.path[depth] !== item.path[depth])) {
      const [item] = group as [Item];
      const entry = item.path[depth];
      if (entry) passGaps(entry.index + 1);
      const note = notes?.get(item);
      if (note) pieces.push({ kind: 'note', entry: note });
      if (entry && item.path.length > depth + 1) this.branch(pieces, entry, group, depth + 1);
      else this.addItems(pieces, group, entry);
    }
    passGaps(node.entries.length);
  }

  private branch(pieces: Piece[], entry: Entry, items: Item[], depth: number): void {
    pieces.push({ kind: 'note', entry });
    this.collection(pieces, resolved(entry.value), items, depth, this.isLoop(entry));
    pieces.push({ kind: 'tail', entry });
  }

  private addItems(pieces: Piece[], items: Item[], position?: Entry): void {
    const isWrittenOut = position?.isMerge && items[0]!.entry !== position;
    if (isWrittenOut) pieces.push({ kind: 'note', entry: position });
    else if (position && isOverriddenSilently(position, items[0]!)) pieces.push({ kind: 'lead', entry: position });
    items.forEach((item, index) => {
      const hasComments = !item.isSpread || item.entry !== items[index - 1]?.entry;
      pieces.push({
        kind: 'item',
        item,
        hasComments,
        startsEntry: index === 0 && position !== undefined && item.entry === position,
      });
    });
  }

  /** The loop headers that open a list, unless they are left as written. */
  private headersOf({ entries }: Node, items: Item[], depth: number): readonly Entry[] {
    const end = entries.findIndex((entry) => !this.isHeader(entry) || entry === items[0]?.path[depth]);
    return end < 0 ? entries : entries.slice(0, end);
  }

  private isHeader({ value, index }: Entry): boolean {
    const sigil = this.placeholders.sigilOf(resolved(value).text);
    return sigil === '@' || ((sigil === '...@' || sigil === '...?') && index === 0);
  }

  private isLoop(entry: Entry): boolean {
    if (entry.key) return this.placeholders.sigilOf(nameOf(entry)) === '@';
    return resolved(entry.value).entries.some(({ value }) =>
      /@$/.test(this.placeholders.sigilOf(resolved(value).text) ?? ''),
    );
  }

  /** A new turn starts where the items go back in the template. What an inner loop repeats is left to that. */
  private turnsOf(items: Item[], depth: number): Item[][] {
    return splitWhere(items, ({ path: before }, { path, entry, isSpread }) => {
      for (let at = depth; at < path.length && at < before.length; at++) {
        if (path[at] !== before[at]) return path[at]!.index < before[at]!.index;
        if (at < path.length - 1 && this.isLoop(path[at]!)) return false;
      }
      return !isSpread && entry === path.at(-1);
    });
  }

  /**
   * An entry that overrides an earlier one stands where that one did. Below, `a` is first in the result, though it comes
   * from the third entry:
   *
   *     a: 1
   *     b: 2
   *     '?<< test >>': { a: 3 }
   *
   * This gives such items their new paths, and returns the conditions whose comments go along with one, because nothing
   * else is left of them.
   */
  private placeOverrides(node: Node, items: Item[], depth: number): Map<Item, Entry> {
    const notes = new Map<Item, Entry>();
    if (items.every((item) => item.path[depth] === item.entry && !item.isSpread)) return notes;
    const indexOf = (item: Item): number => item.path[depth]?.index ?? Infinity;
    const earliestFrom = leastFromEach(items.map(indexOf));

    /** The first item that has left each condition. */
    const moved = new Map<Entry, Item>();
    items.forEach((item, at) => {
      const previous = items[at - 1];
      const field = this.places.fieldsOf(node).get(item.key!);
      const overridden = field && !field.merge && field.entry.index < indexOf(item) ? field.entry : undefined;
      // The entries are written in one pass, so an item can only stand between those of its neighbours.
      const isAfterPrevious = overridden && overridden.index > (previous?.path[depth]?.index ?? -1);
      const isBeforeTheRest = overridden && overridden.index <= earliestFrom[at]!;
      const isOutOfOrder = indexOf(item) > earliestFrom[at]!;

      if (isAfterPrevious && isBeforeTheRest) {
        const condition = item.path.length > depth + 1 ? item.path[depth] : undefined;
        if (condition && !moved.has(condition)) moved.set(condition, item);
        moveTo(overridden, item, depth);
      } else if (isOutOfOrder) item.path = previous?.path ?? item.path.slice(0, depth);
    });
    for (const item of items) moved.delete(item.path[depth]!);
    for (const [condition, item] of moved) notes.set(item, condition);
    return notes;
  }
}

/** For each of the numbers, the least from it to the end. */
function leastFromEach(numbers: number[]): number[] {
  const least = [...numbers];
  for (let at = least.length - 2; at >= 0; at--) least[at] = Math.min(least[at]!, least[at + 1]!);
  return least;
}

function moveTo(entry: Entry, item: Item, depth: number): void {
  item.path = [...item.path.slice(0, depth), entry];
  // A spread has no entry of its own for the key, so only the value changes.
  if (item.isSpread) Object.assign(item, { entry, isSpread: false });
}

/** The comments above a key still hold if what overrides its value has none of its own. */
function isOverriddenSilently(position: Entry, { entry, key }: Item): boolean {
  return entry !== position && key !== undefined && key === nameOf(position) && entry?.lead === NOTHING;
}

function splitWhere(items: Item[], startsAnew: (before: Item, item: Item) => boolean): Item[][] {
  const groups: Item[][] = [];
  items.forEach((item, index) => {
    if (index === 0 || startsAnew(items[index - 1]!, item)) groups.push([item]);
    else groups.at(-1)!.push(item);
  });
  return groups;
}
