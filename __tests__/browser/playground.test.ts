import { TOUR } from '../../docs/playground/src/examples/tour.js';
import { complains, editor, open, page, shows, textOf, url, write } from './page.js';

beforeEach(() => open(TOUR[0]!.template, TOUR[0]!.data));

test('is served on loopback, under a policy without eval, and serves nothing else', async () => {
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  const policy = (await page.request.get(url)).headers()['content-security-policy'];
  expect(policy).toContain("default-src 'none'; script-src 'self';");
  expect(policy).not.toContain('unsafe-eval');
  expect((await page.request.get(`${url}..%2f..%2fpackage.json`)).status()).toBe(404);
});

test('renders as you type, and lists the variables', async () => {
  await write('Template', '{ "a": "<< service >>-<< tag ?? 1 >>" }');
  await shows('"shop-1"');
  await write('Data', '{ "service": "cart", "tag": 9007199254740993 }');
  await shows('"cart-9007199254740993"');
  expect(await page.locator('#variables li').allTextContents()).toEqual(['service', 'tag optional']);
});

test('marks an error at its place, and goes there', async () => {
  await write('Template', '{\n"a": "x<< sevrice >>"\n}');
  await complains('Did you mean "service"?');
  expect(await editor('Template').locator('.cm-lintRange-error').allTextContents()).toEqual(['sevrice']);
  await page.locator('#problems button').click();
  await page.keyboard.insertText('service');
  await shows('"xshop"');
});

test.each([
  ['Template', '{"a": {{ x }}}', 'must be in quotes'],
  ['Data', '{"a": }', 'Not valid JSON'],
  ['Options', '{"eror": false}', 'Unknown option "eror"'],
  ['Options', '{"limits": {"values": 1e12}}', 'can be at most'],
  ['Template', '["@<< range(9999) >>", "@<< range(9999) >>"]', 'values limit'],
])('names a mistake in the %s: %s', async (name, text, message) => {
  await write(name, text);
  await complains(message);
});

test('gives one card for a mistake that every turn of a loop meets', async () => {
  await open(['@<< users | user >>', '<< user.emial >>'], { users: [{ email: 'a' }, { email: 'b' }, { email: 'c' }] });
  await complains('3 times in all');
  expect(await page.locator('#problems li').count()).toBe(1);
  expect(await page.locator('#status').textContent()).toBe('1 problem');
});

test('switches to YAML', async () => {
  await page.getByLabel('YAML').click();
  await shows('port: 8443');
  expect(await textOf('Template')).toContain('port: "&<< port >>"');
});

test('takes several YAML documents, and keeps them from becoming JSON', async () => {
  await open('a: << a >>\n---\nb: << b >>\n', 'a: 1\nb: 1\n---\nb: 2\n', '', 'yaml');
  expect(await textOf('Result')).toBe('a: "1"\n---\nb: "2"\n');
  await page.getByLabel('JSON').click();
  await page.getByText('JSON holds only one').waitFor();
  expect(await page.getByLabel('YAML').isChecked()).toBe(true);
});

test('a link carries the state in its fragment', async () => {
  await write('Template', '"é & #<< service >>"');
  await page.getByRole('button', { name: 'Copy link' }).click();
  await page.getByText('Link copied').waitFor();
  const link = await page.evaluate<string>('navigator.clipboard.readText()');
  expect(link.startsWith(`${url}#`)).toBe(true);
  await page.goto('about:blank');
  await page.goto(link);
  await shows('é & #shop');
  await page.goto(link.slice(0, -9));
  await page.getByText('This link is incomplete').waitFor();
});

test("shows users' text as text", async () => {
  const markup = '<img src=x onerror=alert(1)>';
  await write('Template', JSON.stringify({ [markup]: `<< $data['${markup}'] >>` }));
  await complains(markup);
  expect(await page.locator('#variables').textContent()).toContain(markup);
  await write('Data', JSON.stringify({ [markup]: markup }));
  await shows(markup);
  expect(await page.locator('main img[src=x]').count()).toBe(0);
});

test('the keyboard reaches everything, and no editor traps it', async () => {
  const controls = [
    page.getByRole('link', { name: 'Syntax' }),
    page.getByRole('link', { name: 'Filters' }),
    page.getByLabel('Example'),
    page.getByLabel('JSON'),
    page.getByRole('button', { name: 'Copy link' }),
  ];
  for (const control of [...controls, ...['Template', 'Data', 'Options', 'Result'].map(editor)]) {
    await page.keyboard.press('Tab');
    expect(await control.evaluate((element: any) => element.matches(':focus'))).toBe(true);
  }
});
