import type { Item, Link } from '../../layout/items.js';
import type { Placeholders } from '../../layout/placeholders.js';
import type { Places } from '../../layout/places.js';
import { resolved, type Node } from '../../layout/tree.js';
import type { Page } from '../../page.js';
import { Anchors } from './anchors.js';
import { constantOf, Merges } from './merges.js';

/** Decides, in the order of the output, which anchors are written, and which aliases and merge keys stay. */
export class Linker {
  private readonly anchors: Anchors;
  private readonly merges: Merges;

  constructor(anchorNames: ReadonlySet<string>, places: Places, placeholders: Placeholders, page: Page) {
    this.anchors = new Anchors(anchorNames);
    this.merges = new Merges(this.anchors, places, placeholders, page);
  }

  link(item: Item): void {
    const { entry, key, value } = item;
    if (!entry || (item.isSpread && key !== undefined)) return;
    if (entry.key) item.keyLink = this.linkKey(entry.key, key!, item.isCopy === true);
    item.link = this.linkValue(
      [entry, ...item.choices].map((each) => each.value),
      value,
      item.isCopy === true,
    );
    if (item.link?.alias !== undefined) item.children = undefined;
    else if (item.children && item.node!.kind === 'map' && !item.isRebuilt) {
      item.children = this.merges.restore(item.node!, item.children, (child) => this.link(child));
    } else item.children?.forEach((child) => this.link(child));
  }

  /** A value that conditions chose has several nodes, of which the outermost speaks first. */
  private linkValue(nodes: Node[], value: unknown, isCopy: boolean): Link | undefined {
    for (const { target } of nodes) {
      const alias = target && this.anchors.find(target, value);
      if (alias !== undefined) return { alias };
    }
    for (const node of nodes) {
      const anchor = this.anchors.define(resolved(node), value, isCopy);
      if (anchor !== undefined) return { anchor };
    }
    return undefined;
  }

  private linkKey(node: Node, key: string, isCopy: boolean): Link | undefined {
    if (node.anchor === undefined && !node.target) return undefined;
    const scalar = resolved(node);
    // To an alias, the key `1` is a number.
    const value = key === scalar.text ? constantOf(scalar) : key;
    if (node.target) return { alias: this.anchors.find(scalar, value) };
    return { anchor: this.anchors.define(scalar, value, isCopy) };
  }
}
