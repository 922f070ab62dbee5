import { applyFilter } from '../../runtime/expressions/calls.js';
import { evaluate } from '../../runtime/expressions/evaluate.js';
import { lookFurther } from '../../runtime/expressions/look-up.js';
import { OPERATORS } from '../../runtime/expressions/operators.js';
import { OMIT } from '../../runtime/omit.js';
import { rescue, settle } from '../../runtime/placeholders/fill.js';
import { fail } from '../../runtime/placeholders/report.js';
import { turnAt } from '../../runtime/placeholders/turns.js';
import { createScope } from '../../runtime/scope.js';
import type { Settings } from '../../runtime/settings.js';
import { BUSY, found, isAbsent, miss, MISSED } from '../../runtime/signals.js';
import { copy } from '../../runtime/values/copy.js';
import { isTrue } from '../../runtime/values/kinds.js';
import { takeStep } from '../../runtime/values/steps.js';
import type { Template } from '../../syntax/nodes.js';
import { claim, decorate, enter, mergeInto, put } from '../output.js';
import { startRun, walkWhole } from '../prepare.js';
import { addSpread, addTurns, compute } from '../walker.js';
import { commaList, js, Writer } from './code.js';
import { NodeWriter } from './nodes.js';

/** Renders with settings that have the same `signatureOf` as those it was made for. */
export type Generated = (data: unknown, settings: Settings) => unknown;

/** Engines do not optimise a function for a template larger than this, and it takes long to compile. */
const LARGEST = 20_000;

/** All that generated code can call. */
// prettier-ignore
const RUNTIME = {
  BUSY, MISSED, OMIT, OPERATORS, Object, isArray: Array.isArray,
  addSpread, addTurns, applyFilter, claim, compute, copy, createScope, decorate, enter, evaluate, fail, walkWhole, found,
  isAbsent, isTrue, lookFurther, mergeInto, miss, put, takeStep, rescue, settle, startRun, turnAt,
};

/** Turns a template into a JavaScript function, unless it is better left to the walker or that is forbidden. */
export function generate(template: Template, settings: Settings): Generated | undefined {
  const { depth } = settings.limits;
  if (!settings.codegen || settings.recursive || template.size > LARGEST || depth === 0) return undefined;
  try {
    const out = new Writer();
    writeRender(out, template, settings);
    const { source } = js`'use strict';
      const [${commaList([...out.constants.values()])}] = constants;
      return function render(data, settings) { ${out.statements} };`;
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- code.ts lets template text in only as literals
    const create = new Function('constants', ...Object.keys(RUNTIME), source) as (...args: unknown[]) => Generated;
    return create([...out.constants.keys()], ...Object.values(RUNTIME));
  } catch (thrown) {
    // Code from strings is forbidden here, or the template is too deep to compile. A `SyntaxError` would be our bug.
    if ((thrown as Error).name === 'SyntaxError') throw thrown;
    return undefined;
  }
}

function writeRender(out: Writer, template: Template, settings: Settings): void {
  const { root, frame, remembersAll } = template;
  const site = { place: root.place };
  out.write(js`const run = startRun(settings, data);`);
  // Direct reads would see what has been added to Object.prototype, so the walker takes over while there is any.
  out.write(js`for (const _ in ${out.constant({})}) return walkWhole(${out.constant(template)}, run);`);
  const slots = frame.remembers || remembersAll ? js`new Array(${frame.slots})` : js`undefined`;
  const scope = out.variable(js`createScope(undefined, ${out.constant(frame)}, ${slots})`);
  const nodes = new NodeWriter(out, template, settings, { outer: undefined, frame, scope, variables: [] });
  out.block(js`try`, () => {
    nodes.enter(frame.cost, js`1`, site);
    const result = nodes.value(root);
    out.write(js`return ${result} === OMIT ? undefined : ${result};`);
  });
  out.write(js`catch (thrown) { return fail(thrown, ${out.constant(site)}, ${scope}, run); }`);
}
