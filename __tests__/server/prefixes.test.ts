// Types the example templates letter by letter. `npm run test:editors` stops at every prefix, and `npm test` at a few.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT } from '../support/folders.js';
import { edit } from './client.js';

const STEP = process.env.DEEPLATE_SERVER ? 1 : 149;
const MINUTES = 10;
const EXAMPLES = join(PROJECT, 'examples');
const CHART = readdirSync(join(EXAMPLES, 'chart/templates')).filter((name) => name.endsWith('.yaml'));

test.each([
  ...CHART.map((name) => [`chart/templates/${name}`, 'chart/templates chart/values.yaml chart/production.yaml']),
  ['chart/production.yaml', 'chart/templates chart/values.yaml chart/production.yaml'],
  ['compose/compose.yaml', 'compose/compose.yaml compose/local.env --syntax shell'],
  ['customers/customer.json', 'customers/customer.json --each customers/customers.csv'],
  ['push/template.yaml', 'push/template.yaml push/event.json'],
  ['service/config.yaml', 'service/config.yaml service/defaults.yaml --import ./service/vault.mjs'],
  ['shop/template.yaml', 'shop/template.yaml'],
])(
  'every prefix of %s gets its answers',
  async (name, run) => {
    const editor = await edit({ '.deeplate.yaml': `runs: [${run}]` });
    cpSync(EXAMPLES, editor.folder, { recursive: true });
    const text = readFileSync(join(EXAMPLES, name), 'utf8');
    const failures: unknown[] = [];
    for (let end = 0; end < text.length; end += STEP) {
      const place = { ...(await editor.type(name, `${text.slice(0, end)}▌`)), context: { includeDeclaration: true } };
      for (const method of ['completion', end % 2 ? 'hover' : 'references']) {
        await editor.connection.sendRequest(`textDocument/${method}`, place).catch(() => failures.push([end, method]));
      }
      await editor.findings();
      if (JSON.stringify([...editor.published]).includes('bug in deeplate')) failures.push([end, 'diagnostics']);
    }
    expect(failures).toEqual([]);
    await editor.type(name, text);
    expect(await editor.findings()).toEqual([]);
  },
  MINUTES * 60_000,
);
