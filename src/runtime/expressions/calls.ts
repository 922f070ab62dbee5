import { Fault } from '../../errors/fault.js';
import { textOf } from '../../errors/locate.js';
import type { Call, FilterCall } from '../../syntax/expressions.js';
import { bare } from '../../syntax/marked.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { isArray } from '../../syntax/plain.js';
import { firstUnfilled, hasTrait, headOf } from '../../syntax/signature.js';
import { bodyFor, type BuiltInFunction, type FilterSite, type Method } from '../built-in.js';
import type { Run } from '../run.js';
import type { Scope } from '../scope.js';
import type { Settings } from '../settings.js';
import { found, miss } from '../signals.js';
import { itemsOf, toKey } from '../values/collections.js';
import { invoke } from '../values/invoke.js';
import { typeFault } from '../values/kinds.js';
import { fieldOf, isFields } from '../values/read.js';
import { nameOf, type Step } from '../values/steps.js';
import { settled, settledArguments } from '../waiter.js';

export function applyFilter(
  node: FilterCall,
  input: unknown,
  args: unknown[],
  at: Placeholder,
  scope: Scope,
  run: Run,
): unknown {
  const { name } = node;
  const own = run.settings.userFilters.get(name);
  if (own) return found(invoke(run, `The filter ${name}`, own, settledArguments(run, [input, ...args])), node, run);
  const filter = run.settings.filters.get(name)!;
  try {
    if (args.length > filter.most) throw new Fault('TYPE', `Too many arguments for the filter ${name}`);
    const site: FilterSite[] = hasTrait(filter, 'renders') ? [{ node, at, scope }] : [];
    return found(settled(run, filter.apply(run, filter.input(run, input), ...site, ...args)), node, run);
  } catch (thrown) {
    const unfilled = firstUnfilled(filter, args.length);
    if (!unfilled || !(thrown instanceof Fault) || thrown.code !== 'TYPE') throw thrown;
    throw new Fault('TYPE', `The filter ${name} needs the argument ${unfilled}`, { hint: `Write ${headOf(filter)}.` });
  }
}

/** A function of the user's, or a built-in method. */
export type Callee = ((...args: unknown[]) => unknown) | Method;

/** What a call calls, given the `member` that its target has under `name`. The data's own comes before a built-in. */
export function calleeOf(
  node: Call,
  target: unknown,
  member: unknown,
  name: Step | undefined,
  run: Run,
): Callee | undefined {
  if (name === 'get' && typeof member !== 'function' && isFields(run, target)) {
    return (field) => fieldOf(target, nameOfField(field, run));
  }
  if (member === undefined) {
    const method = run.settings.methods.get(nameOf(name!));
    return bodyFor(method, bare(target)) ? method : miss(run, node.callee);
  }
  if (typeof member !== 'function') throw typeFault('a function', member);
  if (node.args.some(({ kind }) => kind === 'arrow')) {
    throw new Fault('TYPE', 'Only a built-in can take an arrow function, and this method is one of the data');
  }
  return member as Callee;
}

function nameOfField(name: unknown, run: Run): string {
  if (name === undefined) throw new Fault('TYPE', 'The method get needs the argument name');
  return toKey(run, name);
}

export function applyCallee(node: Call, callee: Callee, target: unknown, args: unknown[], run: Run): unknown {
  if (typeof callee === 'function') {
    const receiver = node.key === undefined ? receiverOfFunction(node, run) : target;
    return invoke(run, node.name, callee, settledArguments(run, args), receiver);
  }
  const value = bare(target);
  return bodyFor(callee, value)!(run, isArray(value) ? itemsOf(run, value) : value, ...args);
}

export function isBare({ target, key }: Call): boolean {
  return key === undefined && target.kind === 'path' && target.root === 'bare';
}

/** The built-in function that a call means, unless the user has a function of that name. */
export function builtInFunctionOf(node: Call, at: Placeholder, settings: Settings): BuiltInFunction | undefined {
  return isBare(node) ? settings.functions.get(textOf(at, node.target)) : undefined;
}

export function assertReadsNoFile(builtIn: BuiltInFunction): void {
  if (!hasTrait(builtIn, 'reads files')) return;
  throw new Fault('CALL', `A value that render is given reads no files, so it cannot call ${builtIn.name}`, {
    hint: 'Call that in the template, and pass its result as a name: value | render({ name: … }).',
  });
}

/** A function that is called by its name alone is a method of the data. */
function receiverOfFunction(node: Call, run: Run): unknown {
  return isBare(node) ? settled(run, run.data) : undefined;
}
