import { printParseErrorCode, visit } from 'jsonc-parser';
import type { Span } from '../../errors/template-error.js';
import { withEntry } from '../../syntax/ordered.js';
import { isArray, type PlainObject } from '../../syntax/plain.js';
import { at, Malformed } from '../problem.js';
import type { Document, Outline, Reading } from '../reading.js';
import { findUnquoted, refuseDisguised, slipInJson, UNQUOTED } from '../slips.js';

const CAUSES: Record<string, string | undefined> = {
  InvalidSymbol: 'unexpected text (strings and keys need double quotes)',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected a closing }',
  CloseBracketExpected: 'expected a closing ]',
  EndOfFileExpected: 'more text after the end of the value',
  UnexpectedEndOfComment: 'a comment is not closed',
  UnexpectedEndOfString: 'a string is not closed on its line',
  InvalidUnicode: 'a \\u needs four hexadecimal digits',
  InvalidEscapeCharacter: 'unknown escape (write a backslash as \\\\)',
  InvalidCharacter: 'a tab or control character in a string must be escaped',
};

/** The first line of an indented JSON file. */
export const OPENS_JSON = /^\s*[[{]\s*$/;
export const COMMENT_LINE = /^\s*\/\//;

/** A list or an object whose end has not come yet. */
interface Open {
  container: PlainObject | unknown[];
  outline: Outline | undefined;
  /** Of the entry whose value is being read. */
  key: string;
  keySpan?: Span;
}

/** Reads the JSON in `span`, with comments and trailing commas. */
export function readJson(reading: Reading, span: Span = { start: 0, end: reading.source.text.length }): Document {
  const { source } = reading;
  const isOutlined = reading.isTemplate || reading.features.outlines === true;
  const text = source.text.slice(span.start, span.end);
  const spanAt = (offset: number, length: number): Span => ({
    start: span.start + offset,
    end: span.start + offset + length,
  });
  const roots: unknown[] = [];
  const rootOutlines: Outline[] = [];
  const opened: Open[] = [{ container: roots, outline: { start: 0, end: 0, children: rootOutlines }, key: '' }];

  /** With all its members from the start, as adding one later takes more memory. */
  function outlineAt(offset: number, length: number, children?: Outline['children']): Outline {
    const start = span.start + offset;
    return { start, end: start + length, key: opened.at(-1)!.keySpan, children };
  }

  function add(value: unknown, outline: Outline | undefined): void {
    const parent = opened.at(-1)!;
    const siblings = outline && parent.outline!.children!;
    if (isArray(parent.container)) parent.container.push(value);
    else parent.container = withEntry(parent.container, parent.key, value);
    if (siblings instanceof Map) siblings.set(parent.key, outline!);
    else siblings?.push(outline!);
  }

  function open(container: Open['container'], offset: number): void {
    reading.checkDepth(opened.length, span.start + offset);
    reading.count('collection', 0, span.start + offset);
    const outline = isOutlined ? outlineAt(offset, 1, isArray(container) ? [] : new Map()) : undefined;
    opened.push({ container, outline, key: '', keySpan: undefined });
  }

  function close(): void {
    const { container, outline } = opened.pop()!;
    add(container, outline);
  }

  visit(
    text,
    {
      onObjectBegin: (offset) => open({}, offset),
      onArrayBegin: (offset) => open([], offset),
      onObjectEnd: close,
      onArrayEnd: close,
      onObjectProperty(key, offset, length) {
        const parent = opened.at(-1)!;
        parent.key = key;
        parent.keySpan = spanAt(offset, length);
        if (Object.hasOwn(parent.container, key)) throw reading.duplicateKey(key, parent.keySpan);
        reading.countKey(key, parent.keySpan.start);
      },
      onLiteralValue(value: unknown, offset, length) {
        reading.count('scalar', length, span.start + offset);
        const exact =
          typeof value === 'number' ? reading.number(text.slice(offset, offset + length), value, 'json') : value;
        add(exact, isOutlined ? outlineAt(offset, length) : undefined);
      },
      onComment(offset, length) {
        refuseDisguised(reading, span.start + offset);
        reading.features.comments?.push(spanAt(offset, length));
      },
      onError(code, offset, length) {
        const { start, end } = spanAt(offset, length);
        const unquoted = findUnquoted(reading, start);
        if (unquoted) throw new Malformed(UNQUOTED, unquoted);
        const cause = slipInJson(text, offset) ?? CAUSES[printParseErrorCode(code)] ?? 'a number is not complete';
        throw new Malformed(`Not valid JSON: ${cause}`, at(source, start, end));
      },
    },
    { allowTrailingComma: true },
  );
  return reading.endDocument(roots[0], rootOutlines[0]);
}

/** Reads each line that is neither blank nor a comment as a document. */
export function readJsonLines(reading: Reading): Document[] {
  const documents = [];
  for (const { 0: line, index } of reading.source.text.matchAll(/\S[^\n]*/g)) {
    if (OPENS_JSON.test(line)) {
      const hint = 'Write each value on one line, or give the file the ending .json.';
      throw new Malformed('Not valid JSON Lines: this value goes on in the next line', {
        ...at(reading.source, index),
        hint,
      });
    }
    if (COMMENT_LINE.test(line)) refuseDisguised(reading, index);
    else documents.push(readJson(reading, { start: index, end: index + line.length }));
  }
  return documents;
}
