import { Fault, toFault } from '../../errors/fault.js';
import { TemplateError } from '../../errors/template-error.js';
import { toPlain } from '../../syntax/marked.js';
import type { Run } from '../run.js';
import { defused } from './kinds.js';

/** Calls a user's function. `who` names it in the error if it throws. */
export function invoke(run: Run, who: string, callee: unknown, args: unknown[], receiver?: unknown): unknown {
  const { waiter } = run;
  if (!waiter) return defused(callNow(run, who, callee, args, receiver));
  return waiter.call(who, () => callNow(run, who, callee, args, receiver));
}

function callNow(run: Run, who: string, callee: unknown, args: unknown[], receiver: unknown): unknown {
  try {
    if (!run.settings.faithful) return Reflect.apply(callee as () => unknown, receiver, args);
    return Reflect.apply(
      callee as () => unknown,
      plainFor(run, receiver),
      args.map((arg) => plainFor(run, arg)),
    );
  } catch (cause) {
    throw callFault(run, who, cause);
  }
}

export function callFault(run: Run, who: string, cause: unknown): Fault {
  // A template that is used as a filter has limits of its own, and passing one of those must end this render too.
  const isLimit = cause instanceof TemplateError && cause.code === 'LIMIT';
  return isLimit ? new Fault('LIMIT', `${who} went past a limit`, { cause }) : toFault(cause, run.settings.limits, who);
}

/** Users' functions see ordinary values. Each object is gone through once, however often it is passed. */
function plainFor(run: Run, value: unknown): unknown {
  return toPlain(value, (run.memory.plain ??= new WeakMap()));
}
