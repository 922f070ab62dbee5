import { execFileSync } from 'node:child_process';
import { compile, render, replace } from '../../src/index.js';
import { OneCallEngine } from '../../src/render/one-call-engine.browser.js';
import { prepare } from '../../src/render/prepare.js';
import { DEFAULT_SETTINGS } from '../../src/render/settings.js';
import { generated, walker } from '../support/engines.js';

const template = { org: '<< org >>', url: 'https://<< org >>.example.com', port: '&<< port ?? 80 >>' };
const expected = { org: 'acme', url: 'https://acme.example.com', port: 80 };
const data = { org: 'acme' };

describe('new Function', () => {
  const Original = Function;
  let spy: jest.SpyInstance;
  beforeEach(() => (spy = jest.spyOn(globalThis, 'Function').mockImplementation((...args) => Original(...args))));
  afterEach(() => spy.mockRestore());

  const callsAfter = (times: number, run: () => unknown) => {
    const results = Array.from({ length: times }, run);
    return [spy.mock.calls.length, results.at(-1)];
  };

  test.each<[string, () => () => unknown]>([
    ['compile', () => compile(template).bind(null, data)],
    ['replace', () => replace(template).bind(null, data)],
    ['render', () => () => render(template, data)],
  ])('%s walks at first, and calls it once within a few hundred small renders', (_, create) => {
    const run = create();
    expect(callsAfter(20, run)).toEqual([0, expected]);
    expect(callsAfter(400, run)).toEqual([1, expected]);
  });

  test('is called after one large render', () => {
    const rows = compile(['@<< range(5000) >>', 1]);
    expect(callsAfter(2, () => rows().length)).toEqual([1, 5000]);
  });

  test('is never called with codegen false, or by render in a browser', () => {
    const compiled = compile(template, { codegen: false });
    const browser = new OneCallEngine(prepare(template, DEFAULT_SETTINGS));
    expect(callsAfter(1000, () => compiled(data))).toEqual([0, expected]);
    expect(callsAfter(1000, () => render(template, data, { codegen: false }))).toEqual([0, expected]);
    expect(callsAfter(1000, () => browser.render(data, DEFAULT_SETTINGS))).toEqual([0, expected]);
  });

  test('is tried once where it is forbidden', () => {
    spy.mockImplementation(() => {
      throw new EvalError();
    });
    expect(callsAfter(1000, compile(template).bind(null, data))).toEqual([1, expected]);
  });
});

test('a large template, which is divided among functions, gives what the walker gives', () => {
  const many = (entry: (n: number) => [string, unknown]) =>
    Object.fromEntries(Array.from({ length: 60 }, (_, n) => entry(n)));
  const row = {
    ...many((n) => [`a${n}`, n % 7 ? `<< x >>.<< i >>.<< .b${n} >>` : '<< no | optional >>']),
    '?<< i >>': many((n) => [`${n}`, '&<< org >>']),
    ...many((n) => [`b${n}`, `&<< x + ${n} >>`]),
  };
  const list = Array.from(
    { length: 60 },
    (_, n) => [['...@<< [1] | y >>', '<< x + y >>'], '...<< [x] >>', '<< no | optional >>'][n % 3],
  );
  const large = ['@<< [5, 6] | x, i >>', row, list];
  expect(generated(large, data)).toEqual(walker(large, data));
});

test('the walker runs, silently, under --disallow-code-generation-from-strings', () => {
  const script = `const run = require('deeplate').compile(${JSON.stringify(template)});
    console.log(JSON.stringify(Array.from({ length: 2000 }, () => run({ org: 'acme' })).at(-1)));`;
  const output = execFileSync(process.execPath, ['--disallow-code-generation-from-strings', '-e', script], {
    cwd: __dirname,
  });
  expect(JSON.parse(String(output))).toEqual(expected);
});

test.each([
  '"',
  "'",
  '`',
  '${1}',
  '\\',
  '\u2028\u2029',
  '\n',
  '*/',
  '__proto__',
  '"; throw 1; "',
  '\ud800',
  '</script>',
])('%j stays text in generated code', (text) => {
  const quoted = JSON.stringify(text);
  const source = Object.fromEntries([[text, [text, `${text}<< $data[${quoted}] + ${quoted} >>${text}`]]]);
  const result = generated(source, Object.fromEntries([[text, '|']]));
  expect(Object.entries(result)).toEqual([[text, [text, `${text}|${text}${text}`]]]);
});
