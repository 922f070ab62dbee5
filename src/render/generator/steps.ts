import type { Run } from '../../runtime/run.js';
import { classThatOwns } from '../../runtime/values/read.js';
import { takeStep } from '../../runtime/values/steps.js';
import type { Key } from '../../syntax/expressions.js';
import { isArrayKey } from '../../syntax/reach.js';
import { anyOf, commaList, js, type Code, type Writer } from './code.js';
import type { ExpressionSpot } from './context.js';

/** Like a plain object, an iterator has `Object` as its `constructor`. It inherits all that one does, and `next`. */
const ITERATOR = /* @__PURE__ */ [].values();

/** A step that has met this many classes stops asking which. */
const MOST_CLASSES = 8;

/** One step of a path in generated code, where it cannot be read directly. */
class StepSite {
  /** The class that it met last, if the runtime has vouched for reading its instances directly. */
  maker: unknown = Object;
  private changes = 0;

  constructor(private readonly key: string) {}

  take(run: Run, target: unknown): unknown {
    if (target === undefined) return undefined;
    if (this.changes < MOST_CLASSES) {
      this.changes++;
      this.maker = classThatOwns(target, this.key) ?? this.maker;
    }
    return takeStep(run, target, this.key);
  }
}

/** Takes one step from the value in `to`. A plain object inherits only what its built-in prototype has. */
export function writeStep(out: Writer, to: Code, key: string): void {
  if (key in ITERATOR) return out.write(js`${to} = takeStep(run, ${to}, ${key});`);
  const site = out.constant(new StepSite(key));
  const direct = [js`(maker = ${to}?.constructor) === Object`, js`maker === ${site}.maker`];
  if (isArrayKey(key)) direct.unshift(js`isArray(${to})`);
  if (key === 'length') direct.unshift(js`typeof ${to} === 'string'`);
  out.write(js`${to} = ${anyOf(direct)} ? ${to}[${key}] : ${site}.take(run, ${to});`);
}

/** A fixed key, or code for one that is worked out. */
export type StepCode = string | ComputedStep;

interface ComputedStep {
  /** Its `Step`. */
  readonly step: Code;
  /** The same, but a number that stands for its digits is still a number, by which engines find an item faster. */
  readonly key?: Code;
}

export function writeSteps(out: Writer, to: Code, steps: readonly StepCode[]): void {
  for (const step of steps) {
    if (typeof step === 'string') writeStep(out, to, step);
    else writeComputedStep(out, to, step);
  }
}

function writeComputedStep(out: Writer, to: Code, { step, key }: ComputedStep): void {
  if (key) {
    const isContainer = js`(${to}?.constructor === Object || isArray(${to}))`;
    out.write(
      js`if (typeof ${key} !== 'object' && ${isContainer} && isOwnKey(${to}, ${key})) ${to} = ${to}[${key}]; else`,
    );
  }
  out.write(js`if (${to} !== undefined) ${to} = takeStep(run, ${to}, ${step});`);
}

/** Works out a key. */
export function stepCodeOf(spot: ExpressionSpot, given: Key): StepCode {
  if (typeof given === 'string') return given;
  if (given.kind === 'fromEnd') return { step: js`(${given.index})` };
  const value = spot.demand(given);
  const key = spot.out.variable(js`typeof ${value} === 'number' ? ${value} : toStep(run, ${value})`);
  return { key, step: js`(typeof ${key} === 'number' ? '' + ${key} : ${key})` };
}

/** The code for a list of the `Step`s. */
export function listOfSteps(steps: readonly StepCode[]): Code {
  return js`[${commaList(steps.map((step) => js`${typeof step === 'string' ? step : step.step}`))}]`;
}
