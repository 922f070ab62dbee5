// How text becomes a path: in a placeholder, and in a selector.
import type { Span } from '../errors/template-error.js';
import type { Key, Path } from './expressions.js';
import type { ParseContext } from './grammar.js';
import { isHidden, loopOf, meaningOf, positionOf } from './names.js';
import type { Frame, Local, Placeholder } from './nodes.js';

/** Makes a path and lists it in the template. A bare path whose first name the template gives becomes that. */
export function createPath(
  root: Path['root'],
  keys: Key[],
  { start, end }: Span,
  placeholder: Placeholder,
  context: ParseContext,
  levels = 0,
): Path {
  const name = keys[0] as string;
  const path: Path = {
    kind: 'path',
    start,
    end,
    root,
    keys,
    fixed: keys.every(isFixed),
    flatKey: undefined,
    frame: undefined,
    position: 0,
    local: undefined,
    locals: context.locals,
    levels,
    reach: 'unknown',
    isCalled: false,
    isOuterMeaning: root === 'bare' && isHidden(name, context.locals),
    placeholder,
  };
  if (root === 'bare') bind(path, meaningOf(name, context.frame, context.locals));
  else if (root === 'variable') bind(path, loopOf(name, context.frame));
  context.paths.push(path);
  context.addSteps(keys.length);
  return path;
}

function isFixed(key: Key): boolean {
  return typeof key === 'string';
}

function bind(path: Path, meaning: Local | Frame | undefined): void {
  if (meaning?.kind === 'local') {
    path.root = 'local';
    path.local = meaning;
  } else if (meaning) {
    path.root = 'variable';
    path.frame = meaning;
    path.position = positionOf(path.keys[0] as string, meaning);
  }
}

/** Most placeholders are this simple, and need no parser. Here `0` is a path, not a number. */
const PLAIN_PATH = /^(?:(?!(?:true|false|null)\b)[a-zA-Z_]\w*(?:\.\w+){0,9}|\d+(?:\.\d+){0,9})$/;

/** A full memo starts again. */
const MOST_REMEMBERED = 1000;
const LONGEST_REMEMBERED = 100;

/** Templates differ more often than their paths do, and engines look up a key faster that they have seen as one before. */
const remembered = new Map<string, string[]>();

/** The keys of a path that is just names between dots. The list may be shared. */
export function keysOfPlainPath(text: string): string[] | undefined {
  if (text.length > LONGEST_REMEMBERED) return PLAIN_PATH.test(text) ? text.split('.') : undefined;
  const known = remembered.get(text);
  if (known || !PLAIN_PATH.test(text)) return known;
  // A slice would keep all of its template's string in memory.
  const copy = [...text].join('');
  const keys = copy.split('.');
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(copy, keys);
  return keys;
}

/** A selector that is given as text, such as `address.city`. */
export interface SelectorPath {
  readonly text: string;
  /** A number is a negative index. */
  readonly steps: readonly (string | number)[];
  /** Whether it has an operator, and so was probably meant as an expression. */
  readonly computes: boolean;
}

const OPERATOR = /[=<>!]|&&|\|\||\?\?|^-|\w ?[+*%] ?\w| ([-/?|]|in|and|or) | desc$/;
const FROM_END = /^-[1-9]\d{0,9}$/;

export function parseSelectorPath(text: string): SelectorPath {
  const names = text.replace(/\[(-?\d+)\]/g, '.$1').split('.');
  return {
    text,
    steps: names.map((name) => (FROM_END.test(name) ? Number(name) : name)),
    computes: OPERATOR.test(text),
  };
}
