import type { Arrow, Expansion, Expression, Presence, TextSelector } from '../../syntax/expressions.js';
import type { Frame, Placeholder, Text } from '../../syntax/nodes.js';
import { writeCall, writeFilter, writeLocalCall } from './calls.js';
import { commaList, js, type Code, type Writer } from './code.js';
import { leaveToRuntime, scopeAndRun, writeFound, type ExpressionSpot, type Job, type ScopeNames } from './context.js';
import { truthOf, writeBinary, writeLogical, writeObjectLiteral } from './operators.js';
import { writePathValue } from './paths.js';
import { stepCodeOf, writeSteps } from './steps.js';

/** The item, its index and the list. */
const ARROW_PARAMETERS = 3;

/** Writes the expression of one placeholder. It spells out the common cases, and calls the runtime for all others. */
export class ExpressionWriter implements ExpressionSpot {
  readonly out: Writer;

  constructor(
    readonly job: Job,
    readonly names: ScopeNames,
    readonly at: Placeholder,
    /** Writes the word of a shell operator, which has placeholders of its own. */
    private readonly writeWord: (word: Text) => Code,
  ) {
    this.out = job.out;
  }

  evaluate(node: Expression, to: Code, quiet: boolean): void {
    const { out } = this;
    switch (node.kind) {
      case 'literal':
        return out.write(js`${to} = ${out.constant(node.value)};`);
      case 'array':
        return out.write(js`${to} = withoutOmitted([${commaList(node.items.map((item) => this.demand(item)))}]);`);
      case 'object':
        return writeObjectLiteral(this, node, to);
      case 'path':
        return writePathValue(this, node, to, quiet);
      case 'member':
        this.evaluate(node.target, to, quiet);
        return out.block(js`if (${to} !== undefined)`, () => {
          writeSteps(out, to, [stepCodeOf(this, node.key)]);
          writeFound(this, node, to, quiet);
        });
      case 'call':
        return writeCall(this, node, to, quiet);
      case 'localCall':
        return writeLocalCall(this, node, to, quiet);
      case 'filter':
        return writeFilter(this, node, to, quiet);
      case 'arrow':
        return this.arrow(node, to);
      case 'selector':
        return this.selector(node, to);
      case 'unary':
        if (node.operator === '-') return out.write(js`${to} = negate(${this.demand(node.operand)});`);
        this.evaluate(node.operand, to, true);
        return out.write(js`${to} = !${truthOf(to)};`);
      case 'binary':
        return writeBinary(this, node, to);
      case 'nullTest':
        this.evaluate(node.operand, to, true);
        return out.write(js`${to} = isNull(${to}) !== ${out.constant(node.negated)};`);
      case 'logical':
        return writeLogical(this, node, to, quiet);
      case 'ternary':
        this.evaluate(node.test, to, true);
        out.block(js`if ${truthOf(to)}`, () => this.evaluate(node.then, to, quiet));
        return out.block(js`else`, () => this.evaluate(node.otherwise, to, quiet));
      case 'optional':
        this.evaluate(node.input, to, true);
        return out.write(js`if (${to} === undefined) ${to} = OMIT;`);
      case 'omitEmpty':
        this.evaluate(node.input, to, true);
        return out.write(js`if (isEmpty(run, ${to})) ${to} = OMIT;`);
      case 'required':
        return this.required(node, to);
      case 'expansion':
        return this.expansion(node, to, quiet);
      case 'fromEnd':
      case 'invalid':
        return leaveToRuntime(this, node, to);
    }
  }

  demand(node: Expression): Code {
    if (node.kind === 'literal') return this.out.constant(node.value);
    const value = this.out.variable();
    this.evaluate(node, value, false);
    this.out.write(js`if (${value} === undefined) throw MISSED;`);
    return value;
  }

  /** Its parameters are plain variables. */
  private arrow({ frame, body, isTest }: Arrow, to: Code): void {
    const { out, names: outer } = this;
    const parameters = Array.from({ length: ARROW_PARAMETERS }, () => out.name());
    const scope = js`createScope(${outer.scope}, ${out.constant(frame)}, undefined, [${commaList(parameters)}])`;
    const names = { outer, frame, scope, variables: parameters.map(unlessOmitted) };
    this.writeSelector(frame, parameters, undefined, to, (result) => {
      new ExpressionWriter(this.job, names, this.at, this.writeWord).evaluate(body, result, isTest);
    });
  }

  private selector(node: TextSelector, to: Code): void {
    const { out } = this;
    const { frame, path } = node;
    if (!path) return leaveToRuntime(this, node, to);
    const item = out.name();
    this.writeSelector(frame, [item], path, to, (result) => {
      out.write(js`${result} = ${item};`);
      writeSteps(
        out,
        result,
        path.steps.map((step) => (typeof step === 'string' ? step : js`(${step})`)),
      );
      out.write(
        js`if (${result} === undefined) return asOneKey(${out.constant(node)}, ${out.constant(path)}, ${item}, run);`,
      );
    });
  }

  private writeSelector(
    frame: Frame,
    parameters: Code[],
    path: unknown,
    to: Code,
    writeBody: (result: Code) => void,
  ): void {
    const { out } = this;
    const body = (): void => {
      out.write(js`let maker;`);
      const result = out.variable();
      writeBody(result);
      out.write(js`return ${result};`);
    };
    out.enclose(
      js`${to} = new Selector(${out.constant(frame)}, (${commaList(parameters)}) =>`,
      body,
      js`, ${out.constant(path)});`,
    );
  }

  private required(node: Presence, to: Code): void {
    const { out } = this;
    const rescue = js`catch (thrown) { if (thrown !== MISSED) throw thrown; ${to} = undefined; }`;
    out.enclose(js`try`, () => this.evaluate(node.input, to, false), rescue);
    const fault = js`unfitFault(${out.constant(node)}, ${to}, ${out.constant(this.at)}, ${scopeAndRun(this)})`;
    out.write(js`if (isUnfit(${to})) throw ${fault};`);
  }

  private expansion(node: Expansion, to: Code, quiet: boolean): void {
    const { out } = this;
    const { variable, operator, colon, word } = node;
    const slow = js`${to} = expandVariable(${out.constant(node)}, ${to}, ${scopeAndRun(this)});`;
    this.evaluate(variable, to, quiet || operator !== '');
    if (this.job.assignsVariables || operator === '#') return out.write(slow);
    if (operator === '') return;
    out.block(js`if (takesWord(${operator}, ${colon ? js`true` : js`false`}, ${to}))`, () =>
      out.write(operator === '?' ? slow : js`${to} = ${this.writeWord(word)};`),
    );
    if (operator === '+') out.write(js`else ${to} = '';`);
  }
}

/** An omitted argument is missing, as in `variableOf`. */
export function unlessOmitted(parameter: Code): Code {
  return js`(${parameter} === OMIT ? undefined : ${parameter})`;
}
