import { Fault } from '../../errors/fault.js';
import { textOf } from '../../errors/locate.js';
import type { Call, FilterCall } from '../../syntax/expressions.js';
import type { Placeholder } from '../../syntax/nodes.js';
import type { BuiltInFunction } from '../built-in.js';
import type { Run } from '../run.js';
import type { Settings } from '../settings.js';
import { found } from '../signals.js';
import { invoke } from '../values/invoke.js';

export function applyFilter(node: FilterCall, input: unknown, args: unknown[], run: Run): unknown {
  const { name } = node;
  const own = run.settings.userFilters.get(name);
  if (own) return found(invoke(run, `The filter ${name}`, own, [input, ...args]), node, run);
  const filter = run.settings.filters.get(name)!;
  if (args.length > filter.most) throw new Fault('TYPE', `Too many arguments for the filter ${name}`);
  return found(filter.apply(run, filter.input(run, input), ...args), node, run);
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
  return isBare(node) ? run.data : undefined;
}
