import type { Placeholder, Text } from '../../syntax/nodes.js';
import { js, type Code } from './code.js';
import { scopeAndRun, type Spot } from './context.js';
import { COPYING, SPREADING } from './copying.js';
import { ExpressionWriter } from './expressions.js';
import { payIfText, truthOf } from './operators.js';

/** Writes what `fill` does, and returns the code for its result. A spread may add its members to `container` at once. */
export function writeFill(spot: Spot, at: Placeholder, container?: Code): Code {
  const { out, job, names } = spot;
  const { role } = at;
  const { transform, stringify, watcher } = job.settings;
  const value = out.variable();
  const rest = js`${out.constant(at)}, ${scopeAndRun(spot)}`;
  const settle = js`${value} = settle(${value}, ${rest});`;
  const paidText = payIfText(value);
  const body = (): void => {
    new ExpressionWriter(job, names, at).evaluate(at.expression, value, role === 'test');
    if (watcher?.watches(at)) out.write(js`${out.constant(watcher)}.evaluated(${out.constant(at)}, ${value}, run);`);
    if (role === 'test') return out.write(js`${value} = ${truthOf(value)};`);
    if (role === 'loop') {
      return out.write(
        js`if (isArray(${value})) ${value} = { items: ${value}, keys: undefined, scopes: [] }; else ${settle}`,
      );
    }
    if (transform) return out.write(settle);
    if (container && role === 'items') {
      const spread = js`spreadItems(run, ${container}, ${value}, ${out.constant(at)}, ${job.siteFor(COPYING)}); ${value} = OMIT;`;
      return out.write(js`if (isArray(${value})) { ${spread} } else ${settle}`);
    }
    if (container) {
      const spread = out.variable(js`${job.siteFor(SPREADING)}(run, ${container}, ${value}, ${out.constant(at)})`);
      return out.write(js`if (${spread}) { ${container} = ${spread}; ${value} = OMIT; } else ${settle}`);
    }
    if (role !== 'text' && role !== 'value') return out.write(settle);
    if (role === 'value') {
      const inserted = js`insert(run, ${value}, ${out.constant(at)}, ${job.siteFor(COPYING)})`;
      out.write(js`if (typeof ${value} === 'object') ${value} = ${inserted}; else`);
    }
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
