import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { output, run } from './run.js';

const files = {
  't.yaml': 'name: "<< n >>"\n',
  't.txt': 'Dear << n >>',
  'list.yaml': '- "@<< range(2) | i >>"\n- { id: "&<< i >>", v: 1.10 }\n---\nid: last\n',
  'chart/a.yaml': 'a: "<< n >>"\n',
  'chart/sub/b.conf': 'b << n >>',
};
const two = '{"n":"a","g":"x"}\n{"n":"b","g":"x"}\n';

function contents(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const found = names.filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(found.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

async function written(args: string, input = two) {
  const { code, stderr, folder } = await run(args, files, { input });
  expect([code, stderr]).toEqual([0, '']);
  return contents(join(folder, 'out'));
}

describe('--split', () => {
  test.each([
    ['', 'id: 0\nv: 1.10\n---\nid: 1\nv: 1.10\n---\nid: last\n'],
    ['-f jsonl', '{"id":0,"v":1.10}\n{"id":1,"v":1.10}\n{"id":"last"}\n'],
  ])('makes results of the items of a root list, and leaves other roots %s', async (flags, expected) => {
    expect(await output(`list.yaml --split ${flags}`, files)).toBe(expected);
  });

  test('splits one level, for each record', async () => {
    const template = { 't.json': '["<< n >>", ["<< g >>"]]' };
    expect(await output('t.json --split --each -', template, { input: two })).toBe('"a"\n["x"]\n"b"\n["x"]\n');
    expect(await output('--split -f yaml', {}, { input: '[]' })).toBe('');
    expect(await output('t.txt --split -s n=a', files)).toBe('Dear a');
  });
});

describe('a name with placeholders', () => {
  test.each([
    ['t.yaml --each - -o out/<<g>>/<<name>>.yaml', { 'x/a.yaml': 'name: a\n', 'x/b.yaml': 'name: b\n' }],
    ['t.yaml --each - -o out/{{n|upper}}.jsonl', { 'A.jsonl': '{"name":"a"}\n', 'B.jsonl': '{"name":"b"}\n' }],
    ['t.yaml --each - -o out/<<n>>', { a: 'name: a\n', b: 'name: b\n' }],
    ['t.txt --each - -o out/<<n>>.json', { 'a.json': 'Dear a', 'b.json': 'Dear b' }],
    ['t.yaml -s n=result -s name=data -o out/<<name>>', { result: 'name: result\n' }],
    ['t.yaml -s n=a --syntax shell --only X -o out/$n', { a: 'name: << n >>\n' }],
    ['t.yaml -s n=a --syntax shell -o out/<<n>>', { a: 'name: << n >>\n' }],
    [
      'list.yaml --split -f jsonl -o out/<<id>>-<<v??0>>',
      { '0-1.10': '{"id":0,"v":1.10}\n', '1-1.10': '{"id":1,"v":1.10}\n', 'last-0': '{"id":"last"}\n' },
    ],
    [
      'chart --each - -o out/<<n>>/',
      { 'a/a.yaml': 'a: a\n', 'a/sub/b.conf': 'b a', 'b/a.yaml': 'a: b\n', 'b/sub/b.conf': 'b b' },
    ],
    ["chart -s n=1 -o out/<<a??'text'>>", { 1: 'a: "1"\n', text: 'b 1' }],
  ])('%s', async (args, expected) => {
    expect(await written(args)).toEqual(expected);
  });

  test.each([
    ['""', 'is empty'],
    ['null', 'is empty'],
    ['"."', 'is . or ..'],
    ['".."', 'is . or ..'],
    ['"../secret"', 'holds a slash or a backslash'],
    ['"/secret"', 'holds a slash or a backslash'],
    ['"a\\\\secret"', 'holds a slash or a backslash'],
    ['"secret\\u0000"', 'control character'],
    ['["secret"]', 'is not text or a number'],
    ['"x"', 'out/x/f: Two results have this name'],
  ])('refuses the value %s, and writes nothing', async (value, message) => {
    const input = `{"n":"a","g":"x"}\n{"n":"b","g":${value}}`;
    for (const flags of ['', '--check', '--keep-missing']) {
      const { code, stderr, folder } = await run(`t.yaml --each - -o out/<<g>>/f ${flags}`, files, { input });
      expect([code, existsSync(join(folder, 'out'))]).toEqual([1, false]);
      expect(stderr).toContain(message);
      expect(stderr).toContain('In the record at <stdin>:2');
      expect(stderr).not.toContain('secret');
    }
  });

  test.each([
    ['t.yaml -s n=a -o out/<<nmae>>', 1, /--output:1:7: Missing value "nmae"[^]*Did you mean "name"/],
    ['t.yaml -s n=a -o out/<<n+>>', 1, /--output:1:\d+: Expected/],
    ['t.yaml -s n=a -o out/<<n>>/../f', 1, /no part of the path can be empty/],
    ['t.yaml -s n=t -o <<n>>.yaml', 1, /t.yaml: The output would replace a file that it is made from/],
    ['list.yaml --split -o out/<<id>>.json --limit characters=50', 1, /The output is past the characters limit/],
    ['t.yaml -s n=a -o out/<<n>>/', 2, /Only a folder of templates/],
    ['t.yaml --variables -o out/<<n>>', 2, /--variables gives one list/],
    ['chart --each - -o out', 2, /every record would replace/],
  ])('%s is refused', async (args, exit, message) => {
    const { code, stderr, folder } = await run(args, files);
    expect(stderr).toMatch(message);
    expect([code, contents(folder)]).toEqual([exit, files]);
  });
});
