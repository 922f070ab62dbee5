type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** Each result with the value that it should be, for the test to compare once the cases have run. */
export const results: { actual: unknown; expected: unknown; line: string }[] = [];

/** `check(result).is<Type>(value)`: the result is inferred as exactly that type, and is that value of it. */
export function check<Inferred>(actual: Inferred) {
  function is(expected: unknown) {
    results.push({ actual, expected, line: new Error().stack!.split('\n')[2]! });
  }
  return { is } as {
    is<Type>(value: Equal<Inferred, Type> extends true ? Type : { 'is inferred as': Inferred }): void;
  };
}

/** Cases that wait, for the test to wait for in turn. */
export const pending: Promise<void>[] = [];

/** A value with a wider type than its own. */
export function typed<Type>(value: Type): Type {
  return value;
}
