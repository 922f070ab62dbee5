import type { TemplateError, TemplateLocation } from '../errors/template-error.js';

/** A filter: `<< value | name(...args) >>`. It never sees a missing value, and `undefined` from it is one. */
export type Filter = {
  // A method's parameters are compared loosely, so a filter may declare the types that it expects.
  filter(value: unknown, ...args: unknown[]): unknown;
}['filter'];

/** What an `error` function learns about a missing value. */
export interface MissingInfo {
  /** The placeholder, as written. */
  readonly template: string;
  /** The data of this render. */
  readonly data: unknown;
  /** What the look-up found. */
  readonly value: undefined;
  /** The path that was not found, as written. */
  readonly path: string;
  /** The error that would be thrown. Return it to throw it. */
  readonly error: TemplateError;
  /** The keys and indexes, as written in the template, down to the string. */
  readonly location: TemplateLocation;
}

/** What `transform` learns about a value. */
export interface TransformInfo {
  /** The path that the placeholder is about, as written: `port` in `<< port ?? 80 | number >>`. */
  readonly path: string | undefined;
  /** The keys and indexes, as written in the template, down to the string. */
  readonly location: TemplateLocation;
}

/** The options that may differ between the calls of a compiled template. */
export type CallOptions = Pick<Options, 'overrides' | 'seed' | 'now'>;

/** How a template is read and rendered. An unknown option, or one of the wrong type, is a `TypeError`. */
export interface Options {
  /**
   * What a missing value does. `true` throws. `false` leaves the placeholder as written, and also one that does not
   * parse. A function's result stands in for the value; an `Error` that it returns is thrown.
   * @default true
   */
  readonly error?: boolean | ((missing: MissingInfo) => unknown) | undefined;
  /**
   * Whether a typed reference inserts a deep copy, or shares the object with the data. A function makes the copy.
   * @default true
   */
  readonly clone?: boolean | { clone(value: object): unknown }['clone'] | undefined;
  /**
   * How a value that is not a string is written inside text: `true` as JSON, `false` as `String(value)`, or by a function.
   * @default true
   */
  readonly stringify?: boolean | { stringify(value: unknown): unknown }['stringify'] | undefined;
  /** More filters, by name. They override built-in ones. A compiled template is a valid filter. */
  readonly filters?: Readonly<Record<string, Filter>> | undefined;
  /**
   * One `[open, close]` pair, a list of pairs, or a RegExp whose first group is the expression.
   * @default [['<<', '>>'], ['{{', '}}']]
   */
  readonly delimiters?: readonly string[] | readonly (readonly string[])[] | RegExp | undefined;
  /**
   * `'shell'` reads `$VAR` and `${VAR:-default}` in place of the default placeholders.
   * @default 'default'
   */
  readonly syntax?: 'default' | 'shell' | undefined;
  /** With the shell syntax, the variables to fill: names and prefixes such as `['PORT', 'APP_*']`. All else is text. */
  readonly only?: string | readonly string[] | undefined;
  /**
   * Whether a placeholder that is the whole string keeps its type without `&`.
   * @default false
   */
  readonly typed?: boolean | undefined;
  /**
   * Whether a name that the data lacks is looked up in the template itself.
   * @default true
   */
  readonly self?: boolean | undefined;
  /**
   * Whether placeholders inside data values are rendered too. Only for trusted data.
   * @default false
   */
  readonly recursive?: boolean | undefined;
  /**
   * Whether keys are rendered. With `false`, conditions, spreads and loops in keys are left as written too.
   * @default true
   */
  readonly keys?: boolean | undefined;
  /** Called with each placeholder's value, after its filters. Its result is used instead. */
  readonly transform?: { transform(value: unknown, info: TransformInfo): unknown }['transform'] | undefined;
  /**
   * Data that is laid over the template: objects merge, anything else replaces, and `OMIT` removes. What it replaces is
   * not evaluated, and self-references see the new value.
   */
  readonly overrides?: object | undefined;
  /**
   * Whether to go on after an error, as `check` does, and then throw the first with all of them in its `errors`.
   * @default false
   */
  readonly allErrors?: boolean | undefined;
  /** What `now()` gives: a Date, milliseconds since 1970, or ISO 8601 text. By default it is the time of the render. */
  readonly now?: Date | number | string | undefined;
  /**
   * Makes `uuid`, `random`, `randomText` and `sample` repeatable, on every machine and in every later release. The sequence starts
   * afresh at each `render`, and runs on through the calls of a compiled template.
   */
  readonly seed?: number | string | undefined;
  /**
   * In `renderAsync`, how many calls of your functions may be waiting at a time.
   * @default 32
   */
  readonly concurrency?: number | undefined;
  /** Bounds on one render. Going past one is a `LIMIT` error. */
  readonly limits?:
    | {
        /**
         * Nesting of the template, of an expression and of copied data, and the length of a chain of references.
         * @default 256
         */
        readonly depth?: number | undefined;
        /**
         * Values produced or copied, and loop turns.
         * @default 5_000_000
         */
        readonly values?: number | undefined;
        /**
         * Text produced.
         * @default 100_000_000
         */
        readonly characters?: number | undefined;
      }
    | undefined;
  /**
   * Whether a much-used compiled template may be turned into JavaScript. With `false`, `new Function` is never called.
   * @default true
   */
  readonly codegen?: boolean | undefined;
}
