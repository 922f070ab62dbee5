// What a built-in is given for an arrow function or a selector, and how it applies that to the items of a list.

import { Fault } from '../../errors/fault.js';
import { COST } from '../../syntax/costs.js';
import type { Arrow, TextSelector } from '../../syntax/expressions.js';
import { asWritten } from '../../syntax/marked.js';
import { charge, chargeEach, chargeText } from '../budget.js';
import type { Run } from '../run.js';
import { createScope, type Scope } from '../scope.js';
import { demanded, found, WAITING } from '../signals.js';
import { typeFault } from '../values/kinds.js';
import { readPath, takeStep } from '../values/steps.js';
import { split } from '../values/text.js';
import { mapAll } from '../waiter.js';

export type SelectorBody = (first: unknown, second: unknown, third: unknown) => unknown;

/** Nothing but a built-in ever holds one, so a template cannot pass it on. */
export class Selector {
  constructor(
    readonly node: Arrow | TextSelector,
    /** That of its placeholder. */
    readonly scope: Scope,
    readonly body: SelectorBody,
    /** The path, if it was given as text. */
    readonly text?: string,
  ) {}
}

/** What shows that text was meant as an expression. */
const OPERATOR = /[=<>!]|&&|\|\||\?\?|^-|\w ?[+*%] ?\w| [-/?|] /;

const ARROW_HINT = 'Write an arrow function, such as item => item.n != 1.';

/** A selector for a path such as `address.city`. An item may also have all of it as one key. */
export function selectorOfText(node: TextSelector, given: unknown, scope: Scope, run: Run): Selector {
  const path = asWritten(given);
  if (typeof path !== 'string' && typeof path !== 'number' && typeof path !== 'bigint') {
    throw typeFault('a path as text or an arrow function', path, ARROW_HINT);
  }
  const text = chargeText(run, String(path));
  const names = split(run, text.replace(/\[(-?\d+)\]/g, '.$1'), '.');
  const steps = names.map((name) => (/^-[1-9]\d{0,9}$/.test(name) ? Number(name) : name));
  const body = (item: unknown): unknown => {
    const value = readPath(run, item, steps);
    return found(value === undefined && text !== steps[0] ? takeStep(run, item, text) : value, node, run);
  };
  return new Selector(node, scope, body, text);
}

export function asArrow(argument: unknown): Selector {
  if (argument instanceof Selector) return argument;
  throw typeFault('an arrow function', argument, 'Write one such as item => item.name.');
}

/** Calls a selector for the item at `index`. With `demands`, a missing result is an error. */
export function select(
  run: Run,
  selector: Selector,
  index: number,
  demands: boolean,
  first: unknown,
  second: unknown,
  third: unknown,
): unknown {
  const { frame } = selector.node;
  try {
    if (selector.text === undefined) charge(run, frame.cost.values);
    const value = selector.body(first, second, third);
    return demands ? demanded(value) : value;
  } catch (thrown) {
    if (thrown !== WAITING)
      run.failures.within ??= createScope(selector.scope, frame, undefined, [first, second, third], undefined, index);
    throw thrown;
  }
}

function selectEach(run: Run, items: unknown[], argument: unknown, demands: boolean): unknown[] {
  const selector = asArrow(argument);
  const { text } = selector;
  if (text !== undefined) {
    chargeEach(run, items.length * text.split(/[.[]/).length, COST.selectorStep);
    if (OPERATOR.test(text) && items.length > 0 && items.every((item) => selector.body(item, 0, 0) === undefined)) {
      throw new Fault('TYPE', 'A selector as text is a path, and cannot compute', { hint: ARROW_HINT });
    }
  }
  return mapAll(run, items, (item, index) => select(run, selector, index, demands, item, index, items));
}

/** What a selector gives for each item: `undefined` where that is missing. Without one, the items themselves. */
export function selected(run: Run, items: unknown[], selector: unknown): unknown[] {
  return selector === undefined ? items : selectEach(run, items, selector, false);
}

/** The same where a missing value is an error, which names the item. A value may still be `OMIT`. */
export function demandSelected(run: Run, items: unknown[], selector: unknown): unknown[] {
  return selector === undefined ? items : selectEach(run, items, selector, true);
}
