import type { Placeholder, Text } from '../../syntax/nodes.js';
import { js, type Code } from './code.js';
import { scopeAndRun, type Spot } from './context.js';
import { ExpressionWriter } from './expressions.js';
import { truthOf } from './operators.js';

/** Writes what `fill` does, and returns the code for its result. */
function writeFill(spot: Spot, at: Placeholder): Code {
  const { out, job, names } = spot;
  const { role } = at;
  const { transform, stringify } = job.settings;
  const value = out.variable();
  const rest = js`${out.constant(at)}, ${scopeAndRun(spot)}`;
  const settle = js`${value} = settle(${value}, ${rest});`;
  const paidText = js`typeof ${value} === 'string' && (budget.characters -= ${value}.length) >= 0`;
  const body = (): void => {
    new ExpressionWriter(job, names, at, writeString).evaluate(at.expression, value, role === 'test');
    if (role === 'test') return out.write(js`${value} = ${truthOf(value)};`);
    if (transform || (role !== 'text' && role !== 'value')) return out.write(settle);
    if (role === 'text' && typeof stringify !== 'function') {
      out.write(js`if (typeof ${value} === 'number') ${value} = '' + ${value};`);
    }
    const scalar = js`typeof ${value} === 'number' || typeof ${value} === 'boolean'`;
    out.write(js`if (!(${role === 'text' ? paidText : js`${scalar} || ${paidText}`})) ${settle}`);
  };
  out.enclose(js`try`, body, js`catch (thrown) { ${value} = rescue(thrown, ${rest}); }`);
  return value;
}

function writeText(spot: Spot, { parts }: Text): Code {
  const pieces = parts.map((part) => {
    if (typeof part === 'string') return js`+ ${part}`;
    const value = writeFill(spot, part);
    return js`+ (typeof ${value} === 'string' ? ${value} : '')`;
  });
  return spot.out.variable(js`'' ${pieces}`);
}

export function writeString(spot: Spot, node: Text | Placeholder): Code {
  return node.kind === 'text' ? writeText(spot, node) : writeFill(spot, node);
}
