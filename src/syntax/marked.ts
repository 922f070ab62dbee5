import { isOrdered } from './ordered.js';
import { isArray, isPlainObject, type PlainObject } from './plain.js';

/** A value with something that its file said about it. It is passed on whole; whatever computes takes the value. */
export abstract class Marked<Value = unknown> {
  constructor(readonly value: Value) {}
}

/** A scalar whose value alone would be written otherwise than its file had it, such as `1.10`. */
export class Spelled extends Marked<number | bigint | string> {
  constructor(
    value: number | bigint | string,
    readonly text: string,
  ) {
    super(value);
  }
}

/** A value with a YAML tag, such as `!Ref`. */
export class Tagged extends Marked {
  constructor(
    readonly tag: string,
    value: unknown,
  ) {
    super(value);
  }
}

/** In a template: `template` is rendered and, unless it is omitted, passed through `decorate`. That may throw a `Fault`. */
export class Decorated {
  constructor(
    readonly template: unknown,
    readonly decorate: (rendered: unknown) => unknown,
  ) {}
}

/** A value without its marks. What is inside it keeps its own. */
export function bare(value: unknown): unknown {
  return value instanceof Marked ? bare(value.value) : value;
}

/** A value as text would have it: a spelled scalar is its spelling. */
export function asWritten(value: unknown): unknown {
  if (value instanceof Spelled) return value.text;
  return value instanceof Marked ? asWritten(value.value) : value;
}

/** A value with no marks and no ordered objects in it. What has none is not copied. `done` has the parts seen before. */
export function toPlain(marked: unknown, done = new WeakMap<object, unknown>()): unknown {
  const value = bare(marked);
  if (!isArray(value) && !isPlainObject(value)) return value;
  if (done.has(value)) return done.get(value);
  done.set(value, value);
  const plain = isArray(value) ? plainItems(value, done) : plainEntries(value, done);
  done.set(value, plain);
  return plain;
}

function plainItems(items: unknown[], done: WeakMap<object, unknown>): unknown[] {
  const plain = items.map((item) => toPlain(item, done));
  return plain.every((item, index) => Object.is(item, items[index])) ? items : plain;
}

function plainEntries(object: PlainObject, done: WeakMap<object, unknown>): object {
  // By their descriptors, so that no getter is called.
  const descriptors = Object.getOwnPropertyDescriptors(object);
  let changed = isOrdered(object);
  for (const descriptor of Object.values(descriptors)) {
    const plain = toPlain(descriptor.value, done);
    if (Object.is(plain, descriptor.value)) continue;
    descriptor.value = plain;
    changed = true;
  }
  return changed ? Object.defineProperties({}, descriptors) : object;
}
