import type { Call, FilterCall } from '../syntax/expressions.js';
import type { Placeholder } from '../syntax/nodes.js';
import { isArray } from '../syntax/plain.js';
import { signature, type Signature } from '../syntax/signature.js';
import type { Run } from './run.js';
import type { Scope } from './scope.js';
import { isDate } from './values/kinds.js';

/** Checks what a filter is given, charges for it, and gives it in the form that the filter works on. */
export type Input<Value> = (run: Run, value: unknown) => Value;

/** A built-in filter. The engines call `apply(run, input(run, value), ...args)`. */
export interface BuiltIn extends Signature {
  readonly input: Input<unknown>;
  readonly apply: (run: Run, input: unknown, ...args: unknown[]) => unknown;
}

/** Where a filter stands. One that `renders` is given this before its arguments. */
export interface FilterSite {
  readonly node: FilterCall;
  readonly at: Placeholder;
  readonly scope: Scope;
}

/** Declares a filter. `input` names the kind that it takes and its cost; `apply` charges for any further work. */
export function defineFilter<Value>(
  head: string,
  help: string,
  input: Input<Value>,
  apply: (run: Run, input: Value, ...args: unknown[]) => unknown,
): BuiltIn {
  return Object.assign(signature(head, help), { input, apply: apply as BuiltIn['apply'] });
}

/** A built-in that is called by its name alone, as `range(3)`. */
export interface BuiltInFunction extends Signature {
  readonly call: (run: Run, args: unknown[], at: Placeholder, scope: Scope, node: Call) => unknown;
}

export function defineFunction(head: string, help: string, call: BuiltInFunction['call']): BuiltInFunction {
  return Object.assign(signature(head, help), { call });
}

export type MethodBody<Target> = (run: Run, target: Target, ...args: unknown[]) => unknown;

/** What a method does on each kind of value that has it. */
export interface MethodBodies {
  readonly text?: MethodBody<string>;
  readonly array?: MethodBody<unknown[]>;
  readonly number?: MethodBody<number>;
  readonly bigint?: MethodBody<bigint>;
  readonly date?: MethodBody<Date>;
}

/** A built-in method. None changes what it is called on. */
export interface Method extends Signature, MethodBodies {}

export function defineMethod(head: string, help: string, bodies: MethodBodies): Method {
  return Object.assign(signature(head, help), bodies);
}

/** What a method does on this value, if its kind has the method. */
export function bodyFor(method: Method | undefined, target: unknown): MethodBody<unknown> | undefined {
  const kind = receiverKindOf(target);
  return kind && (method?.[kind] as MethodBody<unknown> | undefined);
}

function receiverKindOf(target: unknown): keyof MethodBodies | undefined {
  const type = typeof target;
  if (type === 'string') return 'text';
  if (type === 'number' || type === 'bigint') return type;
  if (isArray(target)) return 'array';
  return isDate(target) ? 'date' : undefined;
}
