import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { json, output, problem, run } from '../cli/run.js';
import { folderWith, type Files } from '../support/folders.js';

const calling = (expression: string) => ({ 't.json': JSON.stringify(`&<< ${expression} >>`) });
const valueOf = (expression: string, files: Files = {}, args = '') =>
  json(`t.json --root . ${args}`, { ...calling(expression), ...files });
const problemOf = (expression: string, files: Files = {}, args = '') =>
  problem(`t.json --root . ${args}`, { ...calling(expression), ...files });

test('file gives the exact text, and does not render it', async () => {
  expect(await valueOf("file('a.conf')", { 'a.conf': '\uFEFF{{ x }}\r\n' })).toBe('{{ x }}\r\n');
});

test.each([
  ['d.json', '{"a": "<< x >>"}', { a: '<< x >>' }],
  ['d.yaml', 'a: 1\n---\na: 2', [{ a: 1 }, { a: 2 }]],
  ['d.yaml', '# nothing', null],
  ['d.yaml', '5', 5],
  ['d.csv', 'a,b\n1,2', [{ a: '1', b: '2' }]],
  ['d.env', 'A=1', { A: '1' }],
])('load reads %s with %j', async (name, text, value) => {
  expect(await valueOf(`load('${name}')`, { [name]: text })).toEqual(value);
});

describe('include', () => {
  test('renders with the same data, and with names of its own', async () => {
    const files = { 'p.yaml': 'a: << a >>\nb: << b >>\nown: << .a >>!' };
    expect(await valueOf("[include('p.yaml', { a: 'x' }), include('p.yaml')]", files, '-s a=A -s b=B')).toEqual([
      { a: 'x', b: 'B', own: 'x!' },
      { a: 'A', b: 'B', own: 'A!' },
    ]);
  });

  test('gives text, a list for several documents, and nothing for none', async () => {
    const files = { 'a.txt': '&<< 0 + 1 >>', 'b.yaml': '1\n---\n"?<< no >>": 2\n---\n3', 'c.yaml': '' };
    expect(await valueOf("{ a: include('a.txt'), b: include('b.yaml'), c: include('c.yaml') }", files)).toEqual({
      a: '&1',
      b: [1, 3],
    });
  });

  test('takes names from the file that holds them', async () => {
    const files = { 'p/a.yaml': `"<< file('x') >><< file('../x') >>"`, 'p/x': 'in', x: 'out' };
    expect(await valueOf("include('p/a.yaml')", files)).toBe('inout');
  });

  test('keeps spellings, order and tags', async () => {
    const text = 'b: 1.10\n404: !Ref X\n';
    expect(await output('t.json --root . -f yaml', { ...calling("include('p.yaml')"), 'p.yaml': text })).toBe(text);
  });

  test("leaves a workflow's expressions alone in its parts", async () => {
    const files = { 'w.yml': `on: push\njobs: "&<< include('j.yml') >>"`, 'j.yml': 'if: ${{ !cancelled() }}' };
    expect((await json('w.yml --root . -f json', files)).jobs).toEqual({ if: '${{ !cancelled() }}' });
  });

  test('reads files that are named like the template in its format', async () => {
    const files = {
      't.tpl': `["&<< include('p.tpl') >>", "&<< include('p.txt') >>"]`,
      'p.tpl': 'a: 1',
      'p.txt': 'a: 1',
    };
    expect(await json('t.tpl --root . --from yaml -f json', files)).toEqual([{ a: 1 }, 'a: 1']);
  });

  test.each([
    ['a missing value', 'k: 1\nv: << no >>', 'p.yaml:2:7: Missing value'],
    ['a syntax error', 'k: 1\nv: << + >>', 'p.yaml:2:7: Expected a value'],
    ['broken YAML', 'k: 1\nv: [', 'p.yaml:2:5: Not valid YAML'],
    ['a file that is not there', "v: << file('no') >>", 'p.yaml:1:4: Cannot read the file: no such file'],
  ])('shows both places of %s', async (_, text, start) => {
    for (const args of ['', '--check']) {
      const lines = (await problemOf("include('p.yaml')", { 'p.yaml': text }, args)).trim().split('\n');
      expect([lines[0]!.slice(0, start.length), lines.at(-1)]).toEqual([start, 'Read from t.json:1:2']);
    }
  });

  test('is checked to its end, and its variables are listed', async () => {
    const files = { ...calling("on ? include('p.yaml', { a: 1 }) : 0"), 'p.yaml': '[<< a >>, << b >>, << c ?? d >>]' };
    expect((await problem('t.json --root . --check -s on=1', files)).match(/Missing value "."/g)).toHaveLength(2);
    expect(await output('t.json --root . --variables', files)).toBe('on (optional)\nb\nc (optional)\nd\n');
  });

  test('says when the variables are not all known', async () => {
    expect((await run('t.json --variables', calling("include('p.yaml')"))).stderr).toContain('no --root allows it');
    expect((await run('t.json --variables --root .', calling('include(x)'))).stderr).toContain('name is computed');
    expect(await problemOf("include('no.yaml')", {}, '--variables')).toContain('no such file');
  });

  test('counts towards the same limits', async () => {
    const message = await problemOf("include('t.json')");
    expect(message).toContain('Past the depth limit');
    expect(message.split('\n').length).toBeLessThan(12);
    const files = { 'p.yaml': '"&<< range(3000) >>"', big: 'x'.repeat(2000) };
    await valueOf("include('p.yaml')", files, '--limit values=10000');
    expect(await problemOf("range(4).map(i => include('p.yaml'))", files, '--limit values=10000')).toContain('values');
    expect(await problemOf("file('big').length", files, '--limit characters=1000')).toContain('characters limit');
  });

  test.each([
    ["include('t.json', 1)", 'Expected an object of names'],
    ["include('t.json', { 'a b': 1 })", 'must be a name'],
    ['include(1)', 'Expected the name of a file'],
    ["file('a', 'b')", 'Too many arguments'],
    ["file('.')", 'it is a folder'],
  ])('%s is refused', async (expression, message) => expect(await problemOf(expression)).toContain(message));
});

describe('the root', () => {
  const folder = folderWith({ 'in/ok.txt': 'ok', 'in/..a': 'ok', 'in-secret/s.txt': 's3cret', 's.txt': 's3cret' });
  const links = {
    out: '..',
    s: '../s.txt',
    gone: '../gone',
    good: 'ok.txt',
    far: join(folder, 'in/ok.txt'),
    loop: 'loop',
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, 'in', name));
  symlinkSync('in', join(folder, 'alias'));
  const attempt = (call: string, name: string, root = 'in') =>
    run(['--root', root, '-s', `name=${name}`], {}, { folder, input: `"<< ${call}(name) >>"` });

  test.each(['in/ok.txt', 'in/..a', 'in/good', 'in/far', 'nowhere/../in/ok.txt', join(folder, 'in/ok.txt')])(
    'holds %s',
    async (name) => expect((await attempt('file', name)).stdout).toBe('"ok"\n'),
  );

  test('may be a link itself', async () => {
    for (const name of ['in/ok.txt', 'alias/ok.txt']) expect((await attempt('file', name, 'alias')).code).toBe(0);
  });

  test.each(['file', 'load', 'include'])('gives %s one error for all that is outside', async (call) => {
    const outside = ['s.txt', 'gone', 'in/../s.txt', 'in-secret/s.txt', join(folder, 's.txt'), join(folder, 'gone')];
    const behindLinks = ['in/s', 'in/gone', 'in/out/s.txt', 'in/out/gone', 'in/out/alias/ok.txt', 'in/loop'];
    const messages = new Set<string>();
    for (const name of [...outside, ...behindLinks, 'in/ok.txt\0']) {
      const { code, stdout, stderr } = await attempt(call, name);
      messages.add(`${code}${stdout} ${stderr}`);
    }
    expect([...messages]).toEqual([expect.stringMatching(/^1 <stdin>:1:2: Cannot read a file outside the root/)]);
  });

  test('is needed, or the call is left as written', async () => {
    const input = `"<< file('in/ok.txt') ?? 'x' >>"`;
    expect(await problem('', {}, { folder, input })).toContain('--root');
    expect(await output('--keep-missing', {}, { folder, input })).toBe(`${input}\n`);
  });

  test('must be a folder', async () => {
    expect(await problem('--root s.txt', {}, { folder, input: '1' })).toContain('s.txt: The root must be a folder');
    expect(await problem('--root no', {}, { folder, input: '1' })).toContain('no: Cannot read');
  });
});

describe('filters', () => {
  test.each([
    ["{ a: [1, 'no'], b: {} } | yaml", 'a:\n  - 1\n  - "no"\nb: {}\n'],
    ["'a: [1]' | fromYaml", { a: [1] }],
    ["'1\\n---\\n2' | fromYaml", [1, 2]],
    ["'' | fromYaml", null],
    ["'v: 1.10' | fromYaml | yaml", 'v: 1.10\n'],
    ["'abc' | sha256", 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad'],
  ])('%s', async (expression, value) => expect(await valueOf(expression)).toEqual(value));

  test.each([
    ['text | fromYaml', ['-s', 'text=ok: 1\ns3cret: 1\ns3cret: 2'], 'line 3 of the text'],
    ["'[[[1]]]' | fromYaml", ['--limit', 'depth=2'], 'depth limit'],
    ['[] | sha256', [], 'Expected text'],
    ['[a, a, a] | yaml', ['-s', `a=${'x'.repeat(50)}`, '--limit', 'characters=100'], 'characters limit'],
    ['[a, a, a] | yaml', ['-s', `a=${'x'.repeat(50)}`, '--limit', 'values=15'], 'values limit'],
  ])('%s is refused', async (expression, args, cause) => {
    const message = await problem(['t.json', ...args], calling(expression));
    expect(message).toContain(cause);
    expect(message).not.toContain('s3cret');
  });
});
