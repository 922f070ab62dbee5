import type { Expansion, Expression, Presence } from '../../syntax/expressions.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { writeCall, writeFilter } from './calls.js';
import { commaList, js, type Code, type Writer } from './code.js';
import { leaveToRuntime, scopeAndRun, writeFound, type ExpressionSpot, type Job, type ScopeNames } from './context.js';
import { writeLocalCall } from './local-calls.js';
import { truthOf, writeBinary, writeLogical, writeObjectLiteral } from './operators.js';
import { writePathValue } from './paths.js';
import { writeArrow } from './selectors.js';
import { stepCodeOf, writeSteps } from './steps.js';

/** Writes the expression of one placeholder. It spells out the common cases, and calls the runtime for all others. */
export class ExpressionWriter implements ExpressionSpot {
  readonly out: Writer;

  constructor(
    readonly job: Job,
    readonly names: ScopeNames,
    readonly at: Placeholder,
  ) {
    this.out = job.out;
  }

  evaluate(node: Expression, to: Code, quiet: boolean): void {
    const { out } = this;
    if ('endsSearch' in node) return leaveToRuntime(this, node, to);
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
        return writeArrow(this, node, to);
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
      case 'selector':
      case 'fromEnd':
      case 'invalid':
        return leaveToRuntime(this, node, to);
      default:
        return node satisfies never;
    }
  }

  demand(node: Expression): Code {
    if (node.kind === 'literal') return this.out.constant(node.value);
    const value = this.out.variable();
    this.evaluate(node, value, false);
    this.out.write(js`if (${value} === undefined) throw MISSED;`);
    return value;
  }

  within(names: ScopeNames): ExpressionWriter {
    return new ExpressionWriter(this.job, names, this.at);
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
    if (this.job.assignsVariables || operator === '#' || node.edit) return out.write(slow);
    if (operator === '') return;
    out.block(js`if (takesWord(${operator}, ${colon ? js`true` : js`false`}, ${to}))`, () =>
      out.write(operator === '?' ? slow : js`${to} = ${this.job.writers.string(this, word)};`),
    );
    if (operator === '+') out.write(js`else ${to} = '';`);
  }
}
