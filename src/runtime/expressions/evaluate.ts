import { consequence } from '../../errors/fault.js';
import { textOf } from '../../errors/locate.js';
import { quote } from '../../errors/place.js';
import { subjectOf, type Call, type Expression, type Key, type Path, type Presence } from '../../syntax/expressions.js';
import { bare } from '../../syntax/marked.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { bodyFor } from '../built-in.js';
import { OMIT } from '../omit.js';
import { missingFault } from '../placeholders/missing-fault.js';
import type { Run } from '../run.js';
import type { Scope } from '../scope.js';
import { found, isAbsent, miss, MISSED } from '../signals.js';
import { toKey } from '../values/collections.js';
import { invoke } from '../values/invoke.js';
import { isTrue, typeFault } from '../values/kinds.js';
import { read } from '../values/read.js';
import { applyFilter, builtInFunctionOf, receiverOfFunction } from './calls.js';
import { lookUp } from './look-up.js';
import { negate, OPERATORS } from './operators.js';
import { expandVariable } from './shell.js';

/** The value of an expression in the placeholder `at`. If that is `undefined`, `run.failures.missed` tells what was missing. */
export function evaluate(node: Expression, at: Placeholder, scope: Scope, run: Run): unknown {
  switch (node.kind) {
    case 'path':
      return evaluatePath(node, scope, run);
    case 'literal':
      return node.value;
    case 'array':
      return demandAll(node.items, at, scope, run).filter((item) => item !== OMIT);
    case 'member': {
      const target = evaluate(node.target, at, scope, run);
      return target === undefined ? target : found(read(target, keyOf(node.key, at, scope, run)), node, run);
    }
    case 'call':
      return call(node, at, scope, run);
    case 'unary':
      if (node.operator === '-') return negate(demand(node.operand, at, scope, run));
      return !isTrue(evaluate(node.operand, at, scope, run));
    case 'binary':
      return OPERATORS[node.operator](run, demand(node.left, at, scope, run), demand(node.right, at, scope, run));
    case 'logical': {
      const left = evaluate(node.left, at, scope, run);
      const decides = node.operator === '??' ? !isAbsent(left) : isTrue(left) === (node.operator === '||');
      if (!decides) return evaluate(node.right, at, scope, run);
      return left === undefined ? false : left;
    }
    case 'ternary':
      return evaluate(isTrue(evaluate(node.test, at, scope, run)) ? node.then : node.otherwise, at, scope, run);
    case 'filter': {
      const input = evaluate(node.input, at, scope, run);
      if (input === undefined || input === OMIT) return input;
      return applyFilter(node, input, demandAll(node.args, at, scope, run), run);
    }
    case 'optional': {
      const input = evaluate(node.input, at, scope, run);
      return input === undefined ? OMIT : input;
    }
    case 'required':
      return insistOn(node, at, scope, run);
    case 'invalid':
      throw consequence();
    case 'expansion':
      return expandVariable(node, evaluate(node.variable, at, scope, run), scope, run);
  }
}

/** Evaluates where missing is an error: an operand, an argument, a computed key. */
function demand(node: Expression, at: Placeholder, scope: Scope, run: Run): unknown {
  const value = evaluate(node, at, scope, run);
  if (value === undefined) throw MISSED;
  return value;
}

function demandAll(nodes: Expression[], at: Placeholder, scope: Scope, run: Run): unknown[] {
  return nodes.map((node) => demand(node, at, scope, run));
}

function keyOf(key: Key, at: Placeholder, scope: Scope, run: Run): string {
  return typeof key === 'string' ? key : toKey(run, demand(key, at, scope, run));
}

export function evaluatePath(path: Path, scope: Scope, run: Run): unknown {
  const keys = path.fixed ? (path.keys as string[]) : path.keys.map((key) => keyOf(key, path.placeholder, scope, run));
  return found(lookUp(path, keys, scope, run), path, run);
}

function insistOn({ input, message }: Presence, at: Placeholder, scope: Scope, run: Run): unknown {
  let value;
  try {
    value = evaluate(input, at, scope, run);
  } catch (thrown) {
    if (thrown !== MISSED) throw thrown;
  }
  if (!isAbsent(value) && value !== '') return value;
  if (value === undefined) throw missingFault(run.failures.missed!, at, scope, run, message);
  throw missingFault(subjectOf(input) ?? input, at, scope, run, message ?? 'It must be neither null nor empty.');
}

function call(node: Call, at: Placeholder, scope: Scope, run: Run): unknown {
  const target = evaluate(node.target, at, scope, run);
  const builtIn = typeof target === 'function' ? undefined : builtInFunctionOf(node, at, run.settings);
  if (builtIn) return found(builtIn.call(run, demandAll(node.args, at, scope, run), at, scope), node, run);
  if (target === undefined) return target;

  const name = node.key === undefined ? undefined : keyOf(node.key, at, scope, run);
  const callee = name === undefined ? target : read(target, name);
  const method = callee === undefined ? bodyFor(run.settings.methods.get(name!), bare(target)) : undefined;
  if (method) return found(method(run, bare(target), ...demandAll(node.args, at, scope, run)), node, run);
  if (callee === undefined) return miss(run, node.callee);
  if (typeof callee !== 'function') throw typeFault('a function', callee);
  const args = demandAll(node.args, at, scope, run);
  const receiver = name === undefined ? receiverOfFunction(node, run) : target;
  return found(invoke(run, quote(textOf(at, node.callee)), callee, args, receiver), node, run);
}
