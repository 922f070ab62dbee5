import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../support/folders.js';
import { ECHO, json, problem } from './run.js';

const dataOf = (args: string, files = {}, setup = {}) => json(`echo.json ${args}`, { ...ECHO, ...files }, setup);
const faultOf = (args: string, files = {}, setup = {}) => problem(`echo.json ${args}`, { ...ECHO, ...files }, setup);

describe('files', () => {
  test('are merged deeply, later ones winning, and arrays are replaced', async () => {
    const files = {
      'a.json': '{ "db": { "host": "a", "port": 1 }, /* note */ "list": [1, 2,], "x": {} }',
      'b.yaml': 'db: { host: b }\nlist: [3]\nx: 1\n---\ndb: { user: c }\nx: { y: 2 }',
      '.env': 'TOKEN=t',
    };
    const expected = { db: { host: 'b', port: 1, user: 'c' }, list: [3], x: { y: 2 }, TOKEN: 't' };
    expect(await dataOf('a.json b.yaml .env', files)).toEqual(expected);
  });

  test('under another name, and on standard input, are JSON or else YAML', async () => {
    expect(await dataOf('a.map b.map -', { 'a.map': '{"a": 1}', 'b.map': 'b: 2' }, { input: 'c: 3' })).toEqual({
      a: 1,
      b: 2,
      c: 3,
    });
  });

  test('may be a list, or JSON Lines', async () => {
    expect(await dataOf('a.jsonl', { 'a.jsonl': '1\n\n{"a":2}\n' })).toEqual([1, { a: 2 }]);
  });

  test.each([
    ['a.json', { 'a.json': '5' }, 'a.json: Data must be an object or a list'],
    ['a.json a.json', { 'a.json': '[]' }, 'a.json: A list cannot be merged'],
    ['gone.json', {}, 'gone.json: Cannot read: no such file or directory'],
    ['.', {}, '.: Cannot read: illegal operation on a directory'],
    ['a.json --env', { 'a.json': '[]' }, 'The environment cannot be added to data that is a list'],
    ['--env a.json', { 'a.json': '{"env": "prod"}' }, 'The data has a key "env"'],
    ['--set-json a=[] -s a.b=1', {}, '--set a.b: The path leads into a list'],
    ['-s a[2]=1', {}, 'needs an index from 0 to 0'],
    ['--limit depth=1 -s a.b=1', {}, 'depth limit of 1'],
    ['--limit depth=1 --set-json a=[[1]]', {}, 'depth limit of 1'],
  ])('%s is refused', async (args, files, message) => {
    expect(await faultOf(args, files)).toContain(message);
  });

  test('larger than 64 MB are refused unread', async () => {
    const folder = folderWith({ ...ECHO, 'big.json': '' });
    truncateSync(join(folder, 'big.json'), 2 ** 32);
    expect(await faultOf('big.json', {}, { folder })).toContain('big.json: Larger than 64 MB');
  });
});

describe('--set', () => {
  test('is a string, --set-json is any value, and both beat files', async () => {
    const args = '-s db.port=1=2 a.json --set-json db.tls=true -s l[0]=x -s l.1=y -s t["a.b"]=';
    expect(await dataOf(args, { 'a.json': '{"db": {"port": 5, "host": "h"}}' })).toEqual({
      db: { port: '1=2', host: 'h', tls: true },
      l: ['x', 'y'],
      t: { 'a.b': '' },
    });
  });

  test('does not write through a YAML alias', async () => {
    expect(await dataOf('a.yaml -s b.n=2', { 'a.yaml': 'a: &a { n: 1 }\nb: *a' })).toEqual({
      a: { n: 1 },
      b: { n: '2' },
    });
  });

  test('reaches no prototype, and neither do files', async () => {
    const files = { 'a.json': '{"__proto__": {"b": 1}}', 'a.yaml': '__proto__: { c: 1 }' };
    const data = await dataOf('a.json a.yaml -s __proto__.a=1 -s constructor.prototype.a=1', files);
    expect(JSON.stringify(data)).toBe('{"__proto__":{"b":1,"c":1,"a":"1"},"constructor":{"prototype":{"a":"1"}}}');
    expect(Object.keys(Object.prototype)).toEqual([]);
  });
});

describe('the environment', () => {
  const env = { A: 'real' };
  const files = { 'x.txt': 'A=file\nB=file' };

  test('is invisible unless asked for', async () => {
    expect(await problem('', {}, { input: '"<< env.A >>"', env })).toContain('Missing value "env.A"');
    expect(await dataOf('--env-file x.txt', files, { env })).toEqual({ env: { A: 'file', B: 'file' } });
  });

  test('beats a file', async () => {
    expect(await dataOf('--env -E x.txt', files, { env })).toEqual({ env: { A: 'real', B: 'file' } });
  });

  test('gives bare names to the shell syntax', async () => {
    expect(await json('--syntax shell --env', {}, { input: '"$A ${env.A}"', env })).toBe('real real');
    expect(await json('--syntax shell --env', {}, { input: '"$env"', env: { env: 'qa' } })).toBe('qa');
  });

  test.each(['--env', '-E x.txt'])('of %s is not the value of $env', async (flag) => {
    const fill = (text: string, args = '') =>
      json(
        `- --syntax shell ${flag} ${args}`,
        { ...files, 'd.yaml': 'env: { A: data, Z: z }' },
        { input: `"${text}"`, env },
      );
    const value = flag === '--env' ? 'real' : 'file';
    expect(await fill('${env:-dev} ${env+set} ${#env} ${env.A}')).toBe(`dev  0 ${value}`);
    expect(await fill('$env', '--keep-missing')).toBe('$env');
    expect(await fill('$env ${env.A}', '-s env=qa')).toBe(`qa ${value}`);
    expect(await fill('${env.A} ${env.Z}', 'd.yaml')).toBe(`${value} z`);
    expect(await fill('${env.A}', '-s env.A=set')).toBe('set');
  });
});

describe('.env', () => {
  test('as people write it', async () => {
    const lines = [
      '# note',
      '',
      'export A=1',
      'B = two words # note',
      'C="x\\ny\\q" # note',
      "D='$A\\n'",
      'E=#fff',
      'F=',
      'G="1',
      '2"',
    ];
    const expected = { A: '1', B: 'two words', C: 'x\ny\\q', D: '$A\\n', E: '#fff', F: '', G: '1\n2' };
    expect(await dataOf('prod.env', { 'prod.env': lines.join('\r\n') })).toEqual(expected);
  });

  test.each([
    ['A=1\nmy secret', '.env:2:1: Expected NAME=value'],
    ['A="secret', '.env:1:3: This quote is not closed'],
    ['A="x"secret', '.env:1:3: The value in these quotes is followed by more text'],
  ])('%j is refused without being quoted', async (text, message) => {
    const said = await faultOf('.env', { '.env': text });
    expect(said).toContain(message);
    expect(said).not.toContain('secret');
  });
});

describe('YAML', () => {
  test('anchors and merge keys', async () => {
    const text =
      'a: &a { x: 1, y: 1 }\nb: &b { x: 2, z: 2 }\nc:\n  y: 3\n  <<: [*a, *b]\nd: { <<: *b }\nk: &k key\n*k : 4\n? e';
    expect(await dataOf('a.yml', { 'a.yml': text })).toMatchObject({
      c: { x: 1, y: 3, z: 2 },
      d: { x: 2, z: 2 },
      key: 4,
      e: null,
    });
  });

  test('what versions disagree on stays text, unless the file names its version', async () => {
    const text = 'a: 007\nb: no\nc: 22:22\nd: 2024-01-02\ne: !!int 010\nf: 0x1f';
    expect(await dataOf('a.yml', { 'a.yml': text })).toEqual({
      a: '007',
      b: 'no',
      c: '22:22',
      d: '2024-01-02',
      e: 10,
      f: 31,
    });
    expect(await dataOf('a.yml', { 'a.yml': '%YAML 1.1\n---\na: 010\nb: no\nc: 1:30' })).toEqual({
      a: 8,
      b: false,
      c: 90,
    });
  });

  test.each([
    ['a: 1\na: secret', 'a.yml:2:1: The key "a" stands twice'],
    ['a: !Ref secret', 'a.yml:1:4: The tag "!Ref" is not supported'],
    ['a: !secret', 'Tags are not supported'],
    ['a: *secret', 'This alias has no anchor'],
    ['a: &a [*a]', 'This alias stands inside its own anchor'],
    ['<<: secret', 'The merge key << takes a mapping'],
    ['[a]: secret', 'A key must be text'],
    ['a: "secret', 'Not valid YAML'],
    ['a: b: secret', 'a value with ": " that needs quotes'],
    ['a:\n\tb: secret', 'indent with spaces'],
    ['a:\u00a0secret\nb: 1', 'a no-break space'],
    ['a:\n\u00a0\u00a0b: secret', 'a.yml:2:1: Not valid YAML: a no-break space'],
    ['a: 1\n] secret', 'Not valid YAML'],
    ['? a\n- secret', 'a.yml:2:1: Not valid YAML'],
    ['a: [secret]:', 'a.yml:1:12: Not valid YAML'],
  ])('%j is refused without being quoted', async (text, message) => {
    const said = await faultOf('a.yml', { 'a.yml': text });
    expect(said).toContain(message);
    expect(said).not.toContain('secret');
  });
});

test.each([
  ['{"a": 1,\n "a": "secret"}', 'a.json:2:2: The key "a" stands twice'],
  ['{"a": secret}', 'a.json:1:7: Not valid JSON'],
  ['{"a": 1.}', 'a number is not complete'],
  ['', 'expected a value'],
])('the JSON %j is refused without being quoted', async (text, message) => {
  const said = await faultOf('a.json', { 'a.json': text });
  expect(said).toContain(message);
  expect(said).not.toContain('secret');
});
