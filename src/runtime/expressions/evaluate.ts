import { consequence } from '../../errors/fault.js';
import {
  operandOf,
  type Arrow,
  type Binary,
  type Call,
  type Expression,
  type FilterCall,
  type Key,
  type Link,
  type Member,
  type Path,
  type Presence,
} from '../../syntax/expressions.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { OMIT, withoutOmitted } from '../omit.js';
import { findIn, Unrendered } from '../references/find.js';
import { callLocal } from '../references/locals.js';
import { BusyList } from '../references/self-reference.js';
import type { Run } from '../run.js';
import { createScope, type Scope } from '../scope.js';
import { demanded, found, isAbsent, MISSED } from '../signals.js';
import { isTrue } from '../values/kinds.js';
import { takeStep, toStep, type Step } from '../values/steps.js';
import { mapAll } from '../waiter.js';
import { applyCallee, applyFilter, assertReadsNoFile, builtInFunctionOf, calleeOf } from './calls.js';
import { lookUp } from './look-up.js';
import { isEmpty, isNull, isUnfit, negate, objectFrom, OPERATORS, unfitFault } from './operators.js';
import { Selector, selectorOfPath, selectorPathOf } from './selector.js';
import { expandVariable } from './shell.js';

/** The value of an expression in the placeholder `at`. If that is `undefined`, `run.failures.missed` tells what was missing. */
export function evaluate(node: Expression, at: Placeholder, scope: Scope, run: Run): unknown {
  switch (node.kind) {
    case 'path':
      return evaluatePath(node, scope, run);
    case 'literal':
      return node.value;
    case 'array':
      return withoutOmitted(demandAll(node.items, at, scope, run));
    case 'object':
      return objectFrom(run, demandAll(node.members, at, scope, run));
    case 'member':
      if (node.endsSearch) return search(node, at, scope, run);
      return member(node, evaluate(node.target, at, scope, run), at, scope, run);
    case 'fromEnd':
      return node.index;
    case 'call':
      if (node.endsSearch) return search(node, at, scope, run);
      return call(node, evaluate(node.target, at, scope, run), at, scope, run);
    case 'localCall':
      return callLocal(node, demandAll(node.args, at, scope, run), scope, run);
    case 'arrow':
      return selectorOfArrow(node, at, scope, run);
    case 'selector':
      return selectorOfPath(node, node.path ?? selectorPathOf(run, demand(node.text, at, scope, run)), run);
    case 'unary':
      if (node.operator === '-') return negate(demand(node.operand, at, scope, run));
      return !isTrue(evaluate(node.operand, at, scope, run));
    case 'binary':
      return operate(node, at, scope, run);
    case 'nullTest':
      return isNull(evaluate(node.operand, at, scope, run)) !== node.negated;
    case 'logical': {
      const left = evaluate(node.left, at, scope, run);
      const decides = node.operator === '??' ? !isAbsent(left) : isTrue(left) === (node.operator === '||');
      if (!decides) return evaluate(node.right, at, scope, run);
      return left === undefined ? false : left;
    }
    case 'ternary':
      return evaluate(isTrue(evaluate(node.test, at, scope, run)) ? node.then : node.otherwise, at, scope, run);
    case 'filter':
      if (node.endsSearch) return search(node, at, scope, run);
      return filter(node, evaluate(node.input, at, scope, run), at, scope, run);
    case 'optional': {
      const input = evaluate(node.input, at, scope, run);
      return input === undefined ? OMIT : input;
    }
    case 'omitEmpty': {
      const input = evaluate(node.input, at, scope, run);
      return isEmpty(run, input) ? OMIT : input;
    }
    case 'required':
      return insistOn(node, at, scope, run);
    case 'invalid':
      throw consequence();
    case 'expansion':
      return expandVariable(node, evaluate(node.variable, at, scope, run), scope, run);
    default:
      return node satisfies never;
  }
}

function demand(node: Expression, at: Placeholder, scope: Scope, run: Run): unknown {
  return demanded(evaluate(node, at, scope, run));
}

function itself(node: Expression): Expression {
  return node;
}

function demandAll(nodes: Expression[], at: Placeholder, scope: Scope, run: Run): unknown[] {
  return mapAll(run, nodes, (node) => demand(node, at, scope, run), itself);
}

function operate({ operator, left, right }: Binary, at: Placeholder, scope: Scope, run: Run): unknown {
  if (!run.waiter) return OPERATORS[operator](run, demand(left, at, scope, run), demand(right, at, scope, run));
  const [a, b] = demandAll([left, right], at, scope, run);
  return OPERATORS[operator](run, a, b);
}

function stepOf(key: Key, at: Placeholder, scope: Scope, run: Run): Step {
  if (typeof key === 'string') return key;
  return key.kind === 'fromEnd' ? key.index : toStep(run, demand(key, at, scope, run));
}

export function evaluatePath(path: Path, scope: Scope, run: Run): unknown {
  const keys = path.fixed ? (path.keys as string[]) : path.keys.map((key) => stepOf(key, path.placeholder, scope, run));
  return found(lookUp(path, keys, scope, run), path, run);
}

function selectorOfArrow({ frame, body }: Arrow, at: Placeholder, scope: Scope, run: Run): Selector {
  return new Selector(
    frame,
    (...args) => evaluate(body, at, createScope(scope, frame, undefined, args), run),
    undefined,
    body,
  );
}

function insistOn(node: Presence, at: Placeholder, scope: Scope, run: Run): unknown {
  let value;
  try {
    value = evaluate(node.input, at, scope, run);
  } catch (thrown) {
    if (thrown !== MISSED) throw thrown;
  }
  if (isUnfit(value)) throw unfitFault(node, value, at, scope, run);
  return value;
}

function member(node: Member, target: unknown, at: Placeholder, scope: Scope, run: Run): unknown {
  return target === undefined ? target : found(takeStep(run, target, stepOf(node.key, at, scope, run)), node, run);
}

function filter(node: FilterCall, input: unknown, at: Placeholder, scope: Scope, run: Run): unknown {
  if (input === undefined || input === OMIT || (input === null && node.passesNull)) return input;
  return applyFilter(node, input, demandAll(node.args, at, scope, run), at, scope, run);
}

function call(node: Call, target: unknown, at: Placeholder, scope: Scope, run: Run): unknown {
  const builtIn = typeof target === 'function' ? undefined : builtInFunctionOf(node, at, run.settings);
  if (builtIn && scope.frame.template.isData) assertReadsNoFile(builtIn);
  if (builtIn) return found(builtIn.call(run, demandAll(node.args, at, scope, run), at, scope, node), node, run);
  if (target === undefined) return target;

  const name = node.key === undefined ? undefined : stepOf(node.key, at, scope, run);
  const callee = calleeOf(node, target, name === undefined ? target : takeStep(run, target, name), name, run);
  return callee && found(applyCallee(node, callee, target, demandAll(node.args, at, scope, run), run), node, run);
}

/** Evaluates a chain such as `args.find(test).value`, in which the parts of a busy list stay unrendered up to its end. */
function search(last: Link, at: Placeholder, scope: Scope, run: Run): unknown {
  const links: Link[] = [];
  let first: Expression = last;
  for (; first.kind !== 'path'; first = operandOf(links[0]!)) links.unshift(first as Link);
  let value = evaluatePath(first, scope, run);
  let before: Expression = first;
  for (const link of links) {
    if (link.kind === 'member') {
      value =
        value instanceof Unrendered
          ? value.step(stepOf(link.key, at, scope, run))
          : member(link, value, at, scope, run);
    } else {
      if (value instanceof Unrendered) value = found(value.read(first, scope, run, true), before, run);
      if (value instanceof BusyList) {
        value = found(
          findIn(value, selectorOfArrow(link.args[0] as Arrow, at, scope, run), first, scope, run),
          link,
          run,
        );
      } else value = link.kind === 'call' ? call(link, value, at, scope, run) : filter(link, value, at, scope, run);
    }
    before = link;
  }
  return value instanceof Unrendered ? found(value.read(first, scope, run), last, run) : value;
}
