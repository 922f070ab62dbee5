import { CST, Parser } from 'yaml';
import type { Span } from '../../../errors/template-error.js';
import { Brackets, type Listed } from '../../layout/brackets.js';
import type { FileText } from '../../layout/file-text.js';
import { NO_ENTRIES, NOTHING, span, type Entry, type Node, type Style } from '../../layout/tree.js';
import { COMMENT, endOfTail, startOfLead } from './comments.js';

type Token = CST.Token | null | undefined;
type Marks = readonly CST.SourceToken[];

const STYLES: Record<string, Style | undefined> = {
  'single-quoted-scalar': 'single',
  'double-quoted-scalar': 'double',
  'block-scalar': 'block',
};
const MERGE_TAG = /[!:]merge>?$/;
const BLANK = new Set(['space', 'newline', 'comment', 'comma', 'byte-order-mark']);

/** The parser's tokens for a text that is known to be valid. */
export function tokensOf({ text }: FileText): Iterable<CST.Token> {
  return new Parser().parse(text);
}

export function endOf({ offset, source }: { offset: number; source: string }): number {
  return offset + source.length;
}

/** Indicators, anchors and tags. */
export function marksIn(tokens: Marks = []): Marks {
  return tokens.filter(({ type }) => !BLANK.has(type));
}

/** Builds the tree of one document from the parser's tokens. */
export class TreeBuilder {
  readonly anchorNames = new Set<string>();
  private readonly anchors = new Map<string, Node>();
  private readonly brackets: Brackets;

  constructor(private readonly file: FileText) {
    this.brackets = new Brackets(file.text, COMMENT);
  }

  /** The document's value as an entry, whose slot is after the `---`, or at the start of a line. */
  root(token: Token, marks: Marks, slot: number): Entry {
    const owner = { ...emptyNode(slot), style: 'block' as const, column: -1 };
    const value = this.node(token, marks, slot, -1);
    const rest = this.restOf(value);
    return { owner, index: 0, gap: NOTHING, lead: NOTHING, start: slot, slot, value, rest, tail: NOTHING };
  }

  /** `marks` end with the node's anchor and tag. Without any, `from` is where the last thing before it ends. */
  private node(token: Token, marks: Marks, from: number, outerColumn: number): Node {
    const last = marks.at(-1);
    const node = emptyNode(last ? endOf(last) : from);
    node.outerColumn = outerColumn;
    node.tag = marks.find(({ type }) => type === 'tag')?.source;
    node.anchor = marks.find(({ type }) => type === 'anchor')?.source.slice(1);
    if (node.anchor !== undefined) {
      this.anchors.set(node.anchor, node);
      this.anchorNames.add(node.anchor);
    }
    if (token?.type === 'alias') this.alias(node, token);
    else if (token?.type === 'flow-collection') this.flow(node, token);
    else if (token?.type === 'block-map' || token?.type === 'block-seq') this.block(node, token);
    else if (CST.isScalar(token)) this.scalar(node, token);
    return node;
  }

  private alias(node: Node, token: CST.FlowScalar): void {
    const text = token.source.slice(1);
    const target = this.anchors.get(text)!;
    target.isAliased = true;
    Object.assign(node, { kind: 'alias', start: token.offset, end: endOf(token), text, target });
  }

  private scalar(node: Node, token: CST.FlowScalar | CST.BlockScalar): void {
    node.style = STYLES[token.type] ?? 'plain';
    node.text = CST.resolveAsScalar(token, false, () => {}).value;
    node.start = token.offset;
    node.end = endOf(token.type === 'block-scalar' ? (token.props[0] as CST.SourceToken) : token);
    if (node.style !== 'block') return;
    const start = this.file.nextLineAt(node.end);
    node.body = { start, end: start + token.source.length };
  }

  private block(node: Node, { type, items }: CST.BlockMap | CST.BlockSequence): void {
    const { file } = this;
    const entries: Entry[] = [];
    Object.assign(node, { kind: type === 'block-map' ? 'map' : 'list', style: 'block', entries });
    for (const item of items) {
      const start = startOf(item);
      if (start === undefined) continue;
      const lineStart = file.lineStartAt(start);
      if (entries.length === 0) {
        node.column = start - lineStart;
        node.start = node.end = lineStart < node.start ? start : this.lineFrom(node.start);
      }
      const column = node.column!;
      const leadStart = startOfLead(file, node.end, lineStart);
      const [gap, lead] = [span(node.end, leadStart), span(leadStart, lineStart)];
      const listed = node.kind === 'map' ? this.pair(item, start, column) : this.item(item, start, column);
      const rest = this.restOf(listed.value);
      const end = listed.value.body?.end ?? Math.max(rest.end, listed.value.end);
      node.end = endOfTail(file, end, column);
      entries.push({ owner: node, index: entries.length, gap, lead, ...listed, rest, tail: span(end, node.end) });
    }
  }

  private flow(node: Node, { start: open, items, end }: CST.FlowCollection): void {
    const kind = open.source === '{' ? 'map' : 'list';
    const column = node.outerColumn!;
    const listed: Listed[] = [];
    for (const item of items) {
      const comma = item.start.find(({ type }) => type === 'comma');
      if (comma) listed.at(-1)!.comma = comma.offset;
      const start = startOf(item);
      if (start === undefined) continue;
      if (kind === 'map') listed.push(this.pair(item, start, column));
      else if (item.sep || item.start.some(isExplicitMark)) listed.push(this.barePair(item, start, column));
      else listed.push(this.item(item, start, column));
    }
    this.brackets.fill(Object.assign(node, { kind, style: 'flow', start: open.offset, end: endOf(end[0]!) }), listed);
  }

  private item({ start: before, value }: CST.CollectionItem, start: number, column: number): Listed {
    const marks = marksIn(before);
    const slot = marks[0]?.type === 'seq-item-ind' ? endOf(marks[0]) : start;
    return { start, slot, value: this.node(value, marks, slot, column) };
  }

  private pair(item: CST.CollectionItem, start: number, column: number): Listed {
    const key = this.node(item.key, marksIn(item.start), start, column);
    const marks = marksIn(item.sep);
    const slot = marks[0] ? endOf(marks[0]) : (key.body ?? key).end;
    const isMerge =
      key.kind === 'scalar' && key.text === '<<' && (key.tag ? MERGE_TAG.test(key.tag) : key.style === 'plain');
    const value = this.node(item.value, marks, slot, column);
    return { start, key, isExplicit: item.start.some(isExplicitMark), isMerge, slot, value };
  }

  private barePair(item: CST.CollectionItem, start: number, outerColumn: number): Listed {
    const pair = this.pair(item, start, outerColumn);
    const owner: Node = { ...emptyNode(start), kind: 'map', style: 'pair', end: pair.value.end, outerColumn };
    owner.entries = [{ owner, index: 0, gap: NOTHING, lead: NOTHING, ...pair, rest: NOTHING, tail: NOTHING }];
    return { start, slot: start, value: owner };
  }

  private restOf({ end }: Node): Span {
    return span(end, this.lineFrom(end));
  }

  /** The first start of a line at or after `offset`. */
  private lineFrom(offset: number): number {
    return this.file.lineStartAt(offset) === offset ? offset : this.file.nextLineAt(offset);
  }
}

function emptyNode(at: number): Node {
  return { kind: 'scalar', style: 'plain', start: at, end: at, text: '', entries: NO_ENTRIES };
}

function isExplicitMark({ type }: CST.SourceToken): boolean {
  return type === 'explicit-key-ind';
}

/** `undefined` for an item that holds only comments. */
export function startOf({ start, key, sep, value }: CST.CollectionItem): number | undefined {
  const first = marksIn(start)[0] ?? key ?? marksIn(sep)[0] ?? value;
  return first?.type === 'block-map' || first?.type === 'block-seq' ? startOf(first.items[0]!) : first?.offset;
}
