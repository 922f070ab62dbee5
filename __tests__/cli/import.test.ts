// Jest cannot import a module by its URL, so these run the built command.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { BIN, folderWith } from '../support/folders.js';

const cwd = folderWith({
  'f.mjs': `
    export const twice = (text) => text + text;
    export const secret = async (name) => 'v-' + name;
    export const unit = { mb: 1024 };
    export const fail = async () => { throw new Error('no such vault'); };
    export const never = () => new Promise(() => {});`,
  'g.cjs': `module.exports = { kind: (value) => typeof value, twice: () => 'later' };`,
  'none.mjs': 'export default () => 1;',
  'broken.mjs': 'export const = 1;',
  'p.yaml': 'key: << secret(name) >>',
});

function deeplate(args: string, input: string) {
  const { status, stdout, stderr } = spawnSync(BIN, args.split(' '), { cwd, input, encoding: 'utf8' });
  return { status, stdout, stderr };
}

test('exports are names, and functions are filters too', () => {
  const input = `["<< 'a' | twice >>", "<< secret('db') >>", "&<< unit.mb >>", "<< kind(n) >>", "&<< $data >>"]`;
  expect(deeplate('--import f.mjs --import g.cjs --set-json n=1.10 -f jsonl', input).stdout).toBe(
    '"later"\n"v-db"\n1024\n"number"\n{"n":1.10}\n',
  );
});

test('promises are awaited in included files, with the layout kept', () => {
  const input = `# top\na: "&<< include('p.yaml', { name: secret('x') }) >>"\n`;
  expect(deeplate('--import f.mjs --root . -k', input).stdout).toBe('# top\na:\n  key: v-v-x\n');
});

test('a rejection is shown with its place and its message', () => {
  expect(deeplate('--import f.mjs --check', 'a: << fail() >>\nb: << no >>').stderr).toMatch(
    /^(?=[^]*<stdin>:1:4: [^]*It said: no such vault)(?=[^]*<stdin>:2:7: Missing)/,
  );
});

test('a promise that never settles is an error, and leaves no draft', () => {
  const before = readdirSync(cwd);
  expect(deeplate('--import f.mjs -o out.yaml', 'a: << never() >>')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('never settled'),
  });
  expect(readdirSync(cwd)).toEqual(before);
});

test.each([
  ['none.mjs', 'none.mjs: This module has no named exports'],
  ['broken.mjs', 'broken.mjs: Cannot import: SyntaxError'],
  ['gone.mjs', 'gone.mjs: Cannot read: no such file'],
])('%s is refused', (file, message) => expect(deeplate(`--import ${file}`, '1').stderr).toContain(message));
