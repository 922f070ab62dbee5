// Placeholders in YAML that stand without quotes: those that its syntax swallows, and those that --infer gives a type.
import { isScalar, type Alias, type ParsedNode } from 'yaml';
import { Decorated } from '../../syntax/marked.js';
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

export function mayHoldPlaceholder(text: string, { isTemplate, pairs }: Reading): boolean {
  // A shell variable needs no more of its opener than the dollar, and a RegExp has no pairs to look for.
  return isTemplate && (pairs.length === 0 || pairs.some(([open]) => text.includes(open[0]!)));
}

/** Without an exponent, which the versions of YAML read differently. */
const DECIMAL = /^-?\d+(?:\.\d+)?$/;
/** A condition or a spread must stay a string to be known as one. */
const SIGIL = /^(?:\?|\.\.\.)/;

/** Makes an unquoted value a number or a boolean if, once rendered, it spells one exactly. */
export function withInferredType(value: unknown): unknown {
  return typeof value === 'string' && !SIGIL.test(value) ? new Decorated(value, infer) : value;
}

function infer(rendered: unknown): unknown {
  if (rendered === 'true' || rendered === 'false') return rendered === 'true';
  const isNumber = typeof rendered === 'string' && DECIMAL.test(rendered) && String(Number(rendered)) === rendered;
  return isNumber ? Number(rendered) : rendered;
}
