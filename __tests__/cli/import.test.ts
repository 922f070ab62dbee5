// Jest cannot import a module by its URL, so most of these run the built command.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BIN, folderWith } from '../support/folders.js';
import { json, problem } from './run.js';

const cwd = folderWith({
  'f.mjs': `
    export const twice = (text) => text + text;
    export const secret = async (name) => 'v-' + name;
    export const unit = { mb: 1024 };
    export const fail = async () => { throw new Error('no such vault'); };
    export const never = () => new Promise(() => {});`,
  'g.cjs': `module.exports = { kind: (value) => typeof value, twice: () => 'later' };`,
  'node_modules/loud/package.json': '{ "exports": { ".": { "import": "./index.mjs" } } }',
  'node_modules/loud/index.mjs': `export const shout = (text) => text + '!';`,
  'node_modules/@old/dash/index.js': `module.exports = Object.assign(() => {}, { half: (n) => n / 2 });`,
  'mocked.mjs': '',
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

test('a name that no file has is that of a package', () => {
  expect(deeplate('--import loud --import @old/dash', '"<< 4 | half | shout >>"').stdout).toBe('"2!"\n');
  expect(deeplate('--import gone', '1').stderr).toMatch(/^gone: Cannot read: no such file.*\nNor is a package/);
  expect(deeplate('--import loud/inner', '1').stderr).toContain('loud/inner: Cannot import');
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

test('a module that does not load is named', async () => {
  expect(deeplate('--import broken.mjs', '1').stderr).toContain('broken.mjs: Cannot import: SyntaxError');
  expect(await problem('--import ./gone.mjs', {}, { input: '1' })).toContain('gone.mjs: Cannot read: no such file');
});

describe('with a module that Jest provides', () => {
  const setup = (input: string) => ({ folder: cwd, input });
  function provide(exports: object) {
    jest.resetModules();
    jest.doMock(pathToFileURL(join(cwd, 'mocked.mjs')).href, () => ({ __esModule: true, ...exports }), {
      virtual: true,
    });
  }

  test('the data and the template win over it, and it over a built-in', async () => {
    provide({ a: 'module', b: 'module', uuid: () => 'mine' });
    expect(
      await json('--import mocked.mjs -s a=data', {}, setup('{"b": "own", "all": "<< a >> << b >> << uuid() >>"}')),
    ).toEqual({
      b: 'own',
      all: 'data own mine',
    });
  });

  test('a default export alone is refused', async () => {
    provide({ default: () => 1 });
    expect(await problem('--import mocked.mjs', {}, setup('1'))).toContain('has no named exports');
  });

  test('what no file can hold is refused, and what is thrown need not be an Error', async () => {
    provide({ f: () => 1, fail: () => Promise.reject(null) });
    expect(await problem('--import mocked.mjs', {}, setup('"&<< f >>"'))).toContain('To call it, add ()');
    expect(await problem('--import mocked.mjs --explain', {}, setup('"&<< fail() >>"'))).toContain(
      'It gave no message',
    );
  });
});
