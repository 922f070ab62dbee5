import type { Scanner, Tag } from '../../syntax/grammar.js';
import { pairScanner, type Pair } from '../../syntax/scanner.js';

/** A closing comment, with the comments that may be its opener: the one before it, and others on that one's line. */
export interface Slot extends Tag {
  /** Nearest first. */
  openers: Tag[];
  closer: Tag;
}

/** The original's README also shows these closers. Other empty comments are common in code. */
const SHORT_CLOSERS = ['<!---->', '()'];

export function slotScanner(pair: Pair, delimiter: string): Scanner<Slot> {
  const scanComments = pairScanner([pair], '');
  const closers = [pair.join(delimiter), ...(delimiter === ' ' ? SHORT_CLOSERS : [])];
  return (text, counter) => {
    const slots: Slot[] = [];
    let line: Tag[] = [];
    for (const comment of scanComments(text, counter)) {
      const [first, last] = [line[0], line.at(-1)];
      if (closers.includes(text.slice(comment.start, comment.end))) {
        if (first) slots.push({ ...first, end: comment.end, openers: line.reverse(), closer: comment });
        line = [];
      } else if (last && text.slice(last.start, comment.start).includes('\n')) line = [comment];
      else line.push(comment);
    }
    return slots;
  };
}
