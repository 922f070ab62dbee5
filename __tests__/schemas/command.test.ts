// Where the command line places a misfit, and what it leaves unwritten.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { json, output, problem, run } from '../cli/run.js';

const closed = (properties: object, more?: object) => ({
  type: 'object',
  properties,
  additionalProperties: false,
  ...more,
});
const [TEXT, INTEGER] = [{ type: 'string' }, { type: 'integer' }];
const schema = (value: unknown) => ({ 's.json': JSON.stringify(value) });
const lines = (...all: string[]) => `${all.join('\n')}\n`;

describe('--schema', () => {
  const files = {
    't.json': '"<< name >>"',
    'v.yaml': 'name: shop\nport: 80\n',
    ...schema(
      closed({ name: TEXT, port: { ...INTEGER, default: 1 }, level: { enum: ['info'] } }, { required: ['name'] }),
    ),
  };
  const refusal = (args: string, more = {}, setup = {}) =>
    problem(`t.json v.yaml ${args} --schema s.json`, { ...files, ...more }, setup);

  test('fills in nothing', async () => {
    const args = 't.json --set name=a --schema s.json';
    expect(await json(args, { ...files, 't.json': '"&<< $data >>"' })).toEqual({ name: 'a' });
  });

  test('checks the merged data, and names the layer that gave each misfit but not its value', async () => {
    expect(
      await refusal('p.yaml', { 'v.yaml': 'name: 1.10\nport: text\n', 'p.yaml': 'port: 80\nlevel: loud\nlevle: 1\n' }),
    ).toBe(
      lines(
        'v.yaml:1:7: Expected a string but got number at name',
        'For a string, put it in quotes.',
        'p.yaml:2:8: Expected "info" at level',
        'p.yaml:3:1: Unknown key at levle',
        'Did you mean "level"?',
      ),
    );
  });

  test.each([
    ['--set port=80', {}, /^--set port: Expected an integer .*\n.*--set-json/],
    ['p.env', { 'p.env': 'port=80\n' }, /^p.env:1.*\nIts values are all text/],
    ['p.yaml', { 'p.yaml': 'port: 1\nname: !reset\n' }, /^p.yaml:2:1: Missing the key "name"/],
    ['--explain --set level=x', {}, /^--set level: Expected "info"/],
    ['--check --set level=x', {}, /^--set level: Expected "info"/],
    ['--each r.csv', { 'r.csv': 'name,port\na,80\n' }, /^r.csv:2: Expected an integer .*\nIts values are all text/],
    ['--set level=x --each r.jsonl', { 'r.jsonl': '{}\n' }, /^--set level: .*\nIn the record at r.jsonl:1/],
  ])('%s', async (args, more, message) => expect(await refusal(args, more)).toMatch(message));

  test('a closed schema need not name the environment', async () => {
    expect(await json('t.json v.yaml --env --schema s.json', files, { env: { HOME: '/' } })).toBe('shop');
  });

  test('reads a schema from standard input', async () => {
    expect(await problem('t.json v.yaml --schema -', files, { input: 'required: [id]' })).toMatch(
      /Missing the key "id"/,
    );
  });
});

describe('--output-schema', () => {
  const files = {
    'v.yaml': 'port: 80\nhosts: [a, 1]\nby: { secret: 1 }\n',
    ...schema(closed({ port: INTEGER, name: TEXT, hosts: { items: TEXT } })),
  };
  const refusal = (template: string, args = '', more = {}) =>
    problem(`t.yaml v.yaml --root . --output-schema s.json ${args}`, { ...files, 't.yaml': template, ...more });

  test('names the line of the template, and the data that it read', async () => {
    expect(await refusal('name: a\nport: << port >>\n')).toBe(
      lines(
        't.yaml:2:7: Expected an integer but got string at port',
        '  port: << port >>',
        '        ^^^^^^^^^^',
        'It reads port from v.yaml:1',
        'A placeholder gives text, unless & stands before it and nothing else is in its string.',
      ),
    );
  });

  test.each([
    ['hosts: "&<< hosts >>"', /^t.yaml:1:8: .* at hosts\[1\]\n[^]*It reads hosts\[1\] from v.yaml:2/],
    [
      'name: "&<< absent ?? port >>"',
      /It reads absent, which is not given\nIt reads port from v.yaml:1\nFor a string, make text/,
    ],
    ['hosts: ["@<< range(3) >>", 1]', /This happens 3 times.\nFor a string, put it in quotes/],
    ['"?<< port >>":\n  nmae: a', /^t.yaml:2:3: Unknown key at nmae/],
    ['"...<< by >>": true', /^t.yaml:1:1: Unknown key at secret/],
    ['"<< hosts[0] >>": 1', /^t.yaml:1:1: Unknown key at \[\*\]/],
    ['name: a\n---\nname: 1', /^t.yaml:3:7/],
    ['"&<< include(\'_a.yaml\') >>"', /^_a.yaml:2:7: [^]*Read from t.yaml:1:/],
  ])('%s', async (template, message) =>
    expect(await refusal(template, '', { '_a.yaml': '\nname: 1' })).toMatch(message),
  );

  describe('follows what is only passed on to the line that made it', () => {
    const helpers = {
      '_h.yaml': '<< let all >>:\n  nmae: a\n<< let of(p) >>:\n  port: << p >>\n',
      '_i.yaml': '\n\nname: 1',
    };
    const USE = "<< use '_h.yaml' >>: true\n";

    test.each([
      [`${USE}"...<< all >>": true`, /^_h.yaml:2:3: Unknown key at nmae\n[^]*Read from t.yaml:2:1/],
      [`${USE}"?<< port >>": "&<< all >>"`, /^_h.yaml:2:3: Unknown key at nmae/],
      [`${USE}"...<< of(port) >>": true`, /^_h.yaml:4:9: .* at port\n[^]*It reads port from v.yaml:1/],
      [`${USE}"...<< port ? of(1) : all >>": true`, /^_h.yaml:4:9: /],
      [`${USE}"...<< !port ? of(1) : all >>": true`, /^_h.yaml:2:3: /],
      ['<< let i >>: "&<< include(\'_i.yaml\') >>"\n"...<< i >>": true', /^_i.yaml:3:7: .* at name/],
      ['<< let o >>:\n  l:\n    - [a, 1]\nhosts: "&<< o.l[0] >>"', /^t.yaml:3:11: .* at hosts\[1\]/],
      ['<< let l >>: [a, 1]\nhosts: [b, "...<< l >>"]', /^t.yaml:1:18: .* at hosts\[2\]/],
      ['x: [1]\nhosts: "&<< x >>"', /^t.yaml:1:5: .* at hosts\[0\]/m],
      ['x: [1]\nhosts: "&<< .x >>"', /^t.yaml:1:5: .* at hosts\[0\]/m],
    ])('%j', async (template, message) => expect(await refusal(template, '', helpers)).toMatch(message));

    test.each([
      ['a scalar', '<< let n >>: 1\nname: "&<< n >>"', /^t.yaml:2:7: /],
      ['what is computed', '<< let l >>: [1]\nhosts: "&<< l | reverse >>"', /^t.yaml:2:8: /],
      [
        'a spread over its own source',
        'hosts: { hosts: [1] }\n"...<< .hosts >>": true',
        /^t.yaml:2:1: Expected a string/,
      ],
    ])('but not %s', async (_, template, message) => expect(await refusal(template)).toMatch(message));
  });

  test('reports each key of one inserted value', async () => {
    expect(await refusal('"&<< { one: 1, two: 2 } >>"')).toMatch(/Unknown key at one\n[^]*Unknown key at two\n/);
  });

  test('under a seed, places the misfit that the render has drawn', async () => {
    // This seed gives 543 and then 618.
    const template = '"?<< random(1, 999) < 600 >>": { name: 1 }\n"?<< else >>": { port: a }';
    expect(await refusal(template, '--seed 1')).toMatch(/^t.yaml:1:.* at name/);
  });

  test('checks each item under --split, and each schema that is named', async () => {
    expect(await refusal('- { name: a }\n- { name: 1 }', '--split')).toMatch(/^t.yaml:2:11: .* at name/);
    expect(await refusal('name: a', '--output-schema o.yaml', { 'o.yaml': 'required: [port]' })).toMatch(/Missing/);
  });

  test('takes a tagged value for anything, and unquoted text for what either version of YAML makes of it', async () => {
    const template = 'a: !Ref b\nb: yes\nc: no\n';
    const given = { 't.yaml': template, ...schema(closed({ a: INTEGER, b: { type: 'boolean' }, c: TEXT })) };
    expect(await output('t.yaml --output-schema s.json', given)).toBe(template);
    expect(await problem('t.yaml --output-schema s.json -f json', { ...given, 't.yaml': 'b: yes' })).toMatch(
      /a boolean/,
    );
  });

  test.each(['', '-o out.jsonl', '-o out/<<$index>>.json'])(
    'writes nothing if a late record misfits: %s',
    async (to) => {
      const given = {
        ...files,
        't.json': '{ "port": "&<< port >>" }',
        'r.jsonl': `${'{"port":1}\n'.repeat(3)}{"port":""}\n`,
      };
      const { code, stdout, stderr, folder } = await run(`t.json --each r.jsonl --output-schema s.json ${to}`, given);
      expect([code, stdout, readdirSync(folder).sort()]).toEqual([1, '', Object.keys(given).sort()]);
      expect(stderr).toMatch(/^t.json:1:11: [^]*r.jsonl:4/);
    },
  );

  test('holds back a long stream, and then writes all of it', async () => {
    const given = { ...files, 't.json': '{ "name": "<< $index | pad(100000) >>" }', 'r.jsonl': '{}\n'.repeat(50) };
    expect(await output('t.json --each r.jsonl --output-schema s.json', given)).toBe(
      await output('t.json --each r.jsonl', given),
    );
  });

  test('in a folder, passes over plain text and the schema itself, and writes no file if one misfits', async () => {
    const given = { 'd/a.yaml': 'name: a', 'd/notes.txt': 'a', 'd/z.yaml': 'name: 1', 'd/s.json': files['s.json'] };
    const { code, stderr, folder } = await run('d --output-schema d/s.json -o out/', given);
    expect([code, existsSync(join(folder, 'out'))]).toEqual([1, false]);
    expect(stderr.match(/^d.*/gm)).toEqual([
      'd/notes.txt: Warning: Not checked, as it is plain text',
      'd/z.yaml:1:7: Expected a string but got number at name',
    ]);
  });

  test('says so if a template is read as text', async () => {
    expect(await problem('t.tpl --output-schema s.json', { ...files, 't.tpl': 'name: a' })).toMatch(/--from yaml/);
  });
});

describe('schema files', () => {
  const refusal = (files: object, flags = '') =>
    problem(`t.json --set a=1 --schema s/a.yaml ${flags}`, { 't.json': '1', ...files });
  const referringTo = (url: string, more = '') => ({ 's/a.yaml': `properties:\n  a: { $ref: "${url}" }\n${more}` });
  const MISFIT = /^--set a: Expected an integer/;

  test.each<[string, object, RegExp]>([
    [
      'a file beside it',
      { ...referringTo('in/b.json#/c'), 's/in/b.json': '{"c":{"$ref":"../c"}}', 's/c': 'type: integer' },
      MISFIT,
    ],
    [
      'a file published beside it',
      { ...referringTo('b.json', '$id: https://example.com/a'), 's/b.json': '{"type":"integer"}' },
      MISFIT,
    ],
    [
      'a copy of a URL',
      { ...referringTo('https://example.com/b'), 's/b': '$id: https://example.com/b\ntype: integer' },
      MISFIT,
    ],
    [
      'a URL, and a file of its name that is no copy',
      { ...referringTo('https://example.com/b'), 's/b': 'type: integer' },
      /^s\/a.yaml:2:8: Cannot follow "https:\/\/example.com\/b": nothing is read from the network/,
    ],
    ['a file that is not there', referringTo('b.json'), /Cannot follow "b.json": no such file/],
    ['a file outside', { ...referringTo('../b.json'), 'b.json': '{}' }, /outside the folder of the schema/],
    ['a file of several documents', { ...referringTo('b.yaml'), 's/b.yaml': '{}\n---\n{}' }, /several documents/],
    [
      'a circle of files',
      { ...referringTo('b.yaml'), 's/b.yaml': '$ref: c.yaml', 's/c.yaml': '$ref: b.yaml' },
      /^s\/b.yaml:1:1: References run in a circle/,
    ],
    [
      'a mistake in another file',
      { ...referringTo('b.yaml'), 's/b.yaml': '\ntype: int' },
      /^s\/b.yaml:2:1: Expected one of the types/,
    ],
    ['an empty file', { 's/a.yaml': '' }, /^s\/a.yaml: The schema is empty/],
    ['several schemas', { 's/a.yaml': '{}\n---\n{}' }, /^s\/a.yaml:3:1: Expected one schema in a file/],
    ['a large file of YAML', { 's/a.yaml': `#${' '.repeat(100_000)}\nproperties: { a: { type: integer } }` }, MISFIT],
  ])('%s', async (_, files, message) => expect(await refusal(files)).toMatch(message));

  test.each(['--schema', '--output-schema'])('the output replaces no file that %s refers to', async (flag) => {
    const files = { 't.yaml': 'name: b', 'a.yaml': '$ref: b.yaml', 'b.yaml': '{}' };
    const { code, stderr, folder } = await run(`t.yaml ${flag} a.yaml -o <<name>>.yaml`, files);
    expect([code, readFileSync(join(folder, 'b.yaml'), 'utf8')]).toEqual([1, '{}']);
    expect(stderr).toContain('would replace a file that it is made from');
  });

  test('a root lets references go further', async () => {
    expect(await refusal({ ...referringTo('../b.yaml'), 'b.yaml': 'type: integer' }, '--root .')).toMatch(MISFIT);
  });
});
