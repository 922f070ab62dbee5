import type { Pair } from '../../../../src/syntax/scanner.js';

/** The placeholder that is still open at the end of a line's text: its delimiters, and what it holds so far. */
export function openPlaceholder(text: string, pairs: readonly Pair[]): { pair: Pair; content: string } | undefined {
  let open: { pair: Pair; from: number } | undefined;
  let braces = 0;
  for (let at = 0; at < text.length; at++) {
    const pair = pairs.find(([opener]) => text.startsWith(opener, at));
    if (open && braces === 0 && text.startsWith(open.pair[1], at)) {
      at += open.pair[1].length - 1;
      open = undefined;
    } else if (pair) {
      open = { pair, from: at + pair[0].length };
      at = open.from - 1;
      braces = 0;
    } else if (text[at] === '{') braces++;
    else if (text[at] === '}' && braces > 0) braces--;
  }
  return open && { pair: open.pair, content: text.slice(open.from) };
}
