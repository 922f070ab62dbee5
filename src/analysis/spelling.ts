// Which names are a slip of the fingers apart. An error may guess freely, but a warning must be right.
import { closest } from '../errors/suggest.js';

/** How a name differs from another. `style` is its case, or its `_` and `-`. */
export type Difference = 'style' | 'swap' | 'doubling' | 'plural' | 'letter' | 'two letters';

export interface Neighbour {
  readonly name: string;
  readonly difference: Difference;
}

/** The keys of a Map or the items of a Set. It must not change once it has been searched. */
export interface Names {
  readonly size: number;
  keys(): Iterable<unknown>;
}

const LONGEST_NAME = 80;
/** Among shorter names, one letter makes another word. */
const SHORTEST_NAME = 4;
const SHORTEST_FOR_TWO_LETTERS = 8;
/** Up to so many names are compared one by one. */
const FEW_NAMES = 64;
/** Names such as `key001` to `key999` are all alike, and none of them tells anything. */
const MOST_ALIKE = 8;

/** Two protocols, and no plural. */
const PROTOCOL = /(?:^|[^a-z])(?:http|ws|ftp|ldap|amqp|smtp|imap|mqtt|grpc|redis)$/;

/** Words of configs that are one letter away from others. Whoever writes one of them has probably meant it. */
const EVERYDAY_WORDS = /* @__PURE__ */ new Set(
  `base case cast cost code node mode note data date rate late host post port sort part path patch batch match math name game
   same role rule file fill full null pull poll pool tool list last lost live line link like lock look loop load lead read
   head header reader leader size side site text test next rest stage state start store score scope height weight width with
   min max mix main mail tail fail user used time team term form from font foot root boot book hook cold gold hold old
   count mount amount account page pace cache cpu gpu tls mtls ttl url uri uid gid pid guid uuid dns cdn tcp src dst
   server serve service sender render master faster inner owner lower power layer player price prize
   id ip ssh ssl county country content context contact contract employee employer sending pending billing filling
   import export insert invert former formal format version session section selection`.split(/\s+/),
);

function plainly(name: string): string {
  return name.toLowerCase().replace(/[_-]/g, '');
}

function wordsOf(name: string): string[] {
  return name.split(/[_.-]|(?<=[a-z\d])(?=[A-Z])/).map((word) => word.toLowerCase());
}

/** The words that only `name` has. */
function ownWords(name: string, other: string): string[] {
  const shared = wordsOf(other);
  return wordsOf(name).filter((word) => !shared.includes(word));
}

/** Whether a name differs from another in a word that is a word in its own right. */
export function isAnotherWord(name: string, other: string): boolean {
  return ownWords(name, other).some((word) => EVERYDAY_WORDS.has(word));
}

/** What is left of two names without the start and the end that they share, and where that is. */
function remainders(one: string, other: string): [one: string, other: string, start: number] {
  const shortest = Math.min(one.length, other.length);
  let [start, end] = [0, 0];
  while (start < shortest && one[start] === other[start]) start++;
  while (end < shortest - start && one.at(-1 - end) === other.at(-1 - end)) end++;
  return [one.slice(start, one.length - end), other.slice(start, other.length - end), start];
}

/** Absent if one name is no slip for the other: `line1` and `line2`, `zoneA` and `zoneB`, `http` and `https`. */
function differenceOf(name: string, other: string): Difference | undefined {
  const longest = Math.max(...[name, other].map((one) => one.replace(/\d/g, '').length));
  const [written, meant] = [plainly(name), plainly(other)];
  if (written === meant) return name === other || longest < SHORTEST_NAME - 1 ? undefined : 'style';
  // Only where the two have as many marks can one of those be the slip.
  const keepsMarks = name.length - written.length !== other.length - meant.length;
  const [one, two] =
    keepsMarks && name.length === other.length ? [name.toLowerCase(), other.toLowerCase()] : [written, meant];
  const [own, others, start] = remainders(one, two);
  // Another digit is another thing, and another ideograph another word.
  if (/^\d*$|[\u3400-\u9fff\uac00-\ud7af]/.test(own + others)) return undefined;
  const isSwap = own.length === 2 && others === own[1]! + own[0]!;
  if (isSwap) return longest >= SHORTEST_NAME - 1 ? 'swap' : undefined;
  if (own.length > 1 || others.length > 1 || longest < SHORTEST_NAME) return undefined;
  if (others === '' && own === one[start - 1]) return 'doubling';
  if (own + others === 's') {
    const shorter = own ? other : name;
    if (wordsOf(shorter).some((word) => PROTOCOL.test(word)) && PROTOCOL.test(one.slice(0, start))) return undefined;
    if (start === Math.min(one.length, two.length) && one[start - 1] !== 's') return 'plural';
  }
  const isLabel = (words: string[]): boolean => words.length === 1 && words[0]!.length === 1;
  return isLabel(ownWords(name, other)) && isLabel(ownWords(other, name)) ? undefined : 'letter';
}

/** A name, and what is left of it without each of its letters. Two names that are one edit apart share one of those. */
function shorteningsOf(name: string): string[] {
  const text = plainly(name);
  return [text, ...Array.from({ length: text.length }, (_, at) => text.slice(0, at) + text.slice(at + 1))];
}

const indexes = /* @__PURE__ */ new WeakMap<Names, Map<string, string[]>>();

function namesIn(names: Names): string[] {
  return [...names.keys()].filter((name): name is string => typeof name === 'string' && name.length <= LONGEST_NAME);
}

/** Those of many names that may be one edit away, found without going through them all. */
function alike(name: string, names: Names): string[] {
  let index = indexes.get(names);
  if (!index) {
    indexes.set(names, (index = new Map<string, string[]>()));
    for (const known of namesIn(names)) {
      for (const shortening of shorteningsOf(known)) {
        const group = index.get(shortening) ?? [];
        if (group.length < MOST_ALIKE) index.set(shortening, [...group, known]);
      }
    }
  }
  return [...new Set(shorteningsOf(name).flatMap((shortening) => index.get(shortening) ?? []))];
}

function candidatesFor(name: string, names: Names): string[] {
  if (name.length > LONGEST_NAME) return [];
  return names.size > FEW_NAMES ? alike(name, names) : namesIn(names);
}

/** The best guess at what a name that is surely wrong was meant to be. */
export function guessAt(name: string, names: Names): string | undefined {
  return closest(name, candidatesFor(name, names));
}

/** The names for which `name` could well be a slip. */
export function neighboursOf(name: string, names: Names): Neighbour[] {
  const candidates = candidatesFor(name, names).filter(
    (other) => Math.abs(other.length - name.length) <= 2 && other !== name,
  );
  if (candidates.length === 0) return [];
  const near = candidates.flatMap((other): Neighbour | [] => {
    const difference = differenceOf(name, other);
    return difference ? { name: other, difference } : [];
  });
  if (near.length > 0 || name.length < SHORTEST_FOR_TWO_LETTERS) return near;
  // Both letters must be in one long word, or `minReplicas` would be a slip for `maxReplicas`.
  const isInLongWord = (other: string): boolean =>
    other[0] === name[0] && ownWords(name, other).every(({ length }) => length >= SHORTEST_FOR_TWO_LETTERS - 1);
  const far = closest(name, candidates.filter(isInLongWord));
  const isVariant = far === undefined || /\d/.test(name + far) || far.startsWith(name) || name.startsWith(far);
  return isVariant ? [] : [{ name: far, difference: 'two letters' }];
}
