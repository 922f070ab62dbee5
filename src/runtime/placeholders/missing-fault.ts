// @lazy hints
import { Fault } from '../../errors/fault.js';
import { textOf } from '../../errors/locate.js';
import { quote } from '../../errors/place.js';
import { closest, didYouMean } from '../../errors/suggest.js';
import type { Expression } from '../../syntax/expressions.js';
import { foreignCallHint, foreignNameHint } from '../../syntax/foreign-hints.js';
import { filterHint } from '../../syntax/grammar.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { notAPlaceholder, respelt } from '../../syntax/string-parser.js';
import type { Run } from '../run.js';
import type { Scope } from '../scope.js';
import type { Settings } from '../settings.js';
import { leadsToNull, suggestPath } from './suggestions.js';

/** What is missing, as written. */
export function pathOf(missed: Expression, at: Placeholder): string {
  return (missed.kind === 'selector' && missed.path?.text) || textOf(at, missed);
}

export function missingFault(missed: Expression, at: Placeholder, scope: Scope, run: Run, message?: string): Fault {
  const path = pathOf(missed, at);
  const { grammar } = run.settings;
  const span = missed;
  const callee = calleeAt(missed, at);
  if (callee && !message) {
    if (missed.kind === 'member' && missed.target.kind === 'path' && leadsToNull(missed.target, scope, run)) {
      const hint = 'Give the call a default with ??, or add | optional.';
      return new Fault('MISSING', `Cannot call ${quote(path)} on null`, { span, path, hint });
    }
    const { reason, hint } = describeUnknownCallee(callee, path, run.settings);
    const suggestion = missed.kind === 'path' ? suggestPath(missed, path, scope, run) : undefined;
    if (reason) return new Fault('MISSING', reason, { span, path, hint: suggestion ?? respelt(hint, grammar) });
  }
  let hint = message;
  if (missed.kind === 'selector') hint ??= 'To give a default, write an arrow function: item => item.name ?? 0.';
  if (missed.kind === 'filter' && missed.name === 'pluck') {
    hint ??= 'An item lacks it. To skip such items, write pluck(item => item.name | optional).';
  }
  if (missed.kind === 'path') hint ??= suggestPath(missed, path, scope, run) ?? respelt(foreignNameHint(path), grammar);
  if (missed.kind === 'path' && missed.local && missed.keys.length === 1) {
    hint ??= 'This local name is omitted here. Give a default with ??, or add | optional.';
  }
  if (grammar.sigils && run.settings.functions.has(path)) hint ??= `For the function, write ${path}().`;
  if (/^<<[A-Z]/.test(textOf(at))) hint ??= notAPlaceholder(at, grammar);
  hint ??= grammar.sigils ? 'Add it to the data, give a default with ??, or add | optional.' : undefined;
  return new Fault('MISSING', `Missing value ${quote(path)}`, { span, path, hint });
}

/** The rest of a name that is called, as `.floor(` is after `Math`. */
const CALLED = /(\.\w+)?\s*\(/y;

/** All of the called name that starts with a missing expression, if it is called. */
function calleeAt(missed: Expression, at: Placeholder): string | undefined {
  if (missed.kind !== 'path' && missed.kind !== 'member') return undefined;
  CALLED.lastIndex = missed.end;
  const match = CALLED.exec(at.source);
  return match ? textOf(at, missed) + (match[1] ?? '') : undefined;
}

/** It has no reason if what is missing is just the value whose method is called. */
function describeUnknownCallee(
  callee: string,
  missing: string,
  settings: Settings,
): { reason?: string; hint?: string } {
  const name = callee.slice(callee.lastIndexOf('.') + 1);
  const isMethod = name !== callee;
  let hint = foreignCallHint(callee);
  if (callee !== missing && !hint) return {};
  if (isMethod && settings.methods.has(name)) hint ??= `This kind of value has no ${name}.`;
  hint ??= filterHint(name, settings);
  if (settings.functions.has(callee)) return {};
  hint ??=
    foreignCallHint(name) ?? didYouMean(closest(name, (isMethod ? settings.methods : settings.functions).keys()));
  return { reason: `Unknown function ${quote(callee)}`, hint: hint ?? 'Add it to the data.' };
}
