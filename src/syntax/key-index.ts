import type { Entry, ObjectNode, RenderedField } from './nodes.js';
import { addToGroup } from './plain.js';

/** Which entries of an object can give which keys, as far as the template alone tells. */
export interface KeyIndex {
  /** The keys of its own plain fields. */
  fields: Set<string>;
  /** By key, the positions of the entries that write it out, in a branch or a loop too. */
  named: Map<string, number[]>;
  /** The positions of its own rendered keys, grouped by the fixed text that they start and end with. */
  rendered: Map<string, number[]>;
  /** The lengths that those two texts have, each pair once. */
  shapes: Map<string, [start: number, end: number]>;
  /** The positions of the other entries whose keys depend on the data. */
  open: number[];
  /** How many spreads and rendered keys those hold. */
  openCount: number;
}

function bodyOf(entry: Entry): ObjectNode | undefined {
  if (entry.kind === 'loop') return entry.body;
  return entry.kind === 'condition' && entry.branch.kind === 'object' ? entry.branch : undefined;
}

export function indexOf(object: ObjectNode): KeyIndex {
  if (object.index) return object.index;
  const index: KeyIndex = {
    fields: new Set(),
    named: new Map(),
    rendered: new Map(),
    shapes: new Map(),
    open: [],
    openCount: 0,
  };
  object.entries.forEach((entry, position) => {
    const body = bodyOf(entry);
    const inner = body && indexOf(body);
    if (entry.kind === 'field') index.fields.add(entry.key);
    for (const key of entry.kind === 'field' ? [entry.key] : (inner?.named.keys() ?? [])) {
      addToGroup(index.named, key, position);
    }
    const openCount = entry.kind === 'field' ? 0 : (inner?.openCount ?? 1);
    if (entry.kind === 'rendered') addRenderedKey(index, entry, position);
    else if (openCount > 0) index.open.push(position);
    index.openCount += openCount;
  });
  return (object.index = index);
}

function patternOf(start: string, end: string): string {
  return `${start.length} ${start}${end}`;
}

function addRenderedKey(index: KeyIndex, { key }: RenderedField, position: number): void {
  const parts = key.kind === 'text' ? key.parts : [];
  const [start = '', end = ''] = [parts[0], parts.at(-1)].map((part) => (typeof part === 'string' ? part : ''));
  addToGroup(index.rendered, patternOf(start, end), position);
  index.shapes.set(`${start.length} ${end.length}`, [start.length, end.length]);
}

/** The groups of rendered keys that can spell `key`. */
function groupsFor({ rendered, shapes }: KeyIndex, key: string): number[][] {
  const groups = [];
  for (const [start, end] of shapes.values()) {
    if (start > key.length || end > key.length) continue;
    const group = rendered.get(patternOf(key.slice(0, start), key.slice(key.length - end)));
    if (group) groups.push(group);
  }
  return groups;
}

/** Picks those of a group of an object's rendered keys that are worth trying. */
export type Narrowing = (object: ObjectNode, group: number[]) => number[];

/**
 * The entries that may give `key`, last first. A rendered key cannot override a plain sibling, so it is no candidate
 * where the key is `taken`.
 */
export function candidatesFor(object: ObjectNode, key: string, narrow?: Narrowing, taken = false): Entry[] {
  const index = indexOf(object);
  const positions = index.named.get(key) ?? [];
  if (index.openCount === 0 && positions.length < 2) return positions.map((position) => object.entries[position]!);
  taken ||= index.fields.has(key);
  const rendered = taken ? [] : groupsFor(index, key).flatMap((group) => narrow?.(object, group) ?? group);
  const others = index.open.filter((position) => {
    const entry = object.entries[position]!;
    const body = bodyOf(entry);
    if (!body) return true;
    if (indexOf(body).named.has(key)) return false;
    return candidatesFor(body, key, firstOnly, taken && entry.kind === 'loop').length > 0;
  });
  return [...positions, ...rendered, ...others].sort((a, b) => b - a).map((position) => object.entries[position]!);
}

/** Enough to tell whether there is any candidate. */
function firstOnly(_: ObjectNode, group: number[]): number[] {
  return group.slice(0, 1);
}
