/** The outcomes of a placeholder. */
import type { Evaluate } from './evaluate.js';
import type { IsPlainPath, Parse } from './expressions.js';
import type { AnError } from './members.js';
import type { Anything, Call, Missing, OmitMissing, Omitted, OrUnseen, Value, ValueOf } from './outcome.js';
import type { WaitForCall } from './promises.js';
import type { Scope, Setting } from './scope.js';

/** What a placeholder gives, before `transform`. It is `Missing` only where it may be left as it is written. */
export type Resolve<Tokens extends unknown[], S extends Scope> =
  Evaluate<Parse<Tokens>, S> extends infer Outcome extends Anything
    ? StandIn<
        Outcome | ([StandIn<Missing, S>] extends [never] ? never : IsPlainPath<Tokens> extends true ? never : Missing),
        S
      >
    : never;

/** What the option `error` makes of a missing value. */
export type StandIn<Outcome, S extends Scope> = Outcome extends Missing
  ? NotThrown<FromCallback<Setting<S, 'standIn'>, S>> | (Setting<S, 'lenient'> extends true ? Missing : never)
  : Outcome;

/** An option's function omits by giving `undefined`. */
type FromCallback<Outcome, S extends Scope> = OmitMissing<WaitForCall<Outcome, S>>;

type NotThrown<Outcome> = Outcome extends Value<infer Type> ? (Type extends AnError<Type> ? never : Outcome) : Outcome;

/** What a placeholder gives after its last step, `transform`. */
export type Settle<Tokens extends unknown[], S extends Scope> =
  Resolve<Tokens, S> extends infer Outcome extends Anything ? Transformed<Outcome, S> : never;

export type Transformed<Outcome, S extends Scope> = Transform<OrUnseen<Outcome>, Setting<S, 'transform'>, S>;

type Transform<Outcome, Transformer, S extends Scope> = Outcome extends string
  ? Outcome
  : Transformer extends undefined
    ? Outcome
    : FromCallback<Call<Transformer>, S>;

/** A typed reference: its objects pass through `clone`. */
export type AsValue<Outcome, S extends Scope> = Outcome extends Missing
  ? Value<string>
  : Outcome extends Omitted
    ? Outcome
    : Setting<S, 'clone'> extends boolean
      ? Outcome
      : ValueOf<Outcome> extends string | number | bigint | boolean | null | undefined
        ? Outcome
        : Anything;

export type AsText<Outcome> = Value<string> | Extract<Outcome, Omitted>;
