import { Fault } from '../../errors/fault.js';
import { textOf } from '../../errors/locate.js';
import { quote } from '../../errors/place.js';
import { closest, didYouMean } from '../../errors/suggest.js';
import { COST } from '../../syntax/costs.js';
import type { Expression, Path } from '../../syntax/expressions.js';
import { indexOf } from '../../syntax/key-index.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { isObject } from '../../syntax/plain.js';
import { reachOf } from '../../syntax/reach.js';
import { NOT_A_PLACEHOLDER } from '../../syntax/string-parser.js';
import { chargeLater } from '../budget.js';
import type { Run } from '../run.js';
import { scopeOf, type Scope } from '../scope.js';
import { readPath } from '../values/read.js';

/** Suggestions are slow, so they stop at this many names to choose from, and at paths of this many steps. */
const MOST_CANDIDATES = 500;
const MOST_STEPS = 20;

export function missingFault(missed: Expression, at: Placeholder, scope: Scope, run: Run, message?: string): Fault {
  const path = textOf(at, missed);
  let hint = message;
  if (missed.kind === 'path') hint ??= suggestPath(missed, path, scope, run);
  if (/^<<[A-Z]/.test(textOf(at))) hint ??= NOT_A_PLACEHOLDER;
  hint ??= run.settings.grammar.sigils ? 'Add it to the data, give a default with ??, or add | optional.' : undefined;
  return new Fault('MISSING', `Missing value ${quote(path)}`, { span: missed, path, hint });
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
  if (root === 'variable') value = keys.length > 0 && readPath(scopeOf(scope, path.frame)?.item, keys, 1);
  else if (root === 'bare' || root === 'data') value = readPath(run.data, keys);
  let names = isObject(value) ? Object.keys(value) : [];
  const reach = reachOf({ ...path, keys }, scope.frame.template, run.settings.self, true);
  if (isObject(reach) && reach.node.kind === 'object') names = names.concat([...indexOf(reach.node).named.keys()]);
  for (let turn: Scope | undefined = scope; turn && keys.length === 0; turn = turn.parent) {
    names.unshift(...turn.frame.names);
  }
  return names;
}
