// The filter `render` in templates that are files.
import { json, output, problem, run } from '../cli/run.js';

const AT_THE_ROOT = '"&<< v | render >>"';

describe.each([
  ['at the root', AT_THE_ROOT],
  ['in an object', `a: ${AT_THE_ROOT}`],
])('%s', (_, template) => {
  const files = (value: unknown) => ({
    't.yaml': template,
    'd.json': JSON.stringify({ v: value }),
    '_h.yaml': '<< let z >>: 1',
  });

  test.each(['file', 'load', 'include', 'glob'])('a value cannot call %s, whatever the root is', async (name) => {
    const calls = [`<< ${name}('_h.yaml') >>`, `<< [1].map(n => ${name}('_h.yaml')) >>`];
    const inner = `<< "{{ ${name}('_h.yaml') }}" | render >>`;
    for (const value of [...calls, { '<< let f() >>': calls[0], b: '<< f() >>' }, inner]) {
      expect(await problem('t.yaml d.json --root .', files(value))).toContain(`so it cannot call ${name}`);
    }
  });

  test('a value cannot use a file', async () => {
    const value = { "<< use '_h.yaml' >>": true, b: '<< z >>' };
    expect(await problem('t.yaml d.json --root .', files(value))).toContain('not a valid template');
  });

  test('a mistake is shown where the value was written', async () => {
    const said = await problem('t.yaml d.json', files({ b: 'x << no >>' }));
    expect(said).toMatch(/^d.json:1:17: Missing value "no" at v.b\n.*\nRead from t.yaml:1:/s);
  });

  test('a dollar before its braces is a dollar', async () => {
    const { code, stdout } = await run('t.yaml d.json', files('${{ 1 + 4 }}'));
    expect([code, stdout]).toEqual([0, expect.stringContaining('$5')]);
  });
});

test("a value cannot call the template's functions, which may read files", async () => {
  const files = { 't.yaml': `<< let f() >>: << file('t.yaml') >>\na: << v | render >>` };
  expect(await problem(['t.yaml', '--root', '.', '-s', 'v=<< f() >>'], files)).toContain('Unknown function "f"');
});

test("a file's text is rendered with names, and a mistake in it has its line", async () => {
  const files = { 't.json': `{ "a": "<< file('a.conf') | render({ n: 1 }) >>" }`, 'a.conf': 'n=<< n >>\nm=<< m >>\n' };
  expect(await json('t.json --root . -s m=2', files)).toEqual({ a: 'n=1\nm=2\n' });
  expect(await problem('t.json --root .', files)).toContain('It is in line 2 of the text');
});

test('numbers keep their spelling, and keys their order', async () => {
  const files = { 't.yaml': AT_THE_ROOT, 'd.yaml': "n: 1.10\nv: { b: 1.50, '7': 'v<< n >>', a: '&<< n >>' }" };
  expect(await output('t.yaml d.yaml', files)).toMatch(/^b: 1.50\n.7.: v1.10\na: 1.10\n$/);
});

test('--explain names what the value reads', async () => {
  const files = { 't.yaml': 'a: << v | render >>', 'd.yaml': 'v: << n >>\nn: 1\nm: 2' };
  expect(await output('t.yaml d.yaml --explain', files)).toBe('a  t.yaml:1  v from d.yaml:1; n from d.yaml:2\n');
});

test.each(["include('_m.yaml')", 'v | render'])(
  'no suggestion quotes a key that %s has made of a value',
  async (made) => {
    const files = {
      't.yaml': `<< let m >>: "&<< ${made} >>"\na: << m.hunter1 >>`,
      '_m.yaml': '<< s >>: 1',
      'd.yaml': 's: hunter2\nv: { "<< s >>": 1 }',
    };
    const said = await problem('t.yaml d.yaml --root .', files);
    expect(said).toContain('Missing value "m.hunter1"');
    expect(said).not.toContain('hunter2');
  },
);

test.each([
  [AT_THE_ROOT, ''],
  ['"&<< v >>"', '--recursive'],
])('keys that are numbers stay so in %s %s', async (template, flag) => {
  const files = { 't.yaml': template, 'd.yaml': "n: a\nv:\n  tcp: { 9000: '<< n >>', '1': b, '?<< n >>': { 80: c } }" };
  expect(await output(`t.yaml d.yaml ${flag}`, files)).toBe('tcp:\n  9000: a\n  "1": b\n  80: c\n');
});
