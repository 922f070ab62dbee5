import { renderAsync } from '../../src/index.js';
import { ENGINES, errorOf, walker } from '../support/engines.js';

const data = {
  headers: new Headers({ 'Content-Type': 'text/plain' }),
  url: new URL('https://example.com/?q=a+b&sort=up&get=1&size=9&q=c'),
};

describe.each([...ENGINES, ['renderAsync', renderAsync] as const])('%s reads', (_, engine: any) => {
  test.each([
    ['headers.content-type', 'text/plain'],
    ["headers['CONTENT-TYPE']", 'text/plain'],
    ["headers.get('Content-Type')", 'text/plain'],
    ["headers.get('accept') ?? 0", 0],
    ["headers['no such name'] ?? 0", 0],
    ["['content-type' in headers, 'accept' in headers]", [true, false]],
    ['url.searchParams.q', 'a b'],
    ['[url.searchParams.sort, url.searchParams.get]', ['up', '1']],
    ["[url.searchParams.size, url.searchParams.get('size')]", [5, '9']],
    ['url.searchParams | entries | fromEntries', { q: 'a b', sort: 'up', get: '1', size: '9' }],
    ["headers | pick('content-type', 'accept')", { 'content-type': 'text/plain' }],
  ])('%s', async (expression, result) => {
    expect(await engine(`&<< ${expression} >>`, data)).toEqual(result);
  });
});

test.each([
  ["headers.get('accept')", 'MISSING'],
  ["headers.set('a', 'b')", 'MISSING'],
  ['headers.get()', 'TYPE'],
  ['headers.get([])', 'TYPE'],
])('%s is an error', (expression, code) => {
  expect(errorOf(() => walker(`<< ${expression} >>`, data)).code).toBe(code);
});
