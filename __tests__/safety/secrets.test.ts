import { inspect } from 'node:util';
import expand from '../../src/compat/expand.js';
import { render as handlebars } from '../../src/compat/object-handlebars.js';
import type { Options } from '../../src/index.js';
import { SECRET } from '../support/arbitraries.js';
import { ENGINES, errorOf } from '../support/engines.js';

const data = {
  s: SECRET,
  lone: `${SECRET}\ud800`,
  long: '1234567890123456789',
  list: [SECRET, 1],
  tag: `${SECRET} << gone >>`,
  broken: `<< ${SECRET} ${SECRET} >>`,
  loop: `${SECRET} << loop >>`,
};

function expectNoSecret(action: () => unknown): void {
  expect(inspect(errorOf(action), { showHidden: true, depth: 9 })).not.toMatch(/hunter|12345/);
}

describe.each(ENGINES)('%s: no error quotes the data', (_, render) => {
  test.each<[unknown, Options?]>([
    ...[
      's | number',
      'long | number',
      'long | fromJson',
      's | boolean',
      's | fromJson',
      'lone | url',
      'lone | base64',
      'list | sort',
      's * 2',
      '-s',
      's < 1',
      's()',
      'list[s]',
      'list[s]()',
      'range(s)',
      '(1).toFixed(s | length | pad(9, 9))',
      's.repeat(-1)',
      '1 | pad(s)',
      'gone | required(s)',
      's | date',
      '0 | date(s)',
      "0 | date('H', s)",
      '0 | dateAdd(1, s)',
      'lone | fromBase64',
      's | parseUrl',
      's | round',
      's | truncate(s)',
      'list | fromEntries',
      'random(s, s)',
      'list | sum',
      'list | max',
      'list | sum(s)',
      '[s, s] | keyBy(x => x)',
      '[[s]] | groupBy(x => x)',
      '[s] | mergeBy(x => x, [s])',
    ].map((expression): [string] => [`<< ${expression} >>`]),
    [['@<< s | x >>']],
    [['@<< list | x >>', '<< x.gone >>']],
    [{ '...<< s >>': true }],
    [{ '<< s >>': 1, '{{ s }}': 2 }],
    [{ '<< s >>': '<< gone >>' }],
    ['${gone:?$s}', { syntax: 'shell' }],
    ['<< s >><< s >>', { limits: { characters: 9 } }],
    ['<< tag >>', { recursive: true }],
    ['<< broken >>', { recursive: true }],
    ['<< loop >>', { recursive: true }],
    ['<< tag | render >>'],
    ['<< broken | render >>'],
    [{ a: ["<< (tag + '') | render >>"] }],
    ["<< '{{ o.huntre2 }}' | render({ o: { [s]: 1 } }) >>"],
  ])('%j', (template, options = undefined) => expectNoSecret(() => render(template, data, options)));

  test("what a user's function throws is only the cause", () => {
    const fail = () => JSON.parse(SECRET);
    const error = errorOf(() => render('<< fail() >>', { fail }));
    expect(`${error.stack} ${JSON.stringify(error)}`).not.toContain(SECRET);
    expect(String(error.cause)).toContain(SECRET);
  });
});

test('nor does an adapter that renders data', () => {
  expectNoSecret(() => expand()('<%= a %>', { a: `${SECRET} <%= a %>` }));
  expectNoSecret(() => expand()('<%= a %>', { a: `<%= f(${SECRET} ${SECRET}) %>` }));
  expectNoSecret(() => handlebars({ out: '{{a}}', a: `${SECRET.repeat(999)}{{a}}{{a}}` }));
});
