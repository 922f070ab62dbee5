// docs/filters.md and the declarations must agree. docs.test.ts runs the page's examples.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUILT_IN_FILTERS, BUILT_IN_FUNCTIONS, BUILT_IN_METHODS } from '../../src/filters/index.js';
import { render } from '../../src/index.js';
import { headOf, PRESENCE_FILTERS } from '../../src/syntax/signature.js';
import { PROJECT } from '../support/folders.js';

const page = readFileSync(join(PROJECT, 'docs/filters.md'), 'utf8');

/** The rows of the tables whose first column has this heading. */
function rowsUnder(heading: string): string[][] {
  const cellsOf = (line: string) => line.split(/(?<!\\)\|/).slice(1, -1);
  const tables = page.match(/(^\|.*\n)+/gm)!.map((table) => table.trim().split('\n').map(cellsOf));
  return tables.flatMap(([top, , ...rows]) => (top![0]!.trim() === heading ? rows : []));
}

/** The heads that a cell starts with, in the form of a declaration: `fill = '0'` is `fill?`, and `now()` is `now`. */
function headsIn(cell: string): string[] {
  const heads = /^ (`[^`]+`(, )?)*/.exec(cell)![0].match(/(?<=`)\w[^`]*(?=`)/g) ?? [];
  return heads.map((head) => head.replace(/ = ('.*?'|\w+)/g, '?').replace('()', ''));
}

const documented = (heading: string, column = 0) => rowsUnder(heading).flatMap((row) => headsIn(row[column]!));

test('every filter is there, with its parameters', () => {
  const declared = [...BUILT_IN_FILTERS.values(), ...PRESENCE_FILTERS.values()].map(headOf);
  expect(documented('Filter').sort()).toEqual(declared.sort());
});

test('every method is there', () => {
  expect(documented('Of', 1).sort()).toEqual([...BUILT_IN_METHODS.values()].map(headOf).sort());
});

test('every function is there', () => {
  expect(documented('Function').sort()).toEqual([...BUILT_IN_FUNCTIONS.values()].map(headOf).sort());
});

test('each example uses what its row is about', () => {
  const unused = [...rowsUnder('Filter'), ...rowsUnder('Function')].flatMap(([about, template]) =>
    headsIn(about!).filter((head) => !new RegExp(`\\b${/\w+/.exec(head)}\\b`).test(template!)),
  );
  expect(unused).toEqual([]);
});

test('the date tokens give what is shown', () => {
  const rows = rowsUnder('Part').map((row) => row.map((cell) => cell.trim().replaceAll('`', '')));
  const written = rows.map(([, pattern]) => render("<< '2024-01-07T15:04:05' | date(pattern) >>", { pattern }));
  expect(rows.length).toBeGreaterThan(0);
  expect(written).toEqual(rows.map(([, , shown]) => shown));
});
