// @lazy rare
import { Fault } from '../../errors/fault.js';
import { textOf } from '../../errors/locate.js';
import { locationOf } from '../../errors/place.js';
import type { TemplateError, TemplateLocation } from '../../errors/template-error.js';
import { COST } from '../../syntax/costs.js';
import type { Expression } from '../../syntax/expressions.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { chargeEach, chargeLater } from '../budget.js';
import type { MissingInfo } from '../options.js';
import type { Run } from '../run.js';
import type { Scope } from '../scope.js';
import { invoke } from '../values/invoke.js';
import { once, settled } from '../waiter.js';
import { missingFault, pathOf } from './missing-fault.js';
import { errorAt } from './report.js';

/** The location for a user's function. Building it takes as long as it is deep. */
export function chargedLocationOf(at: Placeholder, run: Run): TemplateLocation {
  const location = locationOf(at.place);
  chargeEach(run, location.length, COST.locationKey);
  return location;
}

/** What the user's `error` function makes of a missing value. To throw the error that it is given is to return it. */
export function askErrorFunction(
  policy: unknown,
  missed: Expression,
  at: Placeholder,
  scope: Scope,
  run: Run,
): unknown {
  const made = once<{ error?: TemplateError }>(run, () => ({}));
  const info: MissingInfo = {
    template: textOf(at),
    data: settled(run, run.data),
    value: undefined,
    path: pathOf(missed, at),
    location: chargedLocationOf(at, run),
    // Most functions never look at it, and it is slow to make.
    get error() {
      if (!made.error) chargeLater(run, 1, COST.error);
      return (made.error ??= errorAt(missingFault(missed, at, scope, run), at, scope));
    },
  };
  try {
    return invoke(run, 'The error function', policy, [info]);
  } catch (thrown) {
    if (!made.error || !(thrown instanceof Fault) || thrown.details.cause !== made.error) throw thrown;
    return made.error;
  }
}
