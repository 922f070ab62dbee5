// Values that JSON cannot hold, and sizes at which work must stay linear.
import { execFileSync } from 'node:child_process';
import { compile, replace } from '../../src/index.js';
import { ENGINES, errorOf, walker } from '../support/engines.js';

const listOf = <Item>(length: number, item: (index: number) => Item) =>
  Array.from({ length }, (_, index) => item(index));

describe.each(ENGINES)('%s', (_, render) => {
  test('a copy of an array with other keys has no holes', () => {
    expect(render('&<< o >>', { o: { match: 'abc'.match(/b/) } })).toStrictEqual({ match: ['b'] });
  });

  test('Dates, bigints and cycles are compared by content, and instances by identity', () => {
    const ring = () => {
      const nodes: any[] = listOf(100, (id) => ({ id }));
      nodes.forEach((node, index) => (node.next = nodes[(index + 1) % nodes.length]));
      return nodes[0];
    };
    const data = {
      a: new Date(1),
      b: new Date(1),
      big: 5n,
      r: ring(),
      s: ring(),
      u: new URL('a:b'),
      v: new URL('a:b'),
      nan: NaN,
    };
    const tests = [
      'a == b',
      'big == 5',
      '[big] == [5]',
      '5 in [big]',
      'r == s',
      'u != v',
      'nan != nan',
      '[nan].includes(nan)',
    ];
    expect(render(`&<< [${tests.join()}] >>`, data)).toEqual(tests.map(() => true));
    expect(render('&<< [a, b, big, 5, r, s, u, v, [u], [u], [v]] | unique | length >>', data)).toBe(7);
  });

  test('in looks into Sets and Maps', () => {
    const data = {
      set: new Set([[1]]),
      map: new Map<unknown, unknown>([
        [1, undefined],
        ['k', 0],
      ]),
    };
    expect(render("&<< [[1] in set, 1 in map, '1' in map, 'k' in map, 'size' in map, [] in map] >>", data)).toEqual([
      true,
      true,
      true,
      true,
      false,
      false,
    ]);
  });

  test('built-in properties are readable, and built-in functions and objects are not', () => {
    class Tagged {
      get inner() {
        return { n: 1 };
      }
      method() {}
    }
    Object.defineProperty(Tagged.prototype, Symbol.toStringTag, { value: 'Tagged' });
    const data = {
      url: new URL('https://example.com/a?q=1'),
      map: new Map([[1, 1]]),
      error: new RangeError(),
      tagged: new Tagged(),
      view: new DataView(new ArrayBuffer(1)),
    };
    const readable = '<< url.host >> << url.searchParams >> << map.size >> << error.name >> << tagged.inner.n >>';
    expect(render(readable, data)).toBe('example.com q=1 1 RangeError 1');
    const hidden = ['url.toJSON', 'map.get', 'tagged.method', 'view.buffer', 'url.__proto__'];
    expect(
      render(
        hidden.map((path) => `&<< ${path} | optional >>`),
        data,
      ),
    ).toEqual([]);
  });

  test('one step of a path serves instances of several classes, and no Map among them', () => {
    const classes = listOf(
      12,
      (n) =>
        class {
          get size() {
            return n;
          }
        },
    );
    const items = [...classes, ...classes].map((Class) => new Class());
    const sizes = render('&<< items.map(item => item.size) >>', { items: [...items, new Map([['size', 'own']])] });
    expect(sizes).toEqual([...items.map(({ size }) => size), 'own']);
  });

  test("an arrow function is never handed to a user's function", () => {
    const map = jest.fn();
    expect(errorOf(() => render('<< own.map(x => x) >>', { own: { map } })).code).toBe('TYPE');
    expect(errorOf(() => render('<< 1 | map(x => x) >>', {}, { filters: { map } })).code).toBe('SYNTAX');
    expect(map).not.toHaveBeenCalled();
  });

  test('a local name is computed once, and what it inserts is copied each time', () => {
    const f = jest.fn(() => ({ n: 1 }));
    const { a, b } = render({ '<< let v >>': '&<< f() >>', a: '&<< v >>', b: '&<< v >>' }, { f });
    expect([a, f.mock.calls.length]).toEqual([b, 1]);
    expect(a).not.toBe(b);
  });

  test('an error names the item and the call', () => {
    const template = {
      '<< let cost(o) >>': '&<< o.lines | sum(l => l.prize) >>',
      all: '&<< orders.map(o => cost(o)) >>',
    };
    const error = errorOf(() => render(template, { orders: [{ lines: [] }, { lines: [{ price: 1 }] }] }));
    expect(error.message).toContain('(item 1 of o.lines, called at all');
    expect([error.path, error.hint]).toEqual(['l.prize', 'Did you mean "l.price"?']);
  });

  const limits = { values: 200_000 };
  const entries = listOf(6000, (n) => [`k${n}`, n]);

  test('the length of an object or a Set in a loop over it is linear', () => {
    for (const all of [Object.fromEntries(entries), new Set(entries)]) {
      expect(render(['@<< all | item >>', '&<< all | length >>'], { all }, { limits })).toHaveLength(6000);
    }
  });

  test('searching one list for the items of another is linear', () => {
    const data = { xs: listOf(6000, (id) => ({ id })), ys: listOf(6000, (id) => ({ id: id * 2 })) };
    expect(render('&<< xs.filter(x => x in ys).length >>', data, { limits })).toBe(3000);
  });

  test('a name is found among many rendered keys', () => {
    const template = { first: '&<< k70 >>', ...Object.fromEntries(listOf(100, (n) => [`<< 'k${n}' >>`, n])) };
    expect(render(template).first).toBe(70);
  });

  test.each([
    ['<< a | default(1) >>', 'Write value ?? fallback.'],
    ['<< Math.floor(a) >>', 'Write number | floor.'],
    ['<< a.sort() >>', 'sort is a filter'],
    ['<< upper(a) >>', 'upper is a filter'],
    ['<< rnage(1) >>', 'Did you mean "range"?'],
    ['<< 1 + 1 | pad >>', 'Write pad(width, fill?).'],
    ['<< a and b >>', 'Write && for and'],
    ['<< not a >>', 'Write ! for not.'],
    ['<< a | join: "," >>', 'stand in parentheses'],
    ['<< `a` >>', 'joined with +'],
    ['<< [...a] >>', 'no spread'],
    ['<< a.map(([k]) => k) >>', 'plain names'],
    ['{{ .Values.image }}', 'and not .Values.image.tag'],
    ['{{ range .Values.hosts }}', 'A loop is a list'],
    ['{{ tpl .Values.host $ }}', 'Write value | render'],
    ['<< a | tpl >>', 'Write value | render'],
    ['{{ semverCompare ">=1.19-0" a }}', 'Write version | satisfies('],
    ["{{ a is version('2', '>=') }}", 'Write version | satisfies('],
    ['{{ fail "no" }}', "Write fail('message')."],
    ['<< elif a >>', 'Write ?<< else if test >>.'],
    ['<< else if a >>', 'as a key'],
    ['...?<< else >>', 'first in a list in a list'],
    ['{{#each a}}', 'If this is not a placeholder'],
    ['<< randomText() >>', 'Write randomText(length, alphabet?).'],
    ["<< '{{ a | uper }}' | render >>", 'Did you mean "upper"?'],
    ["<< 'one\\n{{ no }}' | render >>", 'It is in line 2 of the text'],
    ['cat <<EOF\nif x\nEOF >> log', 'If this is not a placeholder'],
  ])('%j gets the hint %j', (template, hint) => {
    expect(errorOf(() => render(template, { a: [] })).hint).toContain(hint);
  });

  test('the data is no cure for a local name that is omitted', () => {
    expect(errorOf(() => render({ '<< let a >>': { '?<< no >>': 1 }, b: '<< a >>' })).hint).toMatch(/^This local name/);
  });

  test('an unknown function is called that, and a broken expression is no mere text', () => {
    expect(errorOf(() => render('<< nothing(1) >>'))).toMatchObject({
      code: 'MISSING',
      reason: 'Unknown function "nothing"',
    });
    expect(errorOf(() => render('<< (a + >>')).hint).toBeUndefined();
    expect(errorOf(() => render('<< limit * >>')).hint).toBeUndefined();
  });
});

test.each<[string, (n: number) => [string, string]]>([
  ['with fixed parts', (n) => [`key${n}_<< no ?? 'x' >>`, `<< no${n} ?? 1 >>`]],
  ['that are all placeholder', (n) => [`<< 'k${n}' >>`, `<< no${n} ?? 1 >>`]],
  ['that have defaults themselves', (n) => [`<< no${n} ?? 'k${n}' >>`, '1']],
])('many rendered keys %s are linear', (_, entry) => {
  // A template of this size is always left to the walker.
  const result = walker(Object.fromEntries(listOf(1000, entry)), {}, { limits: { values: 200_000 } });
  expect(Object.values(result)).toEqual(listOf(1000, () => '1'));
});

test('variables lists what arrows and local names read, and not their names', () => {
  const template = {
    '<< let f(x) >>': '<< x >><< unit >>',
    a: '&<< xs.filter(x => x.n > least && on).map(x => { v: f(x), note: note | omitEmpty, none: gone == null }) >>',
  };
  expect(compile(template).variables.map(({ path, required }) => path + (required ? '' : '?'))).toEqual([
    'unit',
    'xs',
    'least',
    'on?',
    'note?',
    'gone?',
  ]);
});

test('a template as the callback of map', () => {
  expect([{ n: 1 }, { n: 2 }].map(replace('<< n >>') as any)).toEqual(['1', '2']);
});

test("the process's own environment is a plain object", () => {
  // Jest gives tests a copy of it.
  const script = `const result = require('deeplate').render(['&<< env >>', { '...<< env >>': true }], { env: process.env });
    console.log(JSON.stringify([result[0] !== process.env, result[0].A, result[1].A]));`;
  const output = execFileSync(process.execPath, ['-e', script], { cwd: __dirname, env: { A: 'a' } });
  expect(JSON.parse(String(output))).toEqual([true, 'a', 'a']);
});
