import { charge, chargeEach, chargeText, textLength } from '../../runtime/budget.js';
import { defineFilter } from '../../runtime/built-in.js';
import type { Run } from '../../runtime/run.js';
import { toNumber } from '../../runtime/values/kinds.js';
import { COST } from '../../syntax/costs.js';
import { bare } from '../../syntax/marked.js';
import { asText, asTextAt } from '../arguments.js';
import { toDate } from './instant.js';
import { formatDate } from './pattern.js';
import { addToDate, unitsBetween } from './units.js';
import { offsetOf } from './zone.js';

const asPattern = asTextAt(COST.patternCharacter);

function asDate(run: Run, value: unknown): Date {
  charge(run, COST.date);
  chargeEach(run, textLength(bare(value)), COST.scannedCharacter);
  return toDate(value);
}

export const DATE_FILTERS = [
  defineFilter(
    'moment | date(pattern?: scalar, zone?: scalar) -> dated',
    'As a Date, or with a pattern as text',
    asDate,
    (run, date, pattern, zone) => {
      if (pattern === undefined) return date;
      const offset = offsetOf(run, date, asText(run, zone ?? 'UTC'));
      return chargeText(run, formatDate(date, asPattern(run, pattern), offset));
    },
  ),
  defineFilter(
    'moment | dateAdd(amount: number, unit: text) -> date',
    'A later or earlier Date',
    asDate,
    (run, date, amount, unit) => addToDate(date, toNumber(amount), asText(run, unit)),
  ),
  defineFilter(
    'moment | dateDiff(other: moment, unit: text) -> number',
    'The whole units from the other date to this one',
    asDate,
    (run, date, other, unit) => unitsBetween(asDate(run, other), date, asText(run, unit)),
  ),
];
