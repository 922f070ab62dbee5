// What the pass notes on its way. The checks, `variables`, `--strict`, `inputs` and editors are all views of this.
import type { Site } from '../errors/locate.js';
import type { Span } from '../errors/template-error.js';
import type { Settings } from '../runtime/settings.js';
import type { Binary, Call, Expression, FilterCall, Key, LocalCall, Path } from '../syntax/expressions.js';
import type { ArrayNode, Condition, Frame, Local, Node, Placeholder, Template } from '../syntax/nodes.js';
import type { Signature } from '../syntax/signature.js';
import type { Input } from './input.js';
import type { Kinds } from './kinds.js';
import { omits } from './passing.js';
import type { Part, Value } from './shapes.js';

/** A parsed template with the options that it was parsed under. */
export interface Parsed {
  readonly template: Template;
  readonly settings: Settings;
}

/** A frame, with what is known of its names. A function or an included file has one for each way that it is called. */
export interface Scope {
  readonly parent: Scope | undefined;
  readonly frame: Frame;
  readonly variables: readonly Part[];
  readonly parsed: Parsed;
  /** The tests that it stands under. */
  readonly guards: Guard | undefined;
  /** The call that has led here. */
  readonly caller: Spot | undefined;
  /** For an included file, an object of names that is not written out, so that any bare name may come from it. */
  readonly names: Value | undefined;
  readonly parts: Map<Node, Part>;
}

/** A test that something stands under, whether it must hold or fail. */
export interface Guard {
  readonly outer: Guard | undefined;
  readonly test: Expression | undefined;
  /** The data that it reads. */
  readonly inputs: readonly Input[];
}

/** Where an expression stands. */
export interface Spot {
  readonly at: Placeholder;
  readonly scope: Scope;
  readonly guards: Guard | undefined;
  /** Whether it is an error if the expression is missing. */
  readonly isRequired: boolean;
  /** Whether the placeholder cannot succeed without evaluating it. */
  readonly isSure: boolean;
}

/** The steps of a path, of a selector, or after a call. */
export interface LookUp {
  readonly node: Expression;
  readonly spot: Spot;
  /** What the steps start from. For a bare name that is the data. */
  readonly start: Value;
  readonly keys: readonly Key[];
  /** Whether they lead to nothing with any data. */
  readonly isImpossible?: boolean;
}

/** A path that starts in the data. */
export interface DataRead {
  readonly path: Path;
  readonly spot: Spot;
  /** Where it ends. */
  readonly input: Input;
  /** A method that is called on it, and is no built-in one. */
  method?: string;
  /** In the shell syntax, the `${NAME:=word}` that gives it a value. */
  assignment?: Span;
}

/** A value that must be of certain kinds. */
export interface Demand {
  /** One mistake is reported for each of these, at most. */
  readonly node: Expression | Node;
  /** The expression that gives the value. */
  readonly operand?: Expression;
  readonly site: Site;
  readonly spot: Spot | undefined;
  readonly value: Value;
  readonly kinds: Kinds;
  /** Whether another kind is sure to make the placeholder fail. */
  readonly isSure: boolean;
  /** Who asks, as in `the filter sum`. */
  readonly asker: string;
}

/** A call of a built-in, a method or a local function. */
export interface Application {
  readonly node: FilterCall | Call | LocalCall;
  readonly spot: Spot;
  readonly role: 'filter' | 'method' | 'function' | 'local';
  readonly name: string;
  readonly builtIn: Signature | undefined;
  readonly input: Value;
  readonly args: readonly Value[];
  /** Whether the placeholder cannot succeed without this call. */
  readonly isSure: boolean;
}

/** A value that is written as text. */
export interface Written {
  readonly node: Expression;
  readonly spot: Spot;
  readonly value: Value;
}

/** An `==` or `!=` that decides something. */
export interface Comparison {
  readonly node: Binary;
  readonly spot: Spot;
  readonly sides: readonly [Value, Value];
}

/** All that is known of some templates that share their data. */
export interface Notes {
  readonly data: Input;
  /** The templates, those that they include too. */
  readonly templates: Set<Parsed>;
  /** What each of the first templates gives. */
  readonly results: Value[];
  readonly locals: Set<Local>;
  readonly conditions: Condition[];
  readonly arrays: ArrayNode[];
  /** The placeholders that do not parse. */
  readonly unparsed: Placeholder[];
  readonly reads: DataRead[];
  readonly lookUps: LookUp[];
  readonly demands: Demand[];
  readonly applications: Application[];
  /** The local functions that are named without being called. */
  readonly uncalled: { readonly path: Path; readonly spot: Spot }[];
  readonly written: Written[];
  readonly comparisons: Comparison[];
  /** Whether values of the data are rendered too, and so may read any other. */
  rendersData: boolean;
}

/** The scope of a whole template or file. */
export function outermost(scope: Scope): Scope {
  return scope.parent ? outermost(scope.parent) : scope;
}

export function required(spot: Spot): Spot {
  return spot.isRequired ? spot : { ...spot, isRequired: true };
}

export function tolerant(spot: Spot): Spot {
  return { ...spot, isRequired: false };
}

/** The spot of what is evaluated only if `input` is there, such as the arguments of a filter. */
export function after(input: Expression, spot: Spot): Spot {
  const isThere = input.kind === 'literal' || (spot.isRequired && !omits(input));
  return { ...spot, isRequired: true, isSure: spot.isSure && isThere };
}
