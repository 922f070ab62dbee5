// No template reaches Function, a global or a built-in prototype, or changes its data or any prototype.
import { ADAPTERS } from '../support/adapters.js';
import { deepFreeze } from '../support/cases.js';
import { ENGINES, errorOf } from '../support/engines.js';

class Account {
  balance() {
    return 1;
  }
}

const createData = () => ({
  object: {},
  list: [1],
  text: 'x',
  number: 1,
  date: new Date(0),
  map: new Map(),
  set: new Set(),
  bytes: Buffer.alloc(1),
  url: new URL('https://example.com'),
  pattern: /x/,
  error: new Error(),
  promise: Promise.resolve(),
  iterator: [].values(),
  account: new Account(),
  Account,
  arrow: () => 1,
  async later() {},
  *generator() {},
  classic: function () {},
});

// prettier-ignore
const KEYS = [
  'constructor', 'prototype', '__proto__', '__defineGetter__', '__lookupGetter__', 'hasOwnProperty', 'valueOf', 'call',
  'apply', 'bind', 'caller', 'arguments', 'push', 'pop', 'sort', 'fill', 'map', 'set', 'add', 'clear', 'setTime', 'then',
  'next', 'exec', 'buffer', 'link',
];
const SUBJECTS = Object.keys(createData());
const PROTOTYPES = [Object, Array, Function, String, Map, Date].map((type) => type.prototype);
const snapshot = () => PROTOTYPES.map((prototype) => Object.entries(Object.getOwnPropertyDescriptors(prototype)));
const before = snapshot();

afterEach(() => expect(snapshot()).toEqual(before));

describe.each(ENGINES)('%s', (_, render) => {
  test.each(SUBJECTS)('nothing built in is found on %s', (subject) => {
    const data = createData();
    const attempts = KEYS.flatMap((key) => [
      `${subject}.${key}`,
      `${subject}['' + '${key}']`,
      `(${subject} ?? 0).${key}`,
      `${subject}.${key}(1)`,
      `[${subject}] | pluck('${key}')`,
      `[${subject}] | where('${key}') | first`,
    ]);
    // A promise cannot be looked into at all, and the built-in `map` takes nothing but an arrow function.
    const refused = attempts.filter((attempt) => subject === 'promise' || attempt === 'list.map(1)');
    const missing = attempts.filter((attempt) => !refused.includes(attempt));
    const template = Object.fromEntries(missing.map((attempt) => [attempt, `&<< ${attempt} | optional >>`]));
    expect(render(template, data)).toEqual({});
    for (const attempt of refused) expect(errorOf(() => render(`&<< ${attempt} >>`, data)).code).toBe('TYPE');
  });

  test.each([
    'globalThis',
    'process',
    'require',
    'Function',
    'Object',
    'this',
    'run',
    'data',
    'constructor',
    '$self.constructor',
  ])('%s is just a missing name', (name) => expect(errorOf(() => render([`&<< ${name} >>`], {})).code).toBe('MISSING'));

  test('a built-in method cannot be had as a value, or be given a function', () => {
    const data = createData();
    expect(errorOf(() => render('&<< text.slice >>', data)).code).toBe('MISSING');
    expect(errorOf(() => render("&<< text.replace('x', arrow) >>", data)).code).toBe('TYPE');
    expect(errorOf(() => render("&<< object[['constructor']] >>", data)).code).toBe('TYPE');
  });

  test('__proto__ is an own key, however it is made', () => {
    const data = deepFreeze(JSON.parse('{"key": "__proto__", "evil": {"__proto__": {"hacked": 1}}}'));
    const results = render(
      [
        { '<< key >>': { hacked: 1 } },
        { '...<< evil >>': true },
        { '?<< key >>': data.evil },
        { '@<< evil | value, name >>': { '<< name >>': '&<< value >>' } },
        '&<< evil | merge(evil) >>',
        '&<< evil | json | fromJson >>',
      ],
      data,
    );
    for (const result of results) {
      expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
      expect(JSON.stringify(result)).toBe('{"__proto__":{"hacked":1}}');
    }
  });

  test('what has been added to Object.prototype stays out of reach', () => {
    Object.assign(Object.prototype, { added: 'secret' });
    try {
      expect(render("<< added ?? a.added ?? 'none' >>", { a: {} })).toBe('none');
    } finally {
      delete (Object.prototype as any).added;
    }
  });
});

describe.each(Object.entries(ADAPTERS))('the adapter %s', (_, { fill, tagOf }) => {
  function attempt(path: string): string {
    try {
      return String(fill(`-${tagOf(path)}`, deepFreeze({ object: {}, list: [1], text: 'x', found: 'yes' })));
    } catch (error) {
      return String(error);
    }
  }

  test('finds nothing built in', () => {
    expect(attempt('found')).toBe('-yes');
    for (const subject of ['', 'object.', 'list.', 'text.']) {
      for (const path of ['constructor', 'constructor.name', '__proto__', 'toString.name', 'valueOf']) {
        expect(attempt(subject + path)).not.toMatch(/Object|Array|String\b(?!\.name)|native|but got function/);
      }
    }
  });

  test('runs no code', () => {
    const calls = [
      'globalThis.hacked = 1',
      '(globalThis.hacked = 1)',
      'text.constructor.constructor("hacked = 1")()',
      'list.push(1)',
    ];
    for (const call of calls) expect(attempt(call)).not.toMatch(/^-[12]$|not extensible/);
    expect(globalThis).not.toHaveProperty('hacked');
  });
});
