import { Fault } from '../errors/fault.js';
import { charge } from '../runtime/budget.js';
import { defineFunction } from '../runtime/built-in.js';
import type { Run } from '../runtime/run.js';
import { toNumber } from '../runtime/values/kinds.js';

const MOST_BOUNDS = 3;

function range(run: Run, bounds: unknown[]): number[] {
  const numbers = bounds.map(toNumber);
  if (numbers.length === 1) numbers.unshift(0);
  const [start = NaN, end = NaN, step = 1] = numbers;
  const length = Math.max(0, Math.ceil((end - start) / step));
  if (!step || Number.isNaN(length) || numbers.length > MOST_BOUNDS) {
    throw new Fault('TYPE', 'Expected range(end) or range(start, end, step) with a step other than 0');
  }
  charge(run, length);
  const items = [];
  for (let index = 0; index < length; index++) items.push(start + index * step);
  return items;
}

export const FUNCTIONS = [defineFunction('range(start?, end, step?)', 'The numbers up to end, without it', range)];
