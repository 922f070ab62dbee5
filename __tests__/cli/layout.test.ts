import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { output, problem, run } from './run.js';

const DATA = { 'd.json': '{ "n": 1.10, "xs": ["a", "b"], "none": [], "o": { "k": [1] }, "s": "say \\"hi\\"" }' };

describe('JSON', () => {
  test.each([
    [
      '{\r\n\t// n\r\n\t"n" : "&<< n >>",\r\n\t"l": [1,  2],\r\n}',
      '{\r\n\t// n\r\n\t"n" : 1.10,\r\n\t"l": [1,  2],\r\n}',
    ],
    ['{\n\t"o": "&<< o >>"\n}\n', '{\n\t"o": {\n\t\t"k": [\n\t\t\t1\n\t\t]\n\t}\n}\n'],
    ['{"a":1,"o":"&<< o >>"}', '{"a":1,"o":{"k":[1]}}'],
    ['{ "a": 1, "...<< o >>": true }', '{ "a": 1, "k": [1] }'],
    ['"caf\\u00e9\\/<< s >>"', '"caf\\u00e9\\/say \\"hi\\""'],
    ['[\n  "@<< xs | x >>",\n  // each\n  "<< x >>" // x\n]', '[\n  // each\n  "a", // x\n  // each\n  "b" // x\n]'],
    ['{\n  "a": 1, // a\n  // b\n  "b": "<< b | optional >>" // b\n}', '{\n  "a": 1 // a\n}'],
    ['{\n  "a": 1,\n  "?<< n >>": {\n    "b": [\n      2\n    ]\n  }\n}', '{\n  "a": 1,\n  "b": [\n    2\n  ]\n}'],
    ['{ "l": [\n  "...<< none >>"\n] }', '{ "l": [] }'],
    ['{\n  // two\n  "<< let two >>": 2,\n  "a": "&<< two >>"\n}', '{\n  "a": 2\n}'],
    ['{\n  "?<< n >>": // n\n  {\n    "a": 1,\n\n    "b": 2\n  }\n}', '{\n  // n\n  "a": 1,\n\n  "b": 2\n}'],
    ['[{ "?<< n >>": /* n */ 1 }, 2]', '[1, /* n */ 2]'],
    ['// gone\n{ "?<< none >>": 1 }\n', ''],
  ])('%j gives %j', async (template, expected) => {
    expect(await output('t.jsonc d.json -k', { ...DATA, 't.jsonc': template })).toBe(expected);
  });
});

test('the encoding and its mark stay', async () => {
  const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le');
  expect((await run('t.yaml -k -s a=é', { 't.yaml': utf16('a: << a >> # ü\r\n') })).bytes).toEqual(
    utf16('a: é # ü\r\n'),
  );
  const files = { 't.json': Buffer.from('["ü<< a >>"]', 'latin1') };
  expect((await run('t.json -k -s a=é --encoding latin1', files)).bytes).toEqual(Buffer.from('["üé"]', 'latin1'));
});

test.each([
  ['--syntax shell -s A=x', "a: '$A $$B' # c\nb: ${B:-2}\n", 'a: \'x $B\' # c\nb: "2"\n'],
  ['--infer -s a=3', "a: << a >> # c\nb: '<< a >>'\n", "a: 3 # c\nb: '3'\n"],
  ['--typed --set-json a=3', "a: '<< a >>' # c\n", 'a: 3 # c\n'],
  [
    '--keep-missing',
    "'?<< p > 1 >>':  # c\n   a: [ '@<< xs >>', << x >> ]\n",
    "'?<< p > 1 >>':  # c\n   a: [ '@<< xs >>', << x >> ]\n",
  ],
  ['-s a=x', 'on: push\njobs:\n  if: ${{ !a }}  << a >>\n', 'on: push\njobs:\n  if: ${{ !a }}  x\n'],
])('with %s', async (flags, template, expected) => {
  expect(await output(`t.yaml -k ${flags}`, { 't.yaml': template })).toBe(expected);
});

test('what an included file or a local function gives is inserted like data', async () => {
  const files = {
    'in/_labels.yaml': "app:   '<< s >>' # not kept\n",
    'in/a.yaml': `"<< let pair(x) >>": ['<< x >>', 1] # gone
a: "&<< include('_labels.yaml') >>" # a
b: ["&<< pair('p') >>"] # b
`,
  };
  const expected = 'a: # a\n  app: x\nb: [[p, 1]] # b\n';
  expect(await output('in -k -s s=x', files)).toBe(expected);
});

describe('several results', () => {
  const input = '{"id":"a"}\n{"id":"b"}\n';

  test.each([
    ['id: << id >> # c', 'id: a # c\n---\nid: b # c'],
    ['# c\n---\nid: << id >>\n', '# c\n---\nid: a\n# c\n---\nid: b\n'],
    ['%YAML 1.2\n---\nid: << id >>\n', '%YAML 1.2\n---\nid: a\n...\n%YAML 1.2\n---\nid: b\n'],
    ['--- |\n<< id >>\n', '--- |\n a\n--- |\n b\n'],
    ['--- |\nx\n', '--- |\nx\n...\n--- |\nx\n'],
    ['\n---\nid: |+\n  << id >>\n', '\n---\nid: |+\n  a\n...\n\n---\nid: |+\n  b\n'],
  ])('the records of %j are one stream', async (template, expected) => {
    expect(await output('t.yaml -k --each -', { 't.yaml': template }, { input })).toBe(expected);
  });

  test('each gets a file of its own', async () => {
    const files = { 't.json': '{ "id": "<< id >>" } // c\n' };
    const { folder } = await run(['t.json', '-k', '--each', '-', '-o', 'out/<< id >>.json'], files, { input });
    expect(readFileSync(join(folder, 'out/b.json'), 'utf8')).toBe('{ "id": "b" } // c\n');
  });

  test('--split takes each item out of its list', async () => {
    const files = { ...DATA, 't.yaml': "- '@<< xs | x >>'\n# one\n- id: '<< x >>' # c\n  n:  1\n" };
    expect(await output('t.yaml d.json -k --split', files)).toBe(
      "# one\nid: 'a' # c\nn:  1\n---\n# one\nid: 'b' # c\nn:  1\n",
    );
  });

  test('--split also takes an inserted list, and leaves other documents whole', async () => {
    const files = { ...DATA, 't.yaml': "'&<< xs >>'\n---\na:  1\n" };
    expect(await output('t.yaml d.json -k --split', files)).toBe("'a'\n---\n'b'\n---\na:  1\n");
  });

  const chart = {
    'in/a.yaml': '# a\nlabels: "&<< o >>" # here\n',
    'in/b.json': '{ "b": "&<< n >>" } // b\n',
    'in/c.yaml': '# only a comment\n',
    'in/d.yaml': '# omitted\n"?<< none >>": { a: 1 }\n',
    'in/e.yaml': 'e:   1',
    ...DATA,
  };

  test('a folder is one stream, in which JSON is printed afresh', async () => {
    expect(await output('in d.json -k', chart)).toBe('# a\nlabels: # here\n  k:\n    - 1\n---\nb: 1.10\n---\ne:   1');
  });

  test('a folder is mirrored', async () => {
    const { folder } = await run('in d.json -k -o out', chart);
    const read = (name: string) => readFileSync(join(folder, 'out', name), 'utf8');
    expect(['b.json', 'c.yaml', 'e.yaml'].map(read)).toEqual(['{ "b": 1.10 } // b\n', '# only a comment\n', 'e:   1']);
    expect(() => read('d.yaml')).toThrow('ENOENT');
  });
});

test.each([
  ['t.yaml -f json', 'its format is yaml and cannot be json'],
  ['t.json -o out.yaml', 'its format is json and cannot be yaml'],
  ['t.json -f jsonl --check', 'cannot be jsonl'],
  ['. -f json', 'its format is yaml and cannot be json'],
  ['t.jsonl', 'not JSON Lines'],
  ['t.json --split', 'a JSON file for each result'],
])('%s -k is a usage error', async (args, reason) => {
  const { code, stderr } = await run(`${args} -k`, { 't.yaml': 'a: 1', 't.json': '[]', 't.jsonl': '1' });
  expect([code, stderr]).toEqual([2, expect.stringContaining(reason)]);
});

test('plain text keeps its bytes anyway', async () => {
  expect(await output('t.txt -k -s a=1', { 't.txt': '<< a >>  \r\n' })).toBe('1  \r\n');
});

test.each([
  ['blank space', `- '?<< 1 > 0 >>': 1${' '.repeat(2000)}`],
  ['the bases of a merge key', `- <<: [&a { k: 1 }${', *a'.repeat(20)}]`],
])('%s that a loop reads again counts towards the limit', async (_, body) => {
  const files = { 't.yaml': `- '@<< range(100) >>'\n${body}\n` };
  expect(await problem('t.yaml -k --limit characters=30000', files)).toContain('past the characters limit');
});

test('repeated comments count towards the limit', async () => {
  const files = { 't.yaml': `- '@<< range(100) >>'\n- 1 # ${'c'.repeat(100)}\n` };
  expect(await problem('t.yaml -k --limit characters=5000', files)).toContain('past the characters limit');
});
