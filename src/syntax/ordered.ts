import { setOwn, type PlainObject } from './plain.js';

const NUMBER_LIKE = /^\d+$/;
const ordered = /* @__PURE__ */ new WeakSet<object>();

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
  return key < 'A' && NUMBER_LIKE.test(key);
}

function keepingOrder(object: PlainObject): PlainObject {
  const keys = new Set(Reflect.ownKeys(object));
  const standIn = new Proxy(object, {
    ownKeys: () => [...keys],
    defineProperty(target, key, descriptor) {
      keys.add(key);
      return Reflect.defineProperty(target, key, descriptor);
    },
    deleteProperty(target, key) {
      keys.delete(key);
      return Reflect.deleteProperty(target, key);
    },
  });
  ordered.add(standIn);
  return standIn;
}
