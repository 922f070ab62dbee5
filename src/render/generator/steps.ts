import type { Key } from '../../syntax/expressions.js';
import { isArrayKey } from '../../syntax/reach.js';
import { anyOf, js, type Code, type Writer } from './code.js';
import type { ExpressionSpot } from './context.js';

/** Like a plain object, an iterator has `Object` as its `constructor`. It inherits all that one does, and `next`. */
const ITERATOR = /* @__PURE__ */ [].values();

/** A step that has met this many classes stops asking which. */
const MOST_CLASSES = 8;

/**
 * Takes one step from the value in `to`. A plain object inherits only what its built-in prototype has, so other keys can
 * be read directly. So can those of the class that this step met last, once the runtime has vouched for it.
 */
export function writeStep(out: Writer, to: Code, key: string): void {
  const slow = js`${to} = takeStep(run, ${to}, ${key});`;
  if (key in ITERATOR) return out.write(slow);
  const [known, changes] = [out.lastingVariable(js`Object`), out.lastingVariable(js`0`)];
  const direct = [js`(maker = ${to}?.constructor) === Object`, js`maker === ${known}`];
  if (isArrayKey(key)) direct.unshift(js`isArray(${to})`);
  if (key === 'length') direct.unshift(js`typeof ${to} === 'string'`);
  out.write(js`if ${anyOf(direct)} ${to} = ${to}[${key}];`);
  out.block(js`else if (${to} !== undefined)`, () => {
    const learn = js`${changes}++; ${known} = classThatOwns(${to}, ${key}) ?? ${known};`;
    out.write(js`if (${changes} < ${MOST_CLASSES}) { ${learn} }`);
    out.write(slow);
  });
}

/** A fixed key, or a variable that holds a `Step`. */
export type StepCode = string | Code;

export function writeSteps(out: Writer, to: Code, steps: readonly StepCode[]): void {
  for (const step of steps) {
    if (typeof step === 'string') writeStep(out, to, step);
    else out.write(js`if (${to} !== undefined) ${to} = takeStep(run, ${to}, ${step});`);
  }
}

/** Works out a key. */
export function stepCodeOf(spot: ExpressionSpot, key: Key): StepCode {
  if (typeof key === 'string') return key;
  return key.kind === 'fromEnd' ? js`(${key.index})` : spot.out.variable(js`toStep(run, ${spot.demand(key)})`);
}
