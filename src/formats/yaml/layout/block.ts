import type { Span } from '../../../errors/template-error.js';
import type { Arranger } from '../../layout/arrange.js';
import type { FileText } from '../../layout/file-text.js';
import type { Habits } from '../../layout/habits.js';
import { childrenOf, kindOf, untagged, type Item } from '../../layout/items.js';
import { IN_PLACE, type Move, type Pen } from '../../layout/pen.js';
import type { Placeholders } from '../../layout/placeholders.js';
import { isBlockCollection, span, type Entry } from '../../layout/tree.js';
import { suitsBlock } from '../quoting.js';
import { BlockScalars, type BlockScalar } from './block-scalars.js';
import { commentsBeside, commentsIn, commentsOfValue, type ValueComments } from './comments.js';
import { YamlFlowWriter } from './flow.js';
import { HeadWriter, styleOf } from './heads.js';
import type { Lines } from './lines.js';
import { ScalarWriter } from './scalars.js';

/** The column of the collection that would hold a document's value. */
const ROOT = -1;

/** Writes a document's value, and the mappings and lists in it that are laid out by indentation. */
export class BlockWriter {
  private readonly pen: Pen;
  private readonly file: FileText;
  private readonly scalars: ScalarWriter;
  private readonly blockScalars: BlockScalars;
  private readonly heads: HeadWriter;
  private readonly flow: YamlFlowWriter;

  constructor(
    private readonly lines: Lines,
    private readonly habits: Habits,
    private readonly arranger: Arranger,
    placeholders: Placeholders,
  ) {
    const { pen } = lines;
    this.pen = pen;
    this.file = pen.file;
    this.scalars = new ScalarWriter(pen, placeholders);
    this.blockScalars = new BlockScalars(pen, placeholders);
    this.heads = new HeadWriter(pen, this.scalars);
    this.flow = new YamlFlowWriter(pen, habits, arranger, this.heads, this.scalars);
  }

  root(item: Item): void {
    this.entry(item, ROOT, true);
  }

  private collection(item: Item, items: Item[], column: number): void {
    const { file, lines } = this;
    for (const piece of this.arranger.arrange(item.children && item.node, items)) {
      if (piece.kind === 'item') {
        this.trivia(piece.hasComments ? piece.item.entry : undefined, 'lead', column);
        this.entry(piece.item, column, piece.hasComments);
        this.trivia(piece.hasComments ? piece.item.entry : undefined, 'tail', column);
      } else if (piece.kind === 'note') {
        this.trivia(piece.entry, 'lead', column);
        lines.comments(commentsBeside(file, piece.entry), column);
      } else this.trivia(piece.entry, piece.kind, column);
    }
  }

  /** What an entry in brackets has beside it goes with its value instead. */
  private trivia(entry: Entry | undefined, part: 'gap' | 'lead' | 'tail', column: number): void {
    if (entry?.owner.style === 'block') this.lines.copy(entry[part], moveOf(entry.owner.column, column), column);
    else if (entry && part !== 'tail') this.lines.comments(commentsIn(this.file, entry[part]), column);
  }

  /** Writes from an item's key or dash to the end of its value. */
  private entry(item: Item, column: number, hasComments: boolean): void {
    const { pen, heads } = this;
    const { entry } = item;
    const items = this.blockItemsOf(item);
    const move = entry ? moveOf(entry.owner.column ?? entry.owner.outerColumn, column) : IN_PLACE;
    const keepsHead = entry?.owner.style === 'block' && heads.canKeep(item, move);
    const keepsGap = keepsHead && hasComments && this.canKeepGap(item, entry, items !== undefined);
    const comments = hasComments && !keepsGap ? commentsOfValue(this.file, item, items !== undefined) : undefined;

    if (!items) this.lines.comments(comments?.others ?? [], column);
    if (column !== ROOT) this.lines.start(column);
    if (keepsHead) heads.keep(item, move, false);
    else if (item.key === undefined) pen.write('-');
    else heads.key(item, move, false, `\n${' '.repeat(column)}`);

    if (keepsGap) this.keptValue(item, entry, items, column, move);
    else if (items) this.newBlock(item, items, column, comments);
    else this.newInline(item, column, comments);
  }

  /** The items of a value that is written as a block collection. */
  private blockItemsOf(item: Item): Item[] | undefined {
    if (item.link?.alias !== undefined || kindOf(item) === 'scalar') return undefined;
    if (item.children && item.node!.style !== 'block') return undefined;
    const items = childrenOf(item);
    return items.length > 0 ? items : undefined;
  }

  /** Whether what stands between the entry's colon or dash and its value suits the new value. */
  private canKeepGap(item: Item, entry: Entry, isBlock: boolean): boolean {
    const { value, slot } = entry;
    if (item.choices.length > 0 || isBlock !== isBlockCollection(value)) return false;
    if (!this.heads.hasSameMarks(item, entry)) return false;
    const isOwn = item.node === value;
    if (isBlock || value.start === value.end) return isOwn;
    if (item.link?.alias !== undefined) return true;
    const mayNeedHeader =
      typeof untagged(item.value) === 'string' && this.file.slice(span(slot, value.start)).includes('\n');
    return (
      !mayNeedHeader || (isOwn && (value.style !== 'block' || this.scalars.isUnchanged(untagged(item.value), value)))
    );
  }

  private keptValue(item: Item, entry: Entry, items: Item[] | undefined, column: number, move: Move): void {
    const { slot, value, rest } = entry;
    if (!items) {
      this.pen.copy(span(slot, value.start), move);
      return this.inline(item, column, item.node === value, () => this.pen.copy(rest));
    }
    this.lines.isAfterDash = this.file.lineStartAt(value.start) < value.start;
    const lineEnd = this.lines.isAfterDash ? value.start : Math.max(slot, value.start - 1);
    this.pen.copy(span(slot, lineEnd), move);
    this.pen.copy(span(lineEnd, value.start));
    this.collection(item, items, column + value.column! - entry.owner.column!);
  }

  private newBlock(item: Item, items: Item[], column: number, comments: ValueComments | undefined): void {
    const { pen, lines } = this;
    const marks = this.heads.marksOf(item);
    const inner = column + this.stepFor(item, column);
    if (marks) pen.write(pen.isAtLineStart ? marks : ` ${marks}`);
    lines.isAfterDash = column !== ROOT && item.key === undefined && !marks && !comments?.beside;
    if (lines.isAfterDash) pen.write(' '.repeat(inner - column - 1));
    else this.endLine(comments?.beside);
    lines.comments(comments?.others ?? [], inner);
    this.collection(item, items, inner);
  }

  private newInline(item: Item, column: number, comments: ValueComments | undefined): void {
    const { pen } = this;
    const marks = this.heads.marksOf(item);
    pen.write((pen.isAtLineStart ? '' : ' ') + (marks && `${marks} `));
    this.inline(item, column, false, () => this.endLine(comments?.beside));
  }

  /** How far a collection that has no place of its own in the template is indented from its key or dash. */
  private stepFor(item: Item, column: number): number {
    const { entry } = item;
    const { dashStep, listStep, mapStep } = this.habits;
    if (entry?.owner.style === 'block' && entry.value.kind === 'map' && entry.value.style === 'block') {
      const step = entry.value.column! - entry.owner.column!;
      if (step > 1 || item.key !== undefined) return step;
    }
    if (column === ROOT) return 1;
    if (item.key === undefined) return dashStep;
    return kindOf(item) === 'list' ? listStep : mapStep;
  }

  /** Writes a value that starts on its entry's line. `endLine` writes what follows it there. */
  private inline(item: Item, column: number, isAtHome: boolean, endLine: () => void): void {
    const { node, link } = item;
    const move = node ? moveOf(node.outerColumn, column) : IN_PLACE;
    const block = link?.alias === undefined ? this.blockScalarFor(item, column, isAtHome, move) : undefined;
    if (link?.alias !== undefined) this.pen.write(`*${link.alias}`);
    else if (block) this.pen.write(block.header);
    else if (kindOf(item) === 'scalar') {
      this.scalars.write(untagged(item.value), node, styleOf(item), { inFlow: false, move, isAtHome });
    } else {
      const indent = ' '.repeat(Math.max(column, 0));
      const margin = ' '.repeat(column + 1);
      this.flow.collection(item, { move: { ...move, aligns: true }, indent, margin, hasOwnLine: false });
    }
    endLine();
    if (block) this.lines.blockScalar(block, column, move);
  }

  private blockScalarFor(item: Item, column: number, isAtHome: boolean, move: Move): BlockScalar | undefined {
    const { blockScalars } = this;
    const value = untagged(item.value);
    const style = styleOf(item);
    const node = style === 'block' ? item.node : undefined;
    if (node && this.scalars.isUnchanged(value, node) && (isAtHome || blockScalars.canMove(node))) {
      return blockScalars.copy(node, move);
    }
    if (typeof value !== 'string' || (style !== 'block' && (style !== undefined || !suitsBlock(value)))) return;
    return blockScalars.create(value, { node, move, isAtHome }, column, this.habits.mapStep);
  }

  /** Ends a line, with a comment as far from the value as it stood. */
  private endLine(comment: Span | undefined): void {
    const { pen, file } = this;
    if (comment) {
      let { start } = comment;
      while (file.text[start - 1] === ' ' || file.text[start - 1] === '\t') start--;
      const isBeside = start < comment.start && start > file.lineStartAt(start);
      if (!pen.isAtLineStart) pen.write(isBeside ? file.text.slice(start, comment.start) : ' ');
      pen.copy(comment);
    }
    pen.endLine();
  }
}

function moveOf(from: number | undefined, to: number): Move {
  return from === to ? IN_PLACE : { from: ' '.repeat(Math.max(from!, 0)), to: ' '.repeat(Math.max(to, 0)) };
}
