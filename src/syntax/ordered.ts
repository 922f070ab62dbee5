import { setOwn, type PlainObject } from './plain.js';

const NUMBER_LIKE = /^\d+$/;
const LAST_DIGIT = '9'.charCodeAt(0);

/** The keys of a stand-in, in order. For one such as `80`, whether its YAML file had it bare, and so as more than text. */
type Keys = Map<string | symbol, boolean | undefined>;
const ordered = /* @__PURE__ */ new WeakMap<object, Keys>();

export function isOrdered(object: object): boolean {
  return ordered.has(object);
}

/**
 * Sets an own key, and returns the object to go on with. JavaScript lists keys such as `404` first and by size, so at
 * the first of those a stand-in takes over that lists all keys as they were added. To its readers it is a plain object.
 */
export function withEntry(object: PlainObject, key: string, value: unknown): PlainObject {
  const target = isNumberLike(key) && !ordered.has(object) ? keepingOrder(object) : object;
  setOwn(target, key, value);
  return target;
}

export function isNumberLike(key: string): boolean {
  // Letters come after the digits, which spares most keys the RegExp.
  return key.charCodeAt(0) <= LAST_DIGIT && NUMBER_LIKE.test(key);
}

/** `undefined` if no file has said. */
export function isBareKey(object: object, key: string): boolean | undefined {
  return ordered.get(object)?.get(key);
}

/** Notes how a file has one of the object's keys, and returns the object to go on with. */
export function withBareKey(object: PlainObject, key: string, isBare: boolean): PlainObject {
  const target = ordered.has(object) ? object : keepingOrder(object);
  ordered.get(target)!.set(key, isBare);
  return target;
}

/** Passes that on for the keys that `made` has taken from `source`. `taken` is whichever of the two has fewer. */
export function withKeysLike(made: PlainObject, source: unknown, taken: object = made): PlainObject {
  const keys = ordered.get(source as object);
  if (!keys) return made;
  for (const key of Object.keys(taken)) {
    const isBare = keys.get(key);
    if (isBare !== undefined && Object.hasOwn(made, key)) made = withBareKey(made, key, isBare);
  }
  return made;
}

/** A new stand-in with the keys of `source`, and no values yet. */
export function shellLike(source: PlainObject): PlainObject {
  const shell = keepingOrder({});
  for (const key of Object.keys(source)) setOwn(shell, key, undefined);
  return withKeysLike(shell, source);
}

class OrderKeeper implements ProxyHandler<PlainObject> {
  constructor(private readonly keys: Keys) {}

  ownKeys(): (string | symbol)[] {
    return [...this.keys.keys()];
  }

  defineProperty(target: PlainObject, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    this.keys.set(key, this.keys.get(key));
    return Reflect.defineProperty(target, key, descriptor);
  }

  deleteProperty(target: PlainObject, key: string | symbol): boolean {
    this.keys.delete(key);
    return Reflect.deleteProperty(target, key);
  }
}

/** An object that has had this key keeps its number-like keys in a table, and not in a list with room for all below them. */
const FAR_INDEX = 2 ** 31;

function keepingOrder(object: PlainObject): PlainObject {
  const keys: Keys = new Map(Reflect.ownKeys(object).map((key) => [key, undefined]));
  if (!keys.has(String(FAR_INDEX))) {
    object[FAR_INDEX] = undefined;
    delete object[FAR_INDEX];
  }
  const standIn = new Proxy(object, new OrderKeeper(keys));
  ordered.set(standIn, keys);
  return standIn;
}
