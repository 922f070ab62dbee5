import { Spelled, Tagged } from '../../../syntax/marked.js';
import { withEntry } from '../../../syntax/ordered.js';
import { isArray, isPlainObject, type PlainObject } from '../../../syntax/plain.js';
import { newItem, type Item } from '../../layout/items.js';
import type { Placeholders } from '../../layout/placeholders.js';
import type { Places } from '../../layout/places.js';
import { nameOf, type Entry, type Node } from '../../layout/tree.js';
import type { Page } from '../../page.js';
import { looksTyped } from '../quoting.js';
import { isSame, type Anchors } from './anchors.js';
import { isTextTag } from './scalars.js';

/** What looking at one entry of a base costs, in characters of output. A loop does it in each turn. */
const COST_OF_ENTRY = 20;

const WORDS: [RegExp, unknown][] = [
  [/^(?:~|null|Null|NULL|)$/, null],
  [/^(?:true|True|TRUE)$/, true],
  [/^(?:false|False|FALSE)$/, false],
];

/** Stands for a scalar without placeholders where the result does not have it. It only needs to compare rightly. */
export function constantOf({ style, text, tag }: Node): unknown {
  if (tag) return isTextTag(tag) ? text : new Tagged(tag, text);
  if (style !== 'plain') return text;
  const word = WORDS.find(([pattern]) => pattern.test(text));
  if (word) return word[1];
  return looksTyped(text) ? new Spelled(text, text) : text;
}

/** A result has a merge key's entries written out. This puts the key back where it still gives them. */
export class Merges {
  constructor(
    private readonly anchors: Anchors,
    private readonly places: Places,
    private readonly placeholders: Placeholders,
    private readonly page: Page,
  ) {}

  /** The items of a mapping as they are written. Each goes to `link` first, since a merge key may use its anchor. */
  restore(node: Node, items: Item[], link: (item: Item) => void): Item[] {
    const paths = mergePaths(node, items);
    if (paths.length === 0) {
      items.forEach(link);
      return items;
    }
    const byKey = new Map(items.map((item) => [item.key!, item]));
    const byEntry = new Map(items.map((item) => [item.entry!, item]));
    const written = new Set<Item>();
    const given = new Set<Item>();
    const write = (item: Item): void => {
      if (given.has(item) || written.has(item)) return;
      link(item);
      written.add(item);
    };
    let queue = items;
    let next = 0;
    for (const path of paths) {
      const entry = path.at(-1)!;
      while (next < queue.length && this.standsBefore(queue[next]!, node, path)) write(queue[next++]!);
      const merge = this.rebuild(entry, byEntry);
      const base = merge && this.mergedValue(merge.value);
      if (!base || !Object.keys(base).every((key) => byKey.has(key))) continue;
      for (const key of Object.keys(base)) {
        const item = byKey.get(key)!;
        // Of two merge keys, the later wins.
        if (item.merge === entry && isSame(base[key], item.value)) given.add(item);
        else given.delete(item);
      }
      write({ ...merge, path });
      // An entry that overrides a merged one goes back to where it was written.
      if (queue === items) {
        queue = items.slice(next).sort((a, b) => this.rankOf(a, node) - this.rankOf(b, node));
        next = 0;
      }
    }
    queue.forEach(write);
    return [...written];
  }

  private standsBefore(item: Item, node: Node, path: readonly Entry[]): boolean {
    return item.merge !== path.at(-1) && this.rankOf(item, node) <= path[0]!.index;
  }

  private rankOf({ key, path }: Item, node: Node): number {
    const field = this.places.fieldsOf(node).get(key!);
    return (field ? (field.merge ?? field.entry) : path[0])?.index ?? node.entries.length;
  }

  /** The item for an entry at or under a merge key, unless it needs a value that the result does not have. */
  private rebuild(entry: Entry, known: Map<Entry, Item>): Item | undefined {
    this.page.charge(COST_OF_ENTRY);
    const node = entry.value;
    const name = nameOf(entry);
    const found = known.get(entry);
    if (found && found.key === name) return { ...found, path: [entry], merge: undefined, isCopy: false };
    if (this.placeholders.areIn(name ?? '') || this.placeholders.areIn(node.text)) return undefined;

    const item: Item = { ...newItem(name, undefined), entry, path: [entry], node };
    if (node.target) item.value = this.anchors.valueOf(node.target);
    else if (node.kind === 'scalar') item.value = constantOf(node);
    else {
      const children = node.entries.map((child) => this.rebuild(child, known));
      if (!children.every((child) => child !== undefined)) return undefined;
      item.children = children;
      item.value = node.kind === 'list' ? children.map(({ value }) => value) : this.objectOf(children);
      item.isRebuilt = true;
    }
    return item.value === undefined ? undefined : item;
  }

  /** The entries that a merge key gives, where the first base wins. */
  private mergedValue(value: unknown): PlainObject | undefined {
    const bases = isArray(value) ? value : [value];
    if (!bases.every(isPlainObject)) return undefined;
    let merged: PlainObject = {};
    for (const base of bases) {
      const keys = Object.keys(base);
      this.page.charge(keys.length * COST_OF_ENTRY);
      for (const key of keys) if (!Object.hasOwn(merged, key)) merged = withEntry(merged, key, base[key]);
    }
    return merged;
  }

  /** A mapping's own keys win, and then the later of two merge keys. */
  private objectOf(children: Item[]): PlainObject | undefined {
    let own: PlainObject = {};
    for (const { entry, key, value } of children) if (!entry!.isMerge) own = withEntry(own, key!, value);
    const bases = children.filter(({ entry }) => entry!.isMerge).reverse();
    return this.mergedValue([own, ...bases.flatMap(({ value }) => value)]);
  }
}

/** A mapping's own merge keys, or else the first that a branch brought. Many readers refuse a second one. */
function mergePaths(node: Node, items: Item[]): (readonly Entry[])[] {
  const own = node.entries.filter(({ isMerge }) => isMerge).map((entry) => [entry]);
  const brought = items.find(({ merge }) => merge);
  return own.length === 0 && brought ? [brought.path] : own;
}
