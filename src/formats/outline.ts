import type { Span, TemplateLocation } from '../errors/template-error.js';
import type { Source } from './problem.js';
import type { Outline } from './reading.js';

const BLANK = /[ \t\r\n]/;
/** An escape of JSON or of YAML's double quotes. */
const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])/y;
const BLANK_ESCAPE = /^\\(?:[tnr \t\n]|[xuU]0*(?:9|[aAdD]|20))$/;
const ASTRAL_ESCAPE = /^\\U(?!0000)/;

/** The outline that `keys` lead to, or the last one on their way. */
export function outlineAt(root: Outline, keys: TemplateLocation): Outline {
  let outline = root;
  for (const key of keys) {
    const { children } = outline;
    const child = children instanceof Map ? children.get(String(key)) : children?.[Number(key)];
    if (!child) break;
    outline = child;
  }
  return outline;
}

/** Where the part `span` of the string `value` stands in the file, which has that string at `written`. */
export function spanIn({ text }: Source, written: Span, value: string, { start, end }: Span): Span {
  const offsets = alignments.get(written) ?? align(text, written, value);
  alignments.set(written, offsets);
  const last = offsets[Math.max(start, end - 1)]!;
  return { start: offsets[start]!, end: Math.min(last + lengthAt(text, last, text[written.start]), written.end) };
}

/** A long string may have many errors. */
const alignments = new WeakMap<Span, Uint32Array>();

/**
 * The offset in the file of each character of a string, and of its end. Folding and indentation add and drop blank
 * space, but no style changes the order of the other characters, so those are matched one by one.
 */
function align(text: string, { start, end }: Span, value: string): Uint32Array {
  const offsets = new Uint32Array(value.length + 1);
  const style = text[start];
  let at = start;
  if (style === '"' || style === "'") at++;
  else if (style === '|' || style === '>') at = text.indexOf('\n', start) + 1;

  for (let index = 0; index < value.length; index++) {
    const isBlank = BLANK.test(value[index]!);
    while (!isBlank && at < end && isBlankAt(text, at, style)) at += lengthAt(text, at, style);
    offsets[index] = at;
    if (at >= end || (isBlank && !isBlankAt(text, at, style))) continue;
    const length = lengthAt(text, at, style);
    if (length > 1 && ASTRAL_ESCAPE.test(text.slice(at, at + length))) offsets[++index] = at;
    at += length;
  }
  offsets[value.length] = at;
  return offsets;
}

/** How long the character or escape at an offset is, in a string that starts with `style`. */
function lengthAt(text: string, at: number, style: string | undefined): number {
  if (style === "'") return text.startsWith("''", at) ? 2 : 1;
  if (style !== '"' || text[at] !== '\\') return 1;
  ESCAPE.lastIndex = at;
  return ESCAPE.exec(text)?.[0].length ?? 1;
}

function isBlankAt(text: string, at: number, style: string | undefined): boolean {
  const length = lengthAt(text, at, style);
  return length === 1 ? BLANK.test(text[at]!) : BLANK_ESCAPE.test(text.slice(at, at + length));
}
