import type { Binary, BinaryOperator, Expression, Logical, Path } from '../../syntax/expressions.js';
import type { Frame, Placeholder } from '../../syntax/nodes.js';
import { isArrayKey } from '../../syntax/reach.js';
import { commaList, js, type Code, type Writer } from './code.js';

/** How the code at some point names the current render of a frame. */
export interface ScopeNames {
  outer: ScopeNames | undefined;
  frame: Frame;
  scope: Code;
  /** The loop's item and its key. */
  variables: Code[];
}

/** On two numbers, each operator of the language is JavaScript's. */
const ON_NUMBERS: Partial<Record<BinaryOperator, Code>> = {
  '*': js`*`,
  '/': js`/`,
  '%': js`%`,
  '+': js`+`,
  '-': js`-`,
  '<': js`<`,
  '<=': js`<=`,
  '>': js`>`,
  '>=': js`>=`,
  '==': js`===`,
  '!=': js`!==`,
};

/** Like a plain object, an iterator has `Object` as its `constructor`. It inherits all that one does, and `next`. */
const ITERATOR = /* @__PURE__ */ [].values();

/** Comparing with text shorter than this is free of charge. */
const SHORT_TEXT = 256;

/** Writes the expression of one placeholder. It spells out the common cases, and calls the runtime for all others. */
export class ExpressionWriter {
  constructor(
    private readonly out: Writer,
    private readonly at: Placeholder,
    private readonly names: ScopeNames,
    private readonly faithful: boolean,
  ) {}

  /** Writes statements that leave the value of `node` in the variable `to`, as `evaluate` gives it. */
  evaluate(node: Expression, to: Code): void {
    const { out } = this;
    switch (node.kind) {
      case 'literal':
        return out.write(js`${to} = ${out.constant(node.value)};`);
      case 'path':
        return this.path(node, to);
      case 'binary':
        return this.binary(node, to);
      case 'logical':
        return this.logical(node, to);
      case 'ternary':
        this.evaluate(node.test, to);
        out.block(js`if (isTrue(${to}))`, () => this.evaluate(node.then, to));
        return out.block(js`else`, () => this.evaluate(node.otherwise, to));
      case 'optional':
        this.evaluate(node.input, to);
        return out.write(js`if (${to} === undefined) ${to} = OMIT;`);
      case 'filter':
        this.evaluate(node.input, to);
        return out.block(js`if (${to} !== undefined && ${to} !== OMIT)`, () => {
          const args = js`[${commaList(node.args.map((arg) => this.demand(arg)))}]`;
          out.write(js`${to} = applyFilter(${out.constant(node)}, ${to}, ${args}, run);`);
        });
      default:
        if (node.kind !== 'unary' || node.operator !== '!') return this.leaveToRuntime(node, to);
        this.evaluate(node.operand, to);
        return out.write(js`${to} = !isTrue(${to});`);
    }
  }

  private leaveToRuntime(node: Expression, to: Code): void {
    const { out } = this;
    out.write(js`${to} = evaluate(${out.constant(node)}, ${out.constant(this.at)}, ${this.names.scope}, run);`);
  }

  private demand(node: Expression): Code {
    const value = this.out.variable();
    this.evaluate(node, value);
    this.out.write(js`if (${value} === undefined) throw MISSED;`);
    return value;
  }

  private binary({ operator, left, right }: Binary, to: Code): void {
    const [a, b] = [this.demand(left), this.demand(right)];
    if (!ON_NUMBERS[operator]) return this.out.write(js`${to} = OPERATORS[${operator}](run, ${a}, ${b});`);
    const direct = js`${a} ${ON_NUMBERS[operator]} ${b}`;
    const numbers = js`typeof ${a} === 'number' && typeof ${b} === 'number'`;
    this.out.write(js`${to} = ${numbers} ? ${direct} : OPERATORS[${operator}](run, ${a}, ${b});`);
  }

  private logical({ operator, left, right }: Logical, to: Code): void {
    this.evaluate(left, to);
    const goesOn = { '??': js`isAbsent(${to})`, '||': js`!isTrue(${to})`, '&&': js`isTrue(${to})` }[operator];
    this.out.block(js`if (${goesOn})`, () => this.evaluate(right, to));
    if (operator === '&&') this.out.write(js`else if (${to} === undefined) ${to} = false;`);
  }

  private path(path: Path, to: Code): void {
    const { out } = this;
    const { root, keys, reach } = path;
    let names: ScopeNames | undefined = this.names;
    while (names && names.frame !== path.frame) names = names.outer;
    if (!path.fixed || (root === 'variable' && !names)) return this.leaveToRuntime(path, to);
    const [node, steps] = [out.constant(path), keys as string[]];

    if (names) {
      out.write(js`${to} = ${names.variables[path.position]!};`);
      this.read(steps.slice(1), to);
      return out.write(js`if (${to} === undefined) miss(run, ${node});`);
    }
    const fromData = root === 'bare' || root === 'data';
    if (!fromData && typeof reach !== 'object') return this.leaveToRuntime(path, to);
    if (!fromData) return this.readRemembered(path, to, () => this.leaveToRuntime(path, to));

    out.write(js`${to} = data;`);
    this.read(steps, to);
    out.block(js`if (${to} === undefined)`, () => {
      const further = (): void =>
        out.write(js`${to} = found(lookFurther(${node}, ${node}.keys, ${this.names.scope}, run), ${node}, run);`);
      if (typeof reach === 'object' && keys.length === 1) this.readRemembered(path, to, further);
      else further();
    });
  }

  /** Takes a self-reference straight from the template where it ends at a constant, or at a result that is there. */
  private readRemembered(path: Path, to: Code, otherwise: () => void): void {
    const { out } = this;
    const { node, taken } = path.reach as Exclude<Path['reach'], string>;
    if (taken < path.keys.length) return otherwise();
    if (node.kind === 'constant') out.write(js`${to} = ${out.constant(node.value)};`);
    else {
      let { names } = this;
      while (names.outer && names.frame !== node.place.parent?.object?.frame) names = names.outer;
      out.write(js`${to} = ${names.scope}.slots[${node.slot}];`);
    }
    out.block(js`if (${to} === undefined || typeof ${to} === 'symbol' || run.failures.kept)`, otherwise);
  }

  /** Plain objects and arrays inherit only what their built-in prototype has, so other keys can be read directly. */
  private read(keys: string[], to: Code): void {
    for (const key of keys) {
      const plain = js`${to}?.constructor === Object`;
      const direct = isArrayKey(key) ? js`isArray(${to}) || ${plain}` : plain;
      const slow = js`takeStep(run, ${to}, ${key})`;
      this.out.write(key in ITERATOR ? js`${to} = ${slow};` : js`${to} = ${direct} ? ${to}[${key}] : ${slow};`);
    }
  }
}
