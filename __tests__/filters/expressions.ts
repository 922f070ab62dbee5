import type { Options } from '../../src/index.js';
import { ENGINES, errorOf } from '../support/engines.js';

/** The value of an expression about `x`, on which the engines must agree. */
export function valueOf(expression: string, x?: unknown, options?: Options): any {
  const [first, ...others] = ENGINES.map(([, render]) => render(`&<< ${expression} >>`, { x }, options));
  for (const other of others) expect(other).toStrictEqual(first);
  return first;
}

/** The code and the message of its error, on which they must agree too. */
export function failureOf(expression: string, x?: unknown, options?: Options): string {
  const [first, ...others] = ENGINES.map(([, render]) => {
    const { code, message } = errorOf(() => render(`&<< ${expression} >>`, { x }, options));
    return `${code}: ${message}`;
  });
  for (const other of others) expect(other).toBe(first);
  return first!;
}

type Row<Outcome> = [expression: string, x: unknown, outcome: Outcome];

export function testValues(rows: Row<unknown>[]): void {
  test.each(rows)('%s, of %p', (expression, x, value) => expect(valueOf(expression, x)).toEqual(value));
}

export function testFailures(rows: Row<RegExp>[]): void {
  test.each(rows)('%s refuses %p', (expression, x, message) => expect(failureOf(expression, x)).toMatch(message));
}
