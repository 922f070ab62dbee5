// Drives the playground in the Chromium on the PATH. With SCREENSHOTS=folder, it also saves pictures there.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';
import { EXAMPLES } from '../../docs/playground/src/examples.js';
import { BUILT_IN_FILTERS } from '../../src/filters/index.js';
import { render } from '../../src/index.js';

let server: ChildProcess;
let url: string;
let browser: Browser;
let page: Page;
/** Errors, violations of the Content-Security-Policy, dialogs, and requests to anywhere else. */
let trouble: string[];

function findChromium(): string {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const paths = process.env.PATH!.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = paths.find((path) => existsSync(path));
  if (!found) throw new Error(`The PATH has none of: ${names.join(', ')}`);
  return found;
}

beforeAll(async () => {
  const script = join(__dirname, '../../scripts/playground.mjs');
  server = spawn(process.execPath, [script, '--port', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
  [url] = /http:\S+/.exec(String(await once(server.stdout!, 'data')))!;
  browser = await chromium.launch({ executablePath: findChromium() });
});

afterAll(async () => {
  server.kill();
  await browser?.close();
});

beforeEach(async () => {
  trouble = [];
  page = await browser.newPage({
    viewport: { width: 1280, height: 560 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  page.setDefaultTimeout(20_000);
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('console', (message) => message.type() === 'error' && trouble.push(message.text()));
  page.on('dialog', (dialog) => trouble.push(dialog.message()));
  page.on('request', (request) => request.url().startsWith(url) || trouble.push(request.url()));
  await page.goto(url);
  await shows('shop.example.com');
});

afterEach(async () => {
  await page.close();
  expect(trouble).toEqual([]);
});

const editor = (name: string) => page.getByRole('textbox', { name });
const textOf = async (name: string) => (await editor(name).locator('.cm-line').allTextContents()).join('\n');
const shows = (text: string) => editor('Result').filter({ hasText: text }).waitFor();
const complains = (text: string) => page.locator('#problems li', { hasText: text }).waitFor();

async function write(name: string, text: string) {
  await editor(name).focus();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText(text);
}

async function picture(name: string) {
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
}

test('is served on loopback, under a policy without eval, and serves nothing else', async () => {
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  const policy = (await page.request.get(url)).headers()['content-security-policy'];
  expect(policy).toContain("default-src 'none'; script-src 'self';");
  expect(policy).not.toContain('unsafe-eval');
  expect((await page.request.get(`${url}..%2f..%2fpackage.json`)).status()).toBe(404);
  await picture('screenshot');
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

test('every example gives what the library gives, and between them they use every filter', async () => {
  // An editor holds only the lines in view.
  await page.setViewportSize({ width: 1280, height: 2000 });
  for (const { title, template, data, options } of EXAMPLES.slice(1, -1)) {
    await page.getByLabel('Example').selectOption(title);
    await editor('Result').filter({ hasText: '{' }).waitFor();
    expect(JSON.parse(await textOf('Result'))).toEqual(render(template, data, options as any));
  }
  const unused = [...BUILT_IN_FILTERS.keys()].filter((name) => !JSON.stringify(EXAMPLES).includes(`| ${name}`));
  expect(unused).toEqual([]);
  await page.setViewportSize({ width: 1280, height: 560 });
  await page.getByLabel('Example').selectOption('Mistakes');
  await complains('Expected a decimal number');
  await picture('mistakes');
});

test('switches to YAML', async () => {
  await page.getByText('YAML').click();
  await shows('port: 8443');
  expect(await textOf('Template')).toContain('port: "&<< port >>"');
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
    page.getByLabel('Example'),
    page.getByLabel('JSON'),
    page.getByRole('button', { name: 'Copy link' }),
  ];
  for (const control of [...controls, ...['Template', 'Data', 'Options', 'Result'].map(editor)]) {
    await page.keyboard.press('Tab');
    expect(await control.evaluate((element: any) => element.matches(':focus'))).toBe(true);
  }
});

test('fits a phone', async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  for (const name of ['Template', 'Data', 'Result'])
    expect((await editor(name).boundingBox())!.width).toBeGreaterThan(250);
  await picture('phone');
});
