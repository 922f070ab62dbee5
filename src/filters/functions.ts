import { Fault } from '../errors/fault.js';
import { charge, chargeText } from '../runtime/budget.js';
import { defineFunction, type BuiltInFunction } from '../runtime/built-in.js';
import { instantOf } from '../runtime/chance.js';
import type { Run } from '../runtime/run.js';
import { toNumber } from '../runtime/values/kinds.js';
import { toText } from '../runtime/values/text.js';
import { firstUnfilled, headOf } from '../syntax/signature.js';
import { random, randomText, uuid } from './random.js';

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

function assertArguments(declared: BuiltInFunction, { length }: unknown[]): void {
  const { name, most } = declared;
  if (length > most) throw new Fault('TYPE', `Too many arguments for the function ${name}`);
  const unfilled = firstUnfilled(declared, length);
  if (!unfilled) return;
  throw new Fault('TYPE', `The function ${name} needs the argument ${unfilled}`, {
    hint: `Write ${headOf(declared)}.`,
  });
}

const FAIL: BuiltInFunction = defineFunction(
  'fail(message) -> never',
  'Stops the render with this message',
  (run, args) => {
    assertArguments(FAIL, args);
    throw new Fault('CALL', chargeText(run, toText(run, args[0])));
  },
);

/** Other tools have these names too, so `error: false` leaves them as written, unless an option claims them. */
function defineSharedName(head: string, help: string, call: (run: Run, args: unknown[]) => unknown): BuiltInFunction {
  const declared: BuiltInFunction = defineFunction(head, help, (run, args) => {
    const { lenient, now, sequence } = run.settings;
    if (lenient && now === undefined && !sequence) return undefined;
    assertArguments(declared, args);
    return call(run, args);
  });
  return declared;
}

export const RANGE = defineFunction(
  'range(start?: number, end: number, step?: number) -> list<number>',
  'The numbers up to end, without it',
  range,
);

const SEQUENCE: BuiltInFunction = defineFunction(
  'sequence -> number',
  'The number of this call of a compiled template, or of this record, from 1',
  (run, args) => {
    assertArguments(SEQUENCE, args);
    return run.ordinal;
  },
);

export const FUNCTIONS = [
  RANGE,
  defineSharedName('now -> date', 'The time of this render, as a Date', (run) => new Date(instantOf(run))),
  defineSharedName('uuid -> text [draws]', 'A random UUID, of version 4', uuid),
  defineSharedName(
    'random(low?: number, high?: number) -> number [draws]',
    'A fraction below 1, or a whole number from low to high',
    random,
  ),
  defineSharedName(
    'randomText(length: number, alphabet?: scalar) -> text [draws]',
    'Random letters and digits, or characters of the alphabet',
    randomText,
  ),
  SEQUENCE,
  FAIL,
];
