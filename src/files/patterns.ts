// Regular expressions, by an engine that cannot backtrack. Compiling one and each step of a search are charged.
import type { Matcher, RE2JS } from 're2js';
import { Fault } from '../errors/fault.js';
import { asText } from '../filters/arguments.js';
import { FILE_COST } from '../formats/costs.js';
import { charge, chargeEach, chargeKey, chargeText } from '../runtime/budget.js';
import type { Run } from '../runtime/run.js';
import { typeFault } from '../runtime/values/kinds.js';
import { COST } from '../syntax/costs.js';
import { lazy } from './lazy.js';

/** RE2 refuses repetitions that multiply to more than this. */
const MOST_REPEATS = 1000;
/** A program's size is known only once it is compiled. One that could be larger than this pays beforehand. */
const LARGEST_ON_TRUST = 100_000;
/** The engine looks for a faster way to run a program with up to this many choices, which takes cubic time. */
const MOST_STUDIED_CHOICES = 500;
/** Each step of a search copies the positions of the groups. This many double its time. */
const GROUPS_PER_STEP = 200;
/** So many programs of up to this size are kept for later renders. */
const KEPT = { programs: 100, size: 2000 };

const REPETITION = /\{(?:\d+,)?(\d+),?\}/g;
const IGNORES_CASE = /\(\?[a-zA-Z]*i/;
const RANGE_PAST_ASCII = /-(?:\\x\{|\P{ASCII})/gu;
const REFERENCE = /\$(?:(\$)|(&)|(\d+)|\{(\w+)\}|<(\w+)>)/g;

const kept = new Map<string, RE2JS>();
/** What each render has paid for. What is kept must not make a later render cheaper. */
const paid = new WeakMap<Run, Map<string, RE2JS>>();

export function matches(run: Run, text: string, pattern: unknown): boolean {
  return new Search(run, pattern, text).next();
}

export function match(run: Run, text: string, pattern: unknown): (string | null)[] | undefined {
  const search = new Search(run, pattern, text);
  if (!search.next()) return undefined;
  return Array.from({ length: search.program.groupCount() + 1 }, (_, index) => search.group(index));
}

export function replacePattern(run: Run, text: string, pattern: unknown, to: unknown): string {
  const search = new Search(run, pattern, text);
  const parts = partsOf(run, asText(run, to), search.program);
  const pieces = [];
  let end: number | undefined;
  while (search.next()) {
    // As in RE2, nothing is found again where a match has just ended.
    if (search.end === end) continue;
    chargeEach(run, parts.length, COST.joinedItem);
    pieces.push(chargeText(run, text.slice(end, search.start)));
    for (const part of parts) pieces.push(typeof part === 'string' ? chargeText(run, part) : search.group(part));
    end = search.end;
  }
  return pieces.join('') + chargeText(run, text.slice(end));
}

/** A replacement as text and the numbers of groups. */
function partsOf(run: Run, to: string, program: RE2JS): (string | number)[] {
  chargeEach(run, to.length, COST.listCharacter);
  const parts = [];
  let at = 0;
  for (const { 0: whole, 1: dollar, 2: all, 3: digits, 4: braced, 5: angled, index } of to.matchAll(REFERENCE)) {
    parts.push(to.slice(at, index), dollar ?? (all ? 0 : groupOf(digits ?? braced ?? angled!, program)));
    at = index + whole.length;
  }
  return [...parts, to.slice(at)].filter((part) => part !== '');
}

function groupOf(name: string, program: RE2JS): number {
  const group = /^\d+$/.test(name) ? Number(name) : program.namedGroups()[name];
  if (group !== undefined && group <= program.groupCount()) return group;
  throw new Fault('TYPE', 'The replacement names a group that the pattern does not have', {
    hint: 'Write $$ for a dollar, and ${1} for a group before a digit.',
  });
}

/**
 * The matches of a pattern in a text. To find one, the engine may read to the end of the text, so finding all can take
 * quadratic time. This object is the text that it reads, and so charges each search for as far as that has really come.
 * That rests on how the engine reads, which is why package.json names its exact version.
 */
class Search extends String {
  readonly program: RE2JS;
  private readonly matcher: Matcher;
  private readonly pricePerCharacter: number;
  private paidUpTo = 0;
  private hasGroups = false;
  start = 0;
  end = 0;

  constructor(
    private readonly run: Run,
    pattern: unknown,
    private readonly text: string,
  ) {
    super(text);
    if (typeof pattern !== 'string') throw typeFault('a pattern, as text', pattern);
    this.program = programOf(run, pattern);
    const weight = 1 + this.program.groupCount() / GROUPS_PER_STEP;
    this.pricePerCharacter = this.program.programSize() * weight * FILE_COST.searchStep;
    this.matcher = this.program.matcher(this as unknown as string);
  }

  next(): boolean {
    this.begin(this.end);
    if (!this.matcher.find()) return false;
    this.start = this.matcher.start();
    this.end = this.matcher.end();
    this.hasGroups = false;
    return true;
  }

  /** `null` for a group that took no part in the match. */
  group(index: number): string | null {
    // The engine searches a second time to find them.
    if (index > 0 && !this.hasGroups) this.begin(this.start);
    this.hasGroups ||= index > 0;
    const start = this.matcher.start(index);
    return start < 0 ? null : chargeText(this.run, this.text.slice(start, this.matcher.end(index)));
  }

  override charCodeAt(index: number): number {
    if (index >= this.paidUpTo) {
      charge(this.run, Math.ceil(this.pricePerCharacter));
      this.paidUpTo = index + 1;
    }
    return this.text.charCodeAt(index);
  }

  /** The engine skips ahead to a fixed part of the pattern with this. */
  override indexOf(part: string, from = 0): number {
    const index = this.text.indexOf(part, from);
    chargeEach(this.run, (index < 0 ? this.text.length : index + part.length) - from, COST.splitCharacter);
    return index;
  }

  private begin(index: number): void {
    charge(this.run, FILE_COST.searchStart + Math.ceil(this.pricePerCharacter));
    this.paidUpTo = index;
  }
}

function programOf(run: Run, pattern: string): RE2JS {
  const programs = paid.get(run) ?? new Map<string, RE2JS>();
  let program = programs.get(chargeKey(run, pattern));
  if (program) return program;
  chargeEach(run, pattern.length, FILE_COST.instruction);
  charge(run, Math.ceil(costOfReading(pattern)));
  const mostInstructions = pattern.length * mostRepeatsIn(pattern);
  if (mostInstructions > LARGEST_ON_TRUST) chargeEach(run, mostInstructions, FILE_COST.instruction);
  program = kept.get(pattern) ?? compile(pattern);
  if (mostInstructions <= LARGEST_ON_TRUST) chargeEach(run, program.programSize(), FILE_COST.instruction);
  paid.set(run, programs.set(pattern, program));
  return program;
}

/** What the engine spends on the parts of a pattern that are slow to read. */
function costOfReading(pattern: string): number {
  const count = (part: RegExp): number => pattern.match(part)?.length ?? 0;
  const foldedRanges = IGNORES_CASE.test(pattern) ? count(RANGE_PAST_ASCII) : 0;
  const choices = Math.min(count(/[?*|{]/g), MOST_STUDIED_CHOICES);
  return (
    count(/\\p/gi) * FILE_COST.unicodeClass +
    foldedRanges * FILE_COST.foldedRange +
    choices ** 3 * FILE_COST.choiceTriple
  );
}

function mostRepeatsIn(pattern: string): number {
  const counts = Array.from(pattern.matchAll(REPETITION), ([, count]) => Math.max(1, Number(count)));
  return counts.reduce((product, count) => Math.min(product * count, MOST_REPEATS), 1);
}

function compile(pattern: string): RE2JS {
  const { RE2JS, RE2JSSyntaxException } = lazy.re2js();
  try {
    const program = RE2JS.compile(pattern);
    if (kept.size >= KEPT.programs) kept.clear();
    if (Math.max(program.programSize(), pattern.length) <= KEPT.size) kept.set(pattern, program);
    return program;
  } catch (thrown) {
    if (!(thrown instanceof RE2JSSyntaxException)) throw thrown;
    const isBeyond = /\(\?<?[=!]|\\[1-9]/.test(pattern);
    // The whole message would quote the pattern, which may be data.
    throw new Fault('TYPE', `The pattern is not valid: ${thrown.getDescription()}`, {
      hint: isBeyond ? 'RE2 has no look-ahead, look-behind or back-references.' : "Patterns have RE2's syntax.",
    });
  }
}
