// What the packages for strings promise and fail to do, and the defects that their adapters do not have.
import pupa from '../../src/compat/pupa.js';
import replaces from '../../src/compat/replaces.js';
import { compile, defaultReplace, format } from '../../src/compat/secure-template.js';
import fill from '../../src/compat/string-objects.js';
import subslate from '../../src/compat/subslate.js';
import { TextTemplate } from '../../src/compat/text-template.js';
import { errorOf } from '../support/engines.js';

describe('pupa', () => {
  test('Maps are not looked into, and functions are not printed', () => {
    expect(pupa('{m.k}', { m: new Map([['k', 1]]) }, { ignoreMissing: true })).toBe('{m.k}');
    expect(errorOf(() => pupa('{f}', { f: () => 'secret' })).code).toBe('TYPE');
  });

  test('what a filter throws comes out as it is', () => {
    const filters = {
      fail() {
        throw 'text';
      },
    };
    expect(() => pupa('{a|fail}', { a: 1 }, { filters })).toThrow(/^text$/);
  });
});

describe('string-objects', () => {
  test.each([
    ['a missing step keeps the tag', '{a.b} {n.b} {"a":1.5}', { n: null }, '{a.b} {n.b} {"a":1.5}'],
    ['a step from text keeps the tag', '{a.b}', { a: 'x' }, '{a.b}'],
    ['a falsy result is printed', '[{zero:}{empty:}]', { 'zero:': () => 0, 'empty:': () => '' }, '[0]'],
    ['an argument may be a decimal', '{f:1.5} {g:a.0}', { 'f:x': (x: string) => +x * 2, 'g:x': () => [7] }, '3 7'],
    ['the first function of a name counts', '{f:1:2}', { 'f:a': () => 1, 'f:a:b': () => 2 }, '{f:1:2}'],
  ])('%s', (_, text, data, expected) => expect(fill(text, data)).toBe(expected));
});

describe('text-template', () => {
  const slots = (text: string, data: object, options = {}) =>
    new TextTemplate(text, { behavior: 'slot', ...options }).render(data);

  test.each([
    ['logical operators need no parentheses', '{{ a || "x" }}{{ 1 && a ? 2 : null }}', { a: '' }, 'x'],
    ['odd keys in the data do no harm', '{{ a }}', { a: 1, 'b-c': 2, class: 3 }, '1'],
    ['a closer in quotes is text', '{{ "}}" }}{{ \'a"-b\' }}', {}, '}}a"-b'],
    ['an object without a prototype', '{{ a }}', { a: Object.create(null) }, '[object Object]'],
    ['a missing operand keeps the tag', '{{ a.b + 1 }}', { a: {} }, '{{ a.b + 1 }}'],
    [
      'only own keys are variables',
      '{{ a }}{{ $data }}{{ .a }}',
      Object.create({ a: 1 }),
      '{{ a }}{{ $data }}{{ .a }}',
    ],
    ['no text', undefined, {}, ''],
  ])('%s', (_, text, data, expected) => expect(new TextTemplate(text!).render(data)).toBe(expected));

  test('the closers that the README shows', () => {
    expect(slots('<!-- a -->old<!---->', { a: 1 }, { language: 'html' })).toBe('<!-- a -->1<!---->');
    expect(slots('( a ) ()', { a: 1 }, { language: 'forth' })).toBe('( a )1()');
    expect(slots('<!-- a --><!-- / -->', { a: 1 }, { language: 'html', delimiter: ' / ' })).toBe(
      '<!-- a -->1<!-- / -->',
    );
  });

  test('a slot can be filled again after a value of several lines', () => {
    expect(slots(slots('/* a *//* */', { a: 'x\ny' }), { a: 'z' })).toBe('/* a */z/* */');
  });

  test('an ordinary comment before a slot is left alone', () => {
    expect(slots('/* note */ f(); /* a */0/* */ /* */', { a: 1, note: 2 })).toBe('/* note */ f(); /* a */1/* */ /* */');
  });

  test('a slot can be filled again after a value that holds a comment', () => {
    expect(slots(slots('/* a *//* */', { a: 'x /* note */ y' }), { a: 'z' })).toBe('/* a */z/* */');
  });

  test('removeOnError deletes a slot, but no text that merely looks like one', () => {
    const code = '/* licence */\nrun();\n/* */ /* note */ f(); /**/';
    expect(slots(code, {}, { removeOnError: true })).toBe(code);
    expect(slots('/* note */ f(/* gone */1/* */)', {}, { removeOnError: true })).toBe('/* note */ f()');
  });

  test('a value is not scanned for the other form of comment', () => {
    expect(slots('(* a *)(* *)', { a: '{ b }{ }', b: 1 }, { language: 'pascal' })).toBe('(* a *){ b }{ }(* *)');
  });
});

describe('subslate', () => {
  test('a path that fails further on is a miss, and the sanitizer learns where', () => {
    const sanitizer = jest.fn(() => '');
    subslate('${a.typo}${a.typo}', { a: {} }, { sanitizer });
    expect(sanitizer.mock.calls).toEqual([[{ isEmpty: true, id: 'a.typo', at: 1 }]]);
  });

  test('repeated tags and emoji', () => {
    expect(subslate('😀 ${a} ${b} ${a}!', { a: '😀', b: 2 })).toBe('😀 😀 2 😀!');
  });

  test('escaped separators', () => {
    const escapeSep = { json: true, html: true, url: true, js: true };
    expect(subslate('${x%5B%22y%22%5D\\u2E0&period;z}', { x: { y: [{ z: 'hi' }] } }, { escapeSep })).toBe('hi');
    expect(subslate('${ape&period;b}', { a: 1, ape: { b: 2 } }, { escapeSep: { html: true } })).toBe('2');
    expect(subslate('${a.b}', { a: { b: 2 } }, { escapeSep: { html: false } })).toBe('2');
  });

  test('of two keys that fit, the first counts', () => {
    expect(subslate('${a.b}', { 'a.b': 1, a: { b: 2 } })).toBe('1');
    expect(subslate('${a.b}', { a: { b: 2 }, 'a.b': 1 })).toBe('2');
  });
});

describe('secure-template', () => {
  test('compact JSON and empty braces are text', () => {
    expect(format('{"k":1} {}{a} {"k":{a}} {{"k":3}}', { a: 2 })).toBe('{"k":1} {}2 {"k":2} {"k":3}');
  });

  test('nothing ordinary throws', () => {
    expect([1n, Symbol('s'), Object.create(null)].map(defaultReplace)).toEqual(['1', 'Symbol(s)', '[object Object]']);
    expect(format('[{a.b[0]}]', { a: null })).toBe('[]');
  });

  test('a replacer at the call beats one at compile time', () => {
    const fill = compile('{a}', () => 'compile');
    expect([fill({}), fill({}, () => 'call')]).toEqual(['compile', 'call']);
  });
});

describe('replaces', () => {
  const fill = (text: string, data: object) => replaces(text, /{v(\W+)([^}]+?)}/g, data);

  test('missing values and falsy steps', () => {
    expect(fill('{v<>gone} {v<>n} {v:zero.b} {v~gone}', { n: null, zero: 0 })).toBe(
      'undefined null undefined undefined',
    );
  });

  test('$ escapes keys too', () => {
    expect(fill('{v$a}', { a: { '<b>': 1 } })).toBe('{"&lt;b&gt;":1}');
  });

  test('both tables take modifiers, and the entities are read at each call', () => {
    replaces.modifiers['^'] = (key, value) => `${key}=${value}`;
    replaces.entities['<'] = '&#60;';
    try {
      expect(fill('{v^a} {v<>a}', { a: '<' })).toBe('a=< &#60;');
      expect(replaces.modifier['^']).toBe(replaces.modifiers['^']);
    } finally {
      delete replaces.modifiers['^'];
      replaces.entities['<'] = '&lt;';
    }
  });

  test('an inherited name is no modifier', () => {
    expect(replaces('toString a', /(\w+) (\w+)/, { a: 1 })).toBe('1');
  });
});
