// The static build, served from a subfolder by a server that knows nothing of it.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { page, shows, write } from './page.js';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
};
const root = mkdtempSync(join(tmpdir(), 'deeplate-site-'));
const host = createServer(({ url }, response) => {
  const file = join(root, url!);
  if (existsSync(file)) response.writeHead(200, { 'Content-Type': TYPES[extname(file)] }).end(readFileSync(file));
  else response.writeHead(404).end();
});

beforeAll(async () => {
  execFileSync('npm', ['run', 'playground:build', '--', join(root, 'try/it')], { cwd: join(__dirname, '../..') });
  await once(host.listen(0, '127.0.0.1'), 'listening');
});

afterAll(() => {
  host.close();
  rmSync(root, { recursive: true });
});

beforeEach(() => page.goto(`http://127.0.0.1:${(host.address() as AddressInfo).port}/try/it/index.html`));

test('renders', async () => {
  await write('Template', 'sum: << 20 + 22 >>');
  await shows('42');
});

test.each([
  ['Syntax', 'loops'],
  ['Filters', 'escapes'],
])('links to the page %s', async (name, section) => {
  const [manual] = await Promise.all([page.waitForEvent('popup'), page.getByRole('link', { name }).click()]);
  await manual.getByRole('heading', { name, level: 1 }).waitFor();
  expect(await manual.locator(`h2#${section}`).count()).toBe(1);
  expect(await manual.locator('table').first().textContent()).toContain('<<');

  const links = await manual.locator('a').evaluateAll((all: any[]) => all.map(({ href }) => href));
  for (const link of links.filter((href) => href.startsWith('http://127.0.0.1:'))) {
    const { pathname, hash } = new URL(link);
    expect(readFileSync(join(root, pathname), 'utf8')).toContain(hash && `id="${hash.slice(1)}"`);
  }
});
