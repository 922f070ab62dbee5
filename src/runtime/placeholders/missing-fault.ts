import { Fault } from '../../errors/fault.js';
import { textOf } from '../../errors/locate.js';
import { quote } from '../../errors/place.js';
import { closest, didYouMean } from '../../errors/suggest.js';
import { COST } from '../../syntax/costs.js';
import type { Expression, Path } from '../../syntax/expressions.js';
import { foreignCallHint, foreignNameHint } from '../../syntax/foreign.js';
import { isFilter } from '../../syntax/grammar.js';
import { indexOf } from '../../syntax/key-index.js';
import type { Frame, Placeholder } from '../../syntax/nodes.js';
import { isObject } from '../../syntax/plain.js';
import { reachOf } from '../../syntax/reach.js';
import { NOT_A_PLACEHOLDER } from '../../syntax/string-parser.js';
import { chargeLater } from '../budget.js';
import type { Run } from '../run.js';
import { scopeOf, variableOf, type Scope } from '../scope.js';
import type { Settings } from '../settings.js';
import { read } from '../values/read.js';
import { readPath } from '../values/steps.js';

/** Suggestions are slow, so they stop at this many names to choose from, and at paths of this many steps. */
const MOST_CANDIDATES = 500;
const MOST_STEPS = 20;

/** What is missing, as written. */
export function pathOf(missed: Expression, at: Placeholder): string {
  return (missed.kind === 'selector' && missed.path?.text) || textOf(at, missed);
}

export function missingFault(missed: Expression, at: Placeholder, scope: Scope, run: Run, message?: string): Fault {
  const path = pathOf(missed, at);
  const span = missed;
  const callee = calleeAt(missed, at);
  if (callee && !message) {
    const { reason, hint } = describeUnknownCallee(callee, path, run.settings);
    const suggestion = missed.kind === 'path' ? suggestPath(missed, path, scope, run) : undefined;
    if (reason) return new Fault('MISSING', reason, { span, path, hint: suggestion ?? hint });
  }
  let hint = message;
  if (missed.kind === 'selector') hint ??= 'To give a default, write an arrow function: item => item.name ?? 0.';
  if (missed.kind === 'path') hint ??= suggestPath(missed, path, scope, run) ?? foreignNameHint(path);
  if (/^<<[A-Z]/.test(textOf(at))) hint ??= NOT_A_PLACEHOLDER;
  hint ??= run.settings.grammar.sigils ? 'Add it to the data, give a default with ??, or add | optional.' : undefined;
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
  if (isFilter(name, settings)) hint ??= `${name} is a filter: write value | ${name}.`;
  if (settings.functions.has(callee)) return {};
  hint ??=
    foreignCallHint(name) ?? didYouMean(closest(name, (isMethod ? settings.methods : settings.functions).keys()));
  return { reason: `Unknown function ${quote(callee)}`, hint: hint ?? 'Add it to the data.' };
}

/** Finds the last step that has something to choose from, and the name there that is closest to the one written. */
function suggestPath(path: Path, text: string, scope: Scope, run: Run): string | undefined {
  const keys = path.keys as string[];
  if (!path.fixed || keys.length > MOST_STEPS) return undefined;
  for (let step = keys.length - 1; step >= 0; step--) {
    const key = keys[step]!;
    const names = namesAt(path, keys.slice(0, step), scope, run);
    chargeLater(run, names.length, COST.visitedItem);
    chargeLater(run, Math.min(names.length, MOST_CANDIDATES), COST.suggestion);
    if (names.length === 0) continue;
    if (key.includes('-') && names.includes(key.split('-')[0]!)) return 'To subtract, put spaces around the minus.';
    const name = names.includes(key) ? undefined : closest(key, names.slice(0, MOST_CANDIDATES));
    const at = text.lastIndexOf(key, text.length - keys.slice(step).join('.').length);
    return didYouMean(name && text.slice(0, at) + name + text.slice(at + key.length));
  }
  return undefined;
}

function namesAt(path: Path, keys: string[], scope: Scope, run: Run): string[] {
  const { root } = path;
  let value;
  const turn = scopeOf(scope, path.frame);
  if (root === 'variable') value = turn && keys.length > 0 && peek(run, variableOf(turn, path.position), keys, 1);
  else if (root === 'local')
    value = keys.length > 0 && peek(run, scopeOf(scope, path.local!.frame)?.slots?.[path.local!.slot], keys, 1);
  else if (root === 'bare' || root === 'data') value = peek(run, run.data, keys);
  let names = isObject(value) ? Object.keys(value) : [];
  const reach = reachOf({ ...path, keys }, scope.frame.template, run.settings.self, true);
  if (isObject(reach) && reach.node.kind === 'object') names = names.concat([...indexOf(reach.node).named.keys()]);
  if (keys.length > 0) return names;
  for (let frame: Frame | undefined = scope.frame; frame; frame = frame.outer) names = [...frame.names, ...names];
  for (let { locals } = path; locals; locals = locals.outer) names = [...locals.byName.keys(), ...names];
  return names;
}

/** Unlike a render, a suggestion does not mind a promise that nobody waits for. */
function peek(run: Run, value: unknown, keys: string[], from = 0): unknown {
  return run.waiter ? readPath(run, value, keys, from) : keys.slice(from).reduce(read, value);
}
