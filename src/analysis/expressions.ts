// The part of the pass that goes through the expression of one placeholder.
import { textOf } from '../errors/locate.js';
import type { Method } from '../runtime/built-in.js';
import { builtInFunctionOf } from '../runtime/expressions/calls.js';
import type {
  Arrow,
  Binary,
  BinaryOperator,
  Call,
  Expression,
  FilterCall,
  Key,
  LocalCall,
  Path,
  TextSelector,
} from '../syntax/expressions.js';
import type { Frame, Node, Placeholder, Template } from '../syntax/nodes.js';
import { addToGroup } from '../syntax/plain.js';
import { takesTest } from '../syntax/arrows.js';
import { anchorOf, rootOf } from '../syntax/reach.js';
import { hasTrait, roleOf, type Signature } from '../syntax/signature.js';
import type { ByKind } from '../syntax/tree.js';
import { handsOn, itemOf, keyOf, kindsNamed, kindsOfParameter, resultOf } from './declarations.js';
import { EACH, type Input } from './input.js';
import {
  ANY,
  BOOLEAN,
  DATE,
  FUNCTION,
  LIST,
  NULL,
  NUMBER,
  OBJECT,
  ORDERED,
  SCALAR,
  TEXT,
  type Kinds,
} from './kinds.js';
import type { Application, DataRead, Demand, LookUp, Notes, Parsed, Scope, Spot } from './notes.js';
import { isOnlyLookedAt, omits } from './passing.js';
import {
  assumed,
  constant,
  constantOf,
  deeper,
  either,
  emptyObject,
  inputsOf,
  isUnknown,
  likelyKinds,
  NOTHING,
  Part,
  plain,
  possibleKinds,
  readStep,
  union,
  UNKNOWN,
  useWhole,
  valueOf,
  withoutNull,
  type Value,
} from './shapes.js';

/** What an expression needs of the pass around it. */
export interface Surroundings {
  readonly notes: Notes;
  readonly observe: ((node: Expression, value: Value, spot: Spot) => void) | undefined;
  enter(scope: Pick<Scope, 'parent' | 'frame' | 'variables' | 'parsed'>): Scope;
  /** The value of a local name, or of a node that a self-reference leads to. */
  follow(node: Node, scope: Scope): Value;
  placeholder(at: Placeholder, spot: Spot): Value;
  callLocal(node: LocalCall, args: readonly Value[], home: Scope, spot: Spot): Value;
  include(node: Call, names: Value | undefined, spot: Spot): Value;
}

interface Operator {
  readonly left: Kinds;
  readonly right: Kinds;
  readonly gives: Kinds;
}

const ARITHMETIC: Operator = { left: NUMBER, right: NUMBER, gives: NUMBER };
const ORDER: Operator = { left: ORDERED, right: ORDERED, gives: BOOLEAN };
const EQUALITY: Operator = { left: ANY, right: ANY, gives: BOOLEAN };
const SUM: Operator = { left: ANY, right: ANY, gives: TEXT | NUMBER };

const OPERATORS: Record<BinaryOperator, Operator> = {
  '**': ARITHMETIC,
  '*': ARITHMETIC,
  '/': ARITHMETIC,
  '%': ARITHMETIC,
  '-': ARITHMETIC,
  '+': SUM,
  '<': ORDER,
  '<=': ORDER,
  '>': ORDER,
  '>=': ORDER,
  '==': EQUALITY,
  '!=': EQUALITY,
  in: { left: ANY, right: TEXT | LIST | OBJECT | DATE, gives: BOOLEAN },
};

/** What `a && b` gives where `a` decides. */
const FALSY = /* @__PURE__ */ union([plain(SCALAR | NULL), valueOf({ form: 'list', items: [] })]);

/** A test that reads more than this says little about any of it. */
const MOST_NOTED = 16;

export function scopeOf(scope: Scope | undefined, frame: Frame | undefined): Scope | undefined {
  while (scope && scope.frame !== frame) scope = scope.parent;
  return scope;
}

/** The scope of a whole template or file. */
export function outermost(scope: Scope): Scope {
  return scope.parent ? outermost(scope.parent) : scope;
}

/** The kinds that have a built-in method. */
export function receiversOf({ text, array, number, date }: Method): Kinds {
  return (text ? TEXT : 0) | (array ? LIST : 0) | (number ? NUMBER : 0) | (date ? DATE : 0);
}

/** A self-reference sees what the option `overrides` has put in its way. */
function overlaid(value: Value, { parsed }: Scope): Value {
  return parsed.settings.overrides ? union([value, UNKNOWN]) : value;
}

/** The first names of the paths that the template itself cannot answer. */
function namesOnlyDataHas({ paths }: Template): Set<Key> {
  return new Set(
    paths.flatMap(({ root, reach, keys }) => (root === 'bare' && reach === 'nothing' && keys.length === 1 ? keys : [])),
  );
}

function required(spot: Spot): Spot {
  return spot.isRequired ? spot : { ...spot, isRequired: true };
}

function tolerant(spot: Spot): Spot {
  return { ...spot, isRequired: false };
}

/** The spot of what is evaluated only if `input` is there, such as the arguments of a filter. */
function after(input: Expression, spot: Spot): Spot {
  const isThere = input.kind === 'literal' || (spot.isRequired && !omits(input));
  return { ...spot, isRequired: true, isSure: spot.isSure && isThere };
}

export class Evaluator {
  private readonly notes: Notes;
  /** Collects the data that a test reads. */
  private noted: Input[] | undefined;

  private readonly dataNames = new Map<Template, Set<Key>>();
  private readonly hasFlatKeys: boolean;

  constructor(private readonly pass: Surroundings) {
    this.notes = pass.notes;
    this.hasFlatKeys = pass.notes.data.hasFlatKeys;
  }

  evaluate(node: Expression, spot: Spot): Value {
    const value = deeper(1, this.rules[node.kind] as (node: Expression, spot: Spot) => Value, node, spot);
    this.pass.observe?.(node, value, spot);
    return value;
  }

  private readonly rules: ByKind<Expression, [Spot], Value> = {
    literal: ({ value }) => constant(value),
    fromEnd: () => plain(NUMBER),
    invalid: (_, { at }) => {
      this.notes.unparsed.push(at);
      return UNKNOWN;
    },
    array: ({ items }, spot) =>
      valueOf({ form: 'list', items: items.map((item) => Part.of(this.evaluate(item, required(spot)))) }),
    object: ({ members }, spot) => {
      const object = emptyObject();
      for (let at = 0; at < members.length; at += 2) {
        const key = members[at]!;
        useWhole(this.evaluate(key, required(spot)));
        const part = Part.of(this.evaluate(members[at + 1]!, required(spot)));
        if (key.kind === 'literal') addToGroup(object.members, String(key.value), part);
        else object.others.push(part);
      }
      return valueOf(object);
    },
    path: (node, spot) => this.path(node, spot),
    member: (node, spot) => this.lookUp(node, this.evaluate(node.target, spot), [node.key], spot),
    call: (node, spot) => this.call(node, spot),
    localCall: (node, spot) => this.localCall(node, spot),
    // These two stand only where a built-in takes them, but the data's own method may have that one's name.
    arrow: (node, spot) => this.arrow(node, [], spot),
    selector: (node, spot) => this.selector(node, UNKNOWN, spot),
    unary: (node, spot) => {
      if (node.operator === '!') return this.test(this.evaluate(node.operand, tolerant(spot)));
      const value = this.operand(node.operand, spot);
      const number = constantOf(value);
      if (typeof number === 'number' && !value.isAssumed) return constant(-number);
      return this.expect(node, value, NUMBER, spot, 'The sign -', node.operand) ? plain(NUMBER) : UNKNOWN;
    },
    binary: (node, spot) => this.binary(node, spot),
    nullTest: ({ operand }, spot) => this.test(this.evaluate(operand, tolerant(spot)), false),
    logical: ({ operator, left, right }, spot) => {
      const [first, guarded] = this.decide(left, spot);
      if (operator !== '??') this.test(first);
      const second = this.evaluate(right, guarded);
      return operator === '&&'
        ? union([FALSY, second])
        : either([withoutNull(first), second].map((one) => Part.of(one)));
    },
    ternary: ({ test, then, otherwise }, spot) => {
      const [verdict, guarded] = this.decide(test, spot);
      this.test(verdict);
      const branches = either([then, otherwise].map((one) => Part.of(this.evaluate(one, guarded))));
      // As in `tag ? tag : 'latest'`.
      const isTested = inputsOf(branches).some((input) => guarded.guards!.inputs.includes(input));
      return isTested ? assumed(withoutNull(branches)) : branches;
    },
    filter: (node, spot) => this.filter(node, spot),
    optional: ({ input }, spot) => this.evaluate(input, tolerant(spot)),
    omitEmpty: ({ input }, spot) => withoutNull(this.evaluate(input, tolerant(spot))),
    required: ({ input }, spot) => withoutNull(this.evaluate(input, required(spot))),
    expansion: (node, spot) => {
      const { variable, operator, word } = node;
      const isRequired = operator === '' || operator === '?';
      const value = this.evaluate(variable, { ...spot, isRequired });
      if (operator === '=') this.readOf(variable)!.assignment = node;
      const guarded = { ...spot, guards: { outer: spot.guards, test: variable, inputs: inputsOf(value) } };
      for (const part of word.parts) if (typeof part !== 'string') this.pass.placeholder(part, guarded);
      // An earlier `:=` may have set it.
      return useWhole(value);
    },
  };

  /** Does some work, and adds the data that it reads to `inputs`. */
  noting<Result>(inputs: Input[], work: () => Result): Result {
    const outer = this.noted;
    this.noted = inputs;
    const result = work();
    this.noted = outer;
    this.note(inputs);
    return result;
  }

  /** The note of an expression that has just been evaluated, if it is a path into the data. */
  private readOf(node: Expression): DataRead | undefined {
    const read = this.notes.reads.at(-1);
    return read?.path === node ? read : undefined;
  }

  private note(inputs: readonly Input[]): void {
    if (this.noted && this.noted.length < MOST_NOTED) this.noted.push(...inputs);
  }

  /** The value of an expression that decides whether others are evaluated, and the spot of those. */
  private decide(test: Expression, spot: Spot): [Value, Spot] {
    const guards = { outer: spot.guards, test, inputs: [] as Input[] };
    return [this.noting(guards.inputs, () => this.evaluate(test, tolerant(spot))), { ...spot, guards, isSure: false }];
  }

  test(value: Value, isOfTruth = true): Value {
    for (const input of inputsOf(value)) {
      input.isTested = true;
      input.isTestedForTruth ||= isOfTruth;
    }
    return plain(BOOLEAN);
  }

  write(node: Expression, value: Value, spot: Spot): void {
    useWhole(value);
    for (const input of inputsOf(value)) input.isUsedAsText = true;
    this.notes.written.push({ node, spot, value });
  }

  /** Notes a demand, and tells whether the value may meet it. After a mistake nothing is known, so it stands once. */
  demand(demand: Demand): boolean {
    const { value, kinds } = demand;
    if (kinds === ANY) return true;
    this.notes.demands.push(demand);
    return (likelyKinds(value) & (kinds | NULL)) !== 0;
  }

  private expect(node: Expression, value: Value, kinds: Kinds, spot: Spot, asker: string, operand = node): boolean {
    return this.demand({ node, operand, site: spot.at, spot, value, kinds, isSure: spot.isSure, asker });
  }

  private operand(node: Expression, spot: Spot): Value {
    const value = this.evaluate(node, required(spot));
    useWhole(value);
    return value;
  }

  private binary(node: Binary, given: Spot): Value {
    const operator = OPERATORS[node.operator];
    const spot = required(given);
    const [left, right] = [this.operand(node.left, spot), this.operand(node.right, spot)];
    const expect = (value: Value, kinds: Kinds, isSure = spot.isSure): boolean =>
      this.expect(
        node,
        value,
        kinds,
        { ...spot, isSure },
        `The operator ${node.operator}`,
        value === left ? node.left : node.right,
      );
    if (node.operator === 'in') this.noteKey(node.left, right, spot);
    if (operator === EQUALITY && !given.isRequired) this.notes.comparisons.push({ node, spot, sides: [left, right] });
    if (operator === EQUALITY) this.compare(left, constantOf(right));
    const fits = expect(left, operator.left) && expect(right, operator.right);
    if (fits && operator === ORDER) {
      const alike = (kinds: Kinds): Kinds => kinds & ORDERED || ORDERED;
      if (!expect(left, alike(possibleKinds(right))) || !expect(right, alike(likelyKinds(left)), false)) return UNKNOWN;
    }
    if (operator !== SUM) return fits ? plain(operator.gives) : UNKNOWN;

    const sumOf = (a: Kinds, b: Kinds): Kinds => (a === TEXT || b === TEXT ? TEXT : NUMBER | ((a | b) & TEXT));
    const possible = sumOf(possibleKinds(left), possibleKinds(right));
    const likely = sumOf(likelyKinds(left), likelyKinds(right));
    if (likely === TEXT) {
      this.write(node.left, left, spot);
      this.write(node.right, right, spot);
    }
    const isSure = spot.isSure && possible === NUMBER;
    const isSum = likely !== NUMBER || (expect(left, NUMBER, isSure) && expect(right, NUMBER, isSure));
    return isSum ? plain(possible | likely, likely) : UNKNOWN;
  }

  /** `tls == false` is a test of its truth, and `tls == 'off'` takes it for text. */
  private compare(value: Value, literal: unknown): void {
    if (typeof literal === 'boolean') this.test(value);
    else if (typeof literal === 'string') for (const input of inputsOf(value)) input.isUsedAsText = true;
  }

  private path(path: Path, spot: Spot): Value {
    const { root, keys, local } = path;
    const { scope } = spot;
    let value;
    if (root === 'bare' || root === 'data') value = this.inData(path, spot);
    else if (root === 'self' || root === 'sibling')
      value = this.lookUp(path, overlaid(this.anchor(path, scope), scope), keys, spot);
    else if (local?.body) return this.uncalled(path, spot);
    else {
      const variable = scopeOf(scope, path.frame)?.variables[path.position];
      const start = local ? this.pass.follow(local, scopeOf(scope, local.frame)!) : (variable?.value ?? UNKNOWN);
      value = this.lookUp(path, start, keys.slice(1), spot);
    }
    // Rendered data may see the variables of a loop.
    const isOpenLoop = spot.at.role === 'loop' && scope.parsed.settings.recursive;
    if (path.isCalled || (isOnlyLookedAt(path) && !isOpenLoop)) return value;
    for (const input of inputsOf(value)) input.isPassedOn = true;
    return value;
  }

  private uncalled(path: Path, spot: Spot): Value {
    this.notes.uncalled.push({ path, spot });
    return UNKNOWN;
  }

  private anchor(path: Path, scope: Scope): Value {
    if (path.root !== 'sibling') return this.pass.follow(rootOf(path, scope.frame.template), outermost(scope));
    const anchor = anchorOf(path);
    return anchor ? this.pass.follow(anchor, scopeOf(scope, anchor.frame)!) : valueOf(emptyObject());
  }

  private inData(path: Path, spot: Spot): Value {
    const { data } = this.notes;
    const { keys, reach } = path;
    const input = keys.reduce((holder, key) => holder.child(typeof key === 'string' ? key : EACH), data);
    const read: DataRead = { path, spot, input };
    this.evaluateKeys(keys, spot);
    this.notes.reads.push(read);
    if (!path.isCalled) input.read();
    const flat = this.hasFlatKeys && path.fixed && keys.length > 1 && (keys as string[]).join('.');
    const alternatives: Value[] = [input.isForbidden ? NOTHING : input.value];
    if (flat && data.knownKeys.has(flat)) alternatives.push(valueOf(data.child(flat)));
    const { names } = outermost(spot.scope);
    const inSteps = (start: Value, from: number): Value => this.steps(start, keys.slice(from));
    if (path.root === 'bare') {
      if (names) alternatives.push(assumed(inSteps(names, 0)));
      if (reach !== 'nothing' && input.samples.length > 0 && !input.isForbidden) {
        // Other data may lack it, and leave it to the template.
        alternatives.push(assumed(alternatives[0]!));
      } else if (this.isOutOfSight(path, input, spot.scope.parsed)) {
        alternatives.push(UNKNOWN);
      } else if (typeof reach === 'object') {
        alternatives.push(
          inSteps(overlaid(this.pass.follow(reach.node, outermost(spot.scope)), spot.scope), reach.taken),
        );
      }
    }
    return this.found({ node: path, spot, start: data.value, keys }, union(alternatives));
  }

  /** Whether a bare name that the sample lacks may come from where the pass cannot follow. */
  private isOutOfSight({ keys, reach }: Path, input: Input, { template, settings }: Parsed): boolean {
    const name = keys[0] as string;
    if (reach === 'unknown' || (settings.names?.has(name) && input.samples.length === 0)) return true;
    // Beside `port: << port >>` the data has it, whatever the sample says.
    if (reach === 'nothing' || input.isForbidden) return false;
    if (!this.dataNames.has(template)) this.dataNames.set(template, namesOnlyDataHas(template));
    return this.dataNames.get(template)!.has(name);
  }

  private lookUp(node: Expression, start: Value, keys: readonly Key[], spot: Spot): Value {
    this.evaluateKeys(keys, node.kind === 'member' ? after(node.target, spot) : spot);
    return this.found({ node, spot, start, keys }, this.steps(start, keys));
  }

  /** Notes text that names a key of an object, as in `pick('id')`. */
  private noteKey(node: Expression, object: Value, spot: Spot): void {
    if (node.kind === 'array') for (const item of node.items) this.noteKey(item, object, spot);
    if (node.kind !== 'literal' || typeof node.value !== 'string' || likelyKinds(object) !== OBJECT) return;
    this.notes.lookUps.push({ node, spot: { ...spot, isRequired: false }, start: object, keys: [node.value] });
  }

  private evaluateKeys(keys: readonly Key[], spot: Spot): void {
    for (const key of keys) {
      if (typeof key !== 'string') this.expect(key, this.operand(key, spot), SCALAR | NULL, required(spot), 'A key');
    }
  }

  private steps(start: Value, keys: readonly Key[]): Value {
    return keys.reduce((value, key) => readStep(value, typeof key === 'string' ? key : EACH), start);
  }

  private found(lookUp: LookUp, value: Value): Value {
    const { start, keys } = lookUp;
    const isVoid = value.shapes.length === 0 && keys.length > 0 && start.shapes.length > 0;
    this.notes.lookUps.push(isVoid && !value.isAssumed ? { ...lookUp, isImpossible: true } : lookUp);
    if (this.noted) this.note(inputsOf(value));
    // A path that cannot exist is a mistake, and what follows from it is none.
    return isVoid ? UNKNOWN : value;
  }

  private arrow({ frame, body, isTest }: Arrow, parameters: Value[], spot: Spot): Value {
    const variables = frame.names.map((_, position) => Part.of(parameters[position] ?? UNKNOWN));
    const scope = this.pass.enter({ parent: spot.scope, frame, variables, parsed: spot.scope.parsed });
    const value = this.evaluate(body, { ...spot, scope, isRequired: !isTest, isSure: false });
    if (isTest) this.test(value);
    return value;
  }

  private selector(node: TextSelector, item: Value, spot: Spot): Value {
    this.operand(node.text, spot);
    const { path } = node;
    if (!path || path.computes) return useWhole(item);
    const isOneKey = path.steps.length > 1 && inputsOf(item).some(({ knownKeys }) => knownKeys.has(path.text));
    const keys = isOneKey ? [path.text] : path.steps.map((key) => (typeof key === 'string' ? key : '0'));
    return this.lookUp(node, item, keys, { ...spot, isRequired: false, isSure: false });
  }

  private filter(node: FilterCall, spot: Spot): Value {
    const { filters, userFilters } = spot.scope.parsed.settings;
    const { name } = node;
    const input = this.evaluate(node.input, spot);
    const inner = after(node.input, spot);
    if (userFilters.has(name)) return this.callUnknown(input, node.args, inner);
    const builtIn = filters.get(name)!;
    const kinds = kindsNamed(builtIn.takes) | (node.passesNull ? NULL : 0);
    const fits = this.expect(node, input, kinds, { ...spot, isSure: inner.isSure }, `The filter ${name}`, node.input);
    const result = this.apply({ node, role: 'filter', name, builtIn, input: fits ? input : useWhole(input) }, inner);
    return fits ? result : useWhole(result);
  }

  private callUnknown(target: Value, args: Expression[], spot: Spot): Value {
    for (const arg of args) this.operand(arg, spot);
    return useWhole(target);
  }

  private call(node: Call, spot: Spot): Value {
    const { key, target } = node;
    const { settings } = spot.scope.parsed;
    const builtIn = builtInFunctionOf(node, spot.at, settings);
    const name = builtIn && textOf(spot.at, target);
    if (name && !this.notes.data.child(name).samples.some((value) => typeof value === 'function')) {
      // Only the template's own key can still take its place.
      const isBuiltIn = (target as Path).reach === 'nothing' && !settings.names?.has(name);
      const inner = { ...required(spot), isSure: spot.isSure && isBuiltIn };
      const result = this.apply({ node, role: 'function', name, builtIn, input: NOTHING }, inner);
      return isBuiltIn ? result : assumed(result);
    }
    const input = this.evaluate(target, spot);
    const read = this.readOf(target);
    const inner = after(target, spot);
    if (key === undefined) this.expect(node, input, FUNCTION, inner, 'A call');
    else this.evaluateKeys([key], inner);
    // The data may have a method of its own under a built-in's name.
    const isCertain = !(possibleKinds(input) & (OBJECT | FUNCTION));
    const onTarget = { ...inner, isSure: inner.isSure && isCertain };
    const method = typeof key === 'string' ? settings.methods.get(key) : undefined;
    if (typeof key !== 'string') return this.callUnknown(input, node.args, onTarget);
    if (!method && read?.path.fixed) read.method = key;
    const application = { node, role: 'method', name: key, builtIn: method, input } as const;
    if (!method || !(likelyKinds(input) & receiversOf(method))) {
      this.notes.applications.push({ ...application, spot, args: [], isSure: onTarget.isSure });
      return this.callUnknown(input, node.args, { ...onTarget, isSure: false });
    }
    const result = this.apply({ ...application, builtIn: method }, onTarget);
    if (isUnknown(input)) return useWhole(result);
    return isCertain ? result : assumed(result);
  }

  /** Goes through the arguments of a built-in, and gives the result that it declares. */
  private apply(call: Omit<Application, 'spot' | 'args' | 'isSure'> & { builtIn: Signature }, spot: Spot): Value {
    const { node, role, name, builtIn, input } = call;
    const asker = `The ${role} ${name}`;
    const handed = handsOn(builtIn);
    const args: Value[] = [];
    let selected: Value | undefined;
    for (const [position, arg] of node.args.entries()) {
      const kinds = kindsOfParameter(builtIn, position);
      if (arg.kind === 'arrow' || arg.kind === 'selector') {
        selected = this.select(arg, builtIn, input, spot);
        this.expect(arg, selected, kinds, { ...spot, isSure: false }, asker);
        if (!handed.selected && roleOf(builtIn, position) !== 'test') useWhole(selected);
        continue;
      }
      const value = this.evaluate(arg, spot);
      const takesArrow = roleOf(builtIn, position) !== undefined;
      this.expect(arg, value, takesArrow ? FUNCTION : kinds, { ...spot, isSure: spot.isSure && !omits(arg) }, asker);
      args.push(value);
    }
    if (selected && takesTest(builtIn, 0)) {
      if (args.length > 0) this.compare(selected, constantOf(args[0]!));
      else this.test(selected);
      for (const item of inputsOf(itemOf(input))) item.isPicked = true;
    }
    this.notes.applications.push({ node, role, name, builtIn, input, spot, args, isSure: spot.isSure });
    this.notes.rendersData ||= role === 'filter' && hasTrait(builtIn, 'renders');
    if (builtIn.gives === 'included') {
      useWhole(args[0] ?? NOTHING);
      return this.pass.include(node as Call, args[1], spot);
    }
    if (builtIn.gives === 'picked' || builtIn.gives === 'rest')
      for (const arg of node.args) this.noteKey(arg, input, spot);
    if (!handed.args) args.forEach(useWhole);
    if (hasTrait(builtIn, 'tells kinds')) for (const each of inputsOf(input)) each.isInspected = true;
    const itemsStandIn = !selected && roleOf(builtIn, 0) === 'selector';
    if (itemsStandIn) this.expect(node, itemOf(input), kindsOfParameter(builtIn, 0), { ...spot, isSure: false }, asker);
    if (itemsStandIn || builtIn.gives === 'folded' || (!selected && !handed.input)) useWhole(input);
    return resultOf(builtIn.gives, { input, args, selected });
  }

  private select(node: Arrow | TextSelector, builtIn: Signature, input: Value, spot: Spot): Value {
    const item = itemOf(input);
    if (node.kind === 'selector') return this.selector(node, item, spot);
    const each = [item, keyOf(input), input];
    return this.arrow(node, builtIn.gives === 'folded' ? [UNKNOWN, ...each] : each, spot);
  }

  private localCall(node: LocalCall, spot: Spot): Value {
    const { name, frame, body } = node.callee.local!;
    const args = node.args.map((arg) => this.evaluate(arg, required(spot)));
    const { isSure } = spot;
    this.notes.applications.push({ node, spot, role: 'local', name, builtIn: undefined, input: NOTHING, args, isSure });
    const result = this.pass.callLocal(node, args, scopeOf(spot.scope, frame)!, spot);
    return args.length > body!.names.length ? useWhole(result) : result;
  }
}
