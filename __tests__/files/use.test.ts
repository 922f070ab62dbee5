import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Parser } from 'yaml';
import { analyzeFile, renderFile, renderFileAsync } from '../../src/files/index.js';
import { json, output, problem, run } from '../cli/run.js';
import { errorOf } from '../support/engines.js';
import { folderWith, type Files } from '../support/folders.js';

const USE = "<< use 'lib/_h.yaml' >>: true\n";
const HELPERS = `
<< let full >>: << name >>-<< stage >>
<< let labels(part) >>: { app: << full >>, part: << part >> }
stage: dev
`;
const project = (template: string, helpers = HELPERS, more: Files = {}) => ({
  't.yaml': template,
  'lib/_h.yaml': helpers,
  ...more,
});
const ARGS = 't.yaml --root . -s name=shop';

describe.each<[string, string, unknown, string?, Files?]>([
  [
    'names and functions, before their key too',
    `name: << full >>\n${USE}labels: "&<< labels('web') >>"`,
    { name: 'shop-dev', labels: { app: 'shop-dev', part: 'web' } },
  ],
  ["its own file's keys, and not the user's", `${USE}stage: qa\na: << full >>`, { stage: 'qa', a: 'shop-dev' }],
  [
    'a name written here wins here, and sees the used one',
    `${USE}<< let full >>: << full >>!\na: << full >>\nb: << labels(1).app >>`,
    { a: 'shop-dev!', b: 'shop-dev' },
  ],
  [
    'no local names, loop variables or keys of the user',
    `<< let a >>: 1\nc: 1\nlist: ['@<< [1, 2] | b >>', { "<< use 'lib/_h.yaml' >>": true, seen: '&<< seen >>' }]`,
    { c: 1, list: [{ seen: [] }, { seen: [] }] },
    "<< let seen >>: '&<< [a | optional, b | optional, c | optional, $self.c | optional] >>'",
  ],
  [
    'nor the names of an include',
    `a: "&<< include('p.yaml', { name: 'other' }) >>"`,
    { a: { both: 'other shop-dev' } },
    HELPERS,
    { 'p.yaml': `${USE}both: << name >> << full >>` },
  ],
  [
    'siblings and computed keys in its file',
    `${USE}a: '&<< all >>'`,
    { a: [1, 2, 1] },
    "<< let all >>: '&<< [.x, shop, $self[.key]] >>'\nx: 1\nkey: x\n<< name >>: 2",
  ],
  ['only in its object', `a:\n  ${USE}  b: << full >>\nc: << full ?? 'none' >>`, { a: { b: 'shop-dev' }, c: 'none' }],
  [
    'an item of its file finds its sibling',
    `${USE}a: '&<< all >>'`,
    {
      a: [
        { id: 1, port: 80 },
        { id: 2, port: 81 },
      ],
    },
    "<< let all >>: '&<< list >>'\nlist: [{ id: 1, port: 80 }, { id: 2, port: '&<< list.find(x => x.id == 1).port + 1 >>' }]",
  ],
  ['an object of conditions stays one', `${USE}"?<< else >>": [<< full >>]`, ['shop-dev']],
  [
    'names are relative to the file that holds them, and used names are passed on',
    `${USE}a: << text >> << inner >>`,
    { a: 'beside more' },
    "<< use '_i.yaml' >>: true\n<< let text >>: << file('f.txt') >>",
    { 'lib/f.txt': 'beside', 'lib/_i.yaml': '<< let inner >>: more' },
  ],
  [
    'the later file wins, and an empty one brings nothing',
    `${USE}<< use "b.json" >>: true\n<< use 'e.yaml' >>: true\na: << full >>`,
    { a: 'b' },
    HELPERS,
    { 'b.json': '{ "<< let full >>": "b" }', 'e.yaml': '' },
  ],
  [
    'a name is computed once, whichever way it comes',
    `a:\n  ${USE}  id: << id >>\nb:\n  << use './lib/../lib/_h.yaml' >>: true\n  same: '&<< id == a.id >>'`,
    { a: { id: expect.any(String) }, b: { same: true } },
    '<< let id >>: << uuid() >>',
  ],
])('%s', (_, template, expected, helpers, more) => {
  const root = folderWith(project(template, helpers, more));
  const file = join(root, 't.yaml');

  test('in the walker and under renderAsync', async () => {
    expect(renderFile(file, { name: 'shop' }, { root })).toEqual(expected);
    expect(await renderFileAsync(file, { name: Promise.resolve('shop') }, { root })).toEqual(expected);
  });

  test('in generated code', async () => {
    const lines = await output(`${ARGS} --each - --records jsonl`, {}, { folder: root, input: '{}\n'.repeat(700) });
    expect(JSON.parse(lines.trimEnd().split('\n').at(-1)!)).toEqual(expected);
  });
});

test("overrides lie over the template's keys, and not over those of a used file", () => {
  const root = folderWith(project(`${USE}stage: qa\na: << full >> << stage >>`));
  const options = { root, overrides: { stage: 'live' } };
  expect(renderFile(join(root, 't.yaml'), { name: 'shop' }, options)).toEqual({ stage: 'live', a: 'shop-dev live' });
});

test('allErrors and the analysis have a mistake in a used file once, at its line', () => {
  const root = folderWith(
    project(`${USE}a: << a >>\nb: << a >>`, '\n<< let a >>: << 1 | first >>\n<< let unread >>: 1'),
  );
  const file = join(root, 't.yaml');
  const mistakes = [{ code: 'TYPE', file: join(root, 'lib/_h.yaml'), line: 2 }];
  expect(errorOf(() => renderFile(file, {}, { root, allErrors: true })).errors).toMatchObject(mistakes);
  expect(analyzeFile(file, {}, { root }).findings).toMatchObject(mistakes);
});

test('--keep-layout drops the key, and the reads of the file are known', async () => {
  const files = project(`${USE}\n# The name\na: << full >> # in full\nb: "&<< labels('x') >>"\n`);
  expect(await output(`${ARGS} -k`, files)).toMatch(/^\n?# The name\na: shop-dev # in full\nb:\n {2}app: shop-dev\n/);
  expect((await json(`${ARGS} --explain -f json`, files))[0]).toMatchObject({ line: 4, reads: [{ path: 'name' }] });
  expect(await output('t.yaml --root . --variables', files)).toBe('name\nstage (optional)\n');
  expect(await problem(`${ARGS} --strict -s nmae=1`, files)).toContain('No placeholder reads "nmae"');
});

test('--explain names what a used file misses, and --variables follows its includes', async () => {
  const files = project(`${USE}a: << a >>`, "<< let a >>: << tag ?? include('p.txt') >>", {
    'lib/p.txt': '<< name >>',
  });
  expect(await output(`${ARGS} --explain`, files)).toContain('tag');
  expect(await output('t.yaml --root . --variables', files)).toContain('name');
});

test.each<[string, string, RegExp]>([
  ['<< let a >>: << nope >>', '<< a >>', /^lib\/_h.yaml:1:17: Missing value "nope"/],
  ['\n<< let f() >>: << nope >>', '<< f() >>', /^lib\/_h.yaml:2:19: Missing[^]*Read from t.yaml:2:4/],
  ['<< let a >>: << 1 + >>', '1', /^lib\/_h.yaml:1:20: Expected a value/],
  ['a: [', '1', /^lib\/_h.yaml:1:\d+: Not valid YAML[^]*Read from t.yaml:1:1/],
  ['[1]', '1', /^t.yaml:1:1: A file to use must be one JSON or YAML object/],
  ['a: 1\n---\nb: 1', '1', /^t.yaml:1:1: A file to use must be one/],
  ["<< use '../t.yaml' >>: true", '1', /^t.yaml:1:1: This file is used in a circle/],
  ["<< use 'gone.yaml' >>: true", '1', /^lib\/_h.yaml:1:1: Cannot read the file: no such file/],
  ["<< use '../../x.yaml' >>: true", '1', /^lib\/_h.yaml:1:1: Cannot read a file outside the root\n[^]*--root/],
  ["<< use '../d.txt' >>: true", '1', /Its name gives its format/],
  ["<< use '_h.yaml' >>: 1", '1', /^lib\/_h.yaml:1:1: A use needs the value true/],
  ['<< use name >>: true', '1', /^lib\/_h.yaml:1:8: [^]*in quotes/],
])('an error in %j stands at its line', async (helpers, value, said) => {
  expect(await problem(ARGS, project(`${USE}a: ${value}`, helpers, { 'd.txt': '' }))).toMatch(said);
});

test('a use that fails in an included file says why', async () => {
  const files = { 't.yaml': "a: << include('p.yaml') >>", 'p.yaml': USE, 'lib/_h.yaml': 'a: [' };
  expect(await problem(ARGS, files)).toMatch(/^lib\/_h.yaml:1:\d+: Not valid YAML/);
});

test.each(['<< 1 + >>', '<< nope >>'])('--check tells of %s once, however many templates use it', async (value) => {
  const template = "<< use '_h.yaml' >>: true\na: << a >>";
  const files = { 'c/_h.yaml': `<< let a >>: ${value}`, 'c/a.yaml': template, 'c/b.yaml': template };
  expect((await problem('c --check', files)).match(/^c\//gm)).toHaveLength(1);
});

test.each(['a: [', "<< use 'gone.yaml' >>: true"])('--check tells of nothing that follows from %j', async (helpers) => {
  const template = "<< use '_h.yaml' >>: true\na: << f(name) >>";
  const files = {
    'c/_h.yaml': helpers,
    'c/_p.yaml': template,
    'c/a.yaml': template,
    'c/b.yaml': "<< include('_p.yaml') >>",
  };
  expect((await problem('c --check', files)).match(/^c\/.*?:/gm)).toEqual(['c/_h.yaml:']);
});

test('it needs a root, and no link leads out of that', async () => {
  expect(await problem('t.yaml', project(USE))).toMatch(/A use reads nothing without[^]*--root/);
  expect(await output('t.yaml --keep-missing -k', project(USE))).toBe(USE);
  const folder = folderWith({ 'in/t.yaml': "<< use 'h.yaml' >>: true", 'secret.yaml': '<< let a >>: 1' });
  symlinkSync('../secret.yaml', join(folder, 'in/h.yaml'));
  expect(await problem('in/t.yaml --root in', {}, { folder })).toContain('outside the root');
});

test('a file is parsed once, however it is spelt and though that fails', async () => {
  const parse = jest.spyOn(Parser.prototype, 'end');
  const uses = ['h.yaml', './h.yaml', 'x/../h.yaml', 'h.yaml'].map((name) => ({ [`<< use '${name}' >>`]: true }));
  await problem('t.json --root . --check', { 't.json': JSON.stringify(uses), 'h.yaml': 'a: [' });
  expect(parse).toHaveBeenCalledTimes(1);
  parse.mockRestore();
});

test('the documents of a job share the limits on what they use', async () => {
  const helpers = `# ${'x'.repeat(1_000_000)}`;
  expect(await output(ARGS, project(`${USE}---\n`.repeat(2), helpers))).toContain('{}');
  expect(await problem(ARGS, project(`${USE}---\n`.repeat(101), helpers))).toContain('Past the characters limit');
});

test('data uses nothing, and what a used name inserts is not scanned', async () => {
  const files = project(`${USE}a: << full >>\nb: '&<< v >>'`, HELPERS, { 'd.yaml': `name: << x >>\nv:\n  ${USE}` });
  expect(await json('t.yaml d.yaml --root . -f json', files)).toEqual({
    a: '<< x >>-dev',
    b: { "<< use 'lib/_h.yaml' >>": true },
  });
  expect(await problem('t.yaml d.yaml --root . -s x=1 --recursive', files)).toContain('is not a valid template');
});

test('the output does not replace a used file', async () => {
  const { stderr } = await run(`${ARGS} -o lib/<<id>>.yaml`, project(`${USE}id: _h`));
  expect(stderr).toContain('would replace a file that it is made from');
});
