import { compile, OMIT, render, TemplateError, type MissingInfo } from '../../src/index.js';
import { deepFreeze } from '../support/cases.js';
import { ENGINES, errorOf } from '../support/engines.js';

describe.each(ENGINES)('%s', (_, render) => {
  describe('error, as a function', () => {
    test('learns about the missing value', () => {
      const seen: MissingInfo[] = [];
      const data = { user: {} };
      render({ a: ['x <<user.name | upper>>'] }, data, { error: (info) => seen.push(info) });
      expect(seen).toEqual([
        {
          template: '<<user.name | upper>>',
          data,
          value: undefined,
          path: 'user.name',
          location: ['a', 0],
          error: expect.any(TemplateError),
        },
      ]);
      expect(seen[0]!.error).toBe(seen[0]!.error);
    });

    test('its result stands in, in every role', () => {
      const values: any = { text: 1, typed: { k: 1 }, list: [2], object: { o: 3 }, gone: OMIT, test: true };
      const template = {
        a: 'x<< text >>',
        b: '&<< typed >>',
        c: ['@<< list | n >>', '&<< n >>', '...<< list >>'],
        '...<< object >>': true,
        d: '<< gone >>',
        e: '<< none >>',
        '?<< test == 1 >>': { f: 1 },
      };
      const output = render(template, {}, { error: ({ path }) => values[path] });
      expect(output).toEqual({ a: 'x1', b: { k: 1 }, c: [2, 2], o: 3, f: 1 });
    });

    test('is not asked where the template has an answer', () => {
      const error = jest.fn();
      render({ a: '<< no ?? 1 >>', b: '<< no | optional >>', '?<< no >>': {} }, {}, { error });
      expect(errorOf(() => render('<< no | required >>', {}, { error })).code).toBe('MISSING');
      expect(error).not.toHaveBeenCalled();
    });

    test('an Error that it returns is thrown as it is, also through a reference', () => {
      const mine = new RangeError('mine');
      expect(() => render({ a: '<< b >>', b: '<< no + 1 >>' }, {}, { error: () => mine })).toThrow(mine);
      expect(() => render('<< no >>', {}, { error: () => mine })).toThrow(RangeError);
    });

    test('may return or throw the error that it was given', () => {
      const rethrow = ({ error }: MissingInfo) => {
        throw error;
      };
      for (const error of [rethrow, (info: MissingInfo) => info.error]) {
        expect(errorOf(() => render('<< no >>', {}, { error }))).toMatchObject({ code: 'MISSING', path: 'no' });
      }
    });
  });

  test('clone false shares with the data, but never with the template', () => {
    const [template, data] = [
      { own: { list: [] }, shared: '&<< o >>', items: ['...<< xs >>'] },
      { o: {}, xs: [{}] },
    ];
    const output = render(template, data, { clone: false });
    expect(output.shared).toBe(data.o);
    expect(output.items[0]).toBe(data.xs[0]);
    expect(output.own.list).not.toBe(template.own.list);
  });

  test('clone, as a function, is called once for each inserted object', () => {
    const clone = jest.fn(() => 'copy');
    const data = { o: { inner: {} }, n: 1, xs: [{}, 2] };
    expect(render(['&<< o >>', '&<< n >>', '<< o.inner >>', '...<< xs >>'], data, { clone })).toEqual([
      'copy',
      1,
      '{}',
      'copy',
      2,
    ]);
    expect(clone.mock.calls).toEqual([[data.o], [{}]]);
  });

  test('stringify, as a function, gets every value that is not a string', () => {
    const stringify = (value: unknown) => `(${typeof value})`;
    const output = render(['<< s >> << n >> << z >>', '&<< n >>'], { s: 's', n: 1, z: null }, { stringify });
    expect(output).toEqual(['s (number) (object)', 1]);
  });

  describe('filters', () => {
    test('get the value and the arguments, and override built-in ones', () => {
      const filters = { wrap: (...args: unknown[]) => args, upper: () => 'mine', optional: () => 'too' };
      const template = ['&<< a | wrap(1, "x", [a]) >>', '<< a | upper >>', '<< a | optional >>'];
      expect(render(template, { a: 0 }, { filters })).toEqual([[0, 1, 'x', [0]], 'mine', 'too']);
    });

    test('never see a missing value, and may give one or OMIT', () => {
      const filters = { spy: jest.fn(), drop: () => OMIT };
      expect(render(['<< no | spy | optional >>', '<< "a" | drop | spy >>'], {}, { filters })).toEqual([]);
      expect(filters.spy).not.toHaveBeenCalled();
      expect(errorOf(() => render('<< "a" | spy >>', {}, { filters })).code).toBe('MISSING');
    });

    test('may be compiled templates', () => {
      const filters = { card: compile({ title: '<< name | upper >>' }) };
      const data = { users: [{ name: 'a' }] };
      expect(render(['@<< users | u >>', '&<< u | card >>'], data, { filters })).toEqual([{ title: 'A' }]);
      const error = errorOf(() => render({ k: '&<< users | card >>' }, data, { filters }));
      expect(error).toMatchObject({ code: 'CALL', location: ['k'], cause: { code: 'MISSING', location: ['title'] } });
    });
  });

  test('delimiters may be a RegExp, which is left as it was', () => {
    const delimiters = /%\((.*?)\)s|%%/gy;
    delimiters.lastIndex = 3;
    expect(render(['a %(x)s %% %(x | pad(2))s', '&%(x)s'], { x: 1 }, { delimiters })).toEqual(['a 1 %% 01', 1]);
    expect(delimiters.lastIndex).toBe(3);
  });

  test('transform gets each value after its filters, with its path and location', () => {
    const calls: unknown[] = [];
    const transform = (value: unknown, { path, location }: any) => {
      calls.push([value, path, location]);
      return value === 'drop' ? undefined : [value];
    };
    const template = {
      a: ['<< s | upper >>', '&<< no ?? 2 >>', '<< "drop" >>', '<< no | optional >>'],
      '?<< s >>': {},
    };
    expect(render(template, { s: 'x' }, { transform })).toEqual({ a: ['["X"]', [2]] });
    expect(calls).toEqual([
      ['X', 's', ['a', 0]],
      [2, 'no', ['a', 1]],
      ['drop', undefined, ['a', 2]],
    ]);
  });

  test.each(['error', 'clone', 'stringify', 'transform'])('what %s throws is the cause of a CALL error', (name) => {
    const cause = new Error('boom');
    const explode = () => {
      throw cause;
    };
    const error = errorOf(() => render(['&<< o >>', '<< o >>', '<< no >>'], { o: {} }, { [name]: explode }));
    expect(error).toMatchObject({ code: 'CALL', cause });
  });

  test('limits may be infinite', () => {
    const limits = { depth: Infinity, values: Infinity, characters: Infinity };
    expect(render(['@<< "a,b" | split(",") | x >>', '<< x >>'], {}, { limits })).toEqual(['a', 'b']);
  });
});

test('options may be frozen, and undefined stands for the default', () => {
  const options = deepFreeze({ delimiters: ['[', ']'], limits: { depth: undefined }, typed: undefined, filters: {} });
  expect(render('[a]', { a: 1 }, options)).toBe('1');
});

test.each<[unknown, string]>([
  [{ eror: false }, 'Unknown option "eror". Did you mean "error"?'],
  [{ zzz: 1 }, 'Unknown option "zzz".'],
  [{ toString: 1 }, 'Unknown option "toString".'],
  [{ limits: { value: 1 } }, 'Unknown option "limits.value". Did you mean "values"?'],
  [null, 'Option "options": expected a plain object'],
  ['strict', 'Option "options": expected a plain object'],
  [{ error: 'no' }, 'Option "error": expected boolean or function'],
  [{ clone: null }, 'Option "clone"'],
  [{ typed: 1 }, 'Option "typed": expected boolean'],
  [{ transform: true }, 'Option "transform": expected function'],
  [{ syntax: 'bash' }, 'Option "syntax": expected "default" or "shell"'],
  [{ syntax: 'shell', delimiters: ['[', ']'] }, 'Option "delimiters"'],
  [{ only: ['A'] }, 'Option "only": expected it only with the shell syntax'],
  [{ syntax: 'shell', only: [1] }, 'Option "only": expected names'],
  [{ syntax: 'shell', only: ['A-B'] }, `Option "only": expected names as in 'PORT,APP_*', not "A-B"`],
  [{ filters: [] }, 'Option "filters": expected a plain object'],
  [{ filters: { f: 1 } }, 'Option "filters.f": expected function'],
  [{ limits: null }, 'Option "limits"'],
  [{ limits: { depth: -1 } }, 'Option "limits.depth"'],
  [{ limits: { values: NaN } }, 'Option "limits.values"'],
  [{ limits: { characters: '5' } }, 'Option "limits.characters"'],
  [{ delimiters: '{}' }, 'Option "delimiters"'],
  [{ delimiters: [] }, 'Option "delimiters"'],
  [{ delimiters: ['', '}'] }, 'Option "delimiters"'],
  [{ delimiters: /no group/ }, 'Option "delimiters": expected a RegExp with a group'],
])('the options %j are a TypeError', (options: any, message) => {
  for (const action of [() => render('', {}, options), () => compile('', options)]) {
    expect(action).toThrow(TypeError);
    expect(action).toThrow(message);
  }
});
