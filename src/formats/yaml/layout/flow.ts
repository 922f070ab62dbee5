import type { Arranger } from '../../layout/arrange.js';
import { FlowWriter, type Spot } from '../../layout/flow.js';
import type { Habits } from '../../layout/habits.js';
import { kindOf, untagged, type Item } from '../../layout/items.js';
import type { Pen } from '../../layout/pen.js';
import { span } from '../../layout/tree.js';
import { COMMENT } from './comments.js';
import { styleOf, type HeadWriter } from './heads.js';
import type { ScalarWriter } from './scalars.js';

export class YamlFlowWriter extends FlowWriter {
  constructor(
    pen: Pen,
    habits: Habits,
    arranger: Arranger,
    private readonly heads: HeadWriter,
    private readonly scalars: ScalarWriter,
  ) {
    super(pen, habits, arranger, COMMENT);
  }

  protected entry(item: Item, spot: Spot): void {
    const { pen, heads } = this;
    const { entry, key, node } = item;
    const keepsHead = entry !== undefined && entry.owner.style !== 'block' && heads.canKeep(item, spot.move);
    if (keepsHead) heads.keep(item, spot.move, true);
    else if (key !== undefined) heads.key(item, spot.move, true, ' ');

    const isOwn = keepsHead && (node === entry.value || item.link?.alias !== undefined);
    const hasSpace = keepsHead && (key === undefined || entry.slot < entry.value.start);
    const keepsMarks = (isOwn || hasSpace) && heads.hasSameMarks(item, entry);
    const keepsGap = keepsMarks && (isOwn || entry.value.start < entry.value.end);
    if (keepsGap) pen.copy(span(entry.slot, entry.value.start), spot.move);
    else {
      const marks = heads.marksOf(item);
      if (keepsHead && entry.key?.end === entry.slot) pen.write(':');
      pen.write((key === undefined ? '' : ' ') + (marks && `${marks} `));
    }
    const inner = node && node !== entry?.value ? this.spotFor(node.start, spot) : spot;
    this.value(item, inner, keepsGap && isOwn);
  }

  private value(item: Item, spot: Spot, isAtHome: boolean): void {
    const { node, children, link } = item;
    if (link?.alias !== undefined) this.pen.write(`*${link.alias}`);
    else if (kindOf(item) === 'scalar') {
      this.scalars.write(untagged(item.value), node, styleOf(item), { inFlow: true, move: spot.move, isAtHome });
    } else if (isAtHome && node!.style === 'pair' && isOnlyEntry(children!, node!.entries[0])) {
      this.entry(children![0]!, spot);
    } else this.collection(item, spot);
  }
}

function isOnlyEntry(items: Item[], entry: Item['entry']): boolean {
  return items.length === 1 && items[0]!.entry === entry;
}
