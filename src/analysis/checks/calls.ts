// Finds the calls that cannot work: by their number of arguments, their literals, or the name of their method.
import { Fault } from '../../errors/fault.js';
import { textOf } from '../../errors/locate.js';
import { quote } from '../../errors/place.js';
import { didYouMean } from '../../errors/suggest.js';
import { bodyFor, type BuiltInFunction, type Method } from '../../runtime/built-in.js';
import { applyFilter } from '../../runtime/expressions/calls.js';
import { uncalledFault } from '../../runtime/references/locals.js';
import { Run } from '../../runtime/run.js';
import type { Scope } from '../../runtime/scope.js';
import type { Settings } from '../../runtime/settings.js';
import type { Call, FilterCall, LocalCall } from '../../syntax/expressions.js';
import { foreignCallHint } from '../../syntax/foreign-hints.js';
import { isFilter } from '../../syntax/grammar.js';
import { isArray, isPlainObject } from '../../syntax/plain.js';
import { firstUnfilled, hasTrait, headOf, type Signature } from '../../syntax/signature.js';
import { respelt } from '../../syntax/string-parser.js';
import { kindsNamed, kindsOfParameter } from '../declarations.js';
import { receiversOf } from '../expressions.js';
import {
  ANY,
  BOOLEAN,
  DATE,
  describeKinds,
  FUNCTION,
  LIST,
  NULL,
  NUMBER,
  OBJECT,
  ORDERED,
  TEXT,
  type Kinds,
} from '../kinds.js';
import type { Description, Mistakes } from '../mistakes.js';
import type { Application, Notes } from '../notes.js';
import { constantOf, inputsOf, isUnknown, likelyKinds, possibleKinds } from '../shapes.js';
import { neighboursOf } from '../spelling.js';
import { isExcused } from './guards.js';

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

export function checkCalls({ applications, uncalled }: Notes, mistakes: Mistakes): void {
  for (const { path, spot } of uncalled) mistakes.failure(path, uncalledFault(path), spot.at, spot.isSure);
  const trials = new Map<string, Refusal | undefined>();
  for (const call of applications) {
    const { node, spot, role, builtIn } = call;
    if (mistakes.has(node) || node.args.some((arg) => mistakes.has(arg))) continue;
    if (role === 'method' && !(builtIn && likelyKinds(call.input) & receiversOf(builtIn))) {
      checkMethod(call, mistakes);
      continue;
    }
    const refusal = builtIn ? refusalOf(call, builtIn, trials) : surplusOf(call);
    if (!refusal) continue;
    const { code, message, details } = refusal.fault;
    const hint = respelt(details.hint, spot.scope.parsed.settings.grammar) ?? (builtIn && usageOf(call, builtIn));
    mistakes.failure(node, new Fault(code, message, { hint, span: node }), spot.at, call.isSure && refusal.isCertain);
  }
}

/** Only the parameters can be what to put right. */
function usageOf({ role, node }: Application, builtIn: Signature): string | undefined {
  if (builtIn.parameters.length > 0) return `Write ${headOf(builtIn)}.`;
  return node.args.length > 0 ? `Write ${builtIn.name}${role === 'filter' ? '' : '()'}.` : undefined;
}

interface Refusal {
  readonly fault: Fault;
  /** Whether it comes with any input, and not only with one that is not empty. */
  readonly isCertain: boolean;
}

function surplusOf({ node, name }: Application): Refusal | undefined {
  const { names } = (node as LocalCall).callee.local!.body!;
  if (node.args.length <= names.length) return undefined;
  const hint = `Write ${name}(${names.join(', ')}).`;
  return { fault: new Fault('TYPE', `Too many arguments for the function ${quote(name)}`, { hint }), isCertain: true };
}

/** The built-in itself is asked, so that analysis and rendering cannot disagree on what it takes. */
function refusalOf(
  call: Application,
  builtIn: Signature,
  trials: Map<string, Refusal | undefined>,
): Refusal | undefined {
  const { node, role, name, input } = call;
  const count = node.args.length;
  const isMiscounted = count > builtIn.most || firstUnfilled(builtIn, count) !== undefined;
  const known = call.args.map(constantOf);
  const written = constantOf(input);
  // Whether null may come here is a question of kinds.
  const given = written === null ? undefined : written;
  if (!isMiscounted && (known.length < count || [...known, given].every((value) => value === undefined)))
    return undefined;
  // What these do depends on more than their arguments.
  const isPure = (['reads files', 'renders'] as const).every((trait) => !hasTrait(builtIn, trait));
  if (!isPure && !(role === 'filter' && count > builtIn.most)) return undefined;
  if (hasTrait(builtIn, 'draws') && role === 'filter' && !isMiscounted) return undefined;

  const kinds = (role === 'method' ? receiversOf(builtIn) : kindsNamed(builtIn.takes)) & possibleKinds(input);
  const id = JSON.stringify([
    role,
    name,
    kinds,
    count,
    ...[given, ...known].map((value) => [typeof value, String(value)]),
  ]);
  if (!trials.has(id)) {
    const inputs =
      role === 'function' || given !== undefined
        ? [given]
        : STAND_INS.flatMap(([kind, values]) => (kind & kinds ? values : []));
    const lists = argumentListsFor(
      builtIn,
      Array.from({ length: count }, (_, at) => (known.length < count ? undefined : known[at])),
      isMiscounted,
    );
    trials.set(
      id,
      verdictOf(inputs, (value) => lists.map((args) => attempt(call, value, args))),
    );
  }
  return trials.get(id);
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

/** A method that is no built-in one of this value is missing, and in a test that is silently false. */
export function checkMethod(call: Application, mistakes: Mistakes): void {
  const { spot, name, builtIn, input } = call;
  const node = call.node as Call;
  const isOwn = inputsOf(input).some((each) => each.child(name).isSupplied);
  const hasKey = input.shapes.some(
    (shape) => shape.form === 'object' && (shape.members.has(name) || shape.others.length + shape.sources.length > 0),
  );
  if (isOwn || hasKey || isUnknown(input) || (builtIn && isExcused(input, spot))) return;
  const likely = likelyKinds(input);
  const advice = builtIn ? adviceOnKind(call, likely) : adviceOnName(call, likely);
  const isMissing = !(possibleKinds(input) & (OBJECT | FUNCTION | (builtIn ? receiversOf(builtIn) : 0)));
  const description = {
    reason: `Unknown function ${quote(textOf(spot.at, node.callee))}`,
    site: spot.at,
    span: node.callee,
    hint: undefined,
    ...advice,
  };
  if (isMissing && call.isSure && spot.isRequired) mistakes.error(node, 'MISSING', description);
  else if (advice) mistakes.warn(node, builtIn ? 'WRONG_KIND' : 'UNKNOWN_METHOD', description);
}

type Advice = Pick<Description, 'hint' | 'span' | 'replacement'>;

function adviceOnKind({ name, builtIn }: Application, likely: Kinds): Advice | undefined {
  const receivers = describeKinds(receiversOf(builtIn as Method));
  return likely === NULL
    ? undefined
    : { hint: `This is ${describeKinds(likely)}, and ${name} is a method of ${receivers}.` };
}

function adviceOnName({ node, spot, name }: Application, likely: Kinds): Advice | undefined {
  const { settings } = spot.scope.parsed;
  const { callee } = node as Call;
  const [near] = neighboursOf(name, settings.methods);
  const start = callee.end - name.length;
  // An object that the sample shows has methods of its own, or none.
  if (near && likely !== OBJECT && spot.at.source.startsWith(name, start)) {
    return { hint: didYouMean(near.name), span: { start, end: callee.end }, replacement: near.name };
  }
  const foreign = foreignCallHint(textOf(spot.at, callee));
  if (foreign) return { hint: respelt(foreign, settings.grammar) };
  if (likely === ANY || likely & (OBJECT | FUNCTION) || likely === NULL) return undefined;
  if (isFilter(name, settings)) return { hint: `${name} is a filter: write value | ${name}.` };
  return {
    hint:
      respelt(foreignCallHint(name), settings.grammar) ?? `This is ${describeKinds(likely)}, which has no such method.`,
  };
}
