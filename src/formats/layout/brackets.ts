import type { Span } from '../../errors/template-error.js';
import { NOTHING, span, type Entry, type Node } from './tree.js';

/** An entry in brackets before its comments are shared out. `comma` is the offset of the one that follows it. */
export interface Listed extends Pick<Entry, 'start' | 'key' | 'isExplicit' | 'isMerge' | 'slot' | 'value'> {
  comma?: number;
}

/** Gives the entries in a pair of brackets their own comments and blank space. `comment` is a global pattern. */
export class Brackets {
  constructor(
    private readonly text: string,
    private readonly comment: RegExp,
  ) {}

  fill(node: Node, listed: Listed[]): Node {
    const close = node.end - 1;
    let at = this.endOfBeside(node.start + 1, listed[0]?.start ?? close, false);
    node.opening = span(node.start + 1, at);
    node.entries = listed.map(({ start, key, isExplicit, isMerge, slot, value, comma }, index): Entry => {
      const above = this.above(at, start);
      const next = listed[index + 1];
      const after = comma === undefined ? value.end : comma + 1;
      at = this.endOfBeside(after, next?.start ?? close, !next);
      const rest = span(value.end, after - 1);
      return {
        owner: node,
        index,
        ...above,
        start,
        key,
        isExplicit,
        isMerge,
        slot,
        value,
        rest,
        tail: span(after, at),
      };
    });
    node.closing = span(at, close);
    node.hasTrailingComma = listed.at(-1)?.comma !== undefined;
    return node;
  }

  /** Where the comments end that share a line with what stands before `start`, and not with the next entry. */
  private endOfBeside(start: number, end: number, isLast: boolean): number {
    const between = this.text.slice(start, end);
    let at = 0;
    for (const { 0: comment, index } of between.matchAll(this.comment)) {
      if (between.slice(at, index).includes('\n')) return start + at;
      at = index + comment.length;
    }
    return isLast || between.includes('\n', at) ? start + at : start;
  }

  private above(start: number, end: number): Record<'gap' | 'space' | 'lead', Span> {
    const between = this.text.slice(start, end);
    if (between.length < 2) return { gap: NOTHING, space: span(start, end), lead: NOTHING };
    // A blank line inside a comment sets nothing apart.
    const masked = between.replace(this.comment, (comment) => '#'.repeat(comment.length));
    let gapEnd = 0;
    for (const { 0: blank, index } of masked.matchAll(/\n[ \t]*(?=\n)/g)) gapEnd = index + blank.length;
    const leadStart = masked.indexOf('#', gapEnd);
    const spaceEnd = leadStart < 0 ? end : start + leadStart;
    return { gap: span(start, start + gapEnd), space: span(start + gapEnd, spaceEnd), lead: span(spaceEnd, end) };
  }
}
