import { Fault } from '../../errors/fault.js';
import { textOf } from '../../errors/locate.js';
import { COST } from '../../syntax/costs.js';
import { subjectOf } from '../../syntax/expressions.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { withKeysLike } from '../../syntax/ordered.js';
import { isObject, type PlainObject } from '../../syntax/plain.js';
import { charge, chargeText, textLength } from '../budget.js';
import { evaluate, evaluatePath } from '../expressions/evaluate.js';
import { OMIT } from '../omit.js';
import { leave } from '../references/unfinished.js';
import { NO_CALLS, type Run } from '../run.js';
import { createScope, outsideArrows, type Scope } from '../scope.js';
import { KEEP, MISSED } from '../signals.js';
import { entriesOf, itemsOf, toKey, withKey } from '../values/collections.js';
import { copy, type Copier } from '../values/copy.js';
import { invoke } from '../values/invoke.js';
import { isTrue, tagOf } from '../values/kinds.js';
import { toText } from '../values/text.js';
import { deeplySettled, settledArgument } from '../waiter.js';
import { askErrorFunction, chargedLocationOf } from './error-function.js';
import { missingFault } from './missing-fault.js';
import { fail } from './report.js';
import { turnsOf } from './turns.js';

/** What a placeholder stands for in its role: text, a value, a verdict, turns, items or entries; or `OMIT`, or `KEEP`. */
export function fill(at: Placeholder, scope: Scope, run: Run): unknown {
  try {
    const value = at.path ? evaluatePath(at.path, scope, run) : evaluate(at.expression, at, scope, run);
    const { watcher } = run.settings;
    if (watcher?.watches(at)) watcher.evaluated(at, value, run);
    return isSettled(value, at, run) ? value : settle(value, at, scope, run);
  } catch (thrown) {
    return rescue(thrown, at, scope, run);
  }
}

/** The most common values are their own result. Text is paid for here. */
function isSettled(value: unknown, { role }: Placeholder, run: Run): boolean {
  if (run.settings.transform) return false;
  if (typeof value !== 'string') return role === 'value' && (typeof value === 'number' || typeof value === 'boolean');
  return (role === 'text' || role === 'value') && (run.budget.characters -= value.length) >= 0;
}

/** Takes a placeholder from the value of its expression to its result. */
export function settle(value: unknown, at: Placeholder, scope: Scope, run: Run): unknown {
  const { role } = at;
  const { transform } = run.settings;
  if (role === 'test') return isTrue(value);
  if (value === undefined) return standIn(at, scope, run);
  if (role === 'loop') return turnsOf(run, value);
  if (transform && value !== OMIT) {
    const subject = subjectOf(at.expression);
    const info = { path: subject && textOf(at, subject), location: chargedLocationOf(at, run) };
    value = invoke(run, 'transform', transform, [settledArgument(run, value), info]);
  }
  if (value === OMIT || value === undefined) return OMIT;
  if (role === 'text') return chargeText(run, toText(run, value));
  if (!at.inLocal) value = deeplySettled(run, value);
  if (role === 'value') return insert(run, value, at);
  if (value === null) return OMIT;
  if (role === 'items') {
    const items = itemsOf(run, value);
    charge(run, items.length);
    return Array.from(items, (item) => insert(run, item, at));
  }
  let object: PlainObject = {};
  for (const [key, item] of entriesOf(run, value))
    object = withKey(run, object, toKey(run, key), insert(run, item, at));
  return withKeysLike(object, value);
}

/** Takes a placeholder from what its expression threw to its result, if it has one. */
export function rescue(thrown: unknown, at: Placeholder, scope: Scope, run: Run): unknown {
  const { failures } = run;
  for (const { frame, index, args } of failures.within.toReversed()) {
    scope = createScope(scope, frame, undefined, args, undefined, index);
  }
  failures.within = NO_CALLS;
  const isForeign = at.mayBeForeign && thrown instanceof Fault && thrown.code === 'TYPE';
  if (thrown !== MISSED && !isForeign) return fail(thrown, at, scope, run);
  try {
    charge(run, isForeign ? COST.error : COST.unwinding);
    return standIn(at, scope, run);
  } catch (next) {
    return fail(next, at, scope, run);
  }
}

export function insert(run: Run, value: unknown, { inLocal }: Placeholder, tryCopy?: Copier): unknown {
  const { clone } = run.settings;
  charge(run, 0, textLength(value));
  if (!clone || inLocal || !isObject(value)) return value;
  return clone === true ? copy(run, value, tryCopy) : invoke(run, 'clone', clone, [value]);
}

/** What the option `error` makes of a missing value. */
function standIn(at: Placeholder, scope: Scope, run: Run): unknown {
  const { error: policy } = run.settings;
  const missed = run.failures.missed!;
  if (policy === true) throw missingFault(missed, at, scope, run);
  if (policy === false) {
    const written = textOf(at);
    leave(written, run);
    return at.role === 'text' || at.role === 'value' ? chargeText(run, written) : KEEP;
  }
  const value = askErrorFunction(policy, missed, at, scope, run);
  if (tagOf(value) === 'Error' || value instanceof Error)
    return run.failures.report(run, value as Error, at, outsideArrows(scope));
  return settle(value === undefined ? OMIT : value, at, scope, run);
}
