import { Fault } from '../../errors/fault.js';
import { textOf } from '../../errors/locate.js';
import { COST } from '../../syntax/costs.js';
import type { Call, FilterCall } from '../../syntax/expressions.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { isArray } from '../../syntax/plain.js';
import { charge } from '../budget.js';
import type { BuiltInFunction, MethodBody } from '../built-in.js';
import type { Run } from '../run.js';
import type { Settings } from '../settings.js';
import { found, miss, MISSED } from '../signals.js';
import { itemsOf } from '../values/collections.js';
import { invoke } from '../values/invoke.js';
import { typeFault } from '../values/kinds.js';
import { settled, settledArgument } from '../waiter.js';

export function applyFilter(node: FilterCall, input: unknown, args: unknown[], run: Run): unknown {
  const { name } = node;
  const own = run.settings.userFilters.get(name);
  if (own) return found(invoke(run, `The filter ${name}`, own, settledArgument(run, [input, ...args])), node, run);
  const filter = run.settings.filters.get(name)!;
  try {
    if (args.length > filter.most) throw new Fault('TYPE', `Too many arguments for the filter ${name}`);
    return found(settled(run, filter.apply(run, filter.input(run, input), ...args)), node, run);
  } catch (thrown) {
    if (!node.mayBeForeign || !(thrown instanceof Fault) || thrown.code !== 'TYPE') throw thrown;
    charge(run, COST.error);
    miss(run, node);
    throw MISSED;
  }
}

export function applyMethod(
  node: Call,
  body: MethodBody<unknown>,
  target: unknown,
  args: unknown[],
  run: Run,
): unknown {
  const receiver = isArray(target) ? itemsOf(run, target) : target;
  return found(body(run, receiver, ...args), node, run);
}

/** Checks what the data holds where a function is called. */
export function assertCallable(node: Call, callee: unknown): void {
  if (typeof callee !== 'function') throw typeFault('a function', callee);
  if (node.args.some(({ kind }) => kind === 'arrow')) {
    throw new Fault('TYPE', 'Only a built-in can take an arrow function, and this method is one of the data');
  }
}

function isBare({ target, key }: Call): boolean {
  return key === undefined && target.kind === 'path' && target.root === 'bare';
}

/** The built-in function that a call means, unless the user has a function of that name. */
export function builtInFunctionOf(node: Call, at: Placeholder, settings: Settings): BuiltInFunction | undefined {
  return isBare(node) ? settings.functions.get(textOf(at, node.target)) : undefined;
}

/** A function that is called by its name alone is a method of the data. */
export function receiverOfFunction(node: Call, run: Run): unknown {
  return isBare(node) ? settled(run, run.data) : undefined;
}
