import { charge, chargeSearch } from '../../runtime/budget.js';
import { defineMethod, type Method, type MethodBody } from '../../runtime/built-in.js';
import type { Run } from '../../runtime/run.js';
import { replaceAll, split } from '../../runtime/values/text.js';
import { asAmount, asLength } from '../arguments.js';
import { guarded, paid, piece, position, scalar } from './native.js';

function textMethod(head: string, help: string, text: MethodBody<string>): Method {
  return defineMethod(head, help, { text });
}

function trimming(name: 'trim' | 'trimStart' | 'trimEnd', help: string): Method {
  return textMethod(`${name} -> text`, help, (run, text) => {
    // It may go through all of the text, and give back little of it.
    chargeSearch(run, text);
    return paid(run, text[name]());
  });
}

function padding(name: 'padStart' | 'padEnd', help: string): Method {
  return textMethod(`${name}(width: text/number, fill?: text/number) -> text`, help, (run, text, width, fill) => {
    const [length, filler] = [asAmount(run, scalar(run, width)), piece(run, fill)];
    charge(run, 0, asLength(length));
    return guarded(run, name, () => text[name](length, filler));
  });
}

function repeat(run: Run, text: string, count: unknown): string {
  const times = asAmount(run, scalar(run, count));
  charge(run, 0, asLength(times * text.length));
  return guarded(run, 'repeat', () => text.repeat(times));
}

/** Unlike the engine's, this is literal: `$&` means nothing here. */
function replaceFirst(run: Run, text: string, from: unknown, to: unknown): string {
  const [part, replacement] = [String(scalar(run, from)), String(scalar(run, to) ?? '')];
  chargeSearch(run, text, from);
  const at = text.indexOf(part);
  return paid(run, at < 0 ? text : text.slice(0, at) + replacement + text.slice(at + part.length));
}

function splitText(run: Run, text: string, separator: unknown, most: unknown): string[] {
  if (separator === undefined) return paid(run, [text]);
  const [mark, end] = [String(scalar(run, separator)), position(run, most)];
  return split(run, text, mark).slice(0, end);
}

export const TEXT_METHODS = [
  textMethod('charAt(index: text/number) -> text', 'The character at an index', (run, text, index) =>
    paid(run, text.charAt(position(run, index)!)),
  ),
  textMethod(
    'substring(start: text/number, end?: text/number) -> text',
    'The part from start up to end',
    (run, text, start, end) => paid(run, text.substring(position(run, start)!, position(run, end))),
  ),
  textMethod(
    'startsWith(text: text/number, from?: text/number) -> boolean',
    'Whether it starts so',
    (run, text, part, from) => paid(run, text.startsWith(piece(run, part), position(run, from))),
  ),
  textMethod(
    'endsWith(text: text/number, end?: text/number) -> boolean',
    'Whether it ends so',
    (run, text, part, end) => paid(run, text.endsWith(piece(run, part), position(run, end))),
  ),
  textMethod('toLowerCase -> text', 'In lower case', (run, text) => paid(run, text.toLowerCase())),
  textMethod('toUpperCase -> text', 'In upper case', (run, text) => paid(run, text.toUpperCase())),
  trimming('trim', 'Without space at either end'),
  trimming('trimStart', 'Without space at the start'),
  trimming('trimEnd', 'Without space at the end'),
  padding('padStart', 'Padded at the start'),
  padding('padEnd', 'Padded at the end'),
  textMethod('repeat(count: text/number) -> text', 'Repeated', repeat),
  textMethod('replace(from: text/number, to: text/number) -> text', 'With the first occurrence replaced', replaceFirst),
  textMethod(
    'replaceAll(from: text/number, to: text/number) -> text',
    'With every occurrence replaced',
    (run, text, from, to) => replaceAll(run, text, String(scalar(run, from)), String(scalar(run, to) ?? '')),
  ),
  textMethod(
    'split(separator: text/number, most?: text/number) -> list<text>',
    'The pieces between separators',
    splitText,
  ),
];
