/**
 * - `draws`: it uses up random values.
 * - `keys of values`: the keys of its result may be values of the data, which no message quotes.
 * - `reads files`: its first argument is the name of a file.
 * - `renders`: it renders another template, which may do anything.
 * - `tests`: only the truth of what its selector gives counts.
 * - `tells kinds`: a template that uses it is ready for several kinds of value.
 * - `never left`: stored templates rely on its errors under `error: false` too.
 */
export type Trait = 'draws' | 'keys of values' | 'reads files' | 'renders' | 'tests' | 'tells kinds' | 'never left';

/** What is known of a built-in without calling it. The parser, hints, the generator, analysis and editors all read this. */
export interface Signature {
  readonly name: string;
  /** As the manual writes them: `width`, `fill?`, `...keys`. */
  readonly parameters: readonly string[];
  /** One line. */
  readonly help: string;
  /** How many arguments it takes at most. */
  readonly most: number;
  /** The kinds that a filter takes as its input, in the notation of `analysis/declarations.ts`. */
  readonly takes: string;
  /** The kinds that each parameter takes. For a selector, those that it must select. */
  readonly parameterKinds: readonly string[];
  /** The shape of its result. */
  readonly gives: string;
  readonly traits: readonly Trait[];
}

const HEAD = /^(?:(\S+) \| )?(\w+)(?:\((.*?)\))?(?: -> (.*?))?(?: \[(.*)\])?$/;

/** Reads a head such as `scalar | pad(width: number, fill?: scalar) -> text [never left]`. A kind that is left out is `any`. */
export function signature(head: string, help: string): Signature {
  const [, takes = 'any', name, list, gives = 'any', traits] = HEAD.exec(head)!;
  const declared = list?.split(', ').map((parameter) => parameter.split(': ')) ?? [];
  return {
    name: name!,
    parameters: declared.map(([parameter]) => parameter!),
    help,
    most: list?.includes('...') ? Infinity : declared.length,
    takes,
    parameterKinds: declared.map(([, kinds = 'any']) => kinds),
    gives,
    traits: (traits?.split(', ') ?? []) as Trait[],
  };
}

export function hasTrait(builtIn: Signature | undefined, trait: Trait): boolean {
  return builtIn?.traits.includes(trait) === true;
}

export function takesNull({ takes }: Signature): boolean {
  return takes === 'any' || takes.split('/').includes('null');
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
