// Between offsets in a source and the protocol's lines. A source may have other line ends than the editor's text.
import type { Position, Range } from 'vscode-languageserver';
import { positionOf } from '../formats/position.js';
import { at, type Spot } from '../formats/problem.js';
import { lineAround } from '../formats/editing/mend.js';
import { lineStartsOf } from '../formats/text.js';

export function rangeOf({ source, span }: Spot): Range {
  const positionAt = (offset: number): Position => {
    const { line, column } = positionOf(at(source, Math.min(offset, source.text.length)));
    return { line: line - 1, character: column - 1 };
  };
  return { start: positionAt(span.start), end: positionAt(span.end) };
}

export function offsetAt(text: string, { line, character }: Position): number {
  const start = lineStartsOf(text)[line] ?? text.length;
  return Math.min(start + character, lineAround(text, start).end);
}
