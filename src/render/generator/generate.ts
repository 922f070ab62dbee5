// @lazy
import { limitFault } from '../../errors/fault.js';
import { charge, chargeEach } from '../../runtime/budget.js';
import { applyCallee, applyFilter, calleeOf } from '../../runtime/expressions/calls.js';
import { evaluate } from '../../runtime/expressions/evaluate.js';
import { lookFurther, lookUp } from '../../runtime/expressions/look-up.js';
import {
  isEmpty,
  isNull,
  isUnfit,
  negate,
  objectFrom,
  takesWord,
  unfitFault,
} from '../../runtime/expressions/operators.js';
import { asOneKey, noteArrowCall, Selector } from '../../runtime/expressions/selector.js';
import { expandVariable } from '../../runtime/expressions/shell.js';
import { isOmit, OMIT, withoutOmitted } from '../../runtime/omit.js';
import { insert, rescue, settle } from '../../runtime/placeholders/fill.js';
import { fail } from '../../runtime/placeholders/report.js';
import { turnAt } from '../../runtime/placeholders/turns.js';
import { callLocal, callScope } from '../../runtime/references/locals.js';
import { readTemplate } from '../../runtime/references/self-reference.js';
import { meetCircle, slotsFor } from '../../runtime/references/slots.js';
import { createScope, hasSlots, variableOf } from '../../runtime/scope.js';
import type { Settings } from '../../runtime/settings.js';
import { BUSY, isAbsent, isBusy, miss, MISSED } from '../../runtime/signals.js';
import { copy } from '../../runtime/values/copy.js';
import { chargeIndexedKeys } from '../../runtime/values/indexed-keys.js';
import { callFault } from '../../runtime/values/invoke.js';
import { defused, isDate, isPromise, isTrue } from '../../runtime/values/kinds.js';
import { takeStep, toStep } from '../../runtime/values/steps.js';
import type { Computed, Frame, Template } from '../../syntax/nodes.js';
import { isNumberLike } from '../../syntax/ordered.js';
import { isOwnKey, isPlainObject } from '../../syntax/plain.js';
import { claim, claimTurn, decorate, mergeInto, overdraw, put } from '../output.js';
import { startRun, walkWhole } from '../prepare.js';
import { addItems, addSpread, addTurns, compute } from '../walker.js';
import { commaList, js, type Code } from './code.js';
import { Job, namesInScope, unlessOmitted, writeEnter, type Writers } from './context.js';
import { spreadItems } from './copying.js';
import { Foundry, type MouldRoom } from './moulds.js';
import { NodeWriter } from './nodes.js';
import { writeString } from './placeholders.js';

/** Renders with settings that have the same `signatureOf` as those it was made for. */
export type Generated = (data: unknown, settings: Settings) => unknown;

/** Engines do not optimise a function for a template larger than this, and it takes long to compile. */
const LARGEST = 20_000;

/** All that generated code can call. */
// prettier-ignore
const RUNTIME = {
  BUSY, MISSED, OMIT, Object, Selector, apply: Reflect.apply, isArray: Array.isArray,
  addItems, addSpread, addTurns, applyCallee, applyFilter, asOneKey, callFault, callLocal, callScope, calleeOf, charge,
  chargeEach, chargeIndexedKeys, claim, claimTurn, compute, copy, createScope, decorate, defused, evaluate,
  expandVariable, fail, insert, isAbsent, isBusy, isDate, isEmpty, isNull, isNumberLike, isOmit, isOwnKey,
  isPlainObject, isPromise, isTrue, isUnfit, limitFault, lookFurther, lookUp, meetCircle, mergeInto, miss, negate,
  noteArrowCall, objectFrom, overdraw, put, readTemplate, rescue, settle, slotsFor, spreadItems, startRun, takeStep,
  takesWord, toStep, turnAt, unfitFault, variableOf, walkWhole, withoutOmitted,
};

/** What every function starts with. `maker` is the constructor that a step of a path has just seen. */
const PROLOGUE = js`const { budget, data } = run; let maker;`;

const WRITERS: Writers = {
  declare: declareFunction,
  node: (job, names, node) => new NodeWriter(job, names).value(node),
  string: writeString,
};

/** Turns a template into a JavaScript function, unless it is better left to the walker or that is forbidden. */
export function generate(template: Template, settings: Settings, room: MouldRoom): Generated | undefined {
  const { depth } = settings.limits;
  if (!settings.codegen || settings.recursive || template.size > LARGEST || depth === 0) return undefined;
  try {
    const job = new Job(template, settings, new Foundry(settings.faithful, room), WRITERS);
    const { out } = job;
    out.block(js`function render(given, settings)`, () => writeRender(job));
    for (const { name, parameters, writeBody } of job.functions) {
      out.block(js`function ${name}(run, scope, depth, ${commaList(parameters)})`, () => {
        out.write(PROLOGUE);
        out.write(js`return ${writeBody()};`);
      });
    }
    return out.link(js`render`, RUNTIME) as Generated;
  } catch (thrown) {
    // Code from strings is forbidden here, or the template is too deep to compile. A `SyntaxError` would be our bug.
    if ((thrown as Error).name === 'SyntaxError') throw thrown;
    return undefined;
  }
}

function writeRender(job: Job): void {
  const { out, template } = job;
  const { root, frame } = template;
  const site = { place: root.place };
  out.write(js`const run = startRun(settings, given), depth = 0; ${PROLOGUE}`);
  out.write(js`if (settings.overrides) return walkWhole(${out.constant(template)}, run);`);
  // Direct reads would see what has been added to Object.prototype, so the walker takes over while there is any.
  out.write(js`for (const _ in ${out.constant({})}) return walkWhole(${out.constant(template)}, run);`);
  const slots = hasSlots(frame) ? js`new Array(${frame.slots})` : js`undefined`;
  const scope = out.variable(js`createScope(undefined, ${out.constant(frame)}, ${slots})`);
  const nodes = new NodeWriter(job, { outer: undefined, frame, scope, variables: [] });
  const body = (): void => {
    writeEnter(nodes, frame.cost, site);
    const result = nodes.value(root);
    out.write(js`return isOmit(${result}) ? undefined : ${result};`);
  };
  out.enclose(js`try`, body, js`catch (thrown) { return fail(thrown, ${out.constant(site)}, ${scope}, run); }`);
}

/** Its `scope` is a render of `frame`, where the node is written. */
function declareFunction(job: Job, node: Computed, frame: Frame): Code {
  const { out } = job;
  const outer = namesInScope(js`scope`, frame);
  if (node.kind !== 'local' || !node.body)
    return job.addFunction([], () => new NodeWriter(job, outer).computeIntoSlot(node));
  const { body } = node;
  const parameters = body.names.map(() => out.name());
  return job.addFunction([js`caller`, ...parameters], () => {
    const inner = js`callScope(scope, ${out.constant(body)}, [${commaList(parameters)}], caller, run)`;
    const scope = hasSlots(body) ? out.variable(inner) : inner;
    return new NodeWriter(job, { outer, frame: body, scope, variables: parameters.map(unlessOmitted) }).value(
      node.value,
    );
  });
}
