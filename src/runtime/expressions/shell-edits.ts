// What the shell operators that cut, replace or change the case of a text do. Each gives what bash 5.2 gives.
import { Fault } from '../../errors/fault.js';
import { COST } from '../../syntax/costs.js';
import type { Edit, EditOperator, Piece } from '../../syntax/shell-edits.js';
import { chargeEach, chargeText } from '../budget.js';
import type { Run } from '../run.js';
import type { Scope } from '../scope.js';
import { ShellPattern } from './shell-pattern.js';

/** An operand as one text, with a backslash before each character of `special` that was quoted. */
function operandOf(pieces: Piece[], special: RegExp, scope: Scope, run: Run): string {
  const texts = pieces.map(({ text, quoted }) => {
    const filled = typeof text === 'string' ? text : (run.walk(text, scope, run) as string);
    chargeEach(run, filled.length, COST.escapedCharacter);
    return quoted ? filled.replace(special, '\\$&') : filled;
  });
  return texts.join('');
}

const SPECIAL_IN_PATTERN = /[\\*?[\]!^:#%-]/g;
const SPECIAL_IN_REPLACEMENT = /[\\&]/g;

export function applyEdit({ operator, operands }: Edit, value: string, scope: Scope, run: Run): string {
  const [first = '', second] = operands.map((pieces, index) =>
    operandOf(pieces, index === 0 ? SPECIAL_IN_PATTERN : SPECIAL_IN_REPLACEMENT, scope, run),
  );
  chargeEach(run, value.length, COST.listCharacter);
  const text = [...value];
  if (operator === ':') return substring(text, sumOf(first), second);
  if (operator.startsWith('/')) return replace(run, text, operator, first, second ?? '');
  const isDouble = operator.length > 1;
  if ('^^,,'.includes(operator)) {
    const pattern = ShellPattern.parse(run, first || (operands[0]!.some(({ quoted }) => quoted) ? '' : '?'));
    chargeEach(run, isDouble ? text.length : 1, COST.visitedItem);
    const changes = (character: string, index: number): boolean =>
      (isDouble || index === 0) && pattern.matchAt([character], 0, true) === 1;
    const change = operator.startsWith('^') ? upper : lower;
    return text.map((character, index) => (changes(character, index) ? change(character) : character)).join('');
  }
  const pattern = ShellPattern.parse(run, first);
  const isPrefix = operator.startsWith('#');
  const cut = isPrefix ? pattern.matchAt(text, 0, isDouble) : pattern.matchEnd(text, isDouble);
  if (cut < 0) return value;
  return (isPrefix ? text.slice(cut) : text.slice(0, cut)).join('');
}

/** A Greek vowel with an iota below has a capital of one character, though JavaScript gives two. */
const IOTA_BELOW = '\u0345';

/** Bash maps one character to one, so `ß` stays. */
function upper(character: string): string {
  const [base = '', ...marks] = character.normalize('NFD');
  const capital =
    marks.at(-1) === IOTA_BELOW ? (base.toUpperCase() + marks.join('')).normalize() : character.toUpperCase();
  return [...capital].length === 1 ? capital : character;
}

function lower(character: string): string {
  return [...character.toLowerCase()][0]!;
}

const TOKEN = /0[0-7]*(?!\d)|[1-9]\d*|\S/g;
const OCTAL = 8;

/** Works out whole numbers with `+`, `-` and parentheses. As in bash, nothing is 0 and a leading 0 means octal. */
function sumOf(text: string): number {
  const tokens = text.match(TOKEN) ?? ['0'];
  /** The signs of the open parentheses. */
  const signs = [1];
  let [sum, sign, wantsNumber] = [0, 1, true];
  const fitsIn = (token: string): boolean => {
    if (token === '+' || token === '-') {
      sign = (wantsNumber ? sign : signs.at(-1)!) * (token === '-' ? -1 : 1);
      return (wantsNumber = true);
    }
    if (token === ')') return !wantsNumber && signs.pop() !== undefined && signs.length > 0;
    if (!wantsNumber) return false;
    if (token === '(') return signs.push(sign) > 0;
    wantsNumber = false;
    sum += sign * (token.startsWith('0') ? parseInt(token, OCTAL) : Number(token));
    return Number.isSafeInteger(sum);
  };
  if (tokens.every(fitsIn) && !wantsNumber && signs.length === 1) return sum;
  throw new Fault('TYPE', 'Expected a whole number, or a sum of some, as the offset and the length');
}

/** What is negative counts from the end. */
function substring(text: string[], offset: number, written: string | undefined): string {
  const start = offset < 0 ? text.length + offset : offset;
  if (start < 0 || start > text.length) return '';
  const length = written === undefined ? Infinity : sumOf(written);
  const end = length < 0 ? text.length + length : start + length;
  if (end < start) throw new Fault('TYPE', 'The negative length ends before the offset');
  return text.slice(start, end).join('');
}

function replace(run: Run, text: string[], operator: EditOperator, source: string, replacement: string): string {
  // The anchor may come from a variable.
  if (operator === '/' && /^[#%]/.test(source)) {
    return replace(run, text, source.startsWith('#') ? '/#' : '/%', source.slice(1), replacement);
  }
  const pattern = ShellPattern.parse(run, source);
  let result = '';
  let done = 0;
  const put = (start: number, end: number): void => {
    chargeEach(run, replacement.length + 1, COST.patternCharacter);
    const match = text.slice(start, end).join('');
    // Since bash 5.2, `&` is the match.
    const filled = replacement.replace(/\\([\\&])|&/g, (_, escaped?: string) => escaped ?? chargeText(run, match));
    result += text.slice(done, start).join('') + filled;
    done = end;
  };
  if (operator === '/#' || operator === '/%') {
    const cut = operator === '/#' ? pattern.matchAt(text, 0, true) : pattern.matchEnd(text, true);
    if (cut >= 0) put(operator === '/#' ? 0 : cut, operator === '/#' ? cut : text.length);
  } else if (source) {
    for (let match; (match = pattern.search(text, done));) {
      put(...match);
      if (operator === '/' || done === text.length) break;
    }
  }
  return result + text.slice(done).join('');
}
