// `find` in a list of the template that is still being rendered. Of each item it renders only what is read.

import { checkDepth } from '../../errors/fault.js';
import type { Path } from '../../syntax/expressions.js';
import { isContainer, undecorated, type Node } from '../../syntax/nodes.js';
import { select, type Selector } from '../expressions/selector.js';
import { OMIT } from '../omit.js';
import { NO_CALLS, type Run } from '../run.js';
import type { Scope } from '../scope.js';
import { BUSY, MISSED } from '../signals.js';
import { isTrue } from '../values/kinds.js';
import type { Step } from '../values/steps.js';
import { fold } from '../waiter.js';
import { readCell, BusyList } from './self-reference.js';
import { probe } from './slots.js';
import { branchOf, holds, layOut, type Cell } from './template-members.js';

/** An item of such a list, and the steps that have been taken from it. Only `find` and its test ever hold one. */
export class Unrendered {
  // Private, so that no suggestion takes them for the item's keys.
  readonly #cell: Cell;
  readonly #keys: readonly Step[];
  #leadsBack = false;

  constructor(cell: Cell, keys: readonly Step[] = []) {
    this.#cell = cell;
    this.#keys = keys;
  }

  /** Whether the test has asked it for the string that the test stands in. */
  get leadsBack(): boolean {
    return this.#leadsBack;
  }

  step(key: Step): Unrendered {
    return new Unrendered(this.#cell, [...this.#keys, key]);
  }

  /** Its value, at the end of the chain that starts with `path`, or for another `find` in that. */
  read(path: Path, scope: Scope, run: Run, isSearched = false): unknown {
    const value = readCell(path, this.#cell, this.#keys, 0, scope, run, isSearched);
    if (!isSearched || !(value instanceof BusyList)) run.tracer?.reached(path, scope, this.#cell, this.#keys);
    return value === BUSY ? undefined : value;
  }

  /** What the test reads of it, by a path that starts with its parameter. */
  readInTest(path: Path, keys: Step[], scope: Scope, run: Run): unknown {
    const value = readCell(path, this.#cell, keys, 1, scope, run);
    this.#leadsBack ||= value === BUSY;
    if (value === BUSY) throw MISSED;
    run.tracer?.reached(path, scope, this.#cell, keys.slice(1));
    return value;
  }
}

interface Search {
  /** How many items have failed the test. */
  readonly index: number;
  readonly match?: unknown;
}

/** The first item that passes, as a value or `Unrendered`. What cannot be known without this very search is skipped. */
export function findIn(list: BusyList, test: Selector, path: Path, from: Scope, run: Run): unknown {
  const { chain } = run.references;
  const ask = (node: Node, scope: Scope): unknown => {
    const value = probe(node, scope, run);
    if (value !== BUSY) run.tracer?.reached(path, from, { node, scope }, []);
    return value;
  };
  const lookInto = <Result>(work: () => Result): Result => {
    try {
      checkDepth(chain.push(path), run.settings.limits);
      return work();
    } finally {
      chain.pop();
    }
  };
  const cells = lookInto(() => layOut(list.node.items, list.scope, run, { render: ask, ask, keeps: () => true }));
  const items = cells.map((cell) => new Unrendered(cell));
  const whole = new Unrendered(list);

  const step = (search: Search, position: number): Search => {
    const { node, scope } = cells[position]!;
    const unrendered = items[position]!;
    const item = lookInto(() => {
      if (!isContainer(node)) return ask(node, scope);
      return isGiven(node, scope, run, ask) ? unrendered : OMIT;
    });
    if (item === OMIT) return search;
    const { index } = search;
    try {
      if (item !== BUSY && isTrue(select(run, test, index, false, item, index, whole))) return { index, match: item };
    } catch (thrown) {
      if (thrown !== MISSED || !unrendered.leadsBack) throw thrown;
      run.failures.within = NO_CALLS;
    }
    return { index: index + 1 };
  };
  return fold(run, cells.length, { index: 0 }, step, (search) => 'match' in search).match;
}

/** Whether a node gives anything. For an object of conditions that takes only its tests. */
function isGiven(decorated: Node, scope: Scope, run: Run, ask: typeof probe): boolean {
  const node = undecorated(decorated);
  if (node.kind === 'placeholder') return ask(node, scope, run) !== OMIT;
  if (node.kind === 'choice') {
    const branch = branchOf(node, scope, run, ask);
    return branch !== undefined && isGiven(branch.node, scope, run, ask);
  }
  if (node.kind !== 'object' || !node.conditional) return true;
  return node.entries.some(
    (entry) => entry.kind === 'condition' && holds(entry, scope, run, ask) && isGiven(entry.branch, scope, run, ask),
  );
}
