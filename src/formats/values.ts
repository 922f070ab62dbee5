export type Entries = Record<string, unknown>;

/** A scalar that must be written as its file had it, because its value alone would come out as something else. */
export class Spelled {
  constructor(
    readonly text: string,
    readonly value: unknown,
    readonly syntax: 'json' | 'yaml',
  ) {}

  toJSON(): string {
    return this.text;
  }
}

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

export function isEntries(value: unknown): value is Entries {
  return typeof value === 'object' && value !== null && !isList(value) && !(value instanceof Spelled);
}

/** Reads an own key or index, and nothing inherited. */
export function getOwn(container: object, key: string | number): unknown {
  return Object.hasOwn(container, key) ? (container as Entries)[key] : undefined;
}

/** Sets an own key or index, also when that is `__proto__`. */
export function setOwn(container: object, key: string | number, value: unknown): void {
  if (key !== '__proto__') (container as Entries)[key] = value;
  else Object.defineProperty(container, key, { value, enumerable: true, writable: true, configurable: true });
}

/** A new list or object, with `change` applied to each child. Any other value is returned as it is. */
export function mapChildren(value: unknown, change: (child: unknown, key: string | number) => unknown): unknown {
  if (isList(value)) return value.map(change);
  if (!isEntries(value)) return value;
  const changed = {};
  for (const key of Object.keys(value)) setOwn(changed, key, change(value[key], key));
  return changed;
}
