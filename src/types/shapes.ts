/** Mirrors syntax/template-parser.ts: what kind of node an object of the template is. */
import type { FormOf, Whole } from './forms.js';
import type { LocalKeys, PossibleLocalKeys } from './locals.js';
import type { BuiltIn, IsOpaque, KeysOf } from './members.js';
import type { Same } from './outcome.js';
import type { Nesting, Scope, Setting, SettingsOf, Spend } from './scope.js';
import type { SomeSettings } from './settings.js';
import type { Word } from './tokens.js';

/**
 * - `'object'`: an object of entries.
 * - `'conditions'`: an object of nothing but conditions, whose branches are merged.
 * - `'choice'`: the same with a branch that is not an object, so that one branch is its value.
 * - `'instance'`: of a class or an interface, and so either passed on as it is or walked.
 * - `'unfollowed'`: it can be any of these.
 * - `'other'`: not an object that is walked.
 */
export type ShapeOf<Node, S extends Scope> = unknown extends Node
  ? 'unfollowed'
  : Node extends readonly unknown[] | BuiltIn<Node> | string | number
    ? 'other'
    : Node extends object
      ? true extends IsOpaque<Node> | Recurs<Node, S['place']['anchors'][number]>
        ? 'unfollowed'
        : Node extends Record<string, unknown>
          ? ShapeByKeys<Node, S>
          : ShapeByKeys<Node, S> extends 'object'
            ? 'instance'
            : 'unfollowed'
      : 'other';

/** The shapes whose entries can be listed. */
export type Merged = 'object' | 'conditions';

/** The keys that give entries. */
export type EntryKeys<Object, S extends Scope> = Exclude<KeysOf<Object>, LocalKeys<Object, S>>;

export type FormOfKey<Key, S extends Scope> = FormWith<Key, SettingsOf<S>>;

type FormWith<Key, Given extends SomeSettings> = Key extends string | number
  ? (false extends Given['keys'] ? 'constant' : never) | (true extends Given['keys'] ? FormOf<`${Key}`, Given> : never)
  : never;

/** The keys that may give other entries than themselves. */
export type ComputedKeys<Key, S extends Scope> = KeysLike<
  Key,
  Whole | 'text' | 'variable' | 'omittable' | 'unfollowed',
  SettingsOf<S>
>;

export type ConditionKeys<Key, S extends Scope> = KeysLike<Key, Whole<'?'> | 'unfollowed', SettingsOf<S>>;

/** The keys that may have one of those forms. */
export type KeysLike<Key, Form, Given extends SomeSettings> = Key extends unknown
  ? [Extract<FormWith<Key, Given>, Form>] extends [never]
    ? never
    : Key
  : never;

export type HasElse<Object, S extends Scope> =
  Whole<'?', [Word<'else'>]> extends FormOfKey<RequiredKeys<Object>, S>
    ? false extends Setting<S, 'keys'>
      ? false
      : true
    : false;

/** The conditions that `error: false` may leave as they are written. */
export type LeftKeys<Object, S extends Scope> =
  Setting<S, 'lenient'> extends true ? `${ConditionKeys<KeysOf<Object>, S> & (string | number)}` : never;

/** Whether a recursive type has come round. */
type Recurs<Node, Anchor> = Anchor extends [infer Outer, ...unknown[]]
  ? Same<KeysOf<Node>, KeysOf<Outer>> extends true
    ? Same<Node, Outer>
    : false
  : false;

type RequiredKeys<Object, Key extends keyof Object = KeysOf<Object>> = Key extends unknown
  ? Object extends Record<Key, unknown>
    ? Key
    : never
  : never;

type ShapeByKeys<Object, S extends Scope, Conditions = ConditionKeys<KeysOf<Object>, S>> = [Conditions] extends [never]
  ? 'object'
  : [Exclude<RequiredKeys<Object>, PossibleLocalKeys<Object, S>>] extends [Conditions]
    ? [FormOfKey<EntryKeys<Object, S>, S>, EntryKeys<Object, S>, Spend<S, Nesting>] extends [
        Whole<'?'>,
        RequiredKeys<Object>,
        infer Paid extends Scope,
      ]
      ? ShapeByBranches<BranchShapes<Object, EntryKeys<Object, S>, Paid>>
      : 'unfollowed'
    : 'object';

type BranchShapes<Object, Key extends keyof Object, S extends Scope> = Key extends unknown
  ? [ShapeOf<Object[Key], S>]
  : never;

type ShapeByBranches<Shapes> = [Shapes] extends [[Merged]]
  ? 'conditions'
  : [Extract<Shapes, ['other' | 'choice']>] extends [never]
    ? 'unfollowed'
    : 'choice';
