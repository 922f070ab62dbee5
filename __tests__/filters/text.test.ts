import fc from 'fast-check';
import { compile } from '../../src/index.js';
import { testFailures, testValues, valueOf } from './expressions.js';

describe('truncate', () => {
  testValues([
    ['x | truncate(4)', 'abcdef', 'abc…'],
    ['x | truncate(6)', 'abcdef', 'abcdef'],
    ["x | truncate(3, '')", 'abcdef', 'abc'],
    ["x | truncate(2, '...')", 'abcdef', '..'],
    ["x | truncate(3, '👍🏽')", 'abcdef', 'ab👍🏽'],
    ['x | truncate(0)', 'abc', ''],
    ['x | truncate(3)', 12345, '12…'],
    ['x | truncate(2)', '👨‍👩‍👧🇫🇷', '👨‍👩‍👧🇫🇷'],
    ['x | truncate(3)', 'abe\u0301', 'abe\u0301'],
    ['x | truncate(3)', 'a\r\nbc', 'a\r\n…'],
  ]);

  testFailures([
    ['x | truncate', 'abc', /TYPE: The filter truncate needs the argument length/],
    ['x | truncate(-1)', 'abc', /TYPE.*not negative/],
  ]);

  test('counts as a segmenter does that sees all of the text', () => {
    const cut = compile<string>("<< text | truncate(length, '') >>");
    const piece = fc.constantFrom(
      'a',
      '\r',
      '\n',
      '👍',
      '🏽',
      '\u200d',
      '🇫',
      'क्',
      'ᄒ',
      'ᅡ',
      '\u0301'.repeat(70),
      '\ud83d',
    );
    const segmenter = new Intl.Segmenter();
    const agrees = (pieces: string[], length: number) => {
      const text = pieces.join('');
      const characters = Array.from(segmenter.segment(text), ({ segment }) => segment);
      return cut({ text, length }) === characters.slice(0, length).join('');
    };
    fc.assert(fc.property(fc.array(piece, { maxLength: 150, size: 'max' }), fc.nat(99), agrees), { numRuns: 300 });
  });
});

describe('words', () => {
  test.each([
    ['max pool-size', 'max_pool_size', 'maxPoolSize'],
    ['maxHTTPSize', 'max_http_size', 'maxHttpSize'],
    ['__K8S_HOST__', 'k8s_host', 'k8sHost'],
    ['base64URL', 'base64_url', 'base64Url'],
    ['S3Bucket.v1beta1', 's3_bucket_v1beta1', 's3BucketV1beta1'],
    ["Don't stop!", 'dont_stop', 'dontStop'],
    ['größeÄnderung', 'größe_änderung', 'größeÄnderung'],
    ['cafe\u0301Noir', 'cafe\u0301_noir', 'cafe\u0301Noir'],
    ['東京 駅', '東京_駅', '東京駅'],
    ['--', '', ''],
  ])('of %j', (x, snake, camel) => {
    const kebab = snake.replaceAll('_', '-');
    expect(valueOf('[x | snakeCase, x | camelCase, x | kebabCase]', x)).toEqual([snake, camel, kebab]);
  });

  testValues([
    ['x | capitalize', 'élan VITAL', 'Élan VITAL'],
    ['x | capitalize', '𐐨𐐨', '𐐀𐐨'],
    ['x | capitalize', '', ''],
  ]);
});

describe('ends and margins', () => {
  testValues([
    ["x | trimPrefix('v')", 'vv1', 'v1'],
    ["x | trimSuffix('/')", 'a//', 'a/'],
    ["x | trimPrefix('b') | trimSuffix('a')", 'ab', 'ab'],
    ["x | trimPrefix('') | trimSuffix('')", 'ab', 'ab'],
    ['x | indent(2)', 'a\n\n b\n', '  a\n\n   b\n'],
    ['x | indent(1)', 'a\r\n\r\nb\r\n', ' a\r\n\r\n b\r\n'],
  ]);

  testFailures([
    ['x | indent(1e15)', 'a', /LIMIT/],
    ['x | indent(1.5)', 'a', /TYPE.*whole number/],
    ['x | trimPrefix', 'a', /TYPE: The filter trimPrefix needs the argument text/],
  ]);
});

describe('Base64', () => {
  const bytes = Uint8Array.from({ length: 10_000 }, (_, index) => index);

  testValues([
    ['x | base64', Buffer.from([255, 0, 1]), '/wAB'],
    ['x | base64', new Uint8Array([9, 255, 0, 1, 9]).subarray(1, 4), '/wAB'],
    ['x | base64', new Uint8Array([255, 0, 1]).buffer, '/wAB'],
    ['x | base64', [1], 'WzFd'],
    ['x | fromBase64', 'w6k=', 'é'],
    ['x | fromBase64', 'w6\r\nk=\n', 'é'],
    ['x | fromBase64', 'Pz8_Pj4-YQ', '???>>>a'],
    ['x | base64 | fromBase64', '\ufeff%41+👍', '\ufeff%41+👍'],
  ]);

  test('of many bytes', () => expect(valueOf('x | base64', bytes)).toBe(Buffer.from(bytes).toString('base64')));

  testFailures([
    ['x | fromBase64', 'a*b=', /TYPE: Expected Base64 at/],
    ['x | fromBase64', '/wAB', /TYPE: Expected Base64 of UTF-8 text/],
  ]);
});

describe('parseUrl', () => {
  testValues([
    [
      'x | parseUrl',
      'postgres://a%20b:p%40ss%zz@db.example:5432/sh%20op?ssl=on&tag=a+b&tag=c#top',
      {
        protocol: 'postgres:',
        username: 'a b',
        password: 'p@ss%zz',
        host: 'db.example:5432',
        hostname: 'db.example',
        port: '5432',
        pathname: '/sh%20op',
        search: '?ssl=on&tag=a+b&tag=c',
        hash: '#top',
        query: { ssl: 'on', tag: ['a b', 'c'] },
      },
    ],
    ["x | parseUrl | pick('port', 'query')", 'https://example.com:443', { port: '', query: {} }],
    ['(x | parseUrl).query | json', 'a://b?__proto__=1&constructor=2', '{"__proto__":"1","constructor":"2"}'],
  ]);

  testFailures([
    ['x | parseUrl', '/only/a/path', /TYPE: Expected a whole URL/],
    ['x | parseUrl', 'a://u:%ff@b', /TYPE/],
  ]);
});

describe('values that keep their content out of their keys', () => {
  const query = new URLSearchParams({ a: 'b c' });

  testValues([
    ["'?' + x", query, '?a=b+c'],
    ['x | json', { query }, '{"query":"a=b+c"}'],
    ['x | json', [new Uint8Array(), new (class {})(), new Map()], '[{},{},{}]'],
  ]);

  testFailures([
    ['x | string', new Headers({ a: 'b' }), /TYPE.*got Headers/],
    ['x | string', new Map([[1, 2]]).keys(), /TYPE.*got Map Iterator/],
    ['x | json', { inside: new WeakMap() }, /TYPE.*got WeakMap/],
  ]);
});
