import { Spelled, Tagged } from '../../../syntax/marked.js';
import { isArray, isPlainObject } from '../../../syntax/plain.js';
import type { Node } from '../../layout/tree.js';
import { isForeign, writable } from '../../writable.js';

/** The anchors that the output of one document has so far. */
export class Anchors {
  private readonly values = new Map<string, unknown>();
  /** The name under which a node was last written. */
  private readonly names = new Map<Node, string>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly templateNames: ReadonlySet<string>) {}

  /**
   * The anchor to write on a value that `node` gave, if any. Some readers refuse a name that comes twice, so a later
   * turn of a loop gets one of its own, if an alias needs it.
   */
  define(node: Node, value: unknown, isCopy: boolean): string | undefined {
    let name = node.anchor;
    if (name === undefined) return undefined;
    if (this.names.has(node)) {
      if (isCopy || !node.isAliased || this.find(node, value) !== undefined) return undefined;
      name = this.newName(name);
    }
    this.names.set(node, name);
    this.values.set(name, value);
    return name;
  }

  /** The name by which an alias of `target` gives `value`, if there is one. */
  find(target: Node, value: unknown): string | undefined {
    const names = [this.names.get(target), target.anchor];
    return names.find((name) => this.values.has(name!) && isSame(this.values.get(name!), value));
  }

  /** What an alias of `target` gives at this point. */
  valueOf(target: Node): unknown {
    return this.values.get(this.names.get(target)!);
  }

  private newName(base: string): string {
    let count = this.counts.get(base) ?? 1;
    let name;
    do name = `${base}-${++count}`;
    while (this.templateNames.has(name) || this.values.has(name));
    this.counts.set(base, count);
    return name;
  }
}

/** Whether two values are written alike. */
export function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (isForeign(a) || isForeign(b)) return isSame(writable(a), writable(b));
  if (a instanceof Tagged) return b instanceof Tagged && a.tag === b.tag && isSame(a.value, b.value);
  if (isArray(a)) return isArray(b) && a.length === b.length && a.every((item, index) => isSame(item, b[index]));
  if (!isPlainObject(a)) return spellingOf(a) !== undefined && spellingOf(a) === spellingOf(b);
  if (!isPlainObject(b)) return false;
  const [keys, others] = [Object.keys(a), Object.keys(b)];
  return keys.length === others.length && keys.every((key, at) => key === others[at] && isSame(a[key], b[key]));
}

function spellingOf(value: unknown): string | undefined {
  if (value instanceof Spelled) return value.text;
  return (typeof value === 'number' && !Object.is(value, -0)) || typeof value === 'bigint' ? String(value) : undefined;
}
