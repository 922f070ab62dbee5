import { edit } from './client.js';

const RUNS = '.deeplate.yaml';
const APP = 'templates/app.yaml';
const PROJECT = {
  [RUNS]: 'runs:\n  - templates values.yaml production.yaml -E .env --env --set stage=prod\n',
  'values.yaml': `# What the service is called.
name: shop
db: { host: localhost, port: 5432 }
users:
  - { name: Ada, address: { city: Oslo } }
  - { name: Lin, nickname: L, address: { city: Lima } }
labels: { a/b: c }
`,
  'production.yaml': 'db:\n  host: db.example.com\n',
  '.env': 'TOKEN=s3cret\n',
  [APP]: `<< use '_helpers.yaml' >>: true
url: << db.host >>:<< db.port >>/<< suffix ?? '' >>
people: ['@<< users | user >>', "&<< include('_parts/person.yaml', { who: user }) >>"]
`,
  'templates/_helpers.yaml': '<< let label(part) >>: << name >>-<< part >>\n<< let home >>: "&<< users[0].address >>"',
  'templates/_parts/person.yaml': 'name: << who.name >>\n',
  'templates/other.json': '{ "host": "<< db.host | upper >> << env.TOKEN >>" }',
};
const ENV = { HOME_TOKEN: 'hunter2' };
const USE = "<< use '_helpers.yaml' >>: true\n";
const LOOP = "- '@<< users | user >>'\n";
const USER = ['name', 'address', 'nickname'];

let editor: Awaited<ReturnType<typeof edit>>;
beforeEach(async () => (editor = await edit(PROJECT, { env: ENV })));

async function offered(text: string, name = APP, more = {}): Promise<string[]> {
  return (await editor.ask('completion', name, text, more)).map(({ label }: any) => label);
}

describe('completion', () => {
  test.each([
    ['a: << db.▌ >>', ['host', 'port']],
    ['a: 1\r\nb: 😀 << db.h▌ost | upper >>\r\n', ['host', 'port']],
    ['a: << db.▌', ['host', 'port']],
    ['a: "<< db.▌\nb: "c"', ['host', 'port']],
    ['a: << name + (db.▌ >> << name >>', ['host', 'port']],
    ['a: >\n  << name +\n  db.▌\n  >>', ['host', 'port']],
    ['a: &<< db.▌', ['host', 'port']],
    [`${LOOP}- a: ]\n- << user.▌ >>`, USER],
    [`${LOOP}- a: 1\n  '?<< user.▌\n  b: 2`, USER],
    [`${LOOP}- { a: '<< user.▌`, USER],
    [`${LOOP}- << user.address.▌ >>`, ['city']],
    [`${USE}a: << home.▌ >>`, ['city']],
    ["own: { a: 1, b: '<< own.▌ >>' }", ['a', 'b']],
    ['x: 1\njob:\n  id: 1\n  log: << .▌ >>', ['id', 'log']],
    ['a: << users | sort(u => -u.address.▌ >>', ['city']],
    ['a: << (users | first).address.▌ >>', ['city']],
    ["a: << users | sort('▌ >>", USER],
    ["a: << users | groupBy('address.▌') >>", ['city']],
    ["a: << labels['▌'] >>", ['a/b']],
    ['a: << labels.▌ >>', []],
    ['a: << extra.one >> << extra.▌ >>', ['one']],
    ['a: << db.prot >> << db.▌ >>', ['host', 'port']],
    ['a: << name >> db.▌', []],
    ["a: << 'db.▌' >>", []],
    ["a: << include('▌", ['_helpers.yaml', '_parts/', 'other.json']],
    ["<< use '_parts/p▌.yaml' >>: true", ['person.yaml']],
    ["a: << file('../▌') >>", []],
    ["a: << file('gone/▌') >>", []],
  ])('in %j offers %j', async (text, names) => {
    expect(await offered(text)).toEqual(names);
  });

  test('works in JSON and in an included file', async () => {
    expect(await offered('{\n"a": ["@<< users | u >>",\n"<< u.▌\n"b"]}', 'templates/other.json')).toEqual(USER);
    expect(await offered('name: << who.▌', 'templates/_parts/person.yaml')).toEqual(USER);
  });

  test('offers names from the nearest to the built-ins, each in its own scope', async () => {
    const names = await offered(`${USE}own:\n  ${LOOP}  - << ▌ >>\nb: ['@<< users | other >>']`);
    expect(names.slice(0, 4)).toEqual(['user', 'label', 'home', 'name']);
    expect(names).toEqual(expect.arrayContaining(['stage', 'env', 'own', 'range', 'include', '$self']));
    expect(names).not.toContain('other');
  });

  test.each([
    ['name | ▌', ['upper', 'optional', 'matches'], ['sum', 'round']],
    ['users | ▌', ['map', 'first'], ['upper']],
    ['users | length | ro▌', ['round'], ['first']],
    ['unknown | ▌', ['upper', 'sum'], ['name']],
    ['name.▌', ['length', 'startsWith'], ['toFixed']],
    ['db.port.▌()', ['toFixed'], ['startsWith']],
  ])('after %s offers what fits', async (expression, some, others) => {
    const names = await offered(`a: << ${expression} >>`);
    expect(names).toEqual(expect.arrayContaining(some));
    expect(names.filter((name) => others.includes(name))).toEqual([]);
  });

  test('replaces the word, and tells shapes and help', async () => {
    const capabilities = { textDocument: { completion: { completionItem: { snippetSupport: true } } } };
    editor = await edit(PROJECT, { capabilities });
    const items = await editor.ask('completion', APP, 'a: 1\r\nb: 😀 << n▌a >>');
    const range = { start: { line: 1, character: 9 }, end: { line: 1, character: 11 } };
    const item = (name: string) => items.find(({ label }: any) => label === name);
    expect(item('name')).toMatchObject({
      detail: 'text',
      documentation: 'What the service is called.',
      textEdit: { range },
    });
    expect([item('range'), item('uuid')]).toMatchObject([
      { textEdit: { newText: 'range($1)' } },
      { textEdit: { newText: 'uuid()' } },
    ]);
  });

  test('opens by itself only where a name must follow', async () => {
    const context = { triggerKind: 2, triggerCharacter: ' ' };
    expect(await offered('a: << name ▌', APP, { context })).toEqual([]);
    expect(await offered('a: << ▌', APP, { context })).toContain('name');
  });

  test('follows the syntax of the run, and starts with the first placeholder of a file by itself', async () => {
    await editor.type(RUNS, "runs:\n- a.conf values.yaml --syntax shell\n- b.conf values.yaml --delimiters '[[ ]]'");
    for (const text of ['a $n▌ b', '${▌'])
      expect(await offered(text, 'a.conf')).toEqual(['name', 'db', 'users', 'labels']);
    expect(await offered('[[ db.▌', 'b.conf')).toEqual(['host', 'port']);
    expect(await offered('own: 1\nb: << ▌', 'c.yaml')).toContain('own');
    expect(await offered('b: {{ ▌ }}', 'c.yaml')).toEqual([]);
  });

  test.each([
    ['production.yaml', 'db:\n  host: x\n  ▌', ['port']],
    ['production.yaml', 'name: x\ns▌\n', ['db', 'suffix', 'users', 'env']],
    ['production.yaml', 'users:\n  - na▌: 1', ['name']],
    ['production.yaml', 'db: { "▌" }', ['host', 'port']],
    ['production.yaml', 'db: ▌', []],
    ['.env', '▌', ['TOKEN']],
  ])('in the data file %s, %j offers %j', async (name, text, keys) => {
    expect((await offered(text, name)).sort()).toEqual(expect.arrayContaining(keys));
    expect((await offered(text, name)).filter((key) => !keys.includes(key) && key !== 'address')).toEqual([]);
  });
});

describe('hover', () => {
  test.each([
    ['a: 1\r\nb: 😀 << db.ho▌st >>', 'host: text\nFrom production.yaml:2'],
    ['a: << d▌b. >>', 'db: { host: text, port: number }\nFrom production.yaml:1, values.yaml:3'],
    ['a: << na▌me | >>', 'name: text\nWhat the service is called.\nFrom values.yaml:2'],
    ['a: << ▌stage >>', 'stage: text\nFrom --set stage'],
    [`${LOOP}- << user.nick▌name >>`, 'nickname: text\nFrom values.yaml:6'],
    [
      "- '@<< users | u▌ >>'\n- << u >>",
      'u: { name: text, address: { city: text }, nickname: text }\nFrom values.yaml:5',
    ],
    ['a: << name | pa▌d(3) >>', expect.stringMatching(/^pad\(width, fill\?\): text\n\w+/)],
    ['a: << a | opti▌onal >>', expect.stringMatching(/^optional\nOmits/)],
    ['a: << ra▌nge(3) >>', expect.stringMatching(/^range\(.*\): \[number\]\n/)],
    [`${USE}a: << lab▌el(1) >>`, 'label(part): text'],
    ['a: << env.HOME_▌TOKEN >>', 'HOME_TOKEN: text\nFrom --env'],
    ['a: << env.TO▌KEN >>', 'TOKEN: text\nFrom .env:1'],
    ['a▌: << name >>', undefined],
  ])('in %j says %j', async (text, said) => {
    expect((await editor.ask('hover', APP, text))?.contents.value).toEqual(said);
  });

  test('never has a value of the environment', async () => {
    const answers = [
      await editor.ask('hover', APP, 'a: << e▌nv >>'),
      await editor.ask('completion', APP, 'a: << env.▌'),
    ];
    for (const answer of answers) expect(JSON.stringify(answer)).toContain('TOKEN');
    expect(JSON.stringify(answers)).not.toMatch(/s3cret|hunter2/);
  });
});

describe('definitions and references', () => {
  test.each([
    ['a: 1\r\nb: 😀 << db.ho▌st >>', ['production.yaml:2 host']],
    [`${LOOP}- << user.nick▌name >>`, ['values.yaml:6 nickname']],
    [`${LOOP}- << us▌er. >>`, [`${APP}:1 user`]],
    ["- '@<< users >>'\n- << curr▌ent >>", [`${APP}:1 @<< users >>`]],
    [`${USE}a: << ho▌me.city >>`, ['templates/_helpers.yaml:2 home']],
    [`${USE}a: << home.ci▌ty >>`, ['values.yaml:5 city']],
    [`${USE}a: << la▌bel(1) >>`, ['templates/_helpers.yaml:1 label']],
    ['<< let f(f1, x) >>:\n  - << x▌ >>', [`${APP}:1 x`]],
    ['a: >\n  << users | map((u, i) =>\n  u▌.name) >>', [`${APP}:2 u`]],
    ['own:\n  x: 1\na: << own.x▌ >>', [`${APP}:2 x`]],
    ['name: << na▌me >>', ['values.yaml:2 name']],
    ["a: << include('_parts/▌person.yaml') >>", ['templates/_parts/person.yaml:1 ']],
    ["<< use '▌_helpers.yaml' >>: true", ['templates/_helpers.yaml:1 ']],
    ["a: << load('../val▌ues.yaml') >>", []],
  ])('%j is defined at %j', async (text, places) => {
    expect((await editor.ask('definition', APP, text)).map(editor.describe)).toEqual(places);
  });

  test('a name of an included file is defined by the call', async () => {
    const places = await editor.ask('definition', 'templates/_parts/person.yaml', 'name: << w▌ho.name >>');
    expect(places.map(editor.describe)).toEqual([`${APP}:3 who`]);
  });

  test.each([
    ['production.yaml', 'db:\r\n  ho▌st: x', false, [`${APP}:2 host`, 'templates/other.json:1 host']],
    ['values.yaml', 'users: [{ na▌me: x }]', true, ['values.yaml:1 name', 'templates/_parts/person.yaml:1 name']],
    ['values.yaml', 'a: ▌1', false, []],
    [APP, 'a: << db.h▌ost >>', true, ['production.yaml:2 host', `${APP}:1 host`, 'templates/other.json:1 host']],
    [
      APP,
      '<< let ▌x >>: 1\na: << x >>\nb: { << let x >>: 2, c: << x >> }\nd: << x >>',
      false,
      [`${APP}:2 x`, `${APP}:4 x`],
    ],
  ])('in %s, %j is used', async (name, text, includeDeclaration, places) => {
    const found = await editor.ask('references', name, text, { context: { includeDeclaration } });
    expect(found.map(editor.describe).sort()).toEqual([...places].sort());
  });
});

test('a schema gives names, shapes, descriptions and fixes', async () => {
  const port = { type: 'integer', description: 'Where it listens.' };
  const db = { type: 'object', properties: { port, user: { type: 'string' } }, additionalProperties: false };
  editor = await edit({
    [RUNS]: 'runs: [t.yaml d.yaml --schema s.json --output-schema s.json]',
    's.json': JSON.stringify({ properties: { db } }),
    'd.yaml': 'db: {}',
  });
  expect(await offered('a: << db.▌', 't.yaml')).toEqual(['port', 'user']);
  expect((await editor.ask('hover', 't.yaml', 'a: << db.po▌rt >>')).contents.value).toBe(
    'port: number\nWhere it listens.',
  );
  expect(await offered('db:\n  port: 1\n  ▌', 'd.yaml')).toEqual(['user']);
  await editor.type('d.yaml', 'db: { "prot": 1 }');
  await editor.type('t.yaml', 'db: { usre: << db.uesr >> }');
  expect([await editor.fixed('d.yaml'), await editor.fixed('t.yaml')]).toEqual([
    'db: { "port": 1 }',
    'db: { user: << db.user >> }',
  ]);
  await editor.type('s.json', '{ "type": "obejct" }');
  expect(await editor.fixed('s.json')).toBe('{ "type": "object" }');
});

test('a file that is not open or on no disk, a place past the end and a run that is stuck get empty answers', async () => {
  await editor.type(RUNS, 'runs: [t.yaml --root gone, templates]');
  await editor.type('t.yaml', 'a: << b >>');
  await editor.type(APP);
  for (const uri of ['untitled:1', ...['values.yaml', 't.yaml', APP].map(editor.uriOf)]) {
    const place = { textDocument: { uri }, position: { line: 99, character: 0 }, context: { triggerKind: 2 } };
    const ask = (method: string) => editor.connection.sendRequest(`textDocument/${method}`, place);
    expect(await Promise.all(['completion', 'hover', 'definition'].map(ask))).toEqual([[], null, []]);
  }
});

describe('the preview', () => {
  async function preview(name: string, text?: string) {
    await editor.type(name, text);
    const params = { command: 'deeplate.preview', arguments: [editor.uriOf(name)] };
    return editor.connection.sendRequest('workspace/executeCommand', params).catch(({ message }) => `! ${message}`);
  }

  test('renders the unsaved file with the unsaved data', async () => {
    await editor.type('production.yaml', 'db: { host: 😀 }');
    expect(await preview(APP, 'a: << db.host >>\r\nb: "&<< db.port >>"\r\n')).toBe('a: 😀\nb: 5432\n');
    expect(await preview('templates/other.json', '["<< stage >>"]')).toBe('[\n  "prod"\n]\n');
    expect(await preview('templates/a.conf', '<< name >>\r\n')).toBe('shop\r\n');
  });

  test('of a data file is its whole run, and of records the first', async () => {
    expect(await preview('production.yaml')).toMatch(/^url: db.example.com:5432\/\n[^]*---\nhost: DB/);
    editor = await edit({ [RUNS]: 'runs: [t.json --each r.csv -f jsonl -o out.jsonl]', 'r.csv': 'id\na\nb\n' });
    expect(await preview('t.json', '"<< $index >><< id >>"')).toBe('"0a"\n');
  });

  test('tells why there is none', async () => {
    expect(await preview(APP, 'a: << nope >>')).toMatch(/^! .*app.yaml:1:7: Missing value "nope"/);
    expect(await preview(APP, 'a: 1\nb: ]')).toMatch(/^! .*app.yaml:2/);
    expect(await preview('c.yaml', 'a: 1')).toMatch(/^! This file has no/);
    await editor.type(RUNS, 'runs: [templates --import ./f.mjs]');
    expect(await preview(APP, 'a: << 1 | slug >>')).toContain('does not run the modules');
  });
});
