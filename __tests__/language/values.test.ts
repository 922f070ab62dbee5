// What JSON cannot hold: Dates, Maps, classes, functions, cycles, and values from another realm.
import { runInNewContext } from 'node:vm';
import { OMIT } from '../../src/index.js';
import { ENGINES, errorOf } from '../support/engines.js';

class User {
  #secret = 'hidden';
  constructor(public name: string) {}
  get initial() {
    return this.name[0];
  }
  greet(word: string) {
    return `${word} ${this.name} (${this.#secret.length})`;
  }
}

const DATE = new Date('2024-02-29T12:00:00Z');

describe.each(ENGINES)('%s', (_, render) => {
  const textOf = (value: unknown, options = {}) => render('<< value >>', { value }, options);
  const copyOf = (value: unknown) => render('&<< value >>', { value });
  const codeOf = (template: unknown, data: unknown) => errorOf(() => render(template, data)).code;

  describe('in text', () => {
    test.each([
      ['a Date', DATE, '2024-02-29T12:00:00.000Z'],
      ['an invalid Date', new Date(NaN), 'Invalid Date'],
      ['a bigint', 9007199254740993n, '9007199254740993'],
      ['NaN', NaN, 'NaN'],
      ['Infinity', -Infinity, '-Infinity'],
      ['a URL', new URL('https://example.com/a'), 'https://example.com/a'],
      ['a RegExp', /a+/g, '/a+/g'],
      ['an Error', new RangeError('far'), 'RangeError: far'],
      ['a class instance', new User('Ada'), '{"name":"Ada"}'],
      ['a Map and a Set', new Map([[1, new Set(['a'])]]), '{"1":["a"]}'],
      ['these inside an object', { d: DATE, n: 1n, u: undefined }, '{"d":"2024-02-29T12:00:00.000Z","n":1}'],
      ['a gap in an array', [undefined], '[null]'],
      ['an object that gives nothing as its JSON', { toJSON: () => undefined }, 'null'],
    ])('%s', (_, value, text) => expect(textOf(value)).toBe(text));

    test('stringify false is String()', () => {
      const values = [[1, [2, null]], Object.create(null), { toString: () => 'mine' }];
      expect(values.map((value) => textOf(value, { stringify: false }))).toEqual(['1,2,', '[object Object]', 'mine']);
    });

    test.each([
      ['a function', () => 1],
      ['a promise', Promise.resolve(1)],
      ['a function inside an object', { f: () => 1 }],
      ['a promise inside an array', [Promise.resolve(1)]],
    ])('%s is a TYPE error', (_, value) => expect(codeOf('<< value >>', { value })).toBe('TYPE'));

    test('data that contains itself is a TYPE error', () => {
      const value: any = {};
      value.again = [value];
      expect(codeOf('<< value >>', { value })).toBe('TYPE');
    });
  });

  describe('copies', () => {
    const copied = [
      ['a Date', () => new Date(DATE)],
      ['a Map', () => new Map([['k', { a: 1 }]])],
      ['a Set', () => new Set([{ a: 1 }])],
      ['a Buffer', () => Buffer.from('abc')],
      ['a typed array', () => new Float64Array([1.5, 2])],
      ['an array with a gap', () => [{}, undefined]],
      ['a long array', () => Array.from({ length: 200 }, (_, n) => n)],
    ] as const;

    test.each(copied)('%s is copied, at the top, inside data and in the template', (_, create) => {
      const value = create();
      for (const copy of [copyOf(value), copyOf({ list: [value] }).list[0], render({ value }).value]) {
        expect(copy).toEqual(value);
        expect(copy.constructor).toBe(value.constructor);
        expect(copy).not.toBe(value);
      }
    });

    test('a copy shares neither members nor memory', () => {
      const [member, bytes] = [{ a: 1 }, Buffer.from('abc')];
      const copy = copyOf({ map: new Map([['k', member]]), bytes });
      copy.map.get('k').a = 2;
      copy.bytes[0] = 0;
      expect([member.a, bytes.toString()]).toEqual([1, 'abc']);
    });

    test.each([
      ['a class instance', new User('Ada')],
      ['a RegExp', /a/],
      ['a URL', new URL('https://example.com')],
      ['an Error', new Error('x')],
      ['a function', () => 1],
      ['a promise', Promise.resolve()],
      ['an instance of a class that extends Map', new (class extends Map {})()],
    ])('%s is passed on as it is', (_, value) => {
      expect(copyOf(value)).toBe(value);
      expect(copyOf({ list: [value] }).list[0]).toBe(value);
      expect(render({ value }).value).toBe(value);
    });

    test('cycles are kept, also after a copy has failed', () => {
      const value: any = { list: [], map: new Map() };
      value.list.push(value.list, value);
      value.map.set('root', value);
      expect(errorOf(() => render('&<< value >>', { value }, { limits: { values: 3 } })).code).toBe('LIMIT');
      const copy = copyOf(value);
      expect(copy).not.toBe(value);
      expect(copy.list[0]).toBe(copy.list);
      expect(copy.list[1]).toBe(copy);
      expect(copy.map.get('root')).toBe(copy);
    });

    test('typed arrays are copied where there is no Buffer', () => {
      const { Buffer } = globalThis;
      Object.assign(globalThis, { Buffer: undefined });
      try {
        expect(copyOf({ bytes: new Uint8Array([1]) })).toEqual({ bytes: new Uint8Array([1]) });
      } finally {
        Object.assign(globalThis, { Buffer });
      }
    });

    test('spreads and self-references are copies too', () => {
      const data = { list: [{}], object: { k: {} } };
      const output = render({ a: ['...<< list >>'], '...<< object >>': true, b: '&<< a >>' }, data);
      expect(new Set([output.a[0], output.b[0], data.list[0], output.k, data.object.k]).size).toBe(5);
    });

    test('undefined, symbols and negative zero stay in a template, and OMIT drops out', () => {
      const symbol = Symbol();
      const output = render({ u: undefined, symbol, zero: -0, big: 1n, gone: OMIT, list: [OMIT, NaN] });
      expect(output).toStrictEqual({ u: undefined, symbol, zero: -0, big: 1n, list: [NaN] });
    });
  });

  describe('other realms and prototypes', () => {
    test('their objects and arrays are walked', () => {
      const bare = Object.assign(Object.create(null), { b: '<< n >>' });
      expect(render([runInNewContext('({ a: ["<< n >>"] })'), bare], { n: 1 })).toEqual([{ a: ['1'] }, { b: '1' }]);
    });

    test('their Dates, Maps and Sets are read and copied', () => {
      const data = runInNewContext('({ date: new Date(0), map: new Map([["k", 1]]), set: new Set([2]) })');
      const template = ['<< date >>', '&<< map.k >>', '...<< set >>', '&<< $data >>'];
      const copy = { date: new Date(0), map: new Map([['k', 1]]), set: new Set([2]) };
      expect(render(template, data)).toStrictEqual(['1970-01-01T00:00:00.000Z', 1, 2, copy]);
    });

    test('what their prototypes hold is out of reach', () => {
      expect(codeOf('&<< a.valueOf >>', runInNewContext('({ a: {} })'))).toBe('MISSING');
    });

    test('an object inherits from one of the user', () => {
      expect(render('<< a >>', Object.create({ a: 1 }))).toBe('1');
    });

    test('a template that contains itself is a CYCLE error, and one that repeats a part is not', () => {
      const part = { a: '<< n >>' };
      expect(render([part, part], { n: 1 })).toEqual([{ a: '1' }, { a: '1' }]);
      const template: any = { list: [] };
      template.list.push(template);
      expect(errorOf(() => render(template))).toMatchObject({ code: 'CYCLE', location: ['list', 0] });
    });
  });

  describe('paths and calls', () => {
    test('read Maps by text and by number', () => {
      const data = new Map<unknown, unknown>([['map', new Map<unknown, unknown>([[1, 'one']])]]);
      expect(render('<< map[1] >> << map.2 ?? "none" >>', data)).toBe('one none');
    });

    test('read typed arrays', () => {
      const data = { bytes: new Uint8Array([7]) };
      expect(render('<< bytes[0] >> << bytes.length >> << bytes.buffer ?? "no" >>', data)).toBe('7 1 no');
    });

    test('read the getters and methods of classes', () => {
      expect(render('<< user.initial >>: << user.greet("Hi") >>', { user: new User('Ada') })).toBe('A: Hi Ada (6)');
    });

    test('read what a Proxy answers', () => {
      const env = new Proxy({}, { get: (_, key) => (key === 'HOME' ? '/home' : undefined) });
      expect(render('<< env.HOME >>', { env })).toBe('/home');
    });

    test('a function at the top of the data gets the data as this', () => {
      const data = {
        base: 10,
        add(this: any, n: number) {
          return this.base + n;
        },
        adder: (n: number) => (m: number) => n + m,
      };
      expect(render(['&<< add(1) >>', '&<< adder(1)(2) >>', '&<< $data["add"](2) >>'], data)).toEqual([11, 3, 12]);
    });

    test('a function named range wins over the built-in one', () => {
      expect(render('<< range(2) >>', { range: () => 'mine' })).toBe('mine');
    });

    test('a function that returns undefined is missing, and OMIT omits', () => {
      const data = { none: () => undefined, omit: () => OMIT };
      expect(render({ a: '<< none() ?? 1 >>', b: '<< omit() >>', c: 'x<< omit() >>' }, data)).toEqual({
        a: '1',
        c: 'x',
      });
    });

    test('what a function or a getter throws is the cause of a CALL error', () => {
      const cause = new Error('boom');
      const explode = () => {
        throw cause;
      };
      const data = Object.defineProperty({ explode }, 'getter', { get: explode });
      for (const text of ['<< explode() >>', '<< getter >>']) {
        expect(errorOf(() => render({ a: text }, data))).toMatchObject({ code: 'CALL', cause, location: ['a'] });
      }
    });

    test('Dates have methods, and are ordered', () => {
      const template = ['<< a.toISOString().slice(0, 10) >>', '&<< a.getUTCFullYear() >>', '&<< a > b >>'];
      expect(render(template, { a: DATE, b: new Date(0) })).toEqual(['2024-02-29', 2024, true]);
      expect(codeOf('<< a.setTime(0) >>', { a: DATE })).toBe('MISSING');
    });

    test('a long integer keeps its digits', () => {
      const template = ['&<< (9007199254740993) >>', '&<< -n >>', '&<< n > 1 >>', '<< n | pad(17) >>'];
      const n = 9007199254740993n;
      expect(render(template, { n })).toEqual([n, -n, true, '09007199254740993']);
    });

    test('NaN is false, and neither less nor more', () => {
      expect(render(['&<< !n >>', '&<< n < 1 >>', '&<< n >= 1n2 >>'], { n: NaN, '1n2': 1n })).toEqual([
        true,
        false,
        false,
      ]);
    });
  });

  describe('loops, spreads and filters', () => {
    const data = { set: new Set(['b', 'a']), map: new Map([[1, 'x']]) };

    test('take Sets and Maps', () => {
      const template = {
        set: ['@<< set | item, i >>', '<< i >><< item >>'],
        map: ['@<< map | item, key >>', '&<< key >>', '&<< item >>'],
        '...<< map >>': true,
        filtered: ['<< set | sort | join >>', '&<< map | keys >>', '&<< map | length >>'],
      };
      expect(render(template, data)).toEqual({ set: ['0b', '1a'], map: [1, 'x'], 1: 'x', filtered: ['a,b', [1], 1] });
    });

    test('refuse class instances', () => {
      expect(codeOf(['@<< user | x >>'], { user: new User('Ada') })).toBe('TYPE');
    });

    test('merge passes over undefined', () => {
      expect(render('&<< a | merge(b) >>', { a: { x: 1 }, b: { x: undefined } })).toEqual({ x: 1 });
    });
  });

  describe('each value of the template is computed once', () => {
    const counter = () => {
      let count = 0;
      return { next: () => ++count };
    };

    test('whether the reference comes before or after it', () => {
      const template = { before: '&<< id >>', id: '&<< next() >>', after: '<< id >>-<< .id >>' };
      expect(render(template, counter())).toEqual({ before: 1, id: 1, after: '1-1' });
    });

    test('in each turn of a loop', () => {
      const template = {
        last: '&<< rows[1].id >>',
        rows: ['@<< range(2) >>', { same: '&<< .id >>', id: '&<< next() >>' }],
      };
      const rows = [1, 2].map((id) => ({ same: id, id }));
      expect(render(template, counter())).toEqual({ last: 2, rows });
    });

    test('tests and keys too', () => {
      const template = { a: '<< k2 >>', '?<< next() == 1 >>': { 'k<< next() >>': 'x' }, n: '&<< next() >>' };
      const output = render(template, counter());
      expect(output).toEqual({ a: 'x', k2: 'x', n: 3 });
    });
  });
});
