/** Where a path finds its value: among the variables, in the data, or in the template itself. */
import type { CandidatesFor, Entry } from './entries.js';
import type { Local, ValueOfLocal } from './locals.js';
import type { Follow } from './members.js';
import type { Outcomes } from './nodes.js';
import type { Anything, Missing, Omitted, Read, ValueOf } from './outcome.js';
import type { Wait } from './promises.js';
import type { Move, Place, Reference, RootPlace, Scope, Setting, Site, Spend } from './scope.js';
import type { Merged, ShapeOf } from './shapes.js';

export type LookUp<Start, Keys extends unknown[], S extends Scope> = Start extends '.'[]
  ? InTemplate<AnchorAt<Start, S['place']['anchors']>, Keys, S>
  : Start extends '$self'
    ? InTemplate<[S['context']['template'], RootPlace], Keys, S>
    : Start extends '$data'
      ? InData<Keys, S>
      : [Keys, VariableOf<Start extends '@.' ? `@.${Keys[0] & string}` : Keys[0], S>] extends [
            [unknown, ...infer Rest],
            infer Variable,
          ]
        ? [Variable] extends [never]
          ? Start extends '@.'
            ? Missing
            : OrInTemplate<InData<Keys, S>, Keys, S>
          : Follow<Variable extends Local ? ValueOfLocal<Variable, S> : Variable, Rest, S>
        : never;

/** What the name is bound to, or `never`. */
export type VariableOf<Name, S extends Scope> = Extract<S['place']['variables'], [Name, unknown]>[1];

/** With `recursive`, a string in the data can be any form. */
type InData<Keys extends unknown[], S extends Scope> =
  Setting<S, 'recursive'> extends false ? OrFlat<Read<S['context']['data']>, Keys, S> : Anything;

/** A path is read step by step, and then as one key. */
export type OrFlat<From, Keys, S extends Scope, Outcome = Follow<From, Keys, S>> = [Missing, Keys] extends [
  Outcome,
  [infer First extends string, ...infer Rest extends [string, ...string[]]],
]
  ? Exclude<Outcome, Missing> | Follow<From, [Join<Rest, First>], S>
  : Outcome;

type Join<Keys, Joined extends string> = Keys extends [infer Key extends string, ...infer Rest]
  ? Join<Rest, string extends Key | Joined ? string : `${Joined}.${Key}`>
  : Joined;

type OrInTemplate<Outcome, Keys extends unknown[], S extends Scope> = [Missing, true] extends [
  Outcome,
  Setting<S, 'self'>,
]
  ? unknown extends ValueOf<Outcome>
    ? Outcome
    : Outcome | InTemplate<[S['context']['template'], RootPlace], Keys, S>
  : Outcome;

type AnchorAt<Dots, Anchors> = [Dots, Anchors] extends [
  ['.', ...infer More],
  [[infer Nearest, infer Keys, infer Variables], ...infer Outer],
]
  ? More extends []
    ? [Nearest, Place<Keys, Variables, Outer>]
    : AnchorAt<More, Outer>
  : undefined;

/** Always possibly missing: what a look-up skips depends on the order of the render. */
type InTemplate<From, Keys extends unknown[], S extends Scope> =
  | Missing
  | (From extends [infer Node, infer Where]
      ? Spend<S, Reference> extends infer Paid extends Scope
        ? Exclude<Reach<Site<Node, Move<Paid, Where>>, Keys, S>, Omitted>
        : Read<unknown>
      : never);

/** Goes down the template's objects without rendering them. `Asker` is the place of the path itself. */
type Reach<Source, Keys, From extends Scope, Asker = From['place']['keys']> =
  Source extends Site<infer Node, infer S extends Scope>
    ? Keys extends [infer Key extends string, ...infer Rest]
      ? Node extends unknown
        ? ShapeOf<Node, S> extends Merged
          ? string extends Key
            ? Read<unknown>
            : Reach<SourceOf<CandidatesFor<Node, S, Key>>, Rest, From>
          : S['place']['keys'] extends Asker
            ? Missing
            : Node extends readonly unknown[]
              ? InArray<Node, Key, Keys, S, Asker>
              : Follow<Outcomes<Node, S>, Keys, S>
        : never
      : Asker extends [...S['place']['keys'], ...unknown[]]
        ? Missing
        : Wait<Outcomes<Node, S>, S>
    : Follow<Source, Keys, From>;

/** Following an array from inside it would go round in circles. */
type InArray<Node, Key, Keys, S extends Scope, Asker> = string extends Key
  ? Read<unknown>
  : Key extends 'length' | `${number}`
    ? Asker extends [...S['place']['keys'], ...unknown[]]
      ? Read<unknown>
      : Follow<Outcomes<Node, S>, Keys, S>
    : Missing;

/** A rendered key may be that of another turn of a loop, where the same place holds another value. */
type SourceOf<Found> = Found extends Entry
  ? Found['kind'] extends 'rendered'
    ? Read<unknown>
    : Found['source']
  : never;
