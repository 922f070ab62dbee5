/**
 * The mistakes in a placeholder, as a union of messages: paths that nothing has, and unknown filters. Whatever the
 * types cannot follow has none, and neither has what does not parse.
 */
import type { BindArrow, CallByName, FunctionName, InOwnList, KeysIn, ListMethod, MethodName } from './calls.js';
import type { CandidatesFor, Entry } from './entries.js';
import type { Evaluate, PathOf, Take } from './evaluate.js';
import type { Arguments, Expression, KeyOf, Operand, Parse, ParseInner, Pipe, Root } from './expressions.js';
import type { FilterName } from './filters.js';
import type { Follow, HasPrivateMembers, IndexOf, ItemOf, KeyIn, Wait } from './members.js';
import type { LookUp, VariableOf } from './names.js';
import type { Merged, ShapeOf } from './objects.js';
import type { Anything, Demanded, Missing, OrUnknown, Read, Value, ValueOf } from './outcome.js';
import type { Move, Nesting, RootPlace, Scope, Setting, Spend } from './scope.js';
import type { Group, Split } from './strings.js';

export type InPlaceholder<Tokens extends unknown[], S extends Scope> = InParsed<Parse<Tokens>, Tokens, S>;

type InExpression<Tokens extends unknown[], S extends Scope> =
  Spend<S, Nesting> extends infer Paid extends Scope ? InParsed<ParseInner<Tokens>, Tokens, Paid> : never;

/** The parser keeps nothing of a computed key, so square brackets and braces are taken from the tokens. */
type InParsed<Parsed, Tokens extends unknown[], S extends Scope> = Parsed extends Expression
  ? InParts<Parsed, [], S, InBrackets<Tokens[number], S>>
  : never;

type InBrackets<Token, S extends Scope> =
  Token extends Group<infer Opener extends '[' | '{', infer Tokens>
    ? Opener extends '['
      ? InEach<Split<Tokens, ','>[number], S>
      : InProperty<Split<Tokens, ','>[number], S>
    : never;

type InEach<Tokens, S extends Scope> = Tokens extends unknown[] ? InExpression<Tokens, S> : never;

type InProperty<Tokens, S extends Scope> = Tokens extends [infer Key, ':', ...infer Rest]
  ? InBrackets<Key, S> | InExpression<Rest, S>
  : InEach<Tokens, S>;

/** `Before` is what a filter takes as its input. */
type InParts<Parts, Before extends Expression, S extends Scope, Found> = Parts extends [infer Part, ...infer Rest]
  ? InParts<Rest, [...Before, Part], S, Found | InOperand<Part, Before, Rest[0], S>>
  : Found;

type InOperand<Part, Before extends Expression, Next, S extends Scope> =
  Part extends Operand<infer Start, infer Steps>
    ? Start extends Root
      ? PathOf<Start, Steps> extends [infer Keys extends string[], infer Rest]
        ? InPath<Start, Keys, Rest, Next, S>
        : never
      : Start extends Pipe<infer Name extends string, infer Tokens>
        ? | InFilter<Name, Tokens, Before, S>
          | (Steps extends [] ? never : InSteps<Evaluate<[...Before, Operand<Start, [], ''>], S>, Steps, Name, S>)
        : | (Start extends Arguments<infer Tokens extends unknown[]> ? InExpression<Tokens, S> : never)
          | (Steps extends [] ? never : InSteps<Evaluate<[Operand<Start, [], ''>], S>, Steps, '(…)', S>)
    : never;

type InPath<Start, Keys extends string[], Steps, Next, S extends Scope> = Steps extends []
  ? Next extends Operand<Pipe<infer Name>>
    ? UnlessReceiver<Start, Keys, Name, S>
    : UnlessFound<Start, Keys, S>
  : [Start, Keys, Steps] extends ['bare', [infer Name extends string], [Arguments<infer Tokens>, ...infer Rest]]
    ? | (Name extends FunctionName ? never : UnlessFound<Start, Keys, S, 'function'>)
      | InArguments<Split<Tokens, ','>[number], Name, Anything, S>
      | (Rest extends [] ? never : InSteps<CallByName<Name, Tokens, S>, Rest, `${Name}(…)`, S>)
    : | UnlessReceiver<Start, Keys, Steps[0 & keyof Steps], S>
      | InSteps<LookUp<Start, Keys, S>, Steps, Spelled<Start, Keys>, S>;

/** `Name` is the method or the filter that follows the path. */
type UnlessReceiver<Start, Keys extends string[], Name, S extends Scope> = [
  InOwnList<LookUp<Start, Keys, S>, Name>,
] extends [never]
  ? UnlessFound<Start, Keys, S>
  : never;

type UnlessFound<Start, Keys extends string[], S extends Scope, What extends string = 'path'> =
  IsFound<[Start, IsOnlyInData<Keys, S>] extends ['bare', true] ? '$data' : Start, Keys, S> extends true
    ? never
    : `No such ${What}: ${Spelled<Start, Keys>}`;

/** A key that the template computes could be any name, but hardly one that the data has. */
type IsOnlyInData<Keys, S extends Scope, Template = S['context']['template']> = Keys extends [
  infer Name extends string,
  string,
  ...string[],
]
  ? [Name, VariableOf<Name, S>, ShapeOf<Template, Move<S, RootPlace>>, Setting<S, 'overrides'>] extends [
      keyof S['context']['data'],
      never,
      Merged,
      undefined,
    ]
    ? [Extract<CandidatesFor<Template, Move<S, RootPlace>, Name>, Entry<Name>>] extends [never]
      ? true
      : false
    : false
  : false;

/** Where a look-up gives nothing, the last value on its way decides. */
type IsFound<Start, Keys, S extends Scope> = Keys extends [...infer Earlier, infer Last extends string]
  ? [LookUp<Start, Keys, S>] extends [Missing]
    ? Earlier extends []
      ? IsDeclared<Start, Last, S>
      : [LookUp<Start, Earlier, S>] extends [Missing]
        ? IsFound<Start, Earlier, S>
        : MayHave<LookUp<Start, Earlier, S>, Last>
    : true
  : true;

/** A name may be there and have no value, as one of the type `undefined` is. Data of the type `{}` is no data. */
type IsDeclared<Start, Name extends string, S extends Scope> = Start extends 'bare' | '$data'
  ? [keyof S['context']['data'], Record<never, never>] extends [never, S['context']['data']]
    ? false
    : MayHave<Value<S['context']['data']>, Name>
  : false;

type MayHave<Outcome, Key extends string> =
  true extends Hides<OrUnknown<Exclude<ValueOf<Outcome>, null>>, Key> ? true : false;

/** Whether the key may be right, although the type shows no value for it. */
type Hides<Type, Key extends string> = unknown extends Type
  ? true
  : Type extends readonly unknown[]
    ? Key extends `${number}`
      ? number extends Type['length']
        ? true
        : Key extends keyof Type
          ? true
          : false
      : false
    : Type extends object
      ? [keyof Type] extends [never]
        ? true
        : [KeyIn<Type, Key>] extends [never]
          ? HasPrivateMembers<Type>
          : true
      : false;

/** The keys, methods and calls after a value. `Written` is what leads to it, for the message. */
type InSteps<Outcome, Steps, Written extends string, S extends Scope, Found = never> = Steps extends [
  infer Key extends string,
  Arguments<infer Tokens>,
  ...infer Rest,
]
  ? InSteps<
      Rest extends [] ? never : Take<Outcome, [Key, Arguments<Tokens>], S>,
      Rest,
      `${Written}${SpelledKey<Key>}(…)`,
      S,
      | Found
      | (Key extends MethodName ? never : UnlessMember<Outcome, Key, Written, S, 'method'>)
      | InArguments<Split<Tokens, ','>[number], Key, Outcome, S>
    >
  : Steps extends [infer Step, ...infer Rest]
    ? InSteps<
        Rest extends [] ? never : Take<Outcome, [Step], S>,
        Rest,
        `${Written}${Step extends string ? SpelledKey<Step> : '(…)'}`,
        S,
        | Found
        | (Step extends Arguments<infer Tokens>
            ? InEach<Split<Tokens, ','>[number], S>
            : UnlessMember<Outcome, Step & string, Written, S, 'path'>)
      >
    : Found;

type UnlessMember<Outcome, Key extends string, Written extends string, S extends Scope, What extends string> = [
  Follow<Outcome, [Key], S>,
] extends [Missing]
  ? MayHave<Wait<Outcome, S>, Key> extends true
    ? never
    : `No such ${What}: ${Written}${SpelledKey<Key>}`
  : never;

/** The input is followed only for an arrow function or a selector. */
type InFilter<Name extends string, Tokens, Before, S extends Scope> =
  Name extends OwnFilterName<Setting<S, 'filters'>>
    ? InEach<Split<Tokens, ','>[number], S>
    : Name extends FilterName
      ? Tokens extends []
        ? never
        : Name extends SelectingFilter | ListMethod
          ? | InArguments<Split<Tokens, ','>[number], Name, Evaluate<Before, S>, S>
            | (Name extends SelectingFilter ? InSelector<KeyOf<Split<Tokens, ','>[0]>, Evaluate<Before, S>, S> : never)
          : InArguments<Split<Tokens, ','>[number], Name, Anything, S>
      : `No such filter: ${Name}`;

type OwnFilterName<Filters> = Filters extends object ? keyof Filters : never;

/** `mergeBy` is not among them, as it selects from its other lists too. */
type SelectingFilter =
  'sort' | 'unique' | 'pluck' | 'where' | 'groupBy' | 'keyBy' | 'sum' | 'avg' | 'min' | 'max' | 'mapValues';

/** `Input` is what the function or filter `Name` is applied to. */
type InArguments<Tokens, Name, Input, S extends Scope> = Tokens extends [infer Head, '=>', ...infer Body]
  ? Spend<S, Nesting> extends infer Paid extends Scope
    ? InExpression<Body, BindArrow<Paid, Head, PassedBy<Name, Demanded<Input>>>>
    : never
  : InEach<Tokens, S>;

/** What an arrow function is called with. */
type PassedBy<Name, Input, Item = OrUnknown<ItemOf<Input>>> = Name extends 'reduce'
  ? [Read<unknown>, Read<Item>, Value<number>]
  : Name extends 'mapValues'
    ? [Read<Item>, Read<IndexOf<Input>>, Read<unknown>]
    : [Read<Item>, Value<number>, Value<Item[]>];

type InSelector<Path extends string, Input, S extends Scope> = string extends Path
  ? never
  : Path extends `${string}[${string}`
    ? never
    : Read<OrUnknown<ItemOf<Demanded<Input>>>> extends infer Item
      ? [Follow<Item, [Path], S>] extends [Missing]
        ? [InSteps<Item, KeysIn<Path>, '', S>] extends [never]
          ? never
          : `No such path in the items: ${Path}`
        : never
      : never;

/** A path as a message shows it. */
type Spelled<Start, Keys> = Keys extends [...infer Earlier, infer Last extends string]
  ? Earlier extends []
    ? `${SpelledStart<Start>}${Last}`
    : `${Spelled<Start, Earlier>}${SpelledKey<Last>}`
  : Start & string;

type SpelledStart<Start> = Start extends 'bare'
  ? ''
  : Start extends '@.'
    ? Start
    : Start extends string
      ? `${Start}.`
      : Start extends ['.', ...infer More]
        ? `.${SpelledStart<More>}`
        : '';

type SpelledKey<Key extends string> = string extends Key ? '[…]' : Key extends `${number}` ? `[${Key}]` : `.${Key}`;
