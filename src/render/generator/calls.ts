// Which filter, method or function a name means is decided here, once. What each does stays with its declaration.

import type { BuiltInFunction } from '../../runtime/built-in.js';
import { builtInFunctionOf, isBare, nameOfCallee } from '../../runtime/expressions/calls.js';
import type { Call, FilterCall, LocalCall } from '../../syntax/expressions.js';
import { anyOf, commaList, js, type Code } from './code.js';
import { leaveToRuntime, namesOf, scopeAndRun, writeFound, type ExpressionSpot, type Spot } from './context.js';
import { writeFollowing } from './paths.js';
import { writeStep } from './steps.js';

export function writeFilter(spot: ExpressionSpot, node: FilterCall, to: Code, quiet: boolean): void {
  const { out } = spot;
  const { filters, userFilters } = spot.job.settings;
  spot.evaluate(node.input, to, quiet);
  out.block(js`if (${to} !== undefined && ${to} !== OMIT)`, () => {
    const args = commaList(node.args.map((arg) => spot.demand(arg)));
    const filter = userFilters.has(node.name) ? undefined : filters.get(node.name);
    if (!filter || node.mayBeForeign || args.length > filter.most) {
      return out.write(js`${to} = applyFilter(${out.constant(node)}, ${to}, [${args}], run);`);
    }
    out.write(js`${to} = ${out.constant(filter.apply)}(run, ${out.constant(filter.input)}(run, ${to}), ${args});`);
    writeFound(spot, node, to, quiet);
  });
}

export function writeCall(spot: ExpressionSpot, node: Call, to: Code, quiet: boolean): void {
  const { out, at } = spot;
  const { key } = node;
  if (typeof key === 'object') return leaveToRuntime(spot, node, to);
  const builtIn = builtInFunctionOf(node, at, spot.job.settings);
  if (builtIn) return writeBuiltInCall(spot, node, builtIn, to, quiet);
  spot.evaluate(node.target, to, quiet);
  out.block(js`if (${to} !== undefined)`, () => {
    const target = out.variable(to);
    const shortcuts = shortcutsFor(spot, key, target);
    out.block(js`if ${anyOf(shortcuts.map(({ applies }) => applies))} ${to} = true; else`, () =>
      writeCallee(spot, node, target, to),
    );
    out.block(js`if (${to} !== undefined)`, () => {
      const args = commaList(node.args.map((arg) => spot.demand(arg)));
      for (const { applies, body } of shortcuts) {
        out.write(js`if (${to} === true && ${applies}) ${to} = ${out.constant(body)}(run, ${target}, ${args}); else`);
      }
      writeApplication(spot, node, target, args, to);
      writeFound(spot, node, to, quiet);
    });
  });
}

/** The kinds of value on which a name is sure to mean the built-in method, with its body for each. */
function shortcutsFor({ job, out }: Spot, key: string | undefined, target: Code): { applies: Code; body: unknown }[] {
  const method = key === undefined ? undefined : job.settings.methods.get(key);
  if (!method) return [];
  const native = out.constant(Reflect.get([], key!));
  const shortcuts = [
    { body: method.text, applies: js`typeof ${target} === 'string'` },
    { body: method.number, applies: js`typeof ${target} === 'number'` },
    { body: method.array, applies: js`(isArray(${target}) && ${target}[${key!}] === ${native})` },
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
function writeApplication({ out, at, job }: ExpressionSpot, node: Call, target: Code, args: Code[], to: Code): void {
  const slow = js`${to} = applyCallee(${out.constant(node)}, ${out.constant(at)}, ${to}, ${target}, [${args}], run);`;
  if (job.settings.faithful) return out.write(slow);
  let receiver = target;
  if (node.key === undefined) receiver = isBare(node) ? js`data` : js`undefined`;
  out.write(js`if (typeof ${to} !== 'function') ${slow}
    else try { ${to} = apply(${to}, ${receiver}, [${args}]); }
    catch (cause) { throw callFault(run, ${nameOfCallee(node, at)}, cause); }`);
}

function writeBuiltInCall(spot: ExpressionSpot, node: Call, builtIn: BuiltInFunction, to: Code, quiet: boolean): void {
  const { out, at, names } = spot;
  spot.evaluate(node.target, to, true);
  const args = commaList(node.args.map((arg) => spot.demand(arg)));
  const rest = js`${out.constant(at)}, ${names.scope}, ${out.constant(node)}`;
  out.write(js`if (typeof ${to} !== 'function') ${to} = ${out.constant(builtIn.call)}(run, [${args}], ${rest}); else`);
  writeApplication(spot, node, js`undefined`, args, to);
  writeFound(spot, node, to, quiet);
}

export function writeLocalCall(spot: ExpressionSpot, node: LocalCall, to: Code, quiet: boolean): void {
  const { out, job, at, names } = spot;
  const local = node.callee.local!;
  const { cost, names: parameters } = local.body!;
  const { lenient, limits } = job.settings;
  const args = commaList(node.args.map((arg) => spot.demand(arg)));
  const slow = js`${to} = callLocal(${out.constant(node)}, [${args}], ${scopeAndRun(spot)});`;
  if (lenient || args.length > parameters.length) return out.write(slow);
  out.block(js`if (depth >= ${out.constant(limits.depth)}) ${slow} else`, () => {
    out.write(js`charge(run, ${cost.values}, ${cost.characters});`);
    const home = namesOf(names, local.frame)!.scope;
    const caller = js`{ node: ${out.constant(node)}, at: ${out.constant(at)}, scope: ${names.scope} }`;
    const call = js`${to} = ${job.functionFor(local, local.frame)}(run, ${home}, depth + 1, ${caller}, ${args});`;
    writeFollowing(spot, node.callee, call);
    writeFound(spot, node, to, quiet);
  });
}
