import type { Span } from '../../errors/template-error.js';
import type { Arranger } from './arrange.js';
import type { Habits } from './habits.js';
import { childrenOf, kindOf, type Item } from './items.js';
import { moveLine, type Move, type Pen } from './pen.js';
import { span, type Entry, type Node } from './tree.js';

/** Where in the output a value in brackets goes. */
export interface Spot {
  /** Takes its entry from where it stood to here. */
  move: Move;
  /** The indentation of its line, and the least that a further line may have. */
  indent: string;
  margin: string;
  /** Whether it has a line to itself, so that what is inserted may take several. */
  hasOwnLine: boolean;
}

/** The blank space after an opening bracket, after a comma, and before the closing bracket. */
type Spacing = Record<'first' | 'next' | 'last', string>;

/** Writes lists and objects in brackets, for JSON and for YAML. */
export abstract class FlowWriter {
  /** Whether the line must end before anything else is written, as after a comment. */
  private mustBreak = false;

  /** `comment` is a global pattern. */
  constructor(
    protected readonly pen: Pen,
    protected readonly habits: Habits,
    private readonly arranger: Arranger,
    private readonly comment: RegExp,
  ) {}

  /** Writes an item's key, if it has one, and its value. */
  protected abstract entry(item: Item, spot: Spot): void;

  collection(item: Item, spot: Spot): void {
    const node = item.children && item.node?.style === 'flow' ? item.node : undefined;
    const items = childrenOf(item);
    const [open, close] = kindOf(item) === 'list' ? '[]' : '{}';
    const spacing = node?.entries.length ? this.spacingOf(node, spot) : this.newSpacing(open!, spot);
    const outer = { ...spot, indent: indentAfter(spacing.next) ?? spot.indent };
    let left = items.length;

    this.pen.write(open!);
    if (node) this.copyComments(node.opening!, outer);
    for (const piece of this.arranger.arrange(node, items)) {
      if (piece.kind === 'item') {
        const space = left === items.length ? spacing.first : spacing.next;
        const isOwn = piece.startsEntry && piece.item.entry!.owner === node;
        const inner = isOwn ? this.ownSpot(piece.item.entry!, space, left === items.length, outer) : undefined;
        const hasComma = --left > 0 || node?.hasTrailingComma === true;
        this.item(piece.item, inner ?? this.newSpot(piece.item, space, outer), hasComma, piece.hasComments);
      } else if (piece.kind === 'gap' && piece.entry.owner === node) this.copyGap(piece.entry.gap, outer);
      else if (piece.kind === 'gap' && piece.entry.owner.style === 'flow' && spacing.next.includes('\n')) {
        this.copyGap(piece.entry.gap, this.spotFor(piece.entry.start, outer));
      } else this.writeComments(spansOf(piece.kind, piece.entry), spacing.next, outer);
    }
    this.close(node, items.length > 0, spacing, spot);
    this.pen.write(close!);
  }

  private item(item: Item, spot: Spot, hasComma: boolean, hasComments: boolean): void {
    const { pen } = this;
    const entry = hasComments && item.entry?.owner.style === 'flow' ? item.entry : undefined;
    if (entry) pen.copy(entry.lead, spot.move);
    this.entry(item, spot);
    if (entry && (hasComma || this.hasComments(entry.rest))) pen.copy(entry.rest, spot.move);
    if (hasComma) pen.write(',');
    if (entry) this.copyComments(entry.tail, spot);
    for (const { lead, slot, value, rest, tail } of item.choices) {
      this.writeComments([lead, span(slot, value.start), rest, tail], ' ', spot);
    }
  }

  /** Writes the blank space that an entry of this very collection had, where that still fits. */
  private ownSpot(entry: Entry, usual: string, isFirst: boolean, outer: Spot): Spot {
    const { file } = this.pen;
    const own = file.slice(entry.space!);
    const fits = isFirst === (entry.index === 0) || this.hasComments(entry.lead);
    if (fits) this.copySpace(entry.space!, outer);
    else this.writeSpace(usual, outer);
    const hasOwnLine = (fits ? own : usual).includes('\n');
    return { ...outer, indent: moveLine(file.indentAt(entry.start), outer.move), hasOwnLine };
  }

  private newSpot({ entry }: Item, space: string, outer: Spot): Spot {
    const needsSpace = space === '' && entry !== undefined && this.hasComments(entry.lead);
    this.writeSpace(needsSpace ? ' ' : space, outer);
    const spot = { ...outer, hasOwnLine: space.includes('\n') };
    return entry ? this.spotFor(entry.start, spot) : spot;
  }

  /** The spot for what starts at `offset` in the template, and now goes elsewhere. */
  protected spotFor(offset: number, spot: Spot): Spot {
    return { ...spot, move: { from: this.pen.file.indentAt(offset), to: breakIndent(spot), aligns: true } };
  }

  private close(node: Node | undefined, hasItems: boolean, spacing: Spacing, spot: Spot): void {
    const isEmptied = !hasItems && !this.mustBreak && node?.entries.length !== 0;
    if (node && (!isEmptied || this.hasComments(node.closing!))) this.copySpace(node.closing!, spot);
    else this.writeSpace(hasItems ? spacing.last : '', spot);
  }

  private spacingOf({ entries }: Node, { move, margin }: Spot): Spacing {
    const { file } = this.pen;
    const [first, second] = entries.slice(0, 2).map(({ space, start }) => {
      const text = file.slice(space!);
      return text.includes('\n') ? `\n${breakIndent({ indent: moveLine(file.indentAt(start), move), margin })}` : text;
    });
    const usual = first!.includes('\n') ? first! : this.habits.afterComma;
    return { first: first!, next: second ?? usual, last: '' };
  }

  private newSpacing(open: string, { indent, hasOwnLine }: Spot): Spacing {
    const { unit, afterComma } = this.habits;
    if (hasOwnLine) return { first: `\n${indent}${unit}`, next: `\n${indent}${unit}`, last: `\n${indent}` };
    const padding = open === '{' ? this.habits.padding : '';
    return { first: padding, next: afterComma, last: padding };
  }

  private writeSpace(space: string, spot: Spot): void {
    this.pen.write(this.mustBreak && !space.includes('\n') ? `\n${breakIndent(spot)}` : space);
    this.mustBreak = false;
  }

  private copySpace(space: Span, spot: Spot): void {
    if (!/^[ \t]*\n/.test(this.pen.file.slice(space))) this.writeSpace('', spot);
    this.pen.copy(space, spot.move);
    this.mustBreak = false;
  }

  /** A gap ends in a blank line, but without that line's end. */
  private copyGap(gap: Span, spot: Spot): void {
    if (gap.start === gap.end) return;
    this.copySpace(gap, spot);
    this.mustBreak = true;
  }

  private copyComments(comments: Span, { move }: Spot): void {
    this.pen.copy(comments, move);
    this.mustBreak = this.commentsIn(comments).some(runsToLineEnd);
  }

  /** Writes the comments of what is gone, each after `space`. */
  private writeComments(spans: Span[], space: string, spot: Spot): void {
    for (const comment of spans.flatMap((each) => this.commentsIn(each))) {
      this.writeSpace(space || ' ', spot);
      this.pen.write(comment);
      this.mustBreak = runsToLineEnd(comment);
    }
  }

  private hasComments(span: Span): boolean {
    return /\S/.test(this.pen.file.slice(span));
  }

  private commentsIn(span: Span): string[] {
    return this.pen.file.slice(span).match(this.comment) ?? [];
  }
}

function spansOf(kind: 'gap' | 'lead' | 'note' | 'tail', { gap, lead, slot, value, rest, tail }: Entry): Span[] {
  if (kind === 'gap' || kind === 'lead') return [kind === 'gap' ? gap : lead];
  return (kind === 'note' ? [lead, span(slot, value.start), value.opening] : [value.closing, rest, tail]).filter(
    (each) => each !== undefined,
  );
}

function runsToLineEnd(comment: string): boolean {
  return !comment.startsWith('/*');
}

function indentAfter(space: string): string | undefined {
  const lineEnd = space.lastIndexOf('\n');
  return lineEnd < 0 ? undefined : space.slice(lineEnd + 1);
}

function breakIndent({ indent, margin }: Pick<Spot, 'indent' | 'margin'>): string {
  return indent.startsWith(margin) ? indent : margin;
}
