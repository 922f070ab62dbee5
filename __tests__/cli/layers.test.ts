import { ECHO, json, output, problem, run } from './run.js';

const files = {
  ...ECHO,
  'a.yaml': 'p: &p { x: 1, y: { z: 2 } }\nq: *p\nl: [a, { k: 1, m: 2 }]\n"f.g": 1',
  'text.conf': '\uFEFFone\r\n<< two >>\n',
};
const BASE = { p: { x: 1, y: { z: 2 } }, q: { x: 1, y: { z: 2 } }, l: ['a', { k: 1, m: 2 }], 'f.g': 1 };

test("--set-file gives a file's exact text, in the order of the flags", async () => {
  const args = 'echo.json -s a=1 --set-file a=text.conf --set-file b.c=- --set-file d=text.conf -s d=1';
  expect(await json(args, files, { input: '007' })).toEqual({ a: 'one\r\n<< two >>\n', b: { c: '007' }, d: '1' });
  expect(await problem('echo.json --set-file a=gone', files)).toContain('gone: Cannot read');
});

test('a file of --set-file is no template of a folder', async () => {
  expect(await output('c --set-file a=c/key', { 'c/a.yaml': 'a: "<< a >>"', 'c/key': '<< x' })).toBe('a: << x\n');
});

describe('--unset', () => {
  test.each([
    ['p.y.z', { p: { x: 1, y: {} } }],
    ['l[0]', { l: [{ k: 1, m: 2 }] }],
    ['l.1.k', { l: ['a', { m: 2 }] }],
    ['f.g', { 'f.g': undefined }],
    ['p -s p.n=1', { p: { n: '1' } }],
  ])('%s', async (args, change) => {
    expect(await json(`echo.json a.yaml --unset ${args}`, files)).toEqual({ ...BASE, ...change });
  });

  test.each(['p.x.deep', 'l.length', 'l[2]', 'toString'])('%s changes nothing, with a warning', async (path) => {
    const { code, stdout, stderr } = await run(`echo.json a.yaml --unset ${path}`, files);
    expect([code, JSON.parse(stdout)]).toEqual([0, BASE]);
    expect(stderr).toBe(`--unset ${path}: Warning: The data has nothing at this path\n`);
  });

  test('suggests what was meant', async () => {
    expect((await run('echo.json -s db.pool=1 --unset db.pol', files)).stderr).toContain('Did you mean "pool"?');
  });
});

describe('!reset', () => {
  test.each([
    ['p:\n  x: !reset', { p: { y: { z: 2 } } }],
    ['p: !reset null\nl: !reset []', { p: undefined, l: undefined }],
    ['p: !reset\n---\np: { n: 1 }', { p: { n: 1 } }],
    ['new: { a: !reset , b: "!reset" }', { new: { b: '!reset' } }],
    ['l:\n  - !reset\n  - { a: !reset , b: 1 }', { l: [{ b: 1 }] }],
  ])('%j', async (text, change) => {
    expect(await json('echo.json a.yaml b.yaml', { ...files, 'b.yaml': text })).toEqual({ ...BASE, ...change });
  });

  test('is refused on a key and on a whole document, and stays in a template', async () => {
    expect(await problem('echo.json b.yaml', { ...files, 'b.yaml': '!reset a: 1' })).toContain(
      'A key cannot keep a tag',
    );
    expect(await problem('echo.json b.yaml', { ...files, 'b.yaml': '!reset' })).toContain('Data must be an object');
    expect(await output('', {}, { input: 'ports: !reset []' })).toBe('ports: !reset []\n');
  });
});

test('--strict passes over a key that has been removed', async () => {
  const given = { 't.yaml': 'a: "<< a >>"', 'a.yaml': 'a: x\nold: 1\nolder: 2', 'b.yaml': 'old: !reset' };
  expect(await output('t.yaml a.yaml b.yaml --unset older --strict', given)).toBe('a: x\n');
  expect(await problem('t.yaml a.yaml b.yaml --strict', given)).toBe('a.yaml:3:1: No placeholder reads "older"\n');
});
