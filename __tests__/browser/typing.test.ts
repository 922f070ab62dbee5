// Completion, and brackets that close themselves. ▌ marks where the cursor starts.
import { BUILT_IN_FILTERS } from '../../src/filters/index.js';
import { complains, edgeOf, goToMark, open, page, picture, shows, textOf } from './page.js';

const DATA = {
  service: 'shop',
  users: [
    { name: 'Ada', address: { city: 'Oslo' } },
    { name: 'Lin', address: { city: 'Lima' }, nickname: 'L' },
  ],
};
/** CodeMirror ignores keys for a moment after its list opens, lest they were meant for the text. */
const INTERACTION_DELAY = 150;

const options = () => page.getByRole('listbox').getByRole('option');

async function type(template: unknown, keys: string, settings?: unknown) {
  await open(template, DATA, settings);
  await goToMark();
  await page.keyboard.type(keys);
}

async function offered() {
  await options().first().waitFor();
  return page.locator('.cm-completionLabel').allTextContents();
}

async function accept(key = 'Enter') {
  await options().first().waitFor();
  await page.waitForTimeout(INTERACTION_DELAY);
  await page.keyboard.press(key);
}

describe('completion', () => {
  test('offers the loop, the data, the template and the functions, nearest first', async () => {
    await type({ host: 'h', list: ['@<< users | user, i >>', '▌'] }, '<< ');
    const names = await offered();
    expect(names.slice(0, 6)).toEqual(['i', 'user', 'service', 'users', 'host', 'list']);
    expect(names).toContain('range');
  });

  test.each<[string, unknown, string, string[]]>([
    ['the keys of every item', ['@<< users | user >>', '<< ▌ >>'], 'user.', ['address', 'name', 'nickname']],
    ['deeper keys', ['@<< users | reverse | u >>', '<< ▌ >>'], 'u.address.', ['city']],
    ['in a keyed loop', { '@<< users | u >>': { '<< ▌ >>': 1 } }, 'u.address.', ['city']],
    ['in a branch that is not taken', { '?<< no >>': ['@<< users >>', '<< ▌ >>'] }, 'current.address.', ['city']],
    ["the template's own values", { db: { host: 'h', port: 1 }, url: '<< ▌ >>' }, 'db.', ['host', 'port']],
    ['the object that the cursor is in', { db: { host: 'h', url: '<< ▌ >>' } }, 'db.', ['host', 'url']],
    ['siblings', { top: 1, job: { id: 1, log: '<< ▌ >>' } }, '.', ['id', 'log']],
    [
      'local names',
      { '<< let boss >>': '&<< users[0] >>', '<< let both(a) >>': 1, a: '<< ▌ >>' },
      'bo',
      ['boss', 'both'],
    ],
    ['the keys of a local name', { a: { '<< let b >>': '&<< users[0] >>', c: '<< ▌ >>' } }, 'b.address.', ['city']],
    ["a function's parameters", { '<< let f(zone) >>': '<< ▌ >>' }, 'zo', ['zone']],
    ["an arrow function's items", '<< users ▌ >>', '| sort(u => -u.address.', ['city']],
    ["a method's items", '<< ▌ >>', 'users.map(u => u.address).some((a, i) => i > 0 && a.', ['city']],
    ['the keys that a selector can name', "<< users | sort('▌') >>", 'n', ['name', 'nickname']],
    ['the methods of text', '<< ▌ >>', 'service.pad', ['padEnd', 'padStart']],
  ])('offers %s', async (_, template, keys, names) => {
    await type(template, keys);
    expect(await offered()).toEqual(names);
  });

  test('keeps a loop variable inside its loop', async () => {
    await type({ a: ['@<< users | user >>', 1], b: '<< ▌ >>' }, 'user');
    expect(await offered()).toEqual(['users']);
  });

  test('offers filters with their help, and puts the cursor between the parentheses', async () => {
    await type({ a: '<< service ▌ >>' }, '| pad');
    expect(await options().first().textContent()).toBe(`pad(width, fill?)${BUILT_IN_FILTERS.get('pad')!.help}`);
    await picture('completion');
    await accept();
    await page.keyboard.type('6');
    await shows('"00shop"');
  });

  test('follows the delimiters and the shell syntax', async () => {
    await type('▌', '[[ ser', { delimiters: ['[[', ']]'] });
    await accept();
    await shows('"shop"');
    await type('▌', '${ser', { syntax: 'shell' });
    await accept();
    await shows('"shop"');
  });

  test('works in YAML', async () => {
    await open("list:\n  - '@<< users | user >>'\n  - to ▌\n", 'users: [{ name: Ada }]', '', 'yaml');
    await goToMark();
    await page.keyboard.type('<< user.n');
    await accept('Tab');
    await shows('to Ada');
  });

  test('stays shut outside placeholders', async () => {
    await type('<< service >> ▌', 'ser');
    await shows('shop ser');
    await page.keyboard.press('Control+Space');
    await page.waitForTimeout(500);
    expect(await options().count()).toBe(0);
  });
});

test('a finding is marked and listed, beside a result that it does not hold up', async () => {
  await open({ name: '<< service >>', '?<< no >>': { a: '<< servcie >>' } }, DATA);
  await complains('Did you mean "service"?');
  await shows('"shop"');
  expect(await page.locator('.cm-lintRange-warning').allTextContents()).toEqual(['servcie']);
  expect(await page.locator('#status').textContent()).toBe('rendered, with 1 problem');
  await picture('finding');
});

test('a name shows its shape under the pointer, in an unfinished placeholder too', async () => {
  await open(['@<< users | user >>', '<< user. >>'], DATA);
  await page.mouse.move(...(await edgeOf('Template', 'ser. >>')));
  expect(await page.locator('.cm-hover').textContent()).toBe(
    'user: { name: text, address: { city: text }, nickname: text }',
  );
  await picture('hover');
});

describe('closing', () => {
  test.each([
    ['<<', '<<>>'],
    ['<< a', '<< a >>'],
    ['{{ a', '{{ a }}'],
    ['<< f(x[1', '<< f(x[1]) >>'],
    ['<< a > 1 >>!', '<< a > 1 >>!'],
    ['<<a>> {{b}} {{ c }}.', '<<a>> {{b}} {{ c }}.'],
    ['<< f(x[1]) >>.', '<< f(x[1]) >>.'],
    ['{{ {a: {b: 1}} }}.', '{{ {a: {b: 1}} }}.'],
  ])('typing %s gives %s', async (keys, text) => {
    await type('▌', keys);
    expect(await textOf('Template')).toBe(`"${text}"`);
  });

  test('Backspace takes the closer of an empty pair along', async () => {
    await type('▌', '<<');
    await page.keyboard.press('Backspace');
    expect(await textOf('Template')).toBe('"<"');
  });

  test('adds no second closer to a placeholder that has one', async () => {
    await type('▌ a >>', '<<');
    expect(await textOf('Template')).toBe('"<< a >>"');
  });

  test("closes JSON's own brackets, and leaves YAML's merge key alone", async () => {
    await open('▌', '', '', 'yaml');
    await goToMark();
    await page.keyboard.type('<<: {"a": [1');
    expect(await textOf('Template')).toBe('<<: {"a": [1]}');
  });
});
