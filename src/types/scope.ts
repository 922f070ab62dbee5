import type { SomeSettings } from './settings.js';

/** What stays the same through a render. */
export interface Context<Template = unknown, Data = unknown, Given = SomeSettings> {
  template: Template;
  data: Data;
  settings: Given;
}

/** Where a part of the template stands. */
export interface Place<Keys = unknown[], Variables = unknown, Anchors = unknown[]> {
  /** The keys down to it, with `number` for any index. */
  keys: Keys;
  /** The loop variables, as a union of `[name, type]`. */
  variables: Variables;
  /** The objects around it, nearest first, each as `[object, place]`. */
  anchors: Anchors;
}

export interface Scope<Within = Context, Where = Place, Skipped = unknown, Fuel = unknown[]> {
  context: Within;
  place: Where;
  /** The keys down to each spread or loop that is being worked out, which look-ups skip. */
  skipped: Skipped;
  /**
   * The compiler gives up with an error past a certain depth, so whatever it must follow at once uses up fuel, and
   * what lies beyond is `unknown`. Objects are free: the compiler looks into them later.
   */
  fuel: Fuel;
}

export type FullTank = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
export type Nesting = [0];
export type Reference = [0, 0, 0];

export type RootPlace = Place<[], never, []>;

export type Setting<S extends Scope, Name extends keyof SomeSettings> = S['context']['settings'][Name];

export type Move<S extends Scope, Where> = Scope<S['context'], Where, S['skipped'], S['fuel']>;

export type Descend<S extends Scope, Key> = Move<
  S,
  Place<[...S['place']['keys'], Key], S['place']['variables'], S['place']['anchors']>
>;

export type Anchor<S extends Scope, Object> = Move<
  S,
  Place<S['place']['keys'], S['place']['variables'], [[Object, S['place']], ...S['place']['anchors']]>
>;

/** Adds a loop variable, which hides any other of its name. */
export type Bind<S extends Scope, Name, Type> = [Name] extends [never]
  ? S
  : Move<
      S,
      Place<S['place']['keys'], Exclude<S['place']['variables'], [Name, unknown]> | [Name, Type], S['place']['anchors']>
    >;

export type Skip<S extends Scope> = Scope<S['context'], S['place'], S['skipped'] | S['place']['keys'], S['fuel']>;

/** The scope after paying, or `undefined` if it cannot. */
export type Spend<S extends Scope, Cost extends 0[]> = S['fuel'] extends [...Cost, ...infer Left]
  ? Scope<S['context'], S['place'], S['skipped'], Left>
  : undefined;

/** A part of the template in its scope. */
export interface Site<Node = unknown, S = Scope> {
  node: Node;
  scope: S;
}
