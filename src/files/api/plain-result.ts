import { tagRefusal } from '../../formats/tagged.js';
import { Tagged, toPlain } from '../../syntax/marked.js';
import { isArray, isPlainObject } from '../../syntax/plain.js';

/** A result as ordinary values. A tag has none that could stand for it. */
export function plainResult(value: unknown): unknown {
  refuseTags(value, new WeakSet());
  return toPlain(value);
}

function refuseTags(value: unknown, seen: WeakSet<object>): void {
  if (value instanceof Tagged) throw tagRefusal(value, 'plain values');
  if ((!isArray(value) && !isPlainObject(value)) || seen.has(value)) return;
  seen.add(value);
  // By their descriptors, so that no getter is called.
  for (const descriptor of Object.values(Object.getOwnPropertyDescriptors(value))) refuseTags(descriptor.value, seen);
}
