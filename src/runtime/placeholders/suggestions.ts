// What a missing path may have been meant to be, judged by the values around it.

import { Fault } from '../../errors/fault.js';
import { closest, didYouMean } from '../../errors/suggest.js';
import { COST } from '../../syntax/costs.js';
import type { Path } from '../../syntax/expressions.js';
import { indexOf } from '../../syntax/key-index.js';
import type { Frame } from '../../syntax/nodes.js';
import { isArray, isObject, isPlainObject } from '../../syntax/plain.js';
import { reachOf } from '../../syntax/reach.js';
import { chargeLater } from '../budget.js';
import type { Run } from '../run.js';
import { scopeOf, variableOf, type Scope } from '../scope.js';
import { isTypedArray } from '../values/kinds.js';
import { read } from '../values/read.js';
import { readPath } from '../values/steps.js';
import { settled } from '../waiter.js';
import { mayHaveMadeKeys } from './made-keys.js';

/** Suggestions are slow, so they stop at this many names to choose from, and at paths of this many steps. */
const MOST_CANDIDATES = 500;
const MOST_STEPS = 20;

/** The keys of a path that is simple enough to look into. */
function keysOf({ keys, fixed }: Path): string[] | undefined {
  return fixed && keys.length <= MOST_STEPS ? (keys as string[]) : undefined;
}

export function suggestPath(path: Path, text: string, scope: Scope, run: Run): string | undefined {
  const keys = keysOf(path);
  if (!keys) return undefined;
  if (path.root === 'bare' && (typeof run.data === 'string' || isTypedArray(run.data))) {
    return 'The data is text or bytes. Parse it first.';
  }
  return suggestItem(path, keys, text, scope, run) ?? suggestName(path, keys, text, scope, run);
}

export function leadsToNull(path: Path, scope: Scope, run: Run): boolean {
  const keys = keysOf(path);
  return keys !== undefined && valueAt(path, keys, scope, run) === null;
}

/** The template has not read this item, so a promise of it that is rejected is no error. */
function itemHas(item: unknown, key: string | undefined, run: Run): boolean {
  try {
    const value = settled(run, item);
    return key !== undefined && isPlainObject(value) && Object.hasOwn(value, key);
  } catch (thrown) {
    if (thrown instanceof Fault) return false;
    throw thrown;
  }
}

/** In Mustache and Helm, the keys of a loop's item are names by themselves. */
function suggestItem(
  { root }: Path,
  [first]: string[],
  text: string,
  { frame, item }: Scope,
  run: Run,
): string | undefined {
  if (frame.kind !== 'loop' || (root !== 'bare' && root !== 'sibling') || !itemHas(item, first, run)) return undefined;
  return didYouMean(`${frame.names[0]}.${text.replace(/^\.+/, '')}`);
}

/** Finds the last step that has something to choose from, and the name there that is closest to the one written. */
function suggestName(path: Path, keys: string[], text: string, scope: Scope, run: Run): string | undefined {
  for (let step = keys.length - 1; step >= 0; step--) {
    const key = keys[step]!;
    const before = keys.slice(0, step);
    const value = valueAt(path, before, scope, run);
    if (isArray(value) && itemHas(value[0], key, run))
      return `That is a key of the items: write list | pluck('${key}').`;
    const names = namesAt(path, before, value, scope, run);
    chargeLater(run, names.length, COST.visitedItem);
    chargeLater(run, Math.min(names.length, MOST_CANDIDATES), COST.suggestion);
    if (names.length === 0) continue;
    if (key.includes('-') && names.includes(key.split('-')[0]!)) return 'To subtract, put spaces around the minus.';
    // In `name: << name >>` the template has the key too, and only the data can have been meant.
    const others = names.includes(key) && path.root === 'bare' && isObject(value) ? Object.keys(value) : names;
    const name = others.includes(key) ? undefined : closest(key, others.slice(0, MOST_CANDIDATES));
    const at = text.lastIndexOf(key, text.length - keys.slice(step).join('.').length);
    return didYouMean(name && text.slice(0, at) + name + text.slice(at + key.length));
  }
  return undefined;
}

/** What the first `keys` of a path lead to, unless that is a part of the template. */
function valueAt({ root, frame, position, local }: Path, keys: string[], scope: Scope, run: Run): unknown {
  if (root === 'bare' || root === 'data') return peek(run, run.data, keys);
  if (keys.length === 0) return undefined;
  if (root === 'local') return peek(run, scopeOf(scope, local!.frame)?.slots?.[local!.slot], keys, 1);
  const turn = root === 'variable' && scopeOf(scope, frame);
  return turn ? peek(run, variableOf(turn, position), keys, 1) : undefined;
}

function namesAt(path: Path, keys: string[], value: unknown, scope: Scope, run: Run): string[] {
  const isQuotable = isObject(value) && !((path.local ?? path.frame) && mayHaveMadeKeys(path, scope, run));
  let names = isQuotable ? Object.keys(value) : [];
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
