// What the packages for objects promise and fail to do, and the defects that their adapters do not have.
import expand from '../../src/compat/expand.js';
import { JsonPlaceholderReplacer } from '../../src/compat/json-placeholder-replacer.js';
import { render as handlebars } from '../../src/compat/object-handlebars.js';
import placeholder, { replace } from '../../src/compat/object-placeholder.js';
import popu, { parseVariable, template } from '../../src/compat/popu.js';
import { deepFreeze } from '../support/cases.js';
import { errorOf } from '../support/engines.js';

class Server {
  constructor(public address: string) {}
}

describe('object-placeholder', () => {
  test.each([
    ['a reference beside another tag is text', '&{{a}} {{b}}', { a: 1, b: 2 }, '&1 2'],
    ['digits are a key as written', '{{007}}', { '007': 'bond', 7: 'no' }, 'bond'],
    ['a bigint has its digits', '{{a}} {{b}}', { a: 2n ** 64n, b: [1n] }, '18446744073709551616 [1]'],
    ['text is JSON', '{{a}} {{b}}', { a: NaN, b: { f() {}, l: [undefined] } }, 'null {"l":[null]}'],
    ['a reference keeps classes', '&{{a}}', { a: [new Server('h')] }, [new Server('h')]],
    ['null data is empty', 'plain', null, 'plain'],
    ['dots are not a spread', ['...{{a}}', ['...@{{a}}']], { a: [1] }, ['...[1]', ['...@[1]']]],
    ['an outer name comes back', ['@{{a|x}}', ['@{{b|x}}', '{{@.x}}'], '{{@.x}}'], { a: [1], b: [2] }, [['2'], '1']],
  ])('%s', (_, source, data, expected) => expect(placeholder(source, data)).toStrictEqual(expected));

  test('an item that is null or undefined is missing', () => {
    const result = placeholder(['@{{a|x}}', '&{{@.x}}'], { a: [null, undefined] }, { error: false });
    expect(result).toEqual(['&{{@.x}}', '&{{@.x}}']);
  });

  test('an error function may throw, or keep a header', () => {
    const mine = new RangeError('mine');
    expect(() => placeholder('{{a}}', {}, { error: () => mine })).toThrow(mine);
    expect(placeholder(['@{{a}}', 1], {}, { error: ({ template }) => template })).toEqual(['@{{a}}', 1]);
  });

  test('clone and stringify functions', () => {
    expect(placeholder([new Date(5)], {}, { clone: (date: Date) => date.getTime() })).toEqual([5]);
    expect(placeholder('{{a}}{{b}}', { a: 1, b: 's' }, { stringify: (value) => [value, value] })).toBe('1,1s');
  });

  test('replace names what is wrong with its argument', () => {
    expect(() => replace([] as any)).toThrow("replace: the argument type should be 'object'");
    expect(() => replace({ data: 1 })(null as any)).toThrow("replace.currying: the argument type should be 'object'");
    expect(() => replace({})).toThrow('replace: at least one property in argument object should be specified');
  });
});

describe('json-placeholder-replacer', () => {
  const fill = (json: unknown, map: object) => new JsonPlaceholderReplacer().addVariableMap(map).replace(json);

  test.each([
    ['a path through null', ['{{a.b:none}}'], { a: null }, ['none']],
    ['data is not scanned again', ['{{a}}', '{{a}}!'], { a: '<<b>>', b: 1 }, ['<<b>>', '<<b>>!']],
    ['a function is missing', ['{{f}}'], { f() {} }, ['{{f}}']],
    ['a string as the root', '{{a}}', { a: NaN }, null],
    ['a default in JSON', ['{{a:5}}', '{{a:"5"}}', '{{a:9007199254740993}}'], {}, [5, '5', '9007199254740993']],
    ['a tag inside a path', ['<<a.{{k}}>>', '<<b.{{k}}>>'], { a: { x: 1 }, k: 'x' }, [1, '<<b.x>>']],
    ['a default from data keeps its type', ['{{a:<<b>>}}'], { b: '5' }, ['5']],
    ['instances', [new Server('{{a}}'), new Uint8Array(1)], { a: 'h' }, [new Server('h'), new Uint8Array(1)]],
  ])('%s', (_, json, map, expected) => expect(fill(json, map)).toStrictEqual(expected));

  test('nullish values are compared as JSON, and inherited keys are filled', () => {
    const replacer = new JsonPlaceholderReplacer({ nullishValues: [[]] }).addVariableMap({ a: [], b: [1] });
    expect(replacer.replace(Object.create({ a: '{{a:0}}', b: '{{b:0}}' }))).toEqual({ a: 0, b: [1] });
  });

  test('a map that has changed is read afresh', () => {
    const map = { a: { n: 1 } };
    const replacer = new JsonPlaceholderReplacer().addVariableMap(map);
    replacer.replace(['{{a}}']);
    map.a.n = 2;
    expect(replacer.replace(['{{a}}'])).toEqual([{ n: 2 }]);
  });

  test('in the form of version 1 a colon is part of the name, and every map counts', () => {
    const replacer = new JsonPlaceholderReplacer({ begin: '${', end: '}' });
    expect(replacer.addVariableMap({ 'a:b': 1 }).addVariableMap({}).replace(['${a:b}', '4.0'])).toEqual([1, '4.0']);
  });

  test('a failure leaves the object as it was, and quotes no map', () => {
    const json = ['{{a}}', '{{map}}'];
    const map: any = { a: 1 };
    map.map = map;
    expect(errorOf(() => fill(json, map)).code).toBe('TYPE');
    expect(json).toEqual(['{{a}}', '{{map}}']);
    expect(() => new JsonPlaceholderReplacer().addVariableMap('{secret')).toThrow(/^Invalid JSON string[\w ]+$/);
  });
});

describe('expand', () => {
  const upper = (text: string) => text.toUpperCase();

  test('options may be the third argument', () => {
    const data = { a: ':d/:upper(f)', d: 'ddd', f: 'foo', upper };
    expect(expand()<any>(data, data, { regex: /:([(\w ),]+)/ }).a).toBe('ddd/FOO');
  });

  test('nothing is changed in place', () => {
    const config = deepFreeze({ a: '<%= b %>', b: { c: '<%= d %>' }, d: 'x' });
    expect(expand()(config)).toEqual({ a: { c: 'x' }, b: { c: 'x' }, d: 'x' });
    expect(expand()(new Server('<%= h %>'), { h: 'db' })).toStrictEqual(new Server('db'));
  });

  test('a path goes through a reference', () => {
    const config = { a: '<%= b %>', b: { k: 'v' }, c: '<%= a.k %>', d: '<%= upper(a.k) %>', upper };
    expect(expand()(config)).toMatchObject({ c: 'v', d: 'V' });
  });

  test('a call gets resolved arguments, in any key order', () => {
    const config = { title: '<%= upper(pkg.name) %>', pkg: { name: '<%= id %>' }, id: 'app', upper };
    expect(expand()<any>(config).title).toBe('APP');
  });

  test.each([{ helpers: { upper } }, { imports: { upper } }, { data: { upper } }])('helpers in %o', (options) => {
    expect(expand(options)('<%= upper(a) %>', { a: 'x', 'b-c': 1 })).toBe('X');
  });

  test('a resolver takes the place of the call', () => {
    expect(expand({ resolver: (callee, data: any) => data.n })('<%= f %>', { f() {}, n: 4 })).toBe(4);
    expect(expand()('<%= f %> <%= f() %>', { f() {} })).toBe('<%= f %> <%= f() %>');
  });

  test.each([{ a: '<%= b %>', b: '<%= a %>' }, { a: 'x<%= a %>' }, { a: { b: '<%= a %>' } }])(
    '%j is a cycle',
    (config) => {
      expect(errorOf(() => expand()(config)).code).toBe('CYCLE');
    },
  );

  test('what is not a path stays', () => {
    const text = '${a} <%= %> <%= zero.x %> <%= gone. %> <% a %>';
    expect(expand()(text, { a: 1, zero: 0 })).toBe(text);
    expect(expand()('<%= a. %>', { a: 1 })).toBe('1.');
  });

  test('a failing call throws each time, and runs once', () => {
    const fail = jest.fn(() => {
      throw new RangeError('mine');
    });
    expect(() => expand()('<%= fail() %>', { fail })).toThrow(RangeError);
    expect(fail).toHaveBeenCalledTimes(1);
    expect(() => expand()('<%= upper(x) %>', { upper })).toThrow('x is not defined');
    expect(errorOf(() => expand()('<%= a.map(function () {}) %>', { a: [] })).code).toBe('SYNTAX');
  });
});

describe('popu', () => {
  test.each(['Hi, you', 'glob/*', '*', 'costs $5', '12345678901234567890'])('%j is not damaged', (text) => {
    expect(template(text, {})).toBe(text);
  });

  test('a comma in prose makes no list', () => {
    expect(template('Hi ${a}, welcome', { a: 'Bo' })).toBe('Hi Bo, welcome');
    expect(template('${a},${a}', { a: 1 })).toEqual([1, 1]);
    expect(parseVariable('a, b')).toEqual(['a', ' b']);
  });

  test('keys are text, and the last of two wins', () => {
    const source = { 1: 0, true: 0, 'a,b': 0, $ref: 0, $n: 0, $k: 'first', '${k}': 'last' };
    expect(popu(source, { k: 'x', n: 2 })).toEqual({ 1: 0, true: 0, 'a,b': 0, $ref: 0, 2: 0, x: 'last' });
  });

  test('Dates and Maps survive, and instances are rendered', () => {
    const kept = [new Date(1), new Map([[1, 2]])];
    expect(popu([kept, new Server('$a'), Object.create({ b: '$a' })], { a: 'h' })).toEqual([
      kept,
      { address: 'h' },
      { b: 'h' },
    ]);
  });

  test('the view may be a function', () => {
    expect(template('${a.b}-$c', (name) => (name === 'a' ? { b: 'x' } : undefined))).toBe('x-');
  });

  test('options are read wherever they stand, and not changed', () => {
    expect(() => popu('${a:?}', {}, undefined, deepFreeze({ ignoreErrors: false }))).toThrow('a: parameter null');
    expect(template('x ${a', { a: 'y' }, { ignoreErrors: true })).toBe('x y');
    expect(() => template(1 as any)).toThrow(TypeError);
  });

  test('20,000 variables in one string', () => {
    expect(template('$a'.repeat(20_000), { a: 'x' })).toHaveLength(20_000);
  });
});

describe('object-handlebars', () => {
  test('Dates survive, instances become plain, and an incomplete tag is text', () => {
    const source = { a: 'h', date: new Date(1), server: new Server('{{a}}'), text: '{{a}' };
    expect(handlebars(source)).toStrictEqual({ ...source, server: { address: 'h' } });
  });

  test('an unknown or inherited filter throws', () => {
    expect(() => handlebars({ a: '{{a|toString}}' })).toThrow('Filter not found "toString"');
  });

  test('maxDepth counts passes', () => {
    expect(() => handlebars({ a: 'v', b: '{{a}}', c: '{{b}}' }, {}, 2)).toThrow('Max depth reached');
  });

  test('an instance that holds itself meets the depth limit', () => {
    const server: any = new Server('h');
    server.self = server;
    expect(errorOf(() => handlebars({ server })).code).toBe('LIMIT');
  });
});
