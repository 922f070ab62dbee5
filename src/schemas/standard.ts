// Schemas that are objects of another library, such as Zod, Valibot or ArkType.
import { quote } from '../errors/place.js';
import { isArray, isObject, isPlainObject, type PlainObject } from '../syntax/plain.js';
import { unknownKey, type Keys, type Misfit } from './schema.js';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
  /** Zod names all keys that an object must not have in one issue. */
  readonly keys?: unknown;
}

export type Outcome<Output = unknown> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** A schema of any library that follows https://standardschema.dev. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly validate: (value: unknown) => Outcome | Promise<Outcome>;
    readonly jsonSchema?: { readonly output: (options: { readonly target: 'draft-2020-12' }) => unknown } | undefined;
    readonly types?: { readonly output: Output } | undefined;
  };
}

export type OutputOf<Schema> = Schema extends StandardSchema<infer Output> ? Output : never;

/** ArkType's are functions. A JSON Schema that Zod has written has the mark too. */
export function isStandardSchema(value: unknown): value is StandardSchema {
  return (isObject(value) || typeof value === 'function') && '~standard' in value && !('$schema' in value);
}

/** Where the usual libraries go on to show the value. Zod names only its kind. */
const SHOWS_VALUE =
  /[,:]? (?:but )?[rR]eceived (?!(?:string|number|boolean|array|object|null|undefined)$).*| \(was .*|, got .*/s;
/** Shorter text is found in any sentence. */
const SHORTEST_SECRET = 4;

/** The issues that a library has with `value`, without what they quote of it. */
export function misfitsOfIssues(issues: readonly Issue[], value: unknown): Misfit[] {
  return Array.from(issues).flatMap(({ message, path = [], keys: unknown }): Misfit | Misfit[] => {
    const steps = Array.from(path, (step) => (isObject(step) ? step.key : step));
    const keys: Keys = steps.map((key) => (typeof key === 'number' ? key : String(key)));
    if (isArray(unknown)) return unknown.map((key) => unknownKey([...keys, String(key)], []));
    const own = keys.reduce((outer, key) => (isObject(outer) ? (outer as PlainObject)[key] : undefined), value);
    const reason = textsIn(own).reduce(
      (text, secret) => text.replaceAll(secret, '…'),
      message.replace(SHOWS_VALUE, ''),
    );
    const isAbsent = own === undefined && typeof keys.at(-1) === 'string';
    return { kind: 'rule', keys, reason: isAbsent ? `Missing ${quote(String(keys.at(-1)))}: ${reason}` : reason };
  });
}

/** The texts of a value and its members that a message of the user's own might hold. */
function textsIn(value: unknown): string[] {
  const members = isArray(value) || isPlainObject(value) ? Object.values(value) : [value];
  const scalars = members.filter((member) => typeof member === 'string' || typeof member === 'number');
  return scalars.map(String).filter(({ length }) => length >= SHORTEST_SECRET);
}
