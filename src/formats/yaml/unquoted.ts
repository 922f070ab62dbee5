import { isScalar, type Alias, type ParsedNode } from 'yaml';
import type { Reading } from '../reading.js';

/** How far after a scalar the rest of a placeholder is looked for. */
const REACH = 200;

/** Whether YAML has taken a placeholder, or a part of one, for its own syntax. */
export function hidesPlaceholder(node: Exclude<ParsedNode, Alias>, { pairs, source }: Reading): boolean {
  const [start, end] = node.range;
  return pairs.some(([open, close]) => {
    if (node.anchor?.startsWith(open)) return true;
    if (!isScalar(node)) {
      const text = source.text.startsWith(open, start) && node.flow ? source.text.slice(start, end) : '';
      return text.endsWith(close) && /^\s*[$\p{L}][^[\]{}]*$/u.test(text.slice(open.length, -close.length));
    }
    // A comma in brackets, a colon or a # has cut the placeholder short.
    const opener = node.type === 'PLAIN' && node.source !== '<<' ? node.source.lastIndexOf(open) : -1;
    if (opener < 0 || node.source.includes(close, opener + open.length)) return false;
    const [restOfLine] = source.text.slice(end, end + REACH).split('\n', 1);
    return restOfLine!.includes(close);
  });
}
