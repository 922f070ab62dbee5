// Bash's patterns. Between its stars a pattern has stretches of fixed length, and the first place at which one fits is as
// good as any later one. So nothing is ever tried twice, and a search costs at most the text's length times the pattern's.

import { COST } from '../../syntax/costs.js';
import { chargeEach } from '../budget.js';
import type { Run } from '../run.js';

type Range = readonly [first: number, last: number];

/** A `[…]`, or a `?` as the opposite of nothing. */
interface CharacterSet {
  negated: boolean;
  members: (string | Range | RegExp)[];
}

/** What one character must be. */
type Unit = string | CharacterSet;

const ANY: CharacterSet = { negated: true, members: [] };

/** As in a UTF-8 locale of the GNU C library, where the digits of other scripts count as letters. */
const LETTER = String.raw`(?![0-9])[\p{Alphabetic}\p{Nd}]`;
const SPACE = String.raw`(?![\xa0\u2007\u202f])[\t-\r\p{Z}]`;
const VISIBLE = String.raw`(?!${SPACE})[^\p{Cc}\p{Cn}\p{Cs}]`;
const CLASSES = /* @__PURE__ */ new Map(
  Object.entries({
    alpha: LETTER,
    alnum: `[0-9]|${LETTER}`,
    word: `[0-9_]|${LETTER}`,
    digit: '[0-9]',
    xdigit: '[0-9A-Fa-f]',
    upper: String.raw`[\p{Uppercase}\p{Lt}]`,
    lower: String.raw`\p{Lowercase}|(?=\p{Lt})[\u01c5-\u01f2]`,
    space: SPACE,
    blank: String.raw`(?=[\t\p{Zs}])${SPACE}`,
    punct: `(?![0-9]|${LETTER})${VISIBLE}`,
    graph: VISIBLE,
    print: String.raw`\p{Zs}|${VISIBLE}`,
    cntrl: String.raw`[\p{Cc}\p{Zl}\p{Zp}]`,
    ascii: String.raw`[\0-\x7f]`,
  }),
);
/** They are slow to build, so that waits for a pattern that needs one. */
const builtClasses = /* @__PURE__ */ new Map<string, RegExp>();
const CLASS = /^\[:([a-z]+):\]/;
const LONGEST_CLASS = '[:xdigit:]'.length;

/** Work is charged in lots of this many comparisons. */
const LOT = 1 / COST.matchedCharacter;

function fits(unit: Unit, character: string): boolean {
  if (typeof unit === 'string') return unit === character;
  const code = character.codePointAt(0)!;
  const isMember = unit.members.some((member) => {
    if (typeof member === 'string') return member === character;
    return member instanceof RegExp ? member.test(character) : member[0] <= code && code <= member[1];
  });
  return isMember !== unit.negated;
}

/** An unknown class has no members. */
function classNamed(name: string): RegExp[] {
  const source = CLASSES.get(name);
  if (!source) return [];
  if (!builtClasses.has(name)) builtClasses.set(name, new RegExp(source, 'u'));
  return [builtClasses.get(name)!];
}

/** The set whose `[` stands before `start`, and where its `]` is. Without one, the `[` is an ordinary character. */
function readSet(source: string[], start: number): [CharacterSet, number] | undefined {
  const negated = source[start] === '!' || source[start] === '^';
  const members: CharacterSet['members'] = [];
  const first = negated ? start + 1 : start;
  let at = first;
  const take = (): string => (source[at] === '\\' ? source[(at += 2) - 1] : source[at++]) ?? '\\';
  while (at < source.length) {
    if (source[at] === ']' && at > first) return [{ negated, members }, at];
    const named = source[at] === '[' ? CLASS.exec(source.slice(at, at + LONGEST_CLASS).join('')) : null;
    if (named) {
      members.push(...classNamed(named[1]!));
      at += named[0].length;
      continue;
    }
    const low = take();
    const isRange = source[at] === '-' && source[at + 1] !== ']';
    if (isRange) at++;
    members.push(isRange ? [low.codePointAt(0)!, take().codePointAt(0)!] : low);
  }
  return undefined;
}

/** A pattern with `*`, `?` and `[…]`, in which a backslash makes the next character literal. Texts are lists of code points. */
export class ShellPattern {
  private work = 0;

  private constructor(
    private readonly run: Run,
    /** What stands between the stars. */
    private readonly stretches: Unit[][],
  ) {}

  static parse(run: Run, text: string): ShellPattern {
    chargeEach(run, text.length, COST.patternCharacter);
    const source = [...text];
    const stretches: Unit[][] = [[]];
    for (let at = 0; at < source.length; at++) {
      let unit: Unit = source[at]!;
      if (unit === '*') {
        stretches.push([]);
        continue;
      }
      if (unit === '?') unit = ANY;
      else if (unit === '\\') unit = source[++at] ?? unit;
      else if (unit === '[') {
        const set = readSet(source, at + 1);
        if (set) [unit, at] = set;
        else chargeEach(run, source.length - at, COST.patternCharacter);
      }
      stretches.at(-1)!.push(unit);
    }
    return new ShellPattern(run, stretches);
  }

  /** Where the shortest or the longest match that begins at `start` ends, or -1. */
  matchAt(text: string[], start: number, longest: boolean): number {
    const { stretches } = this;
    if (!this.standsAt(stretches[0]!, text, start)) return -1;
    let end = start + stretches[0]!.length;
    for (let index = 1; index < stretches.length; index++) {
      const stretch = stretches[index]!;
      const found = this.find(stretch, text, end, longest && index === stretches.length - 1);
      if (found < 0) return -1;
      end = found + stretch.length;
    }
    return end;
  }

  /** Where the shortest or the longest match that reaches the end of the text begins, or -1. */
  matchEnd(text: string[], longest: boolean): number {
    const mirrored = new ShellPattern(this.run, this.stretches.map((stretch) => stretch.toReversed()).reverse());
    const length = mirrored.matchAt(text.toReversed(), 0, longest);
    return length < 0 ? length : text.length - length;
  }

  /** The first match from `from` on, as long as it can be. If the rest fails after the first start, it fails after all. */
  search(text: string[], from: number): [start: number, end: number] | undefined {
    const start = this.find(this.stretches[0]!, text, from, false);
    const end = start < 0 ? start : this.matchAt(text, start, true);
    return end < 0 ? undefined : [start, end];
  }

  private find(stretch: Unit[], text: string[], from: number, backwards: boolean): number {
    const last = text.length - stretch.length;
    for (let at = backwards ? last : from; from <= at && at <= last; at += backwards ? -1 : 1) {
      if (this.standsAt(stretch, text, at)) return at;
    }
    return -1;
  }

  private standsAt(stretch: Unit[], text: string[], start: number): boolean {
    this.spend(1);
    if (start + stretch.length > text.length) return false;
    return stretch.every((unit, index) => {
      this.spend(typeof unit === 'string' ? 1 : 1 + unit.members.length);
      return fits(unit, text[start + index]!);
    });
  }

  private spend(comparisons: number): void {
    if ((this.work += comparisons) < LOT) return;
    chargeEach(this.run, this.work, COST.matchedCharacter);
    this.work %= LOT;
  }
}
