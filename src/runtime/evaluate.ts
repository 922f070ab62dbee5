import { Fault } from '../errors/fault.js';
import { textOf } from '../errors/locate.js';
import { quote } from '../errors/place.js';
import type { Call, Expression, FilterCall, Key, Path, Presence } from '../syntax/expressions.js';
import { subjectOf } from '../syntax/expressions.js';
import type { Placeholder } from '../syntax/nodes.js';
import { isObject } from '../syntax/plain.js';
import { invoke } from './invoke.js';
import { isTrue, typeFault } from './kinds.js';
import { chargeKey } from './limits.js';
import { callMethod, methodOf, range } from './methods.js';
import { miss, MISSED, missingFault } from './missing.js';
import { OMIT } from './omit.js';
import { negate, OPERATORS } from './operators.js';
import { read, readPath } from './read.js';
import { readRecursively } from './recursive.js';
import { scopeOf, type Run, type Scope } from './run.js';
import { readTemplate } from './self.js';
import { expandVariable } from './shell.js';

/** The value of an expression in the placeholder `at`. If that is `undefined`, `run.missed` tells what was missing. */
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
      return decides ? (left === undefined ? false : left) : evaluate(node.right, at, scope, run);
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
    case 'expansion':
      return expandVariable(node, evaluate(node.variable, at, scope, run), scope, run);
  }
}

export function isAbsent(value: unknown): boolean {
  return value === undefined || value === null || value === OMIT;
}

export function found(value: unknown, node: Expression, run: Run): unknown {
  return value === undefined ? miss(run, node) : value;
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

export function toKey(run: Run, value: unknown): string {
  if (isObject(value) || typeof value === 'function') throw typeFault('text or a number as a key', value);
  return chargeKey(run, String(value));
}

function keyOf(key: Key, at: Placeholder, scope: Scope, run: Run): string {
  return typeof key === 'string' ? key : toKey(run, demand(key, at, scope, run));
}

export function evaluatePath(path: Path, scope: Scope, run: Run): unknown {
  return found(lookUp(path, scope, run), path, run);
}

function lookUp(path: Path, scope: Scope, run: Run): unknown {
  const { root } = path;
  const keys = path.fixed ? (path.keys as string[]) : path.keys.map((key) => keyOf(key, path.placeholder, scope, run));
  if (root === 'variable') {
    const turn = scopeOf(scope, path.frame);
    // In the body of a loop that is left as written, what uses its variables is left too, defaults and all.
    if (turn && turn.index < 0) {
      run.missed = path;
      throw MISSED;
    }
    return turn && readPath(path.isKey ? turn.key : turn.item, keys, 1);
  }
  if (root === 'self' || root === 'sibling') return readTemplate(path, keys, scope, run);
  const value = readData(path, keys, scope, run);
  return value === undefined ? lookFurther(path, keys, scope, run) : value;
}

/** Where a path is looked for when the data does not have it step by step: as one flat key, then in the template. */
export function lookFurther(path: Path, keys: string[], scope: Scope, run: Run): unknown {
  const flat = path.fixed && keys.length > 1;
  const value = flat ? readData(path, [(path.flatKey ??= keys.join('.'))], scope, run) : undefined;
  return value === undefined && path.root === 'bare' && run.settings.self
    ? readTemplate(path, keys, scope, run)
    : value;
}

function readData(path: Path, keys: string[], scope: Scope, run: Run): unknown {
  return run.settings.recursive ? readRecursively(path, keys, scope, run) : readPath(run.data, keys);
}

export function applyFilter(node: FilterCall, input: unknown, args: unknown[], run: Run): unknown {
  const filter = run.settings.filters.get(node.name)!;
  if (filter.length > 1 && args.length > filter.length - 2) {
    throw new Fault('TYPE', `Too many arguments for the filter ${node.name}`);
  }
  return found(filter(run, input, ...args), node, run);
}

function insistOn({ input, message }: Presence, at: Placeholder, scope: Scope, run: Run): unknown {
  let value;
  try {
    value = evaluate(input, at, scope, run);
  } catch (thrown) {
    if (thrown !== MISSED) throw thrown;
  }
  if (!isAbsent(value) && value !== '') return value;
  if (value === undefined) throw missingFault(run.missed!, at, scope, run, message);
  throw missingFault(subjectOf(input) ?? input, at, scope, run, message ?? 'It must be neither null nor empty.');
}

function call(node: Call, at: Placeholder, scope: Scope, run: Run): unknown {
  const { target: subject, key } = node;
  const target = evaluate(subject, at, scope, run);
  const bare = key === undefined && subject.kind === 'path' && subject.root === 'bare';
  if (bare && textOf(at, subject) === 'range' && typeof target !== 'function') {
    return range(run, ...demandAll(node.args, at, scope, run));
  }
  if (target === undefined) return target;

  const name = key === undefined ? key : keyOf(key, at, scope, run);
  const callee = name === undefined ? target : read(target, name);
  const method = callee === undefined && methodOf(target, name!);
  if (method) return found(callMethod(run, target, name!, method, demandAll(node.args, at, scope, run)), node, run);
  if (callee === undefined) return miss(run, node.callee);
  if (typeof callee !== 'function') throw typeFault('a function', callee);
  const args = demandAll(node.args, at, scope, run);
  const receiver = name !== undefined ? target : bare ? run.data : undefined;
  return found(invoke(run, quote(textOf(at, node.callee)), callee, args, receiver), node, run);
}
