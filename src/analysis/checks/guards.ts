// Whether the tests around a placeholder keep from it what it could not take.
import type { Expression, Path } from '../../syntax/expressions.js';
import { hasTrait, type Signature, type Trait } from '../../syntax/signature.js';
import { holds } from '../../syntax/tree.js';
import { EACH, isEmptySample, type Input } from '../input.js';
import { BOOLEAN, NULL, type Kinds } from '../kinds.js';
import type { Guard, Spot } from '../notes.js';
import { inputsOf, type Value } from '../shapes.js';

/** A test that is further out than this says little about a value. */
const MOST_GUARDS = 32;

function guardsOf({ guards }: Spot): Guard[] {
  const all = [];
  for (; guards && all.length < MOST_GUARDS; guards = guards.outer) all.push(guards);
  return all;
}

function isUnder(spot: Spot, isSought: (node: Expression) => boolean): boolean {
  return guardsOf(spot).some(({ test }) => test && holds(test, isSought));
}

/** Whether a test around a spot uses a built-in with some trait. */
export function isUnderTestThat(trait: Trait, spot: Spot): boolean {
  const { filters, functions } = spot.scope.parsed.settings;
  const builtInOf = (node: Expression): Signature | undefined =>
    node.kind === 'filter'
      ? filters.get(node.name)
      : node.kind === 'path'
        ? functions.get(node.keys[0] as string)
        : undefined;
  return isUnder(spot, (node) => hasTrait(builtInOf(node), trait));
}

/** Whether a test around a spot reads a path, or the start of it. */
export function isTestedAround(path: Path, spot: Spot): boolean {
  const isStart = ({ root, levels, keys }: Path): boolean =>
    root === path.root && levels === path.levels && keys.every((key, index) => key === path.keys[index]);
  return isUnder(spot, (node) => node.kind === 'path' && isStart(node));
}

/** Whether a test keeps a value of the template from a use that it does not fit, as with `let proxy: null`. */
export function isKeptOut(operand: Expression, kinds: Kinds, spot: Spot): boolean {
  if (operand.kind !== 'path' || !isTestedAround(operand, spot)) return false;
  return !(kinds & ~(NULL | BOOLEAN)) || isUnderTestThat('tells kinds', spot);
}

/** Whether a test around a spot reads an input, or one beside it such as `tls.enabled` for `tls.key`. */
function isGuarded(input: Input, spot: Spot): boolean {
  // A local name is only worked out where it is used.
  if (spot.at.inLocal && input.isTested) return true;
  const section = input.parent?.parent ? input.parent : input;
  return guardsOf(spot).some(({ inputs }) =>
    inputs.some((tested) => tested.isWithin(section) || input.isWithin(tested)),
  );
}

/** Whether a test tells the items of a list apart, so that the others say nothing about those that come here. */
function isOfSomeItems(input: Input, spot: Spot | undefined): boolean {
  const { parent } = input;
  if (parent?.key !== EACH) return false;
  const isBeside = (tested: Input): boolean => tested !== input && tested.parent === parent;
  return spot !== undefined && guardsOf(spot).some(({ inputs }) => inputs.some(isBeside));
}

/** Whether the template is ready for other kinds than the sample's: it asks for the kind, or tests a value that is left empty. */
export function isExcused(value: Value, spot: Spot | undefined): boolean {
  const inputs = inputsOf(value);
  if (inputs.length === 0) return value.isAssumed && spot?.guards !== undefined;
  const isLeftEmpty = (input: Input): boolean =>
    input.samples.every(isEmptySample) && (!spot || isPicked(input) || isGuarded(input, spot));
  return inputs.some((input) => input.isInspected || isLeftEmpty(input) || isOfSomeItems(input, spot));
}

function isPicked(input: Input): boolean {
  return input.isPicked || input.parent?.isPicked === true || input.parent?.parent?.isPicked === true;
}

export function isBareNull(input: Input, spot: Spot): boolean {
  return input.samples.includes(null) && !input.isInspected && !isPicked(input) && !isGuarded(input, spot);
}
