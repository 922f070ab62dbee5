import type { ArrayOf } from './arrays.js';
import type { FormOf, Whole } from './forms.js';
import type { LookUp } from './look-up.js';
import type { BuiltIn } from './members.js';
import type { ObjectOutcomes } from './objects.js';
import type { Anything, Keep, Value } from './outcome.js';
import type { AsText, AsValue, Settle, StandIn, Transformed } from './placeholders.js';
import type { Scope, Setting, SettingsOf } from './scope.js';

/** The outcomes of a part of a template. An array's box is written out, which keeps the compiler from opening it. */
export type Outcomes<Node, S extends Scope> = unknown extends Node
  ? Anything
  : Node extends string
    ? StringOutcomes<FormOf<Node, SettingsOf<S>>, Node, S>
    : Node extends readonly unknown[]
      ? { value: ArrayOf<Node, S> }
      : Node extends BuiltIn<Node>
        ? Value<Node>
        : Node extends object
          ? ObjectOutcomes<Node, S>
          : Keep<Node>;

type StringOutcomes<Form, Text extends string, S extends Scope> =
  Form extends Whole<infer Sigil extends '&' | '', infer Tokens>
    ? InRole<Sigil extends '&' ? true : Setting<S, 'typed'>, Settle<Tokens, S>, S>
    : Form extends 'constant'
      ? Value<Text>
      : Form extends 'variable'
        ? AsText<Transformed<StandIn<LookUp<'$data', [string], S>, S>, S>>
        : Form extends 'omittable'
          ? AsText<Anything>
          : Form extends 'unfollowed'
            ? Anything
            : Value<string>;

type InRole<IsTyped, Outcome, S extends Scope> = IsTyped extends true ? AsValue<Outcome, S> : AsText<Outcome>;
