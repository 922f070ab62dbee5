// @lazy rare
import { chargeEach } from '../runtime/budget.js';
import type { Run } from '../runtime/run.js';
import { COST } from '../syntax/costs.js';

/** In text of only these, each UTF-16 unit is a character: tabs, line feeds, Latin letters and the ellipsis. */
const SIMPLE = /^[\t\n -\u02ff\u2026]*$/;
/** Each step of a segmenter takes as long as its text is, so it gets this much at a time. */
const WINDOW = 64;
const LAST_SINGLE_UNIT = 0xffff;

let segmenter: Intl.Segmenter | undefined;

/** The characters that start within `width` units of `start`, but for one that may go on past them. */
function charactersAt(run: Run, text: string, start: number, width: number): string[] {
  const splitsPair = (text.codePointAt(start + width - 1) ?? 0) > LAST_SINGLE_UNIT;
  const end = start + width + (splitsPair ? 1 : 0);
  const window = text.slice(start, end);
  chargeEach(run, window.length, COST.segmentedCharacter);
  segmenter ??= new Intl.Segmenter('en');
  const segments = segmenter.segment(window);
  // A wider window is for one very long character, and what follows it can wait.
  const found = width > WINDOW ? [segments.containing(0)!] : [...segments];
  const whole = found.filter(({ index, segment }) => end >= text.length || index + segment.length < window.length);
  return whole.length > 0 ? whole.map(({ segment }) => segment) : charactersAt(run, text, start, 2 * width);
}

/** The first characters of a text, as a reader counts them. Simple text is its own list of them. */
function firstCharacters(run: Run, text: string, most: number): string | string[] {
  const head = text.slice(0, most + 1);
  chargeEach(run, head.length, COST.movedItem);
  if (SIMPLE.test(head)) return head.slice(0, most);
  const characters = [];
  for (let start = 0; start < text.length && characters.length < most;) {
    for (const character of charactersAt(run, text, start, WINDOW)) {
      characters.push(character);
      start += character.length;
    }
  }
  return characters.slice(0, most);
}

export function truncate(run: Run, text: string, length: number, end: string): string {
  if (text.length <= length) return text;
  const characters = firstCharacters(run, text, length + 1);
  if (characters.length <= length) return text;
  const ending = firstCharacters(run, end, length);
  return textOf(characters.slice(0, length - ending.length)) + textOf(ending);
}

function textOf(characters: string | string[]): string {
  return typeof characters === 'string' ? characters : characters.join('');
}
