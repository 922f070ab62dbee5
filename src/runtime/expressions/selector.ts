// What a built-in is given for an arrow function or a selector, and how it applies that to the items of a list.

import { Fault } from '../../errors/fault.js';
import { COST } from '../../syntax/costs.js';
import type { Expression, TextSelector } from '../../syntax/expressions.js';
import { asWritten } from '../../syntax/marked.js';
import type { Frame } from '../../syntax/nodes.js';
import { parseSelectorPath, type SelectorPath } from '../../syntax/paths.js';
import { charge, chargeEach, chargeText } from '../budget.js';
import type { ArrowCall, Run } from '../run.js';
import { demanded, found, WAITING } from '../signals.js';
import { isTrue, typeFault } from '../values/kinds.js';
import { readPath, takeStep } from '../values/steps.js';
import { fold, mapAll } from '../waiter.js';

export type SelectorBody = (first: unknown, second: unknown, third: unknown) => unknown;

/** Nothing but a built-in ever holds one, so a template cannot pass it on. */
export class Selector {
  constructor(
    readonly frame: Frame,
    readonly body: SelectorBody,
    /** Present if it was given as text. */
    readonly path: SelectorPath | undefined,
    /** What `body` evaluates, for a render that waits. */
    readonly expression?: Expression,
  ) {}
}

const ARROW_HINT = 'Write an arrow function, such as item => item.n != 1.';

export function selectorPathOf(run: Run, given: unknown): SelectorPath {
  const value = asWritten(given);
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'bigint') {
    throw typeFault('a path as text or an arrow function', value, ARROW_HINT);
  }
  const text = chargeText(run, String(value));
  chargeEach(run, text.length, COST.listCharacter);
  return parseSelectorPath(text);
}

export function selectorOfPath(node: TextSelector, path: SelectorPath, run: Run): Selector {
  const body = (item: unknown): unknown => {
    const value = readPath(run, item, path.steps);
    return value === undefined ? asOneKey(node, path, item, run) : value;
  };
  return new Selector(node.frame, body, path);
}

/** An item that does not have a path step by step may have all of it as one key. */
export function asOneKey(node: TextSelector, { text, steps }: SelectorPath, item: unknown, run: Run): unknown {
  return found(text === steps[0] ? undefined : takeStep(run, item, text), node, run);
}

export function asArrow(argument: unknown): Selector {
  if (argument instanceof Selector) return argument;
  throw typeFault(
    'an arrow function',
    argument,
    'Write one such as item => item.name. pluck and where also take a path as text.',
  );
}

/** Calls a selector for the item at `index`. With `demands`, a missing result is an error. */
export function select(
  run: Run,
  { frame, body, path }: Selector,
  index: number,
  demands: boolean,
  first: unknown,
  second: unknown,
  third: unknown,
): unknown {
  try {
    if (!path) charge(run, frame.cost.values);
    const value = body(first, second, third);
    return demands ? demanded(value) : value;
  } catch (thrown) {
    if (thrown !== WAITING) noteArrowCall(run, { frame, index, args: [first, second, third] });
    throw thrown;
  }
}

/** Notes, while an error is on its way out, which item it is about. */
export function noteArrowCall(run: Run, call: ArrowCall): void {
  run.failures.within = [...run.failures.within, call];
}

export function selectEach(run: Run, items: unknown[], selector: Selector, demands: boolean): unknown[] {
  if (selector.path) checkPath(run, items, selector, selector.path);
  if (run.waiter) return selectLater(run, items, selector, demands);
  const values = new Array<unknown>(items.length);
  for (let index = 0; index < values.length; index++) {
    values[index] = select(run, selector, index, demands, items[index], index, items);
  }
  return values;
}

function selectLater(run: Run, items: unknown[], selector: Selector, demands: boolean): unknown[] {
  return mapAll(
    run,
    items,
    (item, index) => select(run, selector, index, demands, item, index, items),
    () => selector.expression,
  );
}

function checkPath(run: Run, items: unknown[], { body }: Selector, { steps, computes }: SelectorPath): void {
  chargeEach(run, items.length * steps.length, COST.selectorStep);
  if (computes && items.length > 0 && items.every((item) => body(item, 0, 0) === undefined)) {
    throw new Fault('TYPE', 'A selector as text is a path, and cannot compute', { hint: ARROW_HINT });
  }
}

/** A built-in's work on a list, once it has what its selector gives for each item. A value may be `OMIT`. */
export type Finish = (run: Run, items: unknown[], values: unknown[], ...args: unknown[]) => unknown;

export interface Selection {
  /** Whether a missing value is an error, which names the item. If not, it is `undefined`. */
  readonly demands: boolean | 'of an arrow function';
  /** Whether the selector may be left out, and the items then stand for themselves. */
  readonly isOptional?: boolean;
}

/** The body of a built-in that starts by selecting. Its parts let generated code do that in a plain loop. */
export interface SelectingBody extends Selection {
  (run: Run, items: unknown[], selector: unknown, ...args: unknown[]): unknown;
  readonly finish: Finish;
}

export function selecting(selection: Selection, finish: Finish): SelectingBody {
  const body = (run: Run, items: unknown[], selector: unknown, ...args: unknown[]): unknown => {
    if (selector === undefined && selection.isOptional) return finish(run, items, items, ...args);
    const arrow = asArrow(selector);
    return finish(run, items, selectEach(run, items, arrow, isDemanding(selection, !arrow.path)), ...args);
  };
  return Object.assign(body, selection, { finish });
}

export function isDemanding({ demands }: Selection, isArrow: boolean): boolean {
  return demands === 'of an arrow function' ? isArrow : demands;
}

export function isSelecting(body: unknown): body is SelectingBody {
  return typeof body === 'function' && 'finish' in body;
}

/** The body of a built-in that looks for the first item whose test gives `wanted`. No later item is tested. */
export interface SearchingBody {
  (run: Run, items: unknown[], test: unknown): unknown;
  readonly wanted: boolean;
  /** Its result, from the index of that item or -1. */
  readonly conclude: (items: unknown[], index: number) => unknown;
}

export function searching(wanted: boolean, conclude: SearchingBody['conclude']): SearchingBody {
  const body = (run: Run, items: unknown[], test: unknown): unknown => {
    const selector = asArrow(test);
    const step = (none: number, index: number): number =>
      isTrue(select(run, selector, index, false, items[index], index, items)) === wanted ? index : none;
    return conclude(
      items,
      fold(run, items.length, -1, step, (index) => index >= 0),
    );
  };
  return Object.assign(body, { wanted, conclude });
}

export function isSearching(body: unknown): body is SearchingBody {
  return typeof body === 'function' && 'conclude' in body;
}
