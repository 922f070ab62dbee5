import { render } from 'deeplate';
import { check, typed } from './check.js';

const data = { users: [{ name: 'Bo', age: 31, tags: ['a'] }], on: true, user: 'hidden', key: 'k', ages: { Bo: 31 } };

// Arrays and loops
check(render(['<< key >>', '&<< on >>', 1], data)).is<[string, boolean, 1]>(['k', true, 1]);
check(render([], data)).is<[]>([]);
check(render(['<< nope | optional >>', 1], data)).is<(string | 1)[]>([1]);
check(render(['@<< users | user >>', { age: '&<< user.age >>' }], data)).is<{ age: number }[]>([{ age: 31 }]);
check(render(['@{{users}}', '&{{@.current.name}}', '&{{ current.age }}'], data)).is<(string | number)[]>(['Bo', 31]);
check(render(['@<< users | u, i >>', '&<< i >>'], data)).is<number[]>([0]);
check(render(['@<< ages | age, name >>', ['&<< name >>', '&<< age >>']], data)).is<[string, number][]>([['Bo', 31]]);
check(render(['@<< s | item >>', '&<< item >>'], { s: new Set([1n]) })).is<bigint[]>([1n]);
check(render(['@<< m | v, k >>', ['&<< k >>', '&<< v >>']], { m: new Map([[1, true]]) })).is<[number, boolean][]>([
  [1, true],
]);
check(render(['@<< t | item >>', '&<< item >>'], { t: [1, 'a'] } as const)).is<(1 | 'a')[]>([1, 'a']);
check(render(["@<< users | where('age') | sort('name') | u >>", '&<< u.age >>'], data)).is<number[]>([31]);
check(render(['@<< users | u >>', '@<< u.tags | tag >>', '&<< tag >>'], data)).is<string[]>(['a']);
check(render(['@<< users | x >>', ['@<< x.tags | x >>', '&<< x >>'], '&<< x.age >>'], data)).is<(string[] | number)[]>([
  ['a'],
  31,
]);
check(render(['@<< users | user >>', '&<< $data.user >>'], data)).is<string[]>(['hidden']);
check(render(['@<< users | number >>', '&<< number.age >>'], data)).is<number[]>([31]);
check(render(['@<< list | x >>', { a: '&<< x.a >>' }], typed<any>({ list: [{ a: 1 }] }))).is<{ a: unknown }[]>([
  { a: 1 },
]);
check(render(['@<< list ?? [] | x >>', '&<< x >>'], typed<{ list?: number[] }>({}))).is<number[]>([]);
check(render({ users: ['@<< users | u >>', '&<< u >>'] }, typed<{ users?: 1[] }>({ users: [1] })).users).is<1[]>([1]);
check(render([1, '@<< key | upper >>'], data)).is<[1, string]>([1, '@K']);
check(render([0, ['...@<< users | u >>', '<< u.name >>']], data)).is<(0 | string)[]>([0, 'Bo']);
check(render({ a: ['...@<< key >>'] }, data).a).is<[string]>(['...@k']);
check(render([0, '...<< users.0.tags >>'], data)).is<(0 | string)[]>([0, 'a']);
check(render(['@<< users | u >>', { '?<< u.age > 40 >>': '<< u.name >>' }], data)).is<string[]>([]);

// Conditions
check(render({ a: 1, '?<< on >>': { b: '<< key >>' } }, data)).is<{ a: 1; b?: string }>({ a: 1, b: 'k' });
check(render({ a: 1, '?<< on >>': { a: 'x' } }, data)).is<{ a: 1 | 'x' }>({ a: 'x' });
check(render({ '?<< on >>': { a: 1, b: 2 }, '?{{else}}': { a: 3 } }, data)).is<{ a: 1 | 3; b?: 2 }>({ a: 1, b: 2 });
check(render({ a: { '?<< no >>': { b: 1 } } }, data)).is<{ a?: { b: 1 } }>({});
check(render({ '?<< on >>': { a: 1, b: 1 }, '?<< no >>': { a: 2 } }, data)).is<{ a: 1 | 2; b?: 1 } | undefined>({
  a: 1,
  b: 1,
});
check(render({ a: { '?<< no >>': 'x', '?<< else >>': { b: 1 } } }, data)).is<{ a: 'x' | { b: 1 } }>({ a: { b: 1 } });
check(render({ '?<< no >>': 1 }, data)).is<1 | undefined>(undefined);
check(render({ '?<< on >>': { '?<< no >>': { a: 1 } }, '?<< else >>': { a: 2 } }, data)).is<{ a?: 1 | 2 } | undefined>(
  undefined,
);
check(render({ a: 1, '?<< on >>': '&<< ages >>' }, data)).is<{ a: 1; Bo?: number }>({ a: 1, Bo: 31 });
check(render({ a: 1, '?<< on >>': { b: '&<< .a >>', a: 'x' } }, data).b).is<1 | 'x' | undefined>('x');

// Spreads
check(render({ a: 1, '...<< ages >>': true }, data)).is<{ a: 1; Bo: number }>({ a: 1, Bo: 31 });
check(render({ Bo: 'x', '...<< ages >>': true }, data)).is<{ Bo: 'x' | number }>({ Bo: 31 });
check(render({ '...<< ages | optional >>': true }, data)).is<{ Bo?: number }>({ Bo: 31 });
check(render({ '...<< v >>': true }, { v: typed<{ a: 1 } | { a: 2; b: 3 }>({ a: 1 }) })).is<{ a: 1 | 2; b?: 3 }>({
  a: 1,
});
check(render({ a: 1, '...<< v >>': true }, typed<any>({ v: { a: 'x' } })).a).is<unknown>('x');
check(render({ a: 1, '...<< v >>': true }, { v: new Map([['a', 'x']]) }).a).is<1 | string>('x');
check(render({ base: { a: 1 }, '...<< base >>': true })).is<{ base: { a: 1 }; a: 1 }>({ base: { a: 1 }, a: 1 });

// Rendered keys and loops in keys
check(render({ '<< key >>': 1 }, data)).is<{ [key: string]: 1 }>({ k: 1 });
check(render({ a: 'x', '<< key >>': 1 }, data)).is<{ [key: string]: 'x' | 1; a: 'x' }>({ a: 'x', k: 1 });
check(render({ a: 'x', 'n_<< key >>_db': 1 }, data)).is<{ [key: `n_${string}_db`]: 1; a: 'x' }>({ a: 'x', n_k_db: 1 });
check(render({ k: 'x', '?<< on >>': { '<< key >>': 1 } }, data).k).is<'x' | 1>(1);
check(render({ '@<< users | u >>': { '<< u.name >>': '&<< u.age >>' } }, data)).is<{ [key: string]: number }>({
  Bo: 31,
});
check(render({ '@<< key | upper >>': 1 }, data)).is<{ [key: `@${string}`]: 1 }>({ '@K': 1 });
check(render({ a: 1, [typed<string>('...<< v >>')]: true }, { v: { a: 'x' } })).is<unknown>({ a: 'x' });

// A name that the data may lack is also looked for in the array around it
check(render([{ a: '&<< ages.Bo ?? 0 >>', b: ['&<< ages.Bo >>'] }], data)[0].a).is<number>(31);

// A spread of any keys promises none
check(render({ '...<< ages >>': true, '?<< no >>': { a: 1 } }, { ages: typed<Record<string, 2>>({}) }).a).is<
  1 | 2 | undefined
>(undefined);

// else if, and conditions over the items of a list
check(
  render({ '?<< n > 9 >>': { a: 'x' }, '?<< else if n >>': { a: 1, b: 2 }, '?<< else >>': { a: null } }, { n: 1 }),
).is<{ a: 'x' | 1 | null; b?: 2 }>({ a: 1, b: 2 });
check(render({ a: { '?<< n > 9 >>': 'x', '?<< else if n > 4 >>': 1 } }, { n: 1 })).is<{ a?: 'x' | 1 }>({});
check(render([0, ['...?<< n >>', '&<< n >>', 'a'], ['...?<< else >>', null]], { n: 1 })).is<(number | 'a' | null)[]>([
  0,
  1,
  'a',
]);
check(render([['...?<< n >>', '@<< range(n) | i >>', { i: '&<< i >>' }]], { n: 1 })).is<{ i: number }[]>([{ i: 0 }]);
check(render([['...?<< a + >>', 1]], {}, { error: false })).is<unknown[]>([['...?<< a + >>', 1]]);
