import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../support/folders.js';
import { json, output, problem, run } from './run.js';

const CHART = {
  'c/b.json': '{"b": "<< name >>"}',
  'c/a/z.yaml': 'on: 1\n---\n"?<< more >>": { z: 2 }',
  'c/a.yaml': 'a: 1.10',
  'c/off.yaml': '"?<< more >>": { z: 2 }',
  'c/empty.yaml': '# nothing yet',
  'c/_partial.yaml': '<< no >>',
  'c/_parts/x.yaml': '<< no >>',
  'c/.hidden': '<< no >>',
  'c/values.yaml': 'name: shop',
};

function filesIn(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.includes('.'));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

test('a folder is one YAML stream, in the order of its paths', async () => {
  expect(await output('c ./c/values.yaml', CHART)).toBe('a: 1.10\n---\non: 1\n---\nb: shop\n');
  expect(await json('c/ c/values.yaml -f json', CHART)).toEqual([{ a: 1.1 }, { on: 1 }, { b: 'shop' }]);
});

test('-o mirrors the tree, and each file keeps its format', async () => {
  const { folder } = await run('c c/values.yaml -o out', { ...CHART, 'c/run.sh': 'echo << name >>\r\n' });
  expect(filesIn(join(folder, 'out'))).toEqual({
    'a.yaml': 'a: 1.10\n',
    'a/z.yaml': 'on: 1\n',
    'b.json': '{\n  "b": "shop"\n}\n',
    'run.sh': 'echo shop\r\n',
  });
});

test('a file that changes its format changes its extension', async () => {
  const { folder } = await run('c -o out -f jsonl', { 'c/a.YML': 'a: 1', 'c/b.txt': 'b' });
  expect(filesIn(join(folder, 'out'))).toEqual({ 'a.jsonl': '{"a":1}\n', 'b.txt': 'b' });
});

test('-o with the name of a format is one file', async () => {
  const { folder } = await run('c c/values.yaml -o all.jsonl', CHART);
  expect(readFileSync(join(folder, 'all.jsonl'), 'utf8')).toBe('{"a":1.10}\n{"on":1}\n{"b":"shop"}\n');
});

test('the output of the last run is no template, and a template is never replaced', async () => {
  const folder = folderWith({ 'a.yaml': 'a: 1' });
  for (let turn = 0; turn < 2; turn++) await output('. -o out', {}, { folder });
  expect(filesIn(join(folder, 'out'))).toEqual({ 'a.yaml': 'a: 1\n' });
  expect(await problem('. -o .', { 'a.yaml': 'a: 1' })).toContain('would replace a file that it is made from');
});

test('nothing is printed or written unless all succeed', async () => {
  const folder = folderWith({ 'c/a.yaml': 'a: 1', 'c/b.yaml': 'b: << no >>' });
  expect(await problem('c', {}, { folder })).toMatch(/^c.b\.yaml:1:7: Missing/);
  await problem('c -o out', {}, { folder });
  expect(existsSync(join(folder, 'out'))).toBe(false);
});

test('--check goes through every file, and --variables lists what all need', async () => {
  const files = { 'c/a.yaml': 'a: [', 'c/b.yaml': 'b: << x >>', 'c/c.json': '"<< y ?? x >>"' };
  expect((await problem('c --check', files)).match(/^c.\w\.\w+/gm)).toEqual(['c/a.yaml', 'c/b.yaml', 'c/c.json']);
  expect(await output('c --variables', { ...files, 'c/a.yaml': '' })).toBe('x\ny (optional)\n');
});

test('records go through all files, but not into one tree', async () => {
  const files = { 'c/a.yaml': 'a: << n >>', 'c/b.yaml': 'b: << n >>', 'c/r.jsonl': '{"n":"x"}\n{"n":"z"}' };
  expect(await output('c --each c/r.jsonl', files)).toBe('a: x\n---\nb: x\n---\na: z\n---\nb: z\n');
  expect(await run('c --each c/r.jsonl -o out', files)).toMatchObject({ code: 2 });
});

test('what cannot be a template is named', async () => {
  expect(await problem('c', { 'c/_a.yaml': '' })).toContain('c: This folder has no templates');
  expect(await problem('c', { 'c/a.png': Buffer.from([0x89, 0x50]) })).toContain('start its name with _');
});

test.each([
  ['../secret.yaml', 'This link leads out of the folder'],
  ['../none.yaml', 'This link leads out of the folder'],
  ['.', 'This link leads to a folder that holds it'],
  ['none.yaml', 'Cannot read: no such file'],
])('a link to %s is refused', async (target, message) => {
  const folder = folderWith({ 'c/_a.yaml': '', 'secret.yaml': 'a: 1' });
  symlinkSync(target, join(folder, 'c/link.yaml'));
  expect(await problem('c', {}, { folder })).toContain(`link.yaml: ${message}`);
});

test('a link is followed within the folder or the root', async () => {
  const folder = folderWith({ 'c/_a.yaml': 'a: 1', 'shared/b.yaml': 'b: 2' });
  symlinkSync('_a.yaml', join(folder, 'c/a.yaml'));
  symlinkSync('../shared', join(folder, 'c/more'));
  expect(await output('c --root shared', {}, { folder })).toBe('a: 1\n---\nb: 2\n');
});
