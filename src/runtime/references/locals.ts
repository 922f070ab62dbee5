import { checkDepth, Fault } from '../../errors/fault.js';
import { quote } from '../../errors/place.js';
import type { Expression, LocalCall, Path } from '../../syntax/expressions.js';
import type { Frame, Node, Placeholder } from '../../syntax/nodes.js';
import { isPlainObject } from '../../syntax/plain.js';
import { charge } from '../budget.js';
import { OMIT } from '../omit.js';
import type { Run } from '../run.js';
import { createScope, scopeOf, type Scope } from '../scope.js';
import { demanded, found, miss } from '../signals.js';
import { nameOf, readPath, takeStep, type Step } from '../values/steps.js';
import { once } from '../waiter.js';
import { slotsFor } from './slots.js';
import { isInsertedAsItIs, isUnfinished } from './unfinished.js';

/** Reads a local name, which is computed when it is first needed. */
export function readLocal(path: Path, keys: Step[], scope: Scope, run: Run): unknown {
  const local = path.local!;
  if (local.body) throw uncalledFault(path);
  let value = follow(path, local, scopeOf(scope, local.frame)!, run);
  if (value === OMIT) return undefined;
  if (!run.failures.kept) return readPath(run, value, keys, 1);
  // A finished member of an unfinished object can be used.
  let taken = 1;
  for (; taken < keys.length && isPlainObject(value) && Object.hasOwn(value, nameOf(keys[taken]!)); taken++) {
    value = takeStep(run, value, keys[taken]!);
  }
  if (taken === keys.length) return finished(value, path, path.placeholder, run);
  return isUnfinished(value, run) ? demanded(miss(run, path)) : readPath(run, value, keys, taken);
}

export function uncalledFault(path: Path): Fault {
  const { name, body } = path.local!;
  const parameters = body!.names.join(', ');
  const call = `${name}(${parameters})`;
  const hint = `To call it, add (). A filter takes it as (${parameters}) => ${call}; it cannot be passed to a function.`;
  return new Fault('TYPE', `${quote(name)} is a function`, { span: path, hint });
}

export function callLocal(node: LocalCall, args: unknown[], scope: Scope, run: Run): unknown {
  const { callee } = node;
  const { name, frame, body, value } = callee.local!;
  if (args.length > body!.names.length) throw new Fault('TYPE', `Too many arguments for the function ${quote(name)}`);
  charge(run, body!.cost.values, body!.cost.characters);
  const inner = once(run, () =>
    callScope(scopeOf(scope, frame), body!, args, { node, at: callee.placeholder, scope }, run),
  );
  run.tracer?.entered(node, scope, inner);
  const result = found(follow(callee, value, inner, run), node, run);
  return run.failures.kept ? finished(result, node, callee.placeholder, run) : result;
}

/** The scope for a call of a function that was defined in `home`. */
export function callScope(
  home: Scope | undefined,
  body: Frame,
  args: unknown[],
  caller: Scope['caller'],
  run: Run,
): Scope {
  const inner = createScope(home, body, slotsFor(body, run), args);
  inner.caller = caller;
  return inner;
}

/** Renders what a path leads to. A chain of those counts as depth, and so does recursion. */
export function follow(path: Path, node: Node, scope: Scope, run: Run): unknown {
  const { chain } = run.references;
  try {
    checkDepth(chain.push(path), run.settings.limits);
    return run.walk(node, scope, run);
  } finally {
    chain.pop();
  }
}

function finished(value: unknown, expression: Expression, at: Placeholder, run: Run): unknown {
  if (!isInsertedAsItIs(expression, at)) return isUnfinished(value, run) ? demanded(miss(run, expression)) : value;
  // Inside text, the & of a reference that was left as written would be text.
  const isLeftReference = typeof value === 'string' && value.startsWith('&') && run.failures.kept!.has(value.slice(1));
  return isLeftReference && at.role === 'text' ? value.slice(1) : value;
}
