import { isMap, isPromise, isSet } from '../../runtime/values/kinds.js';
import { isArray, isObject, isPlainObject, type PlainObject } from '../../syntax/plain.js';

/** What a copy goes into. */
export type Container = unknown[] | PlainObject | Map<unknown, unknown> | Set<unknown>;

export function isContainerValue(value: unknown): value is Container {
  return isObject(value) && (isArray(value) || isPlainObject(value) || isMap(value) || isSet(value));
}

/** How many values are looked at for one that is given. Data may be huge, and promises tend to stand near its top. */
const MOST_GUARDED = 100_000;

function ignore(): void {}

/** A promise may reject before the render has come to it, and Node would end the process for that. */
export class Guard {
  private readonly seen = new Set<object>();

  /** Handles the rejections of the promises in a value. It calls no getter, and enters no instance inside another. */
  add(root: unknown): void {
    if (!isObject(root) || this.seen.has(root)) return;
    const pending = [root];
    let room = MOST_GUARDED;
    for (const value of pending) {
      if (this.seen.has(value)) continue;
      this.seen.add(value);
      if (isPromise(value)) value.then((settled) => this.add(settled)).catch(ignore);
      const isInstance = !isContainerValue(value);
      for (const member of storedIn(value)) {
        if (--room < 0) break;
        if (isObject(member) && (!isInstance || isPromise(member) || isContainerValue(member))) pending.push(member);
      }
    }
  }
}

function storedIn(value: object): Iterable<unknown> {
  if (isArray(value)) return value;
  if (!isPlainObject(value) && (isMap(value) || isSet(value))) return value.values();
  if (ArrayBuffer.isView(value)) return [];
  return Object.keys(value).map((key): unknown => Object.getOwnPropertyDescriptor(value, key)?.value);
}
