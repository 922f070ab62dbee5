// Decides whether a name that nothing supplies is a slip for another, or an input that the sample lacks.
import { textOf } from '../../errors/locate.js';
import { scopeOf } from '../../runtime/scope.js';
import { subjectOf, type Expression, type Path } from '../../syntax/expressions.js';
import type { Local } from '../../syntax/nodes.js';
import { encloses, isArrayKey } from '../../syntax/reach.js';
import { holds, partsOf } from '../../syntax/tree.js';
import { EACH, inputKeyOf, type Input } from '../input.js';
import { ANY, COLLECTION, LIST, NULL, OBJECT, SCALAR, TEXT, type Kinds } from '../kinds.js';
import type { Notes, Scope } from '../notes.js';
import {
  inputsOf,
  isUnknown,
  layersOf,
  likelyKinds,
  step,
  UNKNOWN,
  valueOf,
  type Shape,
  type Value,
} from '../shapes.js';
import { guessAt, isAnotherWord, neighboursOf, type Difference, type Names, type Neighbour } from '../spelling.js';
import { isBarePath, isHiddenFrom, type Gap } from './gaps.js';
import { Uses } from './uses.js';

export interface Guess extends Neighbour {
  readonly value: Value;
  /** Whether the template uses this name too. */
  readonly isUsed: boolean;
  readonly local?: Local;
}

/** From the surest sign of a slip to the weakest. */
const DIFFERENCES: Difference[] = ['swap', 'doubling', 'style', 'letter', 'plural', 'two letters'];
/** With no sample, one letter between shorter names says too little. */
const SHORTEST_UNSAMPLED = 7;
const KEYWORDS = /* @__PURE__ */ new Set(['true', 'false']);
const KEYWORDS_OF_TESTS = /* @__PURE__ */ new Set([...KEYWORDS, 'else']);
const LENGTH = /* @__PURE__ */ new Set(['length']);

export class Guesser {
  private ownUses: Uses | undefined;
  private readonly readKeys = new Map<Input, Set<string>>();

  constructor(private readonly notes: Notes) {}

  /** Most templates have no name that is close to another, and never need these. */
  private get uses(): Uses {
    return (this.ownUses ??= new Uses(this.notes));
  }

  /** Below a name that is no slip but an optional input, the template's other uses may still tell. */
  firstGuess(gaps: readonly Gap[]): (Guess & { gap: Gap }) | undefined {
    for (const gap of gaps) {
      const guess = this.guess(gap);
      if (guess) return { ...guess, gap };
    }
    return undefined;
  }

  private guess(gap: Gap): Guess | undefined {
    const { lookUp, holder, index } = gap;
    const { node, spot, isImpossible } = lookUp;
    // Where the name is surely wrong, any guess is a help.
    const search = (names: Names): Neighbour[] => {
      const near = neighboursOf(gap.key, names);
      const name = isImpossible && spot.isRequired && near.length === 0 ? guessAt(gap.key, names) : undefined;
      return name === undefined ? near : [{ name, difference: 'two letters' }];
    };
    const guesses = holder.shapes.flatMap((shape) => this.guessesIn(shape, gap, search));
    if (isBarePath(node) && index === 0) guesses.push(...givenNames(node, spot.scope, search));
    if (guesses.length === 0) return undefined;
    const rank = (guess: Guess): number =>
      (leadsOn(guess, gap) ? 0 : 2 * DIFFERENCES.length) +
      2 * DIFFERENCES.indexOf(guess.difference) +
      Number(guess.isUsed);
    const likely = guesses.filter((guess) => (isImpossible && spot.isRequired) || this.isSlip(gap, guess));
    return likely.sort((one, other) => rank(one) - rank(other))[0];
  }

  private guessesIn(shape: Shape, gap: Gap, search: (names: Names) => Neighbour[]): Guess[] {
    const holder = valueOf(shape);
    const withValue = (near: Neighbour, isUsed = false): Guess => ({ ...near, value: step(holder, near.name), isUsed });
    const guesses = likelyKinds(holder) & (TEXT | LIST) ? search(LENGTH).map((near) => withValue(near)) : [];
    if (shape.form === 'object') {
      const own = search(shape.members).filter(({ name }) => leadsIntoTemplate(shape, name, gap));
      // The keys of a template are named after its inputs, and are no sign that those are misspelt.
      return own.map((near) => withValue(near, isBarePath(gap.lookUp.node) && gap.index === 0));
    }
    if (shape.form !== 'input') return guesses;
    const supplied = search(shape.knownKeys).map((near) => withValue(near, shape.child(near.name).isRead));
    if (supplied.length > 0 || gap.isForbidden) return [...guesses, ...supplied];
    const used = neighboursOf(gap.key, this.keysReadIn(shape));
    const better = used.filter((near) => this.isOutvoted(shape.child(gap.key), shape.child(near.name), near));
    const namesakes = this.notes.data.knownKeys.size > 0 ? namesakeOf(gap) : [];
    const named = namesakes.filter(() => this.uses.countOf(shape.child(gap.key)) === 1);
    return [...guesses, ...[...better, ...named].map((near) => withValue(near, true))];
  }

  private keysReadIn(input: Input): Set<string> {
    if (!this.readKeys.has(input)) {
      const keys = new Set<string>();
      for (const { key, isRead } of input.children.values()) if (isRead && key !== EACH) keys.add(key);
      this.readKeys.set(input, keys);
    }
    return this.readKeys.get(input)!;
  }

  /** Of two names that only the template has, the slip is the rarer one, or else the optional one, or else the later. */
  private isOutvoted(input: Input, other: Input, near: Neighbour): boolean {
    const isCommon = this.uses.countOf(other) > 1;
    if (
      this.uses.countOf(input) > 1 ||
      !(isTelling(String(input.key), near) || (near.difference === 'style' && isCommon))
    )
      return false;
    if (isCommon || near.difference === 'doubling') return true;
    const [isRequired, isOtherRequired] = [this.uses.isRequired(input), this.uses.isRequired(other)];
    if (isRequired !== isOtherRequired) return isOtherRequired;
    return near.difference === 'swap' && this.uses.isEarlier(other, input);
  }

  private isSlip(gap: Gap, guess: Guess): boolean {
    const { key, lookUp } = gap;
    const { name, difference, isUsed } = guess;
    if (!mayLeadOn(guess, gap) || isFallback(gap, name)) return false;
    if (leadsOn(guess, gap) || (lookUp.node.kind === 'path' && lookUp.node.isCalled)) return true;
    if (isKeyOfTemplate(gap, guess)) return false;
    if (difference === 'plural') return this.isUsedAlike(gap, guess);
    if (difference === 'two letters') return !isUsed;
    return difference !== 'letter' || !isAnotherWord(key, name) || (!isUsed && lookUp.spot.isRequired);
  }

  /** `host` beside `hosts` is no slip if the template uses each as what it is. */
  private isUsedAlike({ key, holder }: Gap, { name, value, isUsed }: Guess): boolean {
    const usedAs = this.uses.kindsOf(step(holder, key));
    const sampled = likelyKinds(value) & ~NULL;
    const kinds = sampled && likelyKinds(value) !== ANY ? sampled : this.uses.kindsOf(value);
    if (!isUsed) return (usedAs & kinds) !== 0;
    const areBoth = (group: Kinds): boolean => !((usedAs | kinds) & ~(group | NULL));
    const isNoCollection = key.length < name.length && !(kinds & COLLECTION);
    return isNoCollection || areBoth(COLLECTION) || areBoth(SCALAR);
  }
}

/** Whether a difference is a sign of a slip even where no sample says which of two names is right. */
function isTelling(written: string, { name, difference }: Neighbour): boolean {
  if (difference === 'swap' || difference === 'doubling') return true;
  // `enable` and `enabled`, or `sending` and `pending`, are two words.
  const isInside = name[0] === written[0] && !name.startsWith(written) && !written.startsWith(name);
  return difference === 'letter' && name.length >= SHORTEST_UNSAMPLED && isInside;
}

/** An input that the sample lacks is often named like the key that it is written under. */
function namesakeOf({ lookUp: { node, spot, keys }, index, key }: Gap): Neighbour[] {
  const { place, inKey, expression } = spot.at;
  if (inKey || index < keys.length - 1 || subjectOf(expression) !== node) return [];
  return neighboursOf(key, new Set([place.key])).filter((near) => isTelling(key, near));
}

/** Whether a guess is a top-level key of the template that the name is no more than a variant of, as `user_id` of `userId`. */
function isKeyOfTemplate({ lookUp, index, holder }: Gap, { name, difference, local }: Guess): boolean {
  const isOwn = holder.shapes.some((shape) => shape.form === 'object' && shape.members.has(name));
  const isSupplied = inputsOf(holder).some(({ knownKeys }) => knownKeys.has(name));
  const isVariant = difference === 'style' || difference === 'plural';
  return isVariant && isBarePath(lookUp.node) && index === 0 && isOwn && !isSupplied && !local;
}

/** The loop variables, parameters, local names and functions that a bare name could have been meant for. */
function givenNames(path: Path, scope: Scope, search: (names: Names) => Neighbour[]): Guess[] {
  const guesses: Guess[] = [];
  for (let { locals } = path; locals; locals = locals.outer) {
    for (const near of search(locals.byName)) {
      const local = locals.byName.get(near.name)!;
      if ((local.body !== undefined) !== path.isCalled || (!local.body && encloses(local, path))) continue;
      const value = scopeOf(scope, local.frame)?.parts.get(local)?.value ?? UNKNOWN;
      guesses.push({ ...near, value, isUsed: true, local });
    }
  }
  const isWholeTest = path.placeholder.role === 'test' && path.placeholder.expression === path;
  for (const near of path.keys.length === 1 ? search(isWholeTest ? KEYWORDS_OF_TESTS : KEYWORDS) : []) {
    if (near.difference !== 'letter' && near.difference !== 'plural')
      guesses.push({ ...near, value: UNKNOWN, isUsed: true });
  }
  const { functions, names = new Map() } = scope.parsed.settings;
  for (const near of [...search(names), ...(path.isCalled ? search(functions) : [])]) {
    guesses.push({ ...near, value: UNKNOWN, isUsed: true });
  }
  for (let inner: Scope | undefined = scope; inner && !path.isCalled; inner = inner.parent) {
    const { frame, variables } = inner;
    for (const near of search(new Set(frame.names))) {
      guesses.push({ ...near, value: variables[frame.names.indexOf(near.name)]?.value ?? UNKNOWN, isUsed: true });
    }
  }
  return guesses;
}

/** Whether the whole of a bare path, with this name in it, ends at another value of the template. */
function leadsIntoTemplate(object: Shape, name: string, { lookUp: { node, keys }, index }: Gap): boolean {
  let value = valueOf(object);
  const rest = [name, ...keys.slice(index + 1)].map(inputKeyOf);
  for (const key of rest.slice(0, -1)) value = step(value, key);
  const last = rest.at(-1)!;
  const leads = (shape: Shape): boolean =>
    shape.form !== 'object' || last === EACH || !isHiddenFrom(node, shape.members.get(last) ?? []);
  return !isBarePath(node) || layersOf(value).shapes.some(leads);
}

/** Whether the next key of the look-up is there under the guess. */
function leadsOn({ value }: Guess, { lookUp, index }: Gap): boolean {
  const next = lookUp.keys[index + 1];
  const has = (shape: Shape): boolean =>
    typeof next === 'string' &&
    (shape.form === 'input' ? shape.knownKeys : shape.form === 'object' ? shape.members : LENGTH).has(next);
  return layersOf(value).shapes.some(has);
}

function mayLeadOn({ value }: Guess, { lookUp, index }: Gap): boolean {
  const next = lookUp.keys[index + 1];
  if (next === undefined || isUnknown(value)) return true;
  const holders = typeof next !== 'string' || isArrayKey(next) ? COLLECTION | TEXT : OBJECT;
  return (likelyKinds(value) & (holders | NULL)) !== 0;
}

/** Whether one of the two names is the other's default, as in `colour ?? color`. */
function isFallback({ lookUp: { node, spot }, key }: Gap, name: string): boolean {
  const other = textOf(spot.at, node).replace(key, name);
  const isOther = (part: Expression): boolean => part.kind === 'path' && textOf(spot.at, part) === other;
  const isAround = (part: Expression): boolean => part.start <= node.start && node.end <= part.end;
  let part: Expression | undefined = spot.at.expression;
  for (; part && part !== node; part = partsOf(part).find(isAround)) {
    if (part.kind !== 'logical' || part.operator === '&&') continue;
    const [own, rest] = isAround(part.left) ? [part.left, part.right] : [part.right, part.left];
    if (own.kind !== 'binary' && own.kind !== 'nullTest' && holds(rest, isOther)) return true;
  }
  return false;
}
