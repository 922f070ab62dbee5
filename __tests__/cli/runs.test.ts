// --lint with no template.
import { join } from 'node:path';
import { folderWith } from '../support/folders.js';
import { output, problem, run } from './run.js';

jest.mock('../../src/files/imports.js', () => ({
  withImports: async (language: unknown, names: string[]) => (imported.push(...names), language),
}));
const imported: string[] = [];

const FILES = { 't/a.yaml': 'a: << nmae ?? 1 >>', 'my values.yaml': 'name: x', 'f.mjs': '' };
const withRuns = (text: string) => ({ ...FILES, '.deeplate.yaml': text });

test('lints every run once, from any folder below', async () => {
  const runs = `runs:
    - t 'my values.yaml' -f json -o "out/<< name >>.json"
    - t my\\ values.yaml --set-file text=f.mjs --import f.mjs --import lodash
    - [t, my values.yaml, --seed, 7]`;
  const folder = join(folderWith(withRuns(runs)), 't');
  const { code, stdout, stderr } = await run('--lint', {}, { folder });
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr.match(/.*Warning.*/g)).toEqual(['../t/a.yaml:1:7: Warning: Nothing supplies "nmae" [MISSPELT]']);
  expect(imported).toEqual(['../f.mjs', 'lodash']);
  expect(JSON.parse((await run('--lint -f json', {}, { folder })).stdout)).toMatchObject([{ code: 'MISSPELT' }]);
});

test('is silent if all is well, and without the file lints standard input', async () => {
  expect(await output('--lint', withRuns('runs: [t]'))).toBe('');
  expect(await problem('--lint', {}, { input: 'a: << a | uper >>' })).toContain('<stdin>:1');
});

test.each([
  ['', ':1:1: This file must have one list of runs'],
  ['runs: t', ':1:1: This file must have one list of runs'],
  ['templates: [t]', ':1:1: Unknown key "templates"'],
  ['runs: [t gone.yaml]', ':1:8: gone.yaml: Cannot read'],
  ['runs: [--strict]', ':1:8: A run must name its template'],
  ['runs: [t > out.yaml]', 'its > must stand in quotes'],
  ['runs: [t *.yaml]', 'its * must stand in quotes'],
  ['runs: [{ t: 1 }]', 'A run is a command line'],
])('refuses %j', async (text, said) => {
  expect(await problem('--lint', withRuns(text))).toContain(said);
});

test.each(['--lint --strict', '--lsp t', '--stdio'])('%s is wrong usage', async (args) => {
  expect((await run(args, withRuns('runs: [t]'))).code).toBe(2);
});
