import { problem, run, type Setup } from './run.js';

/** What a run that succeeds says beside its result. */
async function warnings(args: string, files = {}, setup: Setup = {}) {
  const { code, stderr } = await run(args, files, setup);
  expect(code).toBe(0);
  return stderr;
}

describe('a template among the data', () => {
  const said = (template: string, data: string, args = '') =>
    warnings(`a.yaml b.yaml -s n=x ${args}`, { 'a.yaml': template, 'b.yaml': data });

  test.each([
    ['is never read', 'a: << n >>', 'b: << n >>'],
    ['has its placeholder in a key', 'a: << n >>', '"?<< n >>": {b: 1}'],
    ['has none, but the same keys', 'v: 1\nkind: << n >>', 'v: 1\nkind: B'],
    ['is read only by chance', 'kind: A\nmeta: {id: 1}\nx: << meta.id >>', 'kind: B\nmeta: {id: << n >>}'],
  ])('that %s is named', async (_, template, data) => {
    expect(await said(template, data)).toMatch(/^b\.yaml: Warning: .*taken as data[^]*name their folder/);
  });

  test('but not data that is read, or has no placeholders', async () => {
    expect(await said('a: << alert >>', 'alert: "{{ $labels.job }}"\nother: 1')).toBe('');
    expect(await said('a: 1', 'b: 1 # << n >>')).toBe('');
  });
});

describe('a template that is read as text', () => {
  test.each([
    ['a.tpl', 'n: "&<< n >>"', /^a\.tpl:1:5: Warning: [^]*--from/],
    ['a.json.tpl', '{"n": << n >>}', /Warning: .*not valid JSON[^]*--from json/],
    ['a.yml.in', 'n: "<< n >>"', /Warning: .*not valid YAML[^]*--from yaml/],
    ['a.yml.in', 'n: !Ref x<< n >>', /^$/],
    ['a.jsonnet', '{n: "<< n >>"}', /^$/],
    ['a.html', '<a href="&<< n >>=1">', /^$/],
  ])('%s with %s', async (name, text, expected) => {
    expect(await warnings(`${name} -s n=a"b`, { [name]: text })).toMatch(expected);
    expect(await warnings(`${name} -s n=a"b --check`, { [name]: text })).toMatch(expected);
    expect(await warnings(`${name} -s n=a"b --from text`, { [name]: text })).toBe('');
  });
});

describe('a ${{ }} that is filled', () => {
  test.each([
    ["${{ parameters.tag || 'latest' }}", true],
    ['${{ !cancelled }}', true],
    ['${{ true }}', true],
    ['${{ region }}', true],
    ['${{ price }}', false],
    ['${{ total }}', false],
    ['${{ parameters.tag }}', false],
    ['{{ true }}', false],
    ['${{ gone | optional }}', false],
    ['${{ gone }}', false],
    ['${{ fee() }}', false],
    ['${{ 2 * (price | number) }}', false],
  ])('%s: %s', async (text, isSuspect) => {
    const input = JSON.stringify({
      text,
      '<< let fee() >>': 1,
      region: 'eu',
      total: '<< price >>0',
      '?<< no >>': { a: '${{ 1 }}' },
    });
    expect(await warnings('-s price=5 --keep-missing', {}, { input })).toMatch(
      isSuspect ? /Warning[^]*--delimiters/ : /^$/,
    );
  });

  test('is noticed in generated code, and once in a file that several templates use', async () => {
    const template = "<< use '_h.yaml' >>: true\nv: << price >>";
    const files = { 'c/_h.yaml': '<< let price >>: "${{ a ?? 0 }}"', 'c/a.yaml': template, 'c/b.yaml': template };
    const input = `${'{"a":1}\n'.repeat(700)}{}`;
    expect((await warnings('c --each -', files, { input })).match(/Warning|^c.*?:/gm)).toEqual([
      'c/_h.yaml:',
      'Warning',
    ]);
  });

  test('is named once, however many records there are', async () => {
    const files = { 't.yaml': '["${{ a ?? 0 }}", ["@<< range(2) | i >>", "${{ i }}"]]' };
    expect((await warnings('t.yaml --each -', files, { input: '{}\n'.repeat(300) })).match(/Warning/g)).toHaveLength(1);
  });
});

describe('a mistake in data under --recursive', () => {
  const said = (args: string, files = {}) =>
    problem(`t.yaml --recursive ${args}`, { 't.yaml': 'a: << db >>', ...files });

  test.each([
    ['d.yaml', 'x: 1\ndb:\n  url: "s3cret<< no >>"', 'd.yaml:3:18: Missing value "no" at db.url'],
    ['d.json', '{"db": [1,\n"s3cret\\t<< + >>"]}', 'd.json:2:13: The data value "db" is not a valid template at db[1]'],
    ['d.yaml', 'db: << b >>\nb:\n  s3cret<< no >>: 1', 'd.yaml:3:12: Missing value "no"'],
    ['d.env', '\ndb=s3cret<< no >>', 'd.env:2:13: Missing value "no" at db'],
  ])('is shown in %s', async (name, text, start) => {
    const message = await said(name, { [name]: text });
    expect([message.slice(0, start.length), message.includes('s3cret')]).toEqual([start, false]);
    expect(message).toContain('Read from t.yaml:1:4');
  });

  test('or at the flag or the record that brought it', async () => {
    const files = { 'd.yaml': 'db: 1', 'r.jsonl': '\n{"db": "<< no >>"}' };
    expect(await said('d.yaml -s db=<<no>>', files)).toMatch(/^--set db: Missing/);
    expect(await said('d.yaml --each r.jsonl', files)).toMatch(/^r\.jsonl:2: Missing/);
  });
});

describe('text that was meant as false', () => {
  const files = { 't.yaml': 'a: 1', 'base.yaml': 'tls: { enabled: false }\nhosts: [{ on: true }]\ncountry: se' };
  const said = (args: string, over = '{}') =>
    warnings(`t.yaml base.yaml over.yaml ${args}`, { ...files, 'over.yaml': over });

  test('is named at its flag or its line', async () => {
    expect(await said('-s tls.enabled=false')).toBe(
      '--set tls.enabled: Warning: Text replaces the boolean "tls.enabled", and counts as true in a test\n' +
        'Write --set-json tls.enabled=false.\n',
    );
    expect(await said('-s hosts[0].on=False --check')).toContain('--set-json hosts[0].on=false');
    expect(await said('', 'tls:\n  enabled: no')).toMatch(/^over\.yaml:2:3: Warning: .*\nWrite false, without quotes/);
  });

  test('but not where it replaces no boolean, is replaced in turn, or cannot be tested', async () => {
    expect(await said('-s new=false -s tls.enabled=true', 'country: no')).toBe('');
    expect(await said('--set-json tls.enabled=false', 'tls: { enabled: off }')).toBe('');
    expect(await said('-s tls.enabled=false --syntax shell')).toBe('');
  });
});

test('an output that is named as a table, and is none', async () => {
  const files = { 't.yaml': '["a,b", "1,2"]', 't.txt': 'a,b' };
  expect(await warnings('t.yaml -o out.csv', files)).toMatch(/^out\.csv: Warning: .*not be a table[^]*-f text/);
  expect(await warnings('t.yaml -o out.csv -f text', files)).toBe('');
  expect(await warnings('t.txt -o out.csv', files)).toBe('');
});
