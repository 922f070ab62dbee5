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
