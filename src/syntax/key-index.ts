import type { Entry, ObjectNode, RenderedField } from './nodes.js';
import { addToGroup } from './plain.js';

/** Which entries of an object can give which keys, as far as the template alone tells. */
export interface KeyIndex {
  /** The keys of its own plain fields. */
  fields: Set<string>;
  /** By key, the positions of the entries that write it out, in a branch or a loop too. */
  named: Map<string, number[]>;
  /** The positions of the entries whose keys depend on the data. */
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
  const index: KeyIndex = { fields: new Set(), named: new Map(), open: [], openCount: 0 };
  object.entries.forEach((entry, position) => {
    const body = bodyOf(entry);
    const inner = body && indexOf(body);
    if (entry.kind === 'field') index.fields.add(entry.key);
    for (const key of entry.kind === 'field' ? [entry.key] : (inner?.named.keys() ?? [])) {
      addToGroup(index.named, key, position);
    }
    const openCount = entry.kind === 'field' ? 0 : (inner?.openCount ?? 1);
    if (openCount > 0) index.open.push(position);
    index.openCount += openCount;
  });
  return (object.index = index);
}

function canSpell({ key: text }: RenderedField, key: string): boolean {
  if (text.kind !== 'text') return true;
  const [first, last] = [text.parts[0], text.parts.at(-1)];
  return (typeof first !== 'string' || key.startsWith(first)) && (typeof last !== 'string' || key.endsWith(last));
}

/**
 * The entries that may give `key`, last first. A rendered key cannot override a plain sibling, so it is no candidate
 * where the key is `taken`.
 */
export function candidatesFor(object: ObjectNode, key: string, taken = false): Entry[] {
  const { fields, named, open } = indexOf(object);
  const positions = named.get(key) ?? [];
  if (open.length === 0 && positions.length < 2) return positions.map((position) => object.entries[position]!);
  taken ||= fields.has(key);
  const others = open.filter((position) => {
    const entry = object.entries[position]!;
    if (entry.kind === 'rendered') return !taken && canSpell(entry, key);
    const body = bodyOf(entry);
    if (!body) return true;
    return !indexOf(body).named.has(key) && candidatesFor(body, key, taken && entry.kind === 'loop').length > 0;
  });
  return [...positions, ...others].sort((a, b) => b - a).map((position) => object.entries[position]!);
}
