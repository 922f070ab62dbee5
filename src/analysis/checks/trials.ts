// Asks a built-in itself whether it takes some arguments, so that analysis and rendering cannot disagree on that.
import { Fault } from '../../errors/fault.js';
import { bodyFor, type BuiltInFunction } from '../../runtime/built-in.js';
import { applyFilter } from '../../runtime/expressions/calls.js';
import { Run } from '../../runtime/run.js';
import type { Scope } from '../../runtime/scope.js';
import type { Settings } from '../../runtime/settings.js';
import type { Call, FilterCall } from '../../syntax/expressions.js';
import { isArray, isPlainObject } from '../../syntax/plain.js';
import { firstUnfilled, hasTrait, type Signature } from '../../syntax/signature.js';
import { kindsNamed, kindsOfParameter, receiversOf } from '../declarations.js';
import { BOOLEAN, DATE, LIST, NULL, NUMBER, OBJECT, ORDERED, TEXT, type Kinds } from '../kinds.js';
import type { Application } from '../notes.js';
import { constantOf, possibleKinds } from '../shapes.js';

/** What a built-in is tried on in place of data. The empty ones find what only fails once there is an item. */
const STAND_INS: [kind: Kinds, values: unknown[]][] = [
  [TEXT, ['', '1', '2000-01-01']],
  [NUMBER, [0, 1]],
  [BOOLEAN, [true]],
  [LIST, [[], ['a'], [{ a: 1 }]]],
  [OBJECT, [{}, { a: 1 }]],
  [DATE, [/* @__PURE__ */ new Date(0)]],
];
/** A trial may cost no more, and tells nothing if it would. */
const TRIAL_LIMITS = { depth: 16, values: 5000, characters: 50_000 };

export interface Refusal {
  readonly fault: Fault;
  /** Whether it comes with any input, and not only with one that is not empty. */
  readonly isCertain: boolean;
}

/** Tries each different call once. */
export class Trials {
  private readonly refusals = new Map<string, Refusal | undefined>();

  refusalOf(call: Application, builtIn: Signature): Refusal | undefined {
    const { node, role, name, input, args } = call;
    const count = node.args.length;
    const isMiscounted = count > builtIn.most || firstUnfilled(builtIn, count) !== undefined;
    // Selectors and arrow functions are not among the values, so beside one only the count is known.
    const known = args.length < count ? node.args.map(() => undefined) : args.map(constantOf);
    // Whether null may come here is a question of kinds.
    const given = constantOf(input) ?? undefined;
    const hasLiterals = args.length === count && [given, ...known].some((value) => value !== undefined);
    if (!(isMiscounted || hasLiterals) || !canBeTried(call, builtIn, isMiscounted)) return undefined;

    const kinds = (role === 'method' ? receiversOf(builtIn) : kindsNamed(builtIn.takes)) & possibleKinds(input);
    const literals = [given, ...known].map((value) => [typeof value, String(value)]);
    const id = JSON.stringify([role, name, kinds, literals]);
    if (!this.refusals.has(id)) {
      const standIns = STAND_INS.flatMap(([kind, values]) => (kind & kinds ? values : []));
      const inputs = role === 'function' || given !== undefined ? [given] : standIns;
      const lists = argumentListsFor(builtIn, known, isMiscounted);
      const attempts = (value: unknown): (Fault | undefined)[] => lists.map((list) => attempt(call, value, list));
      this.refusals.set(id, verdictOf(inputs, attempts));
    }
    return this.refusals.get(id);
  }
}

function canBeTried({ node, role }: Application, builtIn: Signature, isMiscounted: boolean): boolean {
  // A filter's arguments are counted before its body runs.
  if (role === 'filter' && node.args.length > builtIn.most) return true;
  if (hasTrait(builtIn, 'reads files') || hasTrait(builtIn, 'renders')) return false;
  // How many items can be drawn depends on the list.
  return isMiscounted || role !== 'filter' || !hasTrait(builtIn, 'draws');
}

/** Fills in the arguments that are not written out. There is no list if one of them could be what is refused. */
function argumentListsFor(builtIn: Signature, known: unknown[], isMiscounted: boolean): unknown[][] {
  const isNumeric = (position: number): boolean =>
    [NUMBER, ORDERED].includes(kindsOfParameter(builtIn, position) & ~NULL);
  const isOptional = (position: number): boolean => builtIn.parameters[position]?.endsWith('?') === true;
  const canBeFilled = (value: unknown, at: number): boolean => value !== undefined || isNumeric(at) || isOptional(at);
  if (!isMiscounted && !known.every(canBeFilled)) return [];
  const numbers = known.includes(undefined) ? [1, ...known.filter((value) => typeof value === 'number')] : [1];
  // What may be left out is left out, unless a literal comes after it.
  const last = known.findLastIndex((value) => value !== undefined);
  const isLeftOut = (at: number): boolean => at > last && isOptional(at) && !isNumeric(at);
  return numbers.map((number) => known.map((value, at) => (value !== undefined || isLeftOut(at) ? value : number)));
}

/** A refusal is the arguments' doing only if no input gets past it. */
function verdictOf(inputs: unknown[], attempts: (input: unknown) => (Fault | undefined)[]): Refusal | undefined {
  const outcomes = inputs.map((input) => ({ input, faults: attempts(input) }));
  const isRefused = ({ faults }: (typeof outcomes)[number]): boolean =>
    faults.length > 0 && !faults.includes(undefined);
  const isEmpty = (input: unknown): boolean =>
    (isArray(input) || isPlainObject(input)) && Object.keys(input).length === 0;
  const full = outcomes.filter(({ input }) => !isEmpty(input));
  if (full.length === 0 || !full.every(isRefused)) return undefined;
  // The last input of text is one that every filter of text can read, so its fault is about the arguments.
  const telling = full.findLast(({ input }) => typeof input === 'string') ?? full.at(-1)!;
  return { fault: telling.faults[0]!, isCertain: outcomes.every(isRefused) };
}

function attempt({ node, spot, role, builtIn }: Application, input: unknown, args: unknown[]): Fault | undefined {
  // Without the user's own functions, and without a share of the seeded sequence.
  const settings: Settings = {
    ...spot.scope.parsed.settings,
    limits: TRIAL_LIMITS,
    sequence: undefined,
    stringify: true,
  };
  const run = new Run(settings, undefined, () => undefined);
  const noScope = undefined as unknown as Scope;
  try {
    if (role === 'filter') applyFilter(node as FilterCall, input, args, spot.at, noScope, run);
    else if (role === 'method') bodyFor(builtIn, input)!(run, input, ...args);
    else (builtIn as BuiltInFunction).call(run, args, spot.at, noScope, node as Call);
    return undefined;
  } catch (thrown) {
    return thrown instanceof Fault && thrown.code === 'TYPE' ? thrown : undefined;
  }
}
