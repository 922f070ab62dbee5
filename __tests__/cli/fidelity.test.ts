// Nothing changes silently between the files and the output.
import fc from 'fast-check';
import { parse } from 'yaml';
import { ECHO, json, output, problem, run } from './run.js';

const utf16be = (text: string) => Buffer.from(text, 'utf16le').swap16();

const SAVINGS: [string, (text: string) => string | Buffer][] = [
  ['a byte-order mark', (text) => `\uFEFF${text}`],
  ['UTF-16LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE', (text) => utf16be(`\uFEFF${text}`)],
  ['UTF-16LE without a mark', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-16BE without a mark', utf16be],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['blank lines', (text) => `\n\n${text}\n\n`],
];

describe.each(SAVINGS)('files saved with %s', (_, save) => {
  test('give the same result', async () => {
    const files = {
      'T.YAML': save('text: |\n  << a >> << b >>\n  << C >> << d >>\n'),
      'A.JSON': save('{\n"a": "é"\n}'),
      'b.yml': save('b: 😀\n'),
      '.ENV': save('C=ü\n'),
      'd.jsonl': save('{"d": 1}\n{"d": "\u0a05"}\n'),
    };
    const lines = await output('T.YAML A.JSON b.yml .ENV --each d.jsonl', files);
    expect(lines).toBe('{"text":"é 😀\\nü 1\\n"}\n{"text":"é 😀\\nü \u0a05\\n"}\n');
  });

  test('keep their bytes as plain text', async () => {
    const { bytes } = await run('nginx.conf -s port=80', { 'nginx.conf': save('listen << port >>; # é\n\t{ }') });
    expect(bytes).toEqual(Buffer.from(save('listen 80; # é\n\t{ }')));
  });
});

test.each([
  [Buffer.from('a: 1\nb: café', 'latin1'), 'a.yml:2: This is not UTF-8: it may be Windows-1252'],
  [Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), 'This is UTF-32'],
  [Buffer.from([0xff, 0xfe, 0x61]), 'This starts as UTF-16LE, but does not go on so'],
  [Buffer.from('\uFEFFa: \uD800', 'utf16le'), 'This starts as UTF-16LE, but does not go on so'],
])('another encoding is named', async (bytes, message) => {
  expect(await problem('a.yml', { 'a.yml': bytes })).toContain(message);
});

test.each([
  ['d.json', '```json\n{}\n```', 'Markdown fence'],
  ['d.yaml', '```yaml\na: 1\n```', 'Markdown fence'],
  ['d.json', ' \n', 'it is empty'],
  ['d.json', '[-Infinity]', 'no NaN or Infinity'],
  ['d.json', '[None]', 'true, false and null'],
  ['d.json', '[“a”]', 'typographic quote'],
  ['d.json', '[\u00a01]', 'no-break space'],
])('%s with %j is refused for its true cause', async (name, text, cause) => {
  expect(await problem(`echo.json ${name}`, { ...ECHO, [name]: text })).toContain(cause);
});

describe('numbers keep their digits', () => {
  test.each(['9007199254740993', '0.1234567890123456789012', '1e400', '9'.repeat(300)])('%s', async (digits) => {
    const files = {
      't.json': `[${digits}, "&<< n >>", "#<< n >>"]`,
      'd.json': `{"n": ${digits}}`,
      'd.yaml': `n: ${digits}`,
    };
    for (const data of ['d.json', 'd.yaml', '--each d.json']) {
      const text = await output(`t.json ${data} -f json`, files);
      expect(text.replace(/\s/g, '')).toContain(`[${digits},${digits},"#${digits}"]`);
    }
  });

  test('and a template its spellings, while expressions see values', async () => {
    const text = 'mode: 0644\nratio: 1.0\nok: no\nday: 2024-01-02\nhex: 0x1f\non: .inf\n';
    expect(await output('t.yaml', { 't.yaml': text })).toBe(text);
    expect(await output('t.yaml', { 't.yaml': 'a: 1.50\nb: "&<< a * 2 >>"' })).toBe('a: 1.50\nb: 3\n');
    expect(await output('t.yaml', { 't.yaml': '- "@<< range(2) >>"\n- 1.0' })).toBe('- 1.0\n- 1.0\n');
    expect(await output('t.yaml -f jsonl', { 't.yaml': '[+1.0, .50, 5., 0x1f, no]' })).toBe(
      '1.0\n0.50\n5.0\n31\n"no"\n',
    );
    expect(await output('t.json -f yaml', { 't.json': '[1e3, 1e+21]' })).toBe('- 1.0e+3\n- 1.0e+21\n');
  });

  test('JSON refuses what it cannot hold', async () => {
    expect(await problem('-f jsonl', {}, { input: '"&<< 1 / 0 >>"' })).toContain('not finite');
  });
});

describe('YAML output', () => {
  const roundTrips = async (value: unknown) => {
    const text = await output('echo.json d.json -f yaml', { ...ECHO, 'd.json': JSON.stringify(value) });
    expect(parse(text, { version: '1.1' })).toEqual(value);
    expect(parse(text, { version: '1.2' })).toEqual(value);
  };

  test('strings stay strings to readers of both versions', () => {
    const strings = [
      '007',
      'no',
      '22:22',
      '1e3',
      'e0',
      'Y',
      '~',
      '',
      '0o7',
      '1_000',
      '2024-01-02',
      '<<',
      '=',
      '.5',
      '- a',
      'a: b',
    ];
    const long = ['k'.repeat(2000), `${'\u0000'.repeat(70_000)}😀`, 'two\n\nlines\n', 'no\nend'];
    return roundTrips([...strings, ...long].map((text) => ({ [text]: text })));
  });

  test('any value reads back the same', () => {
    const text = fc.string({
      unit: fc.constantFrom(...'ab01 \n\t:#-\'"{}[],&*!|>%@`.e\\\u0085\u2028\uFEFF'),
      maxLength: 6,
    });
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        text,
        fc.integer(),
        fc.boolean(),
        fc.constant(null),
        fc.array(tie('value')),
        fc.dictionary(text, tie('value')),
      ),
    }));
    return fc.assert(fc.asyncProperty(fc.array(value), roundTrips), { seed: 4, numRuns: 150 });
  });
});

describe('an unquoted placeholder', () => {
  test.each([
    ['t.json', '{"a": {{x}}}', '1:7', '"{{x}}"'],
    ['t.json', '{"a": &<< x >>}', '1:7', '"&<< x >>"'],
    ['t.yaml', 'a: {{ x }}', '1:4', '"{{ x }}"'],
    ['t.yaml', 'a: {{ x }}-suffix', '1:4', '"{{ x }}"'],
    ['t.yaml', 'b: 1\na: &<< x >>', '2:4', '"&<< x >>"'],
    ['t.yaml', 'a:\n  - @<< xs | x >>', '2:5', '"@<< xs | x >>"'],
    ['t.yaml', 'a: [<< x | pad(1, 2) >>]', '1:5', '"<< x | pad(1, 2) >>"'],
  ])('in %s: %s', async (name, text, place, quoted) => {
    const message = await problem(`${name} -s x=1`, { [name]: text });
    expect(message).toContain(`${name}:${place}: A placeholder here must be in quotes`);
    expect(message).toContain(quoted);
  });

  test.each([
    ['{"id": {{id}}}', 'Write "&{{id}}" to keep the type of its value, or "{{id}}" for text.'],
    ['[1, << id >>, 2]', 'Write "&<< id >>" to keep'],
    ['{ {{id}}: 1 }', 'Quote the whole string'],
  ])('in %s keeps its type if it can', async (text, hint) => {
    expect(await problem('t.json', { 't.json': text })).toContain(hint);
  });

  test('that YAML reads as text is fine', async () => {
    expect(await json('t.yaml -s x=1 -f json', { 't.yaml': 'a: << x >>\nb: cat << EOF\nc: {d: {e: 1}}' })).toEqual({
      a: '1',
      b: 'cat << EOF',
      c: { d: { e: 1 } },
    });
  });
});

test.each(['a:\n    - x\n  - name-<< s >>\n', 'a: "x"\n- name-<< s >>\n'])(
  'a placeholder is not blamed for the indentation of its line in %j',
  async (template) => expect(await problem('t.yaml', { 't.yaml': template })).toMatch(/^t.yaml:\d:\d: Not valid YAML/),
);

describe('keys of YAML data that are numbers or booleans', () => {
  const ports = 'ports:\n  80: a\n  "81": b\n  true: c\n  1.10: d\n  -1: e\n  null: f\n';
  const render = (template: string, flags = '', data = ports, more = {}) =>
    output(`t.yaml d.yaml ${flags}`, { 't.yaml': template, 'd.yaml': data, ...more });

  test.each([
    'ports: "&<< ports >>"\n',
    'ports:\n  "...<< ports >>": true\n',
    'ports: "&<< ports | merge({}) >>"\n',
    'ports: "&<< ports | omit(\'x\') >>"\n',
    'ports: "&<< ports | pick(ports | keys) >>"\n',
    'ports: "&<< ports | mapValues(v => v) >>"\n',
    'ports: "&<< load(\'d.yaml\').ports >>"\n',
  ])('stay so in %j', async (template) => {
    for (const flags of ['--root .', '--root . -k']) expect(await render(template, flags)).toBe(ports);
  });

  test('stay so through layers, merge keys, the filter yaml and the generated code', async () => {
    const later = { 'e.yaml': 'ports: { "80": !reset , 82: g }\nx: !append []' };
    expect(await render('"&<< ports >>"', 'e.yaml -s ports.true=h', ports, later)).toBe(
      '"81": b\ntrue: h\n1.10: d\n-1: e\nnull: f\n82: g\n',
    );
    expect(await render('"&<< b >>"', '', 'a: &a { &k 80: x }\nb: { <<: *a, c: { *k : 1 } }')).toBe(
      '80: x\nc:\n  80: 1\n',
    );
    expect(await render('<< a | yaml >>', '-f text', 'a: { 80: x }')).toBe('80: x\n');
    const records = { 'r.jsonl': '{}\n'.repeat(1000) };
    const template = `{ a: "&<< a | pick('true') >>", "...<< a >>": true }`;
    expect(await render(template, '--each r.jsonl -f yaml', 'a: { true: x }', records)).not.toContain('"');
  });

  test('text stays text, whatever the template has', async () => {
    expect(await render('80: "&<< a >>"', '', 'a: { "80": x, 007: y, on: z }')).toBe(
      '80:\n  "80": x\n  "007": "y"\n  "on": z\n',
    );
    expect(await render('"&<< a >>"', '--yaml 1.1', 'a: { on: z }')).toBe('on: z\n');
  });

  test('so do those of a template that is included or used', async () => {
    const parts = {
      'a.yaml': `80: "&<< include('b.yaml') >>"`,
      'b.yaml': 'true: x',
      'h.yaml': '<< let h >>: { 81: x }',
    };
    const template = `<< use 'h.yaml' >>: true\na: "&<< include('a.yaml') >>"\nh: "&<< h >>"`;
    expect(await render(template, '--root .', ports, parts)).toBe('a:\n  80:\n    true: x\nh:\n  81: x\n');
  });
});
