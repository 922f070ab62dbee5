import { join } from 'node:path';
import fc from 'fast-check';
import { explain, render, type Options } from '../../src/index.js';
import * as arbitrary from '../support/arbitraries.js';
import { readCases } from '../support/cases.js';
import { errorOf } from '../support/engines.js';
import { examineReads } from '../support/reads.js';

const users = [
  { name: 'Bo', email: 'bo@example.com', tags: ['a'] },
  { name: 'Al', email: 'al@example.com', tags: [], admin: true },
];
const data = { users, db: { host: 'h', port: 1 }, key: 'host', prod: true, 'a.b': 1, text: 'abc', spelt: '<< key >>' };

/** The reads of each value, by its path in the result. */
function readsOf(template: unknown, options?: Options) {
  return Object.fromEntries(
    explain<unknown>(template, data, options).sources.map(({ at, reads }) => [at.join('.'), reads]),
  );
}

test('each scalar, and the whole of what is inserted, has its place in the result and in the template', () => {
  const template = {
    n: 1,
    db: '&<< db >>',
    list: ['@<< users | u >>', '<< u.email >>'],
    none: {},
    '...<< db >>': true,
  };
  expect(explain(template, data)).toEqual({
    result: render(template, data),
    sources: [
      { at: ['n'], location: ['n'], reads: [] },
      { at: ['db'], location: ['db'], reads: ['db'] },
      { at: ['list', 0], location: ['list', 1], reads: ['users[0].email'] },
      { at: ['list', 1], location: ['list', 1], reads: ['users[1].email'] },
      { at: ['host'], location: ['...<< db >>'], reads: ['db.host'] },
      { at: ['port'], location: ['...<< db >>'], reads: ['db.port'] },
    ],
  });
  expect(explain('<< no | optional >>')).toEqual({ result: undefined, sources: [] });
});

test.each<[string, unknown, string[]]>([
  ['text', '<< db.host >>:<< db.port >>', ['db.host', 'db.port']],
  ['a computed key', '<< db[key] >>', ['key', 'db.host']],
  ['the last item', '<< users[-1].name >>', ['users[1].name']],
  ['a flat key', '<< a.b >>', ['["a.b"]']],
  ['the length of text', '<< text.length >>', ['text']],
  ['what a default stands in for', '<< no ?? db.port >>', ['no', 'db.port']],
  ['the branch taken', '<< prod ? db.host : db.port >>', ['prod', 'db.host']],
  ['a filter', '<< users | map(u => u.name + key) | join >>', ['users', 'key']],
  ['no built-in', '<< range(db.port) >>', ['db.port']],
  ['a self-reference', '<< copy.port >>', ['db.port']],
  ['a self-reference into a branch', '<< merged.size >>', ['db.port', 'prod']],
  ['a self-reference into a loop', '<< names[1] >>', ['users[1].name', 'users.length']],
  ['all of a loop', '<< names >>', ['users.length', 'users[0].name', 'users[1].name']],
  ['a local name', '<< first.email >>', ['users[0].email']],
  ['a function', '<< label(users[1]) >>', ['users[1].name']],
])('reads follow %s', (_, value, reads) => {
  const template = {
    '<< let first >>': '&<< users[0] >>',
    '<< let label(user) >>': 'Dr << user.name >>',
    copy: '&<< db >>',
    merged: { size: 0, '?<< prod >>': { size: '&<< db.port >>' } },
    names: ['@<< users | u >>', '<< u.name >>'],
    value,
  };
  expect(readsOf(template).value).toEqual(reads);
});

test('reads follow loop variables through nesting, keys and filters', () => {
  expect(readsOf(['@<< users | u >>', '@<< u.tags | t, i >>', '<< t >><< i >>'])).toEqual({ 0: ['users[0].tags[0]'] });
  expect(readsOf({ '@<< db | v, k >>': { '<< k >>': '&<< v >>' } })).toEqual({ host: ['db.host'], port: ['db.port'] });
  expect(readsOf(['@<< users | where("admin") | u >>', '<< u.name >>'])).toEqual({ 0: ['users[1].name'] });
  expect(readsOf(['@<< users | pluck("name") | name >>', '<< name >>'])).toEqual({ 0: ['users'], 1: ['users'] });
});

test('a value that a chain has moved reads the tests of that chain', () => {
  const list = [['...?<< !prod >>', 0], ['...?<< else if key >>', '<< text >>'], 'last'];
  expect(readsOf({ '<< let l >>': list, a: '<< l[1] >>', list })).toEqual({
    a: ['prod', 'key'],
    'list.0': ['text'],
    'list.1': [],
  });
});

test.each(['<< f(1) >>', "<< '{{ text }}' | render >>"])('an object reads what %s in it reads', (call) => {
  expect(readsOf({ '<< let f(n) >>': '<< text >>', '<< let o >>': { k: call }, a: '&<< o >>' })).toEqual({
    a: ['text'],
  });
});

test('a rendered value reads itself, its names and what its placeholders read', () => {
  expect(readsOf(['<< spelt | render >>', '<< spelt | render({ key: text }) >>'])).toEqual({
    0: ['spelt', 'key'],
    1: ['spelt', 'text'],
  });
});

test('an item is followed through a local name and a group, also in a long list', () => {
  const many = Array.from({ length: 5000 }, (_, id) => ({ id, team: id % 2 }));
  const template = {
    '<< let chosen >>': '&<< many | where(row => row.id > least) | reverse >>',
    ids: ["@<< chosen | groupBy('team') | rows >>", '@<< rows | row >>', '&<< row.id >>'],
  };
  expect(explain(template, { many, least: 0 }).sources[0]!.reads).toEqual(['many[4998].id']);
});

test('look-ups into a rendered loop read their own turn, however long it is', () => {
  const ids = Array.from({ length: 3000 }, (_, id) => id);
  const template = {
    list: ['@<< ids | id >>', '<< id + 1 >>'],
    keyed: { '@<< ids | id >>': { 'k<< id >>': '<< id >>' } },
    both: ['@<< ids | id >>', "<< list[id] >><< keyed['k' + id] >>"],
  };
  expect(explain(template, { ids }).sources.at(-1)!.reads).toEqual(['ids[2999]', 'ids.length']);
});

test('what the body of a loop that is left as written reads is counted', () => {
  const template = { '<< let rows >>': ['@<< later >>', '<< key >>'], all: '<< rows >>' };
  expect(readsOf(template, { error: false })).toEqual({ all: ['later', 'key'] });
});

test('past the limits, the answer is all of the data', () => {
  const { sources } = explain('<< a + a + a >>', { a: 1 }, { limits: { values: 2 } });
  expect(sources[0]!.reads).toEqual(['$data']);
});

test('a placeholder that is left as written because of a value under recursive has read that value', () => {
  const { result, sources } = explain('<< a | render >>', { a: ['@<< "" | n >>'] }, { recursive: true, error: false });
  expect([result, sources[0]!.reads]).toEqual(['<< a | render >>', ['$data']]);
});

test('in the shell syntax, and under recursive', () => {
  expect(readsOf(['${no:=$key}', '$no'], { syntax: 'shell' })[1]).toEqual(['no', 'key']);
  expect(readsOf('${no:-$key}', { syntax: 'shell' })).toEqual({ '': ['no', 'key'] });
  expect(readsOf(['<< spelt >>', '<< text >>'], { recursive: true })).toEqual({ 0: ['$data'], 1: ['text'] });
});

test.each(readCases(join(__dirname, '../language/cases')))('as render: $name', (entry) => {
  const { template, data, options, result, error } = entry;
  const explained = () => explain<unknown>(template, data, options).result;
  if (error) expect(errorOf(explained).message).toBe(errorOf(() => render(template, data, options)).message);
  else expect(JSON.stringify(explained())).toBe(JSON.stringify(result));
});

test('data outside the reads does not change a value', () => {
  let tried = 0;
  const property = fc.property(arbitrary.template, arbitrary.data, (template, data) => {
    tried += examineReads(template, data);
  });
  fc.assert(property, { seed: 12, numRuns: 1000 });
  expect(tried).toBeGreaterThan(1000);
});
