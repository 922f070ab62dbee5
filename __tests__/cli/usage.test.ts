import { version } from '../../package.json';
import { json, output, problem, run } from './run.js';

test('--help and --version', async () => {
  expect(await output('--help')).toMatch(/^Usage: deeplate[^]*Examples/);
  expect(await output('--version')).toBe(`${version}\n`);
});

test('with no file, a terminal gets the help and a pipe is the template', async () => {
  expect(await output('', {}, { terminals: ['stdin'] })).toMatch(/^Usage/);
  expect(await json('-s a=1', {}, { input: '{"a": "<< a >>"}' })).toEqual({ a: '1' });
  expect(await output('- d.json', { 'd.json': '{"b": 2}' }, { input: 'a: "&<< b >>"' })).toBe('a: 2\n');
});

test.each([
  ['--nope', 'Unknown option --nope'],
  ['--typed=yes', '--typed takes no value'],
  ['-o', '-o needs a value'],
  ['-o --typed', '-o needs a value'],
  ['-f xml', '--format takes one of json, yaml, jsonl, text, not "xml"'],
  ['-f json -f yaml', '--format is given twice'],
  ['--check --variables', '--check and --variables cannot be used together'],
  ['--each -', 'Standard input can be read only once'],
  ['--delimiters [[', '--delimiters takes an opener'],
  ['--limit depth=0', '--limit takes a name and a whole number'],
  ['--limit time=5', '--limit takes one of depth, values, characters'],
  ['--set secret', '--set takes a path'],
  ['--set-json a=secret', '--set-json a: Not valid JSON'],
])('%s is wrong usage', async (args, message) => {
  const { code, stdout, stderr } = await run(args);
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('secret');
});

test('--delimiters does not go with the shell syntax', async () => {
  expect((await run(['--syntax', 'shell', '--delimiters', '[ ]'])).code).toBe(2);
});

test.each([
  [['--keep-missing'], '"<< a >> << b >>"', '1 << b >>'],
  [['--typed'], '"<< a >>"', 1],
  [['--recursive', '-s', 'b=<< a >>!'], '"<< b >>"', '1!'],
  [['--delimiters', '[[ ]]', '--delimiters', '% %'], '"[[ a ]]%a%<< a >>"', '11<< a >>'],
  [['--syntax', 'shell'], '"$a${b:-2}"', '12'],
])('%j', async (flags, input, expected) => {
  expect(await json(['--set-json', 'a=1', ...flags], {}, { input })).toEqual(expected);
});

test('--limit', async () => {
  const message = await problem('--limit values=5', {}, { input: '"&<< range(9) >>"' });
  expect(message).toMatch(/Past the values limit of 5[^]*--limit values=N/);
});

describe('--variables', () => {
  const files = { 't.yaml': 'a: << b ?? 1 >> << c.d ?? 2 >>\n---\na: << c.d >>' };

  test('lists what all documents need', async () => {
    expect(await output('t.yaml --variables', files)).toBe('b (optional)\nc.d\n');
  });

  test('as JSON', async () => {
    expect(await json('t.yaml --variables -f json', files)).toEqual([
      { path: 'b', required: false },
      { path: 'c.d', required: true },
    ]);
  });
});
