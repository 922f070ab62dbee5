/** The functions that `forData` returns, and the way through a template that they check. */
import type { Compiled } from '../render/compile.js';
import type { CallOptions, Options } from '../runtime/options.js';
import type { Arguments } from './expressions.js';
import type { Exact, ForCall } from './functions.js';
import type { KeysOf } from './members.js';
import type { InPlaceholder } from './mistakes.js';
import type { Declare, Definition, EnterLoop } from './names.js';
import type { FormOfElement } from './nodes.js';
import type { FormOfKey, Merged, ShapeOf } from './objects.js';
import type { Read, Same } from './outcome.js';
import type { Rendered, RenderedAsync } from './rendered.js';
import type {
  Anchor,
  Bind,
  Descend,
  Nesting,
  RootScope,
  Scope,
  Settings,
  SettingsOf,
  Skip,
  SomeSettings,
  Spend,
} from './scope.js';
import type { FormOf, HeaderOf, IsWide, PlaceholdersIn, Whole, Word } from './strings.js';

/** `compile`, `render` and `renderAsync` for one type of data. In a literal template, a misspelt path does not compile. */
export interface ForData<Data> {
  /** Takes a snapshot of a template, and returns it as a function of its data. */
  readonly compile: CompileFor<Data>;
  /** Renders a template once. */
  readonly render: RenderFor<Data>;
  /** Renders a template once, and waits for each promise that it meets. */
  readonly renderAsync: RenderAsyncFor<Data>;
}

// Each function's type has a name, or a declaration file that exports it would have to spell out all of this folder.
// Each number of arguments has one signature: with two, a mistake would be reported at the call and not at its line.

/** The `compile` of `forData`. */
export interface CompileFor<Data> {
  /** Takes a snapshot of a template, and returns it as a function of its data. */
  <Result = Unstated, const Template = unknown>(
    template: Checked<Template, Data, undefined, false>,
  ): CompiledFor<Data, StatedOr<Result, Rendered<Template, Data>>, Template>;
  /** Takes a snapshot of a template and its options, and returns it as a function of its data. */
  <Result = Unstated, const Template = unknown, const Given extends Options | undefined = Options | undefined>(
    template: Checked<Template, Data, Given, false>,
    options: Exact<Given>,
  ): CompiledFor<Data, StatedOr<Result, Rendered<Template, Data, Given>>, Template, Given>;
}

/** The `render` of `forData`. */
export interface RenderFor<Data> {
  /** Renders a template once. */
  <Result = Unstated, const Template = unknown>(
    template: Checked<Template, Data, undefined, false>,
    data: Data,
  ): StatedOr<Result, Rendered<Template, Data>>;
  /** Renders a template once, with options. */
  <Result = Unstated, const Template = unknown, const Given extends Options | undefined = Options | undefined>(
    template: Checked<Template, Data, Given, false>,
    data: Data,
    options: Exact<Given>,
  ): StatedOr<Result, Rendered<Template, Data, Given>>;
}

/** The `renderAsync` of `forData`. */
export interface RenderAsyncFor<Data> {
  /** Renders a template once, and waits for each promise that it meets. */
  <Result = Unstated, const Template = unknown>(
    template: Checked<Template, Data, undefined, true>,
    data: Data,
  ): Promise<StatedOr<Result, RenderedAsync<Template, Data>>>;
  /** Renders a template once, with options, and waits for each promise that it meets. */
  <Result = Unstated, const Template = unknown, const Given extends Options | undefined = Options | undefined>(
    template: Checked<Template, Data, Given, true>,
    data: Data,
    options: Exact<Given>,
  ): Promise<StatedOr<Result, RenderedAsync<Template, Data, Given>>>;
}

/** A template as a function of one type of data. */
// No interface, for the same reason as `CompiledFrom`.
export type CompiledFor<Data, Result, Template = unknown, Given = undefined> = Pick<Compiled, 'variables'> & {
  /** Renders the template, with `overrides`, a `seed` or a `now` for this call alone. */
  <const Call extends CallOptions | undefined>(
    data: Data,
    options: Exact<Call, CallOptions>,
  ): unknown extends Template ? Result : Rendered<Template, Data, ForCall<Given, Call>>;
  /** Renders the template. */
  (data: Data): Result;
  /** Every error that rendering with this data would meet, not just the first. */
  check(data: Data, options?: CallOptions): ReturnType<Compiled['check']>;
};

/** What `Result` is, unless the caller states it. */
interface Unstated {
  unstated: true;
}

type StatedOr<Result, Inferred> = Same<Result, Unstated> extends true ? Inferred : NoInfer<Result>;

/**
 * What is asked of a template: its own shape, with a message in place of each part that has a mistake, so that the
 * compiler shows the message at that line. The first branch is only there for it to infer `Template` from.
 */
type Checked<Template, Data, Given, Awaits> = unknown extends Template
  ? Template
  : UnlessGeneric<AtRoot<Template, Data, Settings<Given, Awaits>>>;

/** With `error: false`, what is missing or unknown here may be meant for a later pass or another tool. */
type AtRoot<Template, Data, Given extends SomeSettings> = [Given['grammar'], Given['lenient']] extends [
  'default',
  false,
]
  ? Expected<Template, RootScope<Template, Data, Given>>
  : unknown;

/** Nothing fits a type that waits for a type parameter. Its index is then taken as `'open'`: rendered.ts tells why. */
type UnlessGeneric<Type> = Choices<Type>[[Type, true] extends [unknown, infer Known]
  ? Known extends true
    ? 'known'
    : never
  : 'open'];

interface Choices<Type> {
  known: Type;
  open: unknown;
}

/** The compiler compares only so many levels. */
type DeepestKeys = 30;

type Expected<Node, S> = unknown extends Node
  ? unknown
  : S extends Scope
    ? Node extends string
      ? IsWide<Node> extends true
        ? unknown
        : OrElse<InString<FormOf<Node, SettingsOf<S>>, Node, S>, Node>
      : Node extends null | undefined
        ? Node
        : S['place']['keys']['length'] extends DeepestKeys
          ? unknown
          : Node extends readonly unknown[]
            ? ExpectedElements<Node, Descend<S, number>>
            : ShapeOf<Node, S> extends Merged
              ? ExpectedEntries<Node, Anchor<S, Node>>
              : ShapeOf<Node, S> extends 'choice'
                ? ExpectedBranches<Node, S>
                : unknown
    : unknown;

type OrElse<Mistakes, Otherwise> = [Mistakes] extends [never] ? Otherwise : Mistakes;

type InString<Form, Text, S extends Scope> =
  Form extends Whole<infer Sigil, infer Tokens>
    ? Sigil extends '?' | '...?'
      ? InTest<Tokens, S>
      : InPlaceholder<Tokens, S>
    : [Form, IsWide<Text & string>] extends ['text', false]
      ? InPlaceholders<PlaceholdersIn<Text>, S>
      : never;

type InPlaceholders<Tokens, S extends Scope> = Tokens extends unknown[] ? InPlaceholder<Tokens, S> : never;

type InTest<Tokens extends unknown[], S extends Scope> = Tokens extends [Word<'else'>]
  ? never
  : InPlaceholder<Tokens extends [Word<'else'>, Word<'if'>, ...infer Test] ? Test : Tokens, S>;

type InHeader<Tokens extends unknown[], S extends Scope> = InPlaceholder<HeaderOf<Tokens>['source'], S>;

/** Of an array that is no tuple, any element may be the first, and so a loop's header. */
type ExpectedElements<Elements extends readonly unknown[], S extends Scope> = '0' extends keyof Elements
  ? { readonly [Index in keyof Elements & `${number}`]: UnlessGeneric<ExpectedElement<Elements, Index, S>> }
  : unknown;

/** Goes through the headers before the element, which `Passed` counts. */
type ExpectedElement<Elements, Index extends keyof Elements, S extends Scope, Passed extends 0[] = []> =
  FormOfElement<Elements[`${Passed['length']}` & keyof Elements], S> extends infer Form
    ? Form extends Whole<'@' | '...@', infer Tokens>
      ? Index extends `${Passed['length']}`
        ? OrElse<InHeader<Tokens, S>, unknown>
        : Spend<S, Nesting> extends infer Paid extends Scope
          ? EnterLoop<Tokens, S, Paid> extends infer Inner extends Scope
            ? ExpectedElement<Elements, Index, Inner, [...Passed, 0]>
            : unknown
          : unknown
      : Form extends 'unfollowed'
        ? unknown
        : [Form, Index] extends [Whole<'...?'>, Exclude<Index, `${Passed['length']}`>]
          ? ExpectedElement<Elements, Index, S, [...Passed, 0]>
          : Expected<Elements[Index], S>
    : never;

/** A key that is not followed may be a local name, which any of the values may read. */
type ExpectedEntries<Object, S extends Scope> =
  'unfollowed' extends FormOfKey<KeysOf<Object>, S>
    ? unknown
    : {
        [Key in keyof Object]: UnlessGeneric<
          ExpectedEntry<FormOfKey<Key, S>, Object, Key, Descend<Declare<S, Object>, `${Key & (string | number)}`>, S>
        >;
      };

/** Look-ups skip the entry whose key is being worked out. `Outer` is the scope without the object's local names. */
type ExpectedEntry<
  Form,
  Object,
  Key extends keyof Object,
  S extends Scope,
  Outer extends Scope,
> = Form extends 'constant'
  ? Expected<Object[Key], S>
  : Form extends Definition
    ? ExpectedLocal<Form, Object, Key, Outer>
    : Form extends Whole<'?', infer Tokens>
      ? OrElse<InTest<Tokens, Skip<S>>, ExpectedMerged<Object[Key], Spend<S, Nesting>>>
      : [Form, IsLoop<Form, Object[Key]>] extends [Whole<'@', infer Tokens>, true]
        ? OrElse<InHeader<Tokens, Skip<S>>, ExpectedMerged<Object[Key], EnterLoop<Tokens, Skip<S>, S>>>
        : OrElse<InString<Form, Key, Skip<S>>, Expected<Object[Key], S>>;

/** Otherwise the key is text that starts with its mark. */
type IsLoop<Form, Node> =
  Form extends Whole<'@', infer Tokens>
    ? [HeaderOf<Tokens>['item']] extends [never]
      ? false
      : [Node] extends [string | number | boolean | null | readonly unknown[]]
        ? false
        : true
    : false;

/** The entries of a branch or a turn go into the object around it, which is where `.x` starts. */
type ExpectedMerged<Node, S> = unknown extends Node
  ? unknown
  : S extends Scope
    ? S['place']['keys']['length'] extends DeepestKeys
      ? unknown
      : Node extends unknown
        ? ShapeOf<Node, S> extends Merged
          ? ExpectedEntries<Node, S>
          : Expected<Node, S>
        : never
    : unknown;

type ExpectedBranches<Object, S extends Scope> = {
  [Key in keyof Object]: UnlessGeneric<ExpectedBranch<FormOfKey<Key, S>, Object, Key, S>>;
};

type ExpectedBranch<Form, Object, Key extends keyof Object, S extends Scope> =
  Form extends Whole<'?', infer Tokens>
    ? OrElse<InTest<Tokens, Descend<Declare<S, Object>, Key>>, Expected<Object[Key], Descend<Declare<S, Object>, Key>>>
    : ExpectedLocal<Form, Object, Key, S>;

/** A name's own value sees its outer meaning. A function sees itself, and may be called with anything. */
type ExpectedLocal<Form, Object, Key extends keyof Object, S extends Scope> =
  Form extends Definition<string, [Arguments<infer Names extends unknown[]>]>
    ? Expected<Object[Key], Descend<Bind<Declare<S, Object>, Unbound<Names[number]>>, Key>>
    : Expected<Object[Key], Descend<Declare<S, Object, Key>, Key>>;

type Unbound<Token> = Token extends Word<infer Name> ? [Name, Read<unknown>] : never;
