// Which filter, method or function a name means is decided here, once. What each does stays with its declaration.

import { asAnything, asNumber, asText } from '../../filters/arguments.js';
import type { BuiltInFunction, Input } from '../../runtime/built-in.js';
import { builtInFunctionOf, isBare } from '../../runtime/expressions/calls.js';
import { COST } from '../../syntax/costs.js';
import type { Call, Expression, FilterCall } from '../../syntax/expressions.js';
import { firstUnfilled, hasTrait } from '../../syntax/signature.js';
import { anyOf, commaList, js, type Code, type Writer } from './code.js';
import { leaveToRuntime, writeCharge, writeFound, type ExpressionSpot, type Spot } from './context.js';
import { MERGING } from './copying.js';
import { payIfText, isPlainKey } from './operators.js';
import { goesThroughItems, isPlainSelector, writeSelection } from './selectors.js';
import { writeStep } from './steps.js';

export function writeFilter(spot: ExpressionSpot, node: FilterCall, to: Code, quiet: boolean): void {
  const { out } = spot;
  const { filters, userFilters } = spot.job.settings;
  spot.evaluate(node.input, to, quiet);
  const notNull = node.passesNull ? js`&& ${to} !== null` : js``;
  out.block(js`if (${to} !== undefined && !isOmit(${to}) ${notNull})`, () => {
    const filter = userFilters.has(node.name) ? undefined : filters.get(node.name);
    if (
      !filter ||
      node.args.length > filter.most ||
      firstUnfilled(filter, node.args.length) ||
      hasTrait(filter, 'renders')
    ) {
      // A scope is made only where it is needed.
      const where = js`${out.constant(spot.at)}, ${filter ? spot.names.scope : js`undefined`}`;
      const args = demandAll(spot, node.args);
      return out.write(js`${to} = applyFilter(${out.constant(node)}, ${to}, [${args}], ${where}, run);`);
    }
    const [first, ...rest] = node.args;
    const selects = goesThroughItems(filter.apply) && isPlainSelector(first);
    const args = demandAll(spot, selects ? rest : node.args);
    writeInput(out, filter.input, to);
    if (selects) writeSelection(spot, filter.apply, first, args, to);
    else if (filter.name === 'merge') out.write(js`${to} = ${spot.job.siteFor(MERGING)}(run, 1, ${to}, ${args});`);
    else {
      const keys = node.args.flatMap((arg) => (arg.kind === 'array' ? arg.items : arg));
      if (filter.name === 'pick' && !spot.job.settings.faithful && keys.every(isPlainKey)) writePick(out, keys, to);
      out.write(js`${to} = ${out.constant(filter.apply)}(run, ${to}, ${args});`);
    }
    writeFound(spot, node, to, quiet);
  });
}

/** Engines put only so many calls in line, so the most common kinds of input are no calls. */
function writeInput(out: Writer, input: Input<unknown>, to: Code): void {
  if (input === asAnything) return;
  if (input === asText) out.write(js`if (!${payIfText(to)})`);
  if (input === asNumber) out.write(js`if (typeof ${to} !== 'number')`);
  out.write(js`${to} = ${out.constant(input)}(run, ${to});`);
}

/** Writes `if (…) { … } else`, for a plain object. With its keys in the code, it is as fast as a literal. */
function writePick(out: Writer, keys: { value: string }[], to: Code): void {
  const pick = (): void => {
    const picked = out.variable(js`{}`);
    writeCharge(out, { values: keys.length * COST.entry, characters: 0 });
    for (const { value: key } of keys) {
      const value = out.variable(to);
      writeStep(out, value, key);
      out.write(js`if (${value} !== undefined) ${picked}[${key}] = ${value};`);
    }
    out.write(js`${to} = ${picked};`);
  };
  out.enclose(js`if (isPlainObject(${to}))`, pick, js`else`);
}

function demandAll(spot: ExpressionSpot, nodes: Expression[]): Code[] {
  return commaList(nodes.map((node) => spot.demand(node)));
}

export function writeCall(spot: ExpressionSpot, node: Call, to: Code, quiet: boolean): void {
  const { out, at } = spot;
  const { key } = node;
  if (typeof key === 'object') return leaveToRuntime(spot, node, to);
  const builtIn = builtInFunctionOf(node, at, spot.job.settings);
  if (builtIn) return writeBuiltInCall(spot, node, builtIn, to, quiet);
  spot.evaluate(node.target, to, quiet);
  const body = key === undefined ? undefined : spot.job.settings.methods.get(key)?.array;
  const [first] = node.args;
  if (goesThroughItems(body) && first?.kind === 'arrow' && node.args.length === 1) {
    out.block(js`if ${isPlainArrayFor(out, key!, to)}`, () => writeSelection(spot, body, first, [], to));
    return out.block(js`else if (${to} !== undefined)`, () => writeOddSelection(spot, node, to, quiet));
  }
  out.block(js`if (${to} !== undefined)`, () => {
    const target = out.variable(to);
    const shortcuts = shortcutsFor(spot, key, target);
    out.block(js`if ${anyOf(shortcuts.map(({ applies }) => applies))} ${to} = true; else`, () =>
      writeCallee(spot, node, target, to),
    );
    out.block(js`if (${to} !== undefined)`, () => {
      const args = demandAll(spot, node.args);
      for (const { applies, body } of shortcuts) {
        out.write(js`if (${to} === true && ${applies}) ${to} = ${out.constant(body)}(run, ${target}, ${args}); else`);
      }
      writeApplication(spot, node, target, args, to);
      writeFound(spot, node, to, quiet);
    });
  });
}

/** An array that has no member of its own under a method's name. */
function isPlainArrayFor(out: Writer, key: string, value: Code): Code {
  return js`(isArray(${value}) && ${value}[${key}] === ${out.constant(Reflect.get([], key))})`;
}

function writeOddSelection(spot: ExpressionSpot, node: Call, to: Code, quiet: boolean): void {
  const { out } = spot;
  const target = out.variable(to);
  writeCallee(spot, node, target, to);
  out.block(js`if (${to} !== undefined)`, () => {
    const selector = out.variable();
    leaveToRuntime(spot, node.args[0]!, selector);
    writeApplication(spot, node, target, [selector], to);
    writeFound(spot, node, to, quiet);
  });
}

/** The kinds of value on which a name is sure to mean the built-in method, with its body for each. */
function shortcutsFor({ job, out }: Spot, key: string | undefined, target: Code): { applies: Code; body: unknown }[] {
  const method = key === undefined ? undefined : job.settings.methods.get(key);
  if (!method) return [];
  const ofDates = out.constant(Reflect.get(Date.prototype, key!));
  const shortcuts = [
    { body: method.text, applies: js`typeof ${target} === 'string'` },
    { body: method.number, applies: js`typeof ${target} === 'number'` },
    { body: method.array, applies: isPlainArrayFor(out, key!, target) },
    { body: method.date, applies: js`(isDate(${target}) && ${target}[${key!}] === ${ofDates})` },
  ];
  return shortcuts.filter(({ body }) => body);
}

/** Leaves what `calleeOf` gives in `to`, which holds the target. */
function writeCallee({ out }: Spot, node: Call, target: Code, to: Code): void {
  const key = node.key as string | undefined;
  if (key !== undefined) writeStep(out, to, key);
  const takesArrow = node.args.some(({ kind }) => kind === 'arrow');
  const check = js`${to} = calleeOf(${out.constant(node)}, ${target}, ${to}, ${out.constant(key)}, run);`;
  out.write(takesArrow ? check : js`if (typeof ${to} !== 'function') ${check}`);
}

/** One statement that replaces the callee in `to` with its result. */
function writeApplication({ out, job }: Spot, node: Call, target: Code, args: Code[], to: Code): void {
  const slow = js`${to} = applyCallee(${out.constant(node)}, ${to}, ${target}, [${args}], run);`;
  if (job.settings.faithful) return out.write(slow);
  let receiver = target;
  if (node.key === undefined) receiver = isBare(node) ? js`data` : js`undefined`;
  out.write(js`if (typeof ${to} !== 'function') ${slow}
    else try { ${to} = defused(apply(${to}, ${receiver}, [${args}])); }
    catch (cause) { throw callFault(run, ${node.name}, cause); }`);
}

function writeBuiltInCall(spot: ExpressionSpot, node: Call, builtIn: BuiltInFunction, to: Code, quiet: boolean): void {
  const { out, at, names } = spot;
  spot.evaluate(node.target, to, true);
  const args = demandAll(spot, node.args);
  const rest = js`${out.constant(at)}, ${names.scope}, ${out.constant(node)}`;
  out.write(js`if (typeof ${to} !== 'function') ${to} = ${out.constant(builtIn.call)}(run, [${args}], ${rest}); else`);
  writeApplication(spot, node, js`undefined`, args, to);
  writeFound(spot, node, to, quiet);
}
