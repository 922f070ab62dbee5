import { output, problem } from './run.js';

test('an error has its file, line and column, the line, and carets', async () => {
  const files = { 'app.yaml': 'admins:\n  - "mailto:<< user.emial >>"\n', 'd.json': '{"user": {"email": "secret"}}' };
  expect(await problem('app.yaml d.json', files)).toBe(
    [
      'app.yaml:2:16: Missing value "user.emial" at admins[0]',
      '    - "mailto:<< user.emial >>"',
      '                 ^^^^^^^^^^',
      'Did you mean "user.email"?\n',
    ].join('\n'),
  );
});

test.each([
  ['in a key', 't.json', '{\n  "x-<< a >>": 1}', '2:9'],
  ['behind an escape', 't.json', '["\\u00e9 \\"<< a >>"]', '1:15'],
  ['in a placeholder with escapes', 't.json', '["<< \\"x\\" + a >>"]', '1:14'],
  ['that stands twice', 't.json', '["<< \'<< a >>\' >> << a >>"]', '1:22'],
  ['behind wide and blank escapes', 't.yaml', '"\\U0001F600\\x20\\n\\\n  b << a >>"', '2:8'],
  ['behind doubled quotes and a fold', 't.yaml', "k: 'it''s\n\n   a << a >>'", '3:9'],
  ['in a folded block', 't.yaml', 'k: >- # a\n  a\n\n    a << a >>', '4:10'],
  ['in a block', 't.yaml', 'text: |\n  one\n  two << a >>', '3:10'],
  ['behind an alias', 't.yaml', '"?<< no >>": &x { k: << a >> }\nb: { <<: *x }', '1:25'],
  ['in a later document', 't.yaml', 'k: 1\n---\nk: << a >>', '3:7'],
  ['in plain text', 't.conf', 'one\r\ntwo << a >>', '2:8'],
  ['in JSON Lines', 't.jsonl', '1\n"<< a >>"', '2:5'],
  ['about a whole entry', 't.json', '{"k": 1,\n "?<< true >>": 2}', '2:2'],
])('the place of an error %s', async (_, name, text, place) => {
  expect(await problem(name, { [name]: text })).toMatch(new RegExp(`^${name}:${place}: `));
});

test('colour needs a terminal, and no NO_COLOR', async () => {
  const said = (setup: object) => problem('', {}, { input: '"<< a >>"', ...setup });
  expect(await said({ terminals: ['stderr'] })).toContain('\x1b[31m');
  expect(await said({ terminals: ['stderr'], env: { NO_COLOR: '1' } })).not.toContain('\x1b');
  expect(await said({})).not.toContain('\x1b');
});

test('a template cannot send commands to the terminal', async () => {
  expect(await problem('t.conf', { 't.conf': '\x1b[2J<< a | required("\x1b[2J") >>' })).not.toContain('\x1b');
});

test.each([5, 6, 7, 8, 50])('%i documents of any length render', async (count) => {
  for (const padding of ['', 'x', 'xx', 'xxx']) {
    const text = Array.from({ length: count }, (_, index) => `k${padding}: ${index}\n`).join('---\n');
    expect(await output('t.yaml', { 't.yaml': `#${padding}\n${text}` })).toBe(text);
  }
});

test('many documents share the limits', async () => {
  const message = await problem('t.yaml --limit values=100', { 't.yaml': '"&<< range(99) >>"\n---\n'.repeat(50) });
  expect(message).toContain('The 50 documents of this file share the limits');
});

test('a raised depth limit still ends without a stack trace', async () => {
  const message = await problem('t.json --limit depth=1000000', { 't.json': '['.repeat(100_000) });
  expect(message).toMatch(/^deeplate: Past what Node.js can hold.*\nUse a lower --limit.\n$/);
});

describe('--check', () => {
  const places = async (text: string, args = '') =>
    (await problem(`t.yaml --check ${args}`, { 't.yaml': text })).match(/^t\.yaml:.*/gm);

  test('is silent when all is well', async () => {
    expect(await output('t.yaml --check -s a=1', { 't.yaml': 'b: << a >>' })).toBe('');
  });

  test('lists every problem, syntax errors too', async () => {
    const lines = [
      'k: << a >> << a >> << 1 + >>',
      'l: << x | uper >>',
      '"?<< + >>": { m: << b >> }',
      'n: ["@<< + | x >>", << x >>]',
      '<< + >>: << c >>',
    ];
    expect(await places(lines.join('\n'))).toEqual([
      't.yaml:1:26: Expected a value but found the end at k',
      't.yaml:2:11: Unknown filter "uper" at l',
      't.yaml:3:6: Expected a value but found "+" at ["?<< + >>"]',
      't.yaml:4:10: Expected a value but found "+" at n[0]',
      't.yaml:5:4: Expected a value but found "+" at ["<< + >>"]',
      't.yaml:1:7: Missing value "a" at k',
      't.yaml:1:15: Missing value "a" at k',
      't.yaml:5:13: Missing value "c" at ["<< + >>"]',
    ]);
  });

  test('goes on after a form that is wrong, and stops at a limit', async () => {
    expect(await places('"...<< a >>": 1\nb: << c >>')).toHaveLength(2);
    expect(await places('a: << ((1)) >>\nb: << c >>', '--limit depth=2')).toHaveLength(1);
  });

  test('says a mistake in a loop once, with a count', async () => {
    expect(await places('["@<< range(50) >>", << a >>, << b >>]')).toEqual([
      't.yaml:1:25: Missing value "a" at [1] (item 1 of range(50); 50 times in all)',
      't.yaml:1:34: Missing value "b" at [2] (item 1 of range(50); 50 times in all)',
    ]);
  });

  test('does not call a count complete that a limit has cut short', async () => {
    expect((await places('["@<< range(50) >>", << a >>]', '--limit values=2000'))![0]).toContain('times or more');
  });

  test('finds what only the output format refuses', async () => {
    expect(await problem('--check', {}, { input: '"&<< 1 / 0 >>"' })).toContain('not finite');
  });
});

test.each([
  ['on one line', '[{"id": 1}, {"id": 2}]'],
  ['indented', '[\n  {"id": 1}\n]'],
])('a JSON list %s that is given to --each is pointed to --split', async (_, list) => {
  const message = await problem('t.yaml --each list.json', { 't.yaml': 'a: << id >>', 'list.json': list });
  expect(message).toContain('give the file as data, loop over them, and add --split');
});

test.each([
  ['[{ id: 1 }]', ''],
  ['users: [{ id: 1 }]', '--split'],
])('a file name that asks %s for the id of an item is pointed to --split', async (template, flag) => {
  expect(await problem(`t.yaml -o out/<<id>>.json ${flag}`, { 't.yaml': template })).toContain(
    'whole result, with --split',
  );
});

test('--check reports a mistake once, however many templates include its file', async () => {
  const including = 'a: << include("_names.yaml") >>';
  const files = {
    'c/_names.yaml': 'b: << no >>',
    'c/x.yaml': including,
    'c/y.yaml': including,
    'c/z.yaml': 'b: << no >>',
  };
  const message = await problem('c --check', files);
  expect(message.match(/^\S+(?=: Missing)/gm)).toEqual(['c/_names.yaml:1:7', 'c/z.yaml:1:7']);
  expect(message).toContain('2 templates meet this.');
});

describe('a placeholder that its format takes for something else', () => {
  const render = (name: string, text: string, delimiters: string) =>
    [[name, '-s', 'x=1', '--delimiters', delimiters], { [name]: text }] as [string[], Record<string, string>];

  test.each([
    ['t.yaml', 'a: #{x}#', '#{ }#', '1:4'],
    ['t.yaml', 'a: v #{x}# w', '#{ }#', '1:6'],
    ['t.yaml', 'a:\n  #{x}#: 1', '#{ }#', '2:3'],
    ['t.yaml', '- ##x##', '## ##', '1:3'],
    ['t.yaml', 'a: !(x)', '!( )', '1:4'],
    ['t.yaml', 'a: &x;', '& ;', '1:4'],
    ['t.yaml', 'a: [[ $data.x ]]', '[[ ]]', '1:4'],
    ['t.json', '[/*x*/]', '/* */', '1:2'],
  ])('is refused: %s %j', async (name, text, delimiters, place) => {
    expect(await problem(...render(name, text, delimiters))).toContain(
      `${name}:${place}: A placeholder here must be in quotes`,
    );
  });

  test.each([
    ['a: "#{x}#" # was #{y}#\n# b: #{y}#\n#{ open', '#{ }#'],
    ['## Ports ##\na: "##x##"', '## ##'],
  ])('may stand within a comment: %j', async (text, delimiters) => {
    expect(await output(...render('t.yaml', text, delimiters))).toBe('a: "1"\n');
  });
});
