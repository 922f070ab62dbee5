// Templates that are right must be left in peace.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { analyze } from '../../src/analyze.js';
import { analyzeFile } from '../../src/files/index.js';
import { readCases } from '../support/cases.js';
import { PROJECT } from '../support/folders.js';
import { PAGES, rowsOf, valueOf } from '../support/manual.js';

test('the cases of the language that render have no error, and a warning only where they show that very slip', () => {
  const rendering = readCases(join(__dirname, '../language/cases')).filter(({ error }) => error === undefined);
  const found = rendering.flatMap(({ name, template, data, options }) =>
    analyze(template, { ...options, data }).findings.map(({ code }) => `${code} ${name}`),
  );
  expect(rendering.length).toBeGreaterThan(200);
  expect(found).toEqual([
    'STRINGIFIED built-ins: mapValues keeps __proto__ as a key',
    'STRINGIFIED expressions: an object literal',
    'UNUSED_NAME local-names: never computed if never needed',
    'UNUSED_NAME local-names: self-references do not see it',
    'UNUSED_NAME local-names: a function sees its definition, not its call',
    'NULL_IN_TEXT text: a lone text placeholder is a string',
    'NULL_IN_TEXT text: null, arrays and false in text',
    'NULL_IN_TEXT text: stringify false on an object and on null',
  ]);
});

test('the examples in the tables of the manual that render have no finding', () => {
  const rows = PAGES.flatMap((page) => rowsOf(readFileSync(join(PROJECT, page), 'utf8')));
  const rendering = rows.filter(({ Result }) => !Result!.endsWith('error'));
  const flagged = rendering.filter(
    ({ Template, Data, Options }) =>
      analyze(valueOf(Template), { ...valueOf(Options), data: valueOf(Data) }).findings.length > 0,
  );
  expect(rendering.length).toBeGreaterThan(100);
  expect(flagged).toEqual([]);
});

test.each([
  ['chart/templates', 'chart/values.yaml', 'chart/dev.yaml'],
  ['chart/templates', 'chart/values.yaml', 'chart/production.yaml'],
  ['chart/templates'],
  ['push/template.yaml', 'push/event.json'],
  ['service/config.yaml', 'service/defaults.yaml', 'service/production.yaml'],
  ['shop/template.yaml'],
])('the example %s has no finding', (...files) => {
  const [template, ...data] = files.map((file) => join(PROJECT, 'examples', file));
  expect(analyzeFile(template!, data).findings).toEqual([]);
});
