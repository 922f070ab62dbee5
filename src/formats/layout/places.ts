import type { Place } from '../../errors/place.js';
import { nameOf, resolved, type Entry, type Node } from './tree.js';

/** One step down from a collection. `merge` is the `<<` by which it has an entry of another. */
export interface Field {
  entry: Entry;
  merge?: Entry;
}

/** A place of the template, found in its file. */
export interface Step extends Field {
  parent: Step | undefined;
  depth: number;
  /** Whether an alias or a merge key lies on the way here. */
  isCopy: boolean;
}

/** Finds the entries that the language's places stand for. Each place and each mapping is looked at once. */
export class Places {
  private readonly steps = new Map<Place, Step | undefined>();
  private readonly fields = new Map<Node, Map<string, Field>>();

  constructor(private readonly root: Entry) {}

  find(place: Place): Step | undefined {
    if (!this.steps.has(place)) this.steps.set(place, this.search(place));
    return this.steps.get(place);
  }

  /** As the reader has it, a mapping's own keys win, then the later of two merge keys, then the first of its bases. */
  fieldsOf(node: Node): Map<string, Field> {
    let fields = this.fields.get(node);
    if (fields) return fields;
    this.fields.set(node, (fields = new Map<string, Field>()));
    for (const merge of node.entries.filter(({ isMerge }) => isMerge)) {
      for (const base of basesOf(merge).reverse()) {
        for (const [name, { entry }] of this.fieldsOf(base)) fields.set(name, { entry, merge });
      }
    }
    for (const entry of node.entries) if (!entry.isMerge) fields.set(nameOf(entry)!, { entry });
    return fields;
  }

  private search({ parent: outer, key }: Place): Step | undefined {
    if (!outer) return { entry: this.root, parent: undefined, depth: 0, isCopy: false };
    const parent = this.find(outer);
    const field = parent && this.fieldIn(resolved(parent.entry.value), key);
    if (!field) return undefined;
    const isCopy = parent.isCopy || parent.entry.value.kind === 'alias' || field.merge !== undefined;
    return { entry: field.entry, merge: field.merge, parent, depth: parent.depth + 1, isCopy };
  }

  private fieldIn(node: Node, key: string | number): Field | undefined {
    if (node.kind === 'map') return this.fieldsOf(node).get(String(key));
    const entry = node.entries[key as number];
    return entry && { entry };
  }
}

function basesOf({ value }: Entry): Node[] {
  const base = resolved(value);
  return base.kind === 'list' ? base.entries.map((entry) => resolved(entry.value)) : [base];
}
