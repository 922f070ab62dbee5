/**
 * The value that drops a key or an array element. Return it from a filter, a function in the data, `transform` or
 * `error`. It is a registered symbol, so it is the same under `import` and `require`.
 */
export const OMIT: unique symbol = Symbol.for('deeplate.OMIT');

/** Engines compare values of mixed kinds slowly, and this spares them that where it is done for every item. */
export function isOmit(value: unknown): boolean {
  return typeof value === 'symbol' && value === OMIT;
}

/** The list itself, if it has nothing to leave out. */
export function withoutOmitted(items: unknown[]): unknown[] {
  return items.includes(OMIT) ? items.filter((item) => item !== OMIT) : items;
}
