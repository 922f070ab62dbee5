// The part of the pass that goes through the expression of one placeholder.
import type { Binary, BinaryOperator, Expression } from '../syntax/expressions.js';
import { addToGroup } from '../syntax/plain.js';
import type { ByKind } from '../syntax/tree.js';
import { Calls } from './calls.js';
import type { Evaluation, Surroundings } from './evaluation.js';
import type { Input } from './input.js';
import { ANY, BOOLEAN, DATE, LIST, NULL, NUMBER, OBJECT, ORDERED, SCALAR, TEXT, type Kinds } from './kinds.js';
import { required, tolerant, type Demand, type Notes, type Spot } from './notes.js';
import { Paths } from './paths.js';
import {
  assumed,
  constant,
  constantOf,
  deeper,
  either,
  emptyObject,
  inputsOf,
  likelyKinds,
  Part,
  plain,
  possibleKinds,
  union,
  UNKNOWN,
  useWhole,
  valueOf,
  withoutNull,
  type Value,
} from './shapes.js';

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

export class Evaluator implements Evaluation {
  private readonly notes: Notes;
  private readonly paths: Paths;
  private readonly calls: Calls;
  /** Collects the data that a test reads. */
  private noted: Input[] | undefined;

  constructor(private readonly pass: Surroundings) {
    this.notes = pass.notes;
    this.paths = new Paths(this, pass);
    this.calls = new Calls(this, this.paths, pass);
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
    path: (node, spot) => this.paths.path(node, spot),
    member: (node, spot) => this.paths.lookUp(node, this.evaluate(node.target, spot), [node.key], spot),
    call: (node, spot) => this.calls.call(node, spot),
    localCall: (node, spot) => this.calls.localCall(node, spot),
    // These two stand only where a built-in takes them, but the data's own method may have that one's name.
    arrow: (node, spot) => this.calls.arrow(node, [], spot),
    selector: (node, spot) => this.calls.selector(node, UNKNOWN, spot),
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
    filter: (node, spot) => this.calls.filter(node, spot),
    optional: ({ input }, spot) => this.evaluate(input, tolerant(spot)),
    omitEmpty: ({ input }, spot) => withoutNull(this.evaluate(input, tolerant(spot))),
    required: ({ input }, spot) => withoutNull(this.evaluate(input, required(spot))),
    expansion: (node, spot) => {
      const { variable, operator, word } = node;
      const isRequired = operator === '' || operator === '?';
      const value = this.evaluate(variable, { ...spot, isRequired });
      if (operator === '=') this.paths.readOf(variable)!.assignment = node;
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
    this.note({ shapes: inputs });
    return result;
  }

  /** Tells the test that is being evaluated, if any, that it reads a value. */
  note({ shapes }: Pick<Value, 'shapes'>): void {
    for (const shape of this.noted && this.noted.length < MOST_NOTED ? shapes : []) {
      if (shape.form === 'input') this.noted!.push(shape);
    }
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

  expect(node: Expression, value: Value, kinds: Kinds, spot: Spot, asker: string, operand = node): boolean {
    return this.demand({ node, operand, site: spot.at, spot, value, kinds, isSure: spot.isSure, asker });
  }

  operand(node: Expression, spot: Spot): Value {
    const value = this.evaluate(node, required(spot));
    useWhole(value);
    return value;
  }

  private binary(node: Binary, given: Spot): Value {
    const operator = OPERATORS[node.operator];
    const spot = required(given);
    const [left, right] = [this.operand(node.left, spot), this.operand(node.right, spot)];
    const asker = `The operator ${node.operator}`;
    const expect = (value: Value, kinds: Kinds, isSure = spot.isSure): boolean =>
      this.expect(node, value, kinds, { ...spot, isSure }, asker, value === left ? node.left : node.right);
    if (node.operator === 'in') this.paths.noteKey(node.left, right, spot);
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
  compare(value: Value, literal: unknown): void {
    if (typeof literal === 'boolean') this.test(value);
    else if (typeof literal === 'string') for (const input of inputsOf(value)) input.isUsedAsText = true;
  }
}
