/** How a built-in is called, and what it does. Hints, editors and the manual's test all read this. */
export interface Signature {
  readonly name: string;
  /** As the manual writes them: `width`, `fill?`, `...keys`. */
  readonly parameters: readonly string[];
  /** One line. */
  readonly help: string;
  /** How many arguments it takes at most. */
  readonly most: number;
}

/** Reads a head such as `pad(width, fill?)`. */
export function signature(head: string, help: string): Signature {
  const [name, ...parameters] = head.split(/[(,)] ?/).filter(Boolean);
  return { name: name!, parameters, help, most: head.includes('...') ? Infinity : parameters.length };
}

export function headOf({ name, parameters }: Signature): string {
  return parameters.length > 0 ? `${name}(${parameters.join(', ')})` : name;
}

export function byName<Row extends Signature>(rows: readonly Row[]): Map<string, Row> {
  return new Map(rows.map((row) => [row.name, row]));
}

/** The filters that see a missing value, and so are a part of the expression language. */
export const PRESENCE_FILTERS = /* @__PURE__ */ byName([
  signature('optional', 'Omits what is missing'),
  signature('required(message?)', 'An error if it is missing, null or empty text'),
  signature('omitEmpty', 'Omits what is missing, null, or empty text, array or object'),
]);

/** Whether a parameter takes an arrow function (`fn`, or `test` if only its truth counts), or that or a path as text. */
export function roleOf(builtIn: Signature | undefined, position: number): 'fn' | 'test' | 'selector' | undefined {
  const name = builtIn?.parameters[position]?.replace('?', '');
  return name === 'fn' || name === 'test' || name === 'selector' ? name : undefined;
}

/** The first parameter that needs an argument, and has none if `count` are given. */
export function firstUnfilled({ parameters }: Signature, count: number): string | undefined {
  return parameters.slice(count).find((name) => !name.endsWith('?') && !name.startsWith('...'));
}
