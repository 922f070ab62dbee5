import { Fault, toFault } from '../../errors/fault.js';
import { TemplateError } from '../../errors/template-error.js';
import type { Run } from '../run.js';

/** Calls a user's function. `who` names it in the error if it throws. */
export function invoke(run: Run, who: string, callee: unknown, args: unknown[], receiver?: unknown): unknown {
  try {
    return Reflect.apply(callee as () => unknown, receiver, args);
  } catch (cause) {
    // A template that is used as a filter has limits of its own, and passing one of those must end this render too.
    if (cause instanceof TemplateError && cause.code === 'LIMIT') {
      throw new Fault('LIMIT', `${who} went past a limit`, { cause });
    }
    throw toFault(cause, run.settings.limits, who);
  }
}
