import type { Span } from '../../../errors/template-error.js';
import type { FileText } from '../../layout/file-text.js';
import type { Item } from '../../layout/items.js';
import { isBlockCollection, span, type Entry, type Node } from '../../layout/tree.js';

/** Finds the comments in a stretch without scalars. An anchor or a tag may hold a `#`. */
export const COMMENT = /(?<![^ \t\n,[{])#[^\n]*/g;

/** Where the comment lines start that stand directly above the line at `lineStart`, and not before `least`. */
export function startOfLead(file: FileText, least: number, lineStart: number): number {
  let start = lineStart;
  while (start > least) {
    const above = file.lineStartAt(start - 1);
    if (file.text[above + file.indentAt(above).length] !== '#') break;
    start = above;
  }
  return Math.max(start, least);
}

/** Where the comment lines end that follow `start` and are indented further than `column`. */
export function endOfTail(file: FileText, start: number, column: number): number {
  let end = start;
  for (let at = start; at < file.text.length; at = file.nextLineAt(at)) {
    const depth = file.indentAt(at).length;
    const first = file.text[at + depth];
    if (first === '#' && depth > column) end = file.nextLineAt(at);
    else if (first !== '\n') break;
  }
  return end;
}

export function commentsIn(file: FileText, ...spans: (Span | undefined)[]): Span[] {
  return spans.flatMap((within) =>
    Array.from(within ? file.slice(within).matchAll(COMMENT) : [], ({ 0: comment, index }) =>
      span(within!.start + index, within!.start + index + comment.length),
    ),
  );
}

/** The comments on an entry's own lines, but for those inside its value. */
export function commentsBeside(file: FileText, { slot, value, rest, owner, tail }: Entry): Span[] {
  return commentsIn(file, span(slot, value.start), rest, owner.style === 'block' ? undefined : tail);
}

/** The comments of a value that is written anew: one to end its first line, and others for lines of their own. */
export interface ValueComments {
  beside: Span | undefined;
  others: Span[];
}

/** Gathers them from the item's entry, the conditions that chose the value, and a collection that has become empty. */
export function commentsOfValue(file: FileText, { entry, choices, node }: Item, isBlock: boolean): ValueComments {
  const own = entry ? commentsBeside(file, entry) : [];
  let beside = own[0];
  const all = [own];
  for (const choice of choices) {
    const comments = commentsBeside(file, choice);
    const tail = choice.owner.style === 'block' ? commentsIn(file, choice.tail) : [];
    // An item that is taken out of its list leaves the rest of that to its neighbours.
    all.push(choice.key ? looseComments(file, choice.owner) : commentsIn(file, choice.gap));
    all.push(commentsIn(file, choice.lead), comments, tail);
    if (!isBlock) beside = comments[0] ?? beside;
  }
  if (!isBlock && node && node === entry?.value && isBlockCollection(node)) all.push(looseComments(file, node));
  return { beside, others: all.flat().filter((comment) => comment !== beside) };
}

/** The comments of a collection that belong to none of its entries. */
function looseComments(file: FileText, { opening, entries, closing }: Node): Span[] {
  return [opening, ...entries.map(({ gap }) => gap), closing].flatMap((within) => commentsIn(file, within));
}
