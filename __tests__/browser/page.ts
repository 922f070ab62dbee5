// Drives the playground in the Chromium on the PATH. With SCREENSHOTS=folder, it also saves pictures there.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';

let server: ChildProcess;
export let url: string;
export let browser: Browser;
export let page: Page;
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
  const script = join(__dirname, '../../scripts/playground/index.mjs');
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
  page.on('request', (request) => request.url().startsWith('http://127.0.0.1:') || trouble.push(request.url()));
});

afterEach(async () => {
  await page.close();
  expect(trouble).toEqual([]);
});

export const editor = (name: string) => page.getByRole('textbox', { name });
export const textOf = async (name: string) => (await editor(name).locator('.cm-line').allTextContents()).join('\n');
export const shows = (text: string) => editor('Result').filter({ hasText: text }).waitFor();
export const complains = (text: string) => page.locator('#problems li', { hasText: text }).waitFor();

/** Opens the page through a link that holds these inputs, and waits for its first report. */
export async function open(template: unknown, data?: unknown, options?: unknown, format = 'json') {
  const textOf = (value: unknown) => (format === 'json' ? JSON.stringify(value, null, 2) : value) ?? '';
  const inputs = { template: textOf(template), data: textOf(data), options: textOf(options), format };
  await page.goto('about:blank');
  await page.goto(`${url}#${new URLSearchParams(inputs as Record<string, string>)}`);
  await page.locator('#status:not(:empty)').waitFor();
}

export async function choose(example: string) {
  await page.getByLabel('Example').selectOption(example);
}

/** Takes away the first ▌ of the template, and leaves the cursor in its place. */
export async function goToMark() {
  await clickBefore('Template', '▌');
  await page.keyboard.press('Delete');
}

export async function clickBefore(name: string, text: string) {
  await page.mouse.click(...(await edgeOf(name, text)));
}

/** The point at the left edge of the first character of `text`. */
export async function edgeOf(name: string, text: string) {
  const line = editor(name).locator('.cm-line', { hasText: text }).first();
  await line.scrollIntoViewIfNeeded();
  const { x, y, height } = await line.evaluate((element: any, sought) => {
    const walker = element.ownerDocument.createTreeWalker(element, (globalThis as any).NodeFilter.SHOW_TEXT);
    let offset = element.textContent.indexOf(sought);
    while (walker.nextNode() && offset >= walker.currentNode.length) offset -= walker.currentNode.length;
    const range = element.ownerDocument.createRange();
    range.setStart(walker.currentNode, offset);
    range.setEnd(walker.currentNode, offset + 1);
    return range.getBoundingClientRect().toJSON();
  }, text);
  return [x + 1, y + height / 2] as [number, number];
}

export async function write(name: string, text: string) {
  await editor(name).focus();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText(text);
}

export async function picture(name: string) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
}
