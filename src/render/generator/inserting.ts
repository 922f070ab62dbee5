// An inserted object is a copy. Generated code spares that where the object has only just been made, or is spread.
import { charge, chargeKey, chargeLater, textLength } from '../../runtime/budget.js';
import { isOmit } from '../../runtime/omit.js';
import { insert } from '../../runtime/placeholders/fill.js';
import type { Budget, Run } from '../../runtime/run.js';
import { hasSlots } from '../../runtime/scope.js';
import type { Settings } from '../../runtime/settings.js';
import { withKey } from '../../runtime/values/collections.js';
import { copySmall, smallLevels } from '../../runtime/values/copy.js';
import { chargeIndexedKeys } from '../../runtime/values/indexed-keys.js';
import { defused } from '../../runtime/values/kinds.js';
import { COST } from '../../syntax/costs.js';
import type { Expression, FilterCall } from '../../syntax/expressions.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { isNumberLike, isOrdered } from '../../syntax/ordered.js';
import { isArray, isObject, isOwnKey, isPlainObject, setOwn, type PlainObject } from '../../syntax/plain.js';
import { hasTrait, type Signature } from '../../syntax/signature.js';

/** Whether nothing else holds the object that an expression gives; or the list, and the objects that are its items. */
export function isMade(node: Expression, settings: Settings): boolean {
  return makesObject(node, settings) || makesObjects(node, settings);
}

function builtInOf({ name }: FilterCall, { filters, userFilters }: Settings): Signature | undefined {
  return userFilters.has(name) ? undefined : filters.get(name);
}

function makesObject(expression: Expression, settings: Settings): boolean {
  let node = expression;
  if (node.kind === 'localCall') {
    const { body, value } = node.callee.local!;
    if (hasSlots(body!)) return false;
    if (value.kind !== 'placeholder') return value.kind === 'object';
    node = value.expression;
  }
  return node.kind === 'filter' ? hasTrait(builtInOf(node, settings), 'makes') : node.kind === 'object';
}

/** A method that takes an arrow function is the built-in one, and so is any of a list that has just been made. */
function makesObjects(node: Expression, settings: Settings): boolean {
  if (node.kind !== 'filter' && node.kind !== 'call') return false;
  const builtIn = node.kind === 'filter' ? builtInOf(node, settings) : settings.methods.get(node.key as string);
  const [first] = node.args;
  if (builtIn?.gives === 'list<selected>') return first?.kind === 'arrow' && makesObject(first.body, settings);
  const keepsItems = builtIn?.gives === 'list<item>' || builtIn?.gives === 'part';
  return keepsItems && makesObjects(node.kind === 'filter' ? node.input : node.target, settings);
}

/** Inserts the value of an expression that `isMade`, unless the option `error` may have given another in its place. */
export function insertMade(run: Run, value: unknown, at: Placeholder): unknown {
  const { clone, error } = run.settings;
  if (clone !== true || error !== true || at.inLocal) return insert(run, value, at);
  const cost = { values: isArray(value) ? value.length : 0, characters: 0 };
  const levels = smallLevels(run);
  const isReady = isArray(value)
    ? value.every((item) => copyMembers(item, cost, levels - 1))
    : copyMembers(value, cost, levels);
  if (!isReady) return insert(run, value, at);
  charge(run, cost.values, cost.characters);
  return value;
}

/** Makes a new object as good as its copy, and adds what that would cost. It gives up where `copySmall` does. */
function copyMembers(object: unknown, total: Budget, levels: number): boolean {
  if (levels === 0 || !isPlainObject(object) || isOrdered(object)) return false;
  for (const key in object) {
    if (isNumberLike(key)) return false;
    const item = object[key];
    total.values++;
    total.characters += textLength(item);
    if (!isObject(item)) continue;
    const cost = { values: 0, characters: 0 };
    const copied = copySmall(item, cost, levels - 1);
    if (!copied) return false;
    setOwn(object, key, copied);
    total.values += cost.values;
    total.characters += cost.characters;
  }
  return true;
}

/** Does for a spread what `settle` and `mergeInto` do, with no object in between. It cannot wait. */
export function spreadInto(run: Run, object: PlainObject, source: PlainObject, at: Placeholder): PlainObject {
  let count = 0;
  for (const key in source) {
    if (!isOwnKey(source, key)) continue;
    charge(run, 1);
    // Number-like keys come first. They are charged for the object in between all the same, so that the engines agree.
    if (count++ === 0 && isNumberLike(key)) chargeIndexedKeys(run, Object.keys(source));
    const value = insert(run, defused(source[key]), at);
    if (!isOmit(value)) object = withKey(run, object, chargeKey(run, key), value);
  }
  chargeLater(run, count, COST.mergedEntry);
  return object;
}
