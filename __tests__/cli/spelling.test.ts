// What a file says about its values travels with them: spellings, the order of keys, tags and first lines.
import { json, output, problem } from './run.js';

const yaml = (input: string, args = '', files = {}) => output(args, files, { input });

describe('a number keeps its spelling', () => {
  test.each([
    ['d.yaml', 'tag: 1.10\nzero: -0\nall: [3.9, 3.10]'],
    ['d.json', '{"tag": 1.10, "zero": -0, "all": [3.9, 3.10]}'],
    ['--each d.jsonl', '{"tag": 1.10, "zero": -0, "all": [3.9, 3.10]}'],
  ])('from %s', async (args, data) => {
    const input = '["app:<< tag >>", "&<< tag >>", "&<< zero >>", ["@<< all >>", "py<< current >>"], "&<< all >>"]';
    const text = await yaml(input, `- ${args} -f json`, { [args.split(' ').at(-1)!]: data });
    expect(text.replace(/\s/g, '')).toContain('["app:1.10",1.10,-0,["py3.9","py3.10"],[3.9,3.10]]');
  });

  test('from the template, but not through arithmetic', async () => {
    expect(await yaml('a: 0.50\nb: "x<< a >>"\nc: "&<< a * 2 >>"\nd: "&<< a >>"')).toBe(
      'a: 0.50\nb: x0.50\nc: 1\nd: 0.50\n',
    );
  });

  test('unless it is data that readers would disagree on', async () => {
    const files = { 'd.yaml': 'all: [0o555, 1e3, 0x1F, 1.5e+3]' };
    expect(await yaml('a: "&<< all >>"', '- d.yaml', files)).toBe('a:\n  - 365\n  - 1000\n  - 0x1F\n  - 1.5e+3\n');
  });

  test('and under YAML 1.1 its digits', async () => {
    const input = '%YAML 1.1\n---\n[9_007_199_254_740_993, -0b11, 017, 1:30, 1_0.5, 0.1_000_000_000_000_000_01]';
    expect(await yaml(input, '-f jsonl')).toBe('9007199254740993\n-3\n15\n90\n10.5\n0.100000000000000001\n');
  });
});

test('keys keep their order, through every kind of data', async () => {
  const files = {
    'a.json': '{"m": {"z": 1, "404": 2}}',
    'b.yaml': 'm: {200: 3}',
    'r.jsonl': '{"m": {"b": 5, "7": 6}}',
  };
  expect(await yaml('{"x": 0, "...<< m >>": true, "404": 9}', '- a.json b.yaml -s m.1=4 --each r.jsonl', files)).toBe(
    '{"x":0,"z":1,"404":9,"200":3,"1":"4","b":5,"7":6}\n',
  );
});

describe('tags', () => {
  test('stay on their values, which are rendered', async () => {
    const lines = [
      'a: !Sub << s >>-${X}',
      'b: !Join',
      '  - !Ref A',
      'c: !reset',
      'd: !N 5',
      'e: !<tag:x,2000:y> z',
      '',
    ];
    expect(await yaml(lines.join('\n'), '-s s=qa')).toBe(lines.join('\n').replace('<< s >>', 'qa'));
  });

  test('from a %TAG directive are written out', async () => {
    expect(await yaml('%TAG !e! tag:example.com,2000:\n%TAG !m! !my-\n---\n[!e!a b, !m!x%21 c]')).toBe(
      '- !<tag:example.com,2000:a> b\n- !my-x%21 c\n',
    );
  });

  test('go along with a reference, and away with an omitted value', async () => {
    expect(await yaml('a: !Ref X\nb: "&<< a >>"\nc: !If "&<< no | optional >>"')).toBe('a: !Ref X\nb: !Ref X\n');
  });

  test.each([
    ['a:\n  - !Ref X', '-f json', '<stdin>:2:5: The tag "!Ref" cannot be kept in JSON'],
    ['a: !Ref X\nb: !Sub "&<< a >>"', '', 'both the tags "!Sub" and "!Ref"'],
    ['!Ref a: 1', '', 'A key cannot keep a tag'],
    ['a: !!int x', '', '<stdin>:1:4: The value does not fit its tag !!int'],
    ['a: !!int "<< \'x\' >>"', '', 'The value does not fit its tag !!int'],
    ['a: !!map [1]', '', 'does not fit its tag !!map'],
    ['a: !!binary aGk=', '-f json', 'The tag "!!binary" cannot be kept'],
  ])('%j %s is refused', async (input, args, message) => {
    expect(await problem(args, {}, { input })).toContain(message);
  });

  test('are refused in data, without showing what may be a password', async () => {
    const said = (data: string) => problem('- d.yaml', { 'd.yaml': data }, { input: 'a: 1' });
    expect(await said('a: !Ref X')).toContain('d.yaml:1:4: The tag "!Ref" is not supported in data');
    expect(await said('password: !x9')).not.toContain('x9');
  });

  test('of the standard are obeyed, also on what is rendered', async () => {
    const input = `[!!float 1, !!float .inf, !!str 1.10, !!int "0x1F", !!bool "no", !!null "", ! 12, !!seq [], !!int "<< n >>"]`;
    expect(await yaml(input, '-s n=7')).toBe('- 1.0\n- .inf\n- "1.10"\n- 31\n- false\n- null\n- "12"\n- []\n- 7\n');
    expect(await yaml('!!int "<< n >>"', '--keep-missing')).toBe('!!int << n >>\n');
  });
});

test.each(['#cloud-config', '#!/usr/bin/env ansible-playbook', '#%RAML 1.0'])(
  'the first line %s stays',
  async (line) => {
    expect(await yaml(`${line}\n# other\na: 1\n---\nb: 2`)).toBe(`${line}\na: 1\n---\nb: 2\n`);
    expect(await json('-f json', {}, { input: `${line}\na: 1` })).toEqual({ a: 1 });
  },
);

test('of two merge keys the later wins, and own keys over both', async () => {
  const input = 'a: &a {x: 1, y: 1, z: 1}\nb: &b {y: 2, z: 2}\nc: {z: 3, <<: *a, <<: *b}';
  expect((await json('-f json', {}, { input })).c).toEqual({ x: 1, y: 2, z: 3 });
});

test.each(['a:\n  b: "one\n  two"\n', "a:\n  - 'one\n\n two'"])(
  'a shallow line in quotes is called that',
  async (input) => {
    expect(await problem('', {}, { input })).toMatch(/^<stdin>:[34]:\d: .*wrong indentation of a line inside quotes/);
  },
);

test('a quote that is never closed is called that', async () => {
  expect(await problem('', {}, { input: 'a: "one\nb: "two"\n' })).toContain('Missing closing');
});

test.each([
  ['json', '[\n  "TIME"\n]\n'],
  ['jsonl', '"TIME"\n'],
  ['yaml', '- "TIME"\n'],
  ['text', 'TIME\n'],
])('a Date is ISO text in %s', async (format, expected) => {
  expect(await yaml('["&<< now() >>"]', `--now 2030-05-01 --from json -f ${format}`)).toBe(
    expected.replace('TIME', '2030-05-01T00:00:00.000Z'),
  );
});
