import type { Header, HeaderOf, IsExpression } from './forms.js';
import type { IndexOf, ItemOf } from './members.js';
import type { Missing, OrUnknown, Read, ValueOf } from './outcome.js';
import type { Resolve } from './placeholders.js';
import type { Bind, Scope } from './scope.js';

/**
 * The scope of a loop's body, given the scope of its header and that of the body without the loop's variables. It is
 * `undefined` if the header may be left as it is written.
 */
export type EnterLoop<Tokens extends unknown[], AtHeader extends Scope, AtBody extends Scope> =
  HeaderOf<Tokens> extends Header<infer Source, infer Item, infer Index>
    ? [IsExpression<Source>, Resolve<Source, AtHeader>] extends [true, infer Outcome]
      ? Missing extends Outcome
        ? undefined
        : Bind<
            AtBody,
            | Variable<[Item] extends [never] ? 'current' : Item, OrUnknown<ItemOf<ValueOf<Outcome>>>>
            | Variable<Index, IndexOf<ValueOf<Outcome>>>
          >
      : undefined
    : never;

/** As `@.name`, only another loop's variable can hide it. */
type Variable<Name, Type> = Name extends string ? [Name, Read<Type>] | [`@.${Name}`, Read<Type>] : never;
