/** The functions that `compile` and `replace` return. */
import type { Compiled } from '../render/compile.js';
import type { CallOptions, Options } from '../runtime/options.js';
import type { Overlaid } from './overrides.js';
import type { Rendered } from './rendered.js';
import type { OverridesOf } from './scope.js';

/** The options as they are given. A type parameter alone would let a misspelt option pass. */
export type Exact<Given, Known = Options> = keyof Given extends keyof Known
  ? Given
  : Given extends undefined
    ? Given
    : Known;

/** A compiled template whose result is inferred from the template and from the data of each call. */
// No interface, since two of these are to be compared by their results and not by their templates.
export type CompiledFrom<Template, Given = undefined> = Pick<Compiled, keyof Compiled> & {
  /** Renders the template with no data. */
  (): Rendered<Template, undefined, Given>;
  /** Renders the template, with `overrides`, a `seed` or a `now` for this call alone. */
  <Data, const Call extends CallOptions | undefined>(
    data: Data,
    options: Exact<Call, CallOptions>,
  ): Rendered<Template, Data, ForCall<Given, Call>>;
  /** Renders the template. */
  <Data>(data: Data): Rendered<Template, Data, Given>;
};

/** The options of one call of a compiled template, whose overrides lie over those that it was compiled with. */
export type ForCall<Given, Call> =
  OverridesOf<Call> extends undefined
    ? Given
    : Over<Given, { overrides: Overlaid<OverridesOf<Given>, OverridesOf<Call>, never> }>;

/** What `replace(template)` returns. */
export interface Applied<Template, Kept = undefined> {
  /** Renders the template with no data. */
  (): Rendered<Template, undefined, Kept>;
  /** Renders the template. */
  <Data, const Given extends Options | undefined>(
    data: Data,
    options: Exact<Given>,
  ): Rendered<Template, Data, Over<Kept, Given>>;
  /** Renders the template. */
  <Data>(data: Data): Rendered<Template, Data, Kept>;
  /** Renders the template. */
  (data?: unknown, options?: Options): unknown;
}

/** The options of a call, over those that were kept. */
type Over<Kept, Given> = [Kept] extends [undefined]
  ? Given
  : Given extends undefined
    ? Kept
    : Omit<Kept, keyof Given> & Given;

/** What the named form of `replace` returns while it lacks the template or the data. */
export interface PartlyApplied<Held> {
  /** Takes more of `template`, `data` and `options`, and renders as soon as it has the first two. */
  <Argument extends OnlyNames<Argument>, const Template, const Given extends Options | undefined>(
    more: Named<Argument, Template, Given>,
  ): Proceed<Held, Argument, Template, Given>;
  /** Adds nothing. */
  (): PartlyApplied<Held>;
  /** Takes more of `template`, `data` and `options`, with the type of what comes of it stated by the caller. */
  <Result = unknown>(more?: { template?: unknown; data?: unknown; options?: Options | undefined }): NoInfer<Result>;
}

type Name = 'template' | 'data' | 'options';

export type OnlyNames<Argument> = object & { [Key in keyof Argument]: Key extends Name ? unknown : never };

/** The template and the options are inferred apart from the rest, to keep their literal types but not the data's. */
export type Named<Argument, Template, Given> = Argument & { template?: Template; options?: Exact<Given> };

/** What `replace` returns. An argument whose type does not show its keys is taken for a template. */
export type Replaced<Argument, Template, Given> = Argument extends unknown
  ? [keyof Argument] extends [never]
    ? Applied<Argument>
    : [keyof Argument] extends [Name]
      ? Proceed<unknown, Argument, Template, Given>
      : Applied<Argument>
  : never;

type Proceed<Held, Argument, Template, Given> = 0 extends 1 & Argument
  ? unknown
  : Argument extends Record<Exclude<keyof Argument, 'options'>, unknown>
    ? Finish<{
        [Key in keyof Held | keyof Argument]: Key extends keyof Argument
          ? | Latest<Key, Argument[Key], Template, Given>
            | (Argument extends Record<Key, unknown> ? never : Held[Key & keyof Held])
          : Held[Key & keyof Held];
      }>
    : unknown;

type Latest<Key, Value, Template, Given> = Key extends 'data'
  ? Value
  : (Key extends 'template' ? Template : Given) | Extract<Value, undefined>;

type Finish<Held> = Held extends { template: infer Template; data: infer Data }
  ? Rendered<Template, Data, Held extends { options: infer Given } ? Given : undefined>
  : PartlyApplied<Held>;
