import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { parseAllDocuments } from 'yaml';
import { TOUR } from '../../docs/playground/src/examples/tour.js';
import { BUILT_IN_FILTERS } from '../../src/filters/index.js';
import { render } from '../../src/index.js';
import { choose, complains, editor, open, page, picture, url } from './page.js';

/** The arguments with which the command renders the same files. */
const JOBS = {
  'A push event as a chat message': 'push/template.yaml push/event.json --set reader.zone=Asia/Tokyo',
  'Fixtures for a shop': 'shop/template.yaml --seed 1 --now 2025-03-31',
  'A Kubernetes manifest': ['app', 'values', 'production']
    .map((name) => `../docs/playground/src/examples/kubernetes/${name}.yaml`)
    .join(' '),
  'A Compose file': 'compose/compose.yaml compose/local.env --syntax shell',
};

const valuesOf = (yaml: string) => parseAllDocuments(yaml).map((document) => document.toJS());

async function resultOf(example: string) {
  await choose(example);
  await editor('Result').filter({ hasText: /\S/ }).waitFor();
  // An editor holds only the lines in view, so this copies them as a user would.
  await editor('Result').focus();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.press('ControlOrMeta+C');
  return page.evaluate<string>('navigator.clipboard.readText()');
}

test('the menu opens with the real jobs, and each gives what the command gives', async () => {
  await page.goto(url);
  expect(await page.locator('optgroup').first().locator('option').allTextContents()).toEqual(Object.keys(JOBS));
  expect(await page.getByLabel('Example').inputValue()).toBe(Object.keys(JOBS)[0]);

  const [bin, cwd] = ['../../dist/cjs/cli/bin.js', '../../examples'].map((path) => join(__dirname, path));
  for (const [title, args] of Object.entries(JOBS)) {
    const printed = execFileSync(process.execPath, [bin!, ...args.split(' ')], { cwd, encoding: 'utf8' });
    expect(valuesOf(await resultOf(title))).toEqual(valuesOf(printed));
  }
});

test('every lesson gives what the library gives, but the last, which shows mistakes', async () => {
  await open({});
  for (const { title, template, data, options } of TOUR.slice(0, -1)) {
    expect(JSON.parse(await resultOf(title))).toEqual(
      JSON.parse(JSON.stringify(render(template, data, options as any))),
    );
    expect([title, await page.locator('#problems li').allTextContents()]).toEqual([title, []]);
  }
  await choose('Mistakes');
  await complains('Expected a decimal number');
  await complains('Did you mean "user.admin"?');
  await picture('mistakes');
});

test('between them, the lessons use every filter', () => {
  const unused = [...BUILT_IN_FILTERS.keys()].filter(
    (name) => !new RegExp(`\\| ${name}\\b`).test(JSON.stringify(TOUR)),
  );
  expect(unused).toEqual([]);
});
