// How both engines add to the arrays and objects of a result.
import { Fault, limitFault } from '../errors/fault.js';
import type { Site } from '../errors/locate.js';
import { charge, chargeKey, chargeLater } from '../runtime/budget.js';
import { isOmit, OMIT } from '../runtime/omit.js';
import { fail } from '../runtime/placeholders/report.js';
import type { Budget, Run } from '../runtime/run.js';
import type { Scope } from '../runtime/scope.js';
import { withKey } from '../runtime/values/collections.js';
import { typeFault } from '../runtime/values/kinds.js';
import { COST } from '../syntax/costs.js';
import { indexOf } from '../syntax/key-index.js';
import type { Cost, DecoratedNode, ObjectLoop, ObjectNode } from '../syntax/nodes.js';
import { withKeysLike } from '../syntax/ordered.js';
import { isPlainObject, type PlainObject } from '../syntax/plain.js';

/** The rendered keys of an object so far, with where each was written. */
export type Claims = Map<string, Site>;

/** Charges for a stretch of template, `times` over. */
export function enter(cost: Cost, times: number, site: Site, scope: Scope, run: Run): void {
  try {
    charge(run, cost.values * times, cost.characters * times);
  } catch (thrown) {
    fail(thrown, site, scope, run);
  }
}

/** Reports a limit that generated code has found to be passed. */
export function overdraw(limit: keyof Budget, site: Site, scope: Scope, run: Run): void {
  fail(limitFault(limit, run.settings.limits), site, scope, run);
}

/** Adds an entry unless it is omitted, and returns the object to go on with. */
export function put(run: Run, object: PlainObject, key: string, value: unknown): PlainObject {
  return isOmit(value) ? object : withKey(run, object, key, value);
}

/** Adds the entries of a spread or a branch, and returns the object to go on with. */
export function mergeInto(object: PlainObject, source: unknown, site: Site, scope: Scope, run: Run): PlainObject {
  if (isPlainObject(source)) {
    const keys = Object.keys(source);
    chargeLater(run, keys.length, COST.mergedEntry);
    for (const key of keys) object = put(run, object, key, source[key]);
    if (run.settings.faithful) object = withKeysLike(object, source, source);
  } else if (source !== OMIT) fail(typeFault('an object to merge with the other keys', source), site, scope, run);
  return object;
}

/** Notes a rendered key, which must not collide with a plain sibling or with another rendered key. */
export function claim(node: ObjectNode, claims: Claims, key: string, site: Site, scope: Scope, run: Run): void {
  try {
    // The key may hold data, so the message leaves it out.
    if (indexOf(node).fields.has(chargeKey(run, key)) || claims.has(key)) {
      throw new Fault('DUPLICATE_KEY', 'This key is already taken', { hint: 'Only spreads and conditions override.' });
    }
    claims.set(key, site);
  } catch (thrown) {
    fail(thrown, site, scope, run);
  }
}

/** Notes the keys of one turn of a loop. They must not collide with others, unless a spread gave them. */
export function claimTurn(
  node: ObjectNode,
  claims: Claims,
  { header, body }: ObjectLoop,
  entries: PlainObject,
  claimsOfTurn: Claims | undefined,
  turn: Scope,
  run: Run,
): void {
  const spreads = body.entries.some(({ kind }) => kind === 'spread');
  for (const key of Object.keys(entries)) {
    const site = claimsOfTurn?.get(key);
    const isSpread = spreads && !site && !indexOf(body).fields.has(key);
    if (!isSpread) claim(node, claims, key, site ?? header, turn, run);
  }
}

export function decorate(node: DecoratedNode, value: unknown, scope: Scope, run: Run): unknown {
  try {
    return value === OMIT ? value : node.decorate(value);
  } catch (thrown) {
    return fail(thrown, { place: node.place }, scope, run);
  }
}
