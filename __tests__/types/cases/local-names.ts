import { render } from 'deeplate';
import { check, typed } from './check.js';

const data = { n: 2, name: ' a ', users: [{ age: 31 }], maybe: typed<string | undefined>(undefined) };

// Names
check(render({ a: '&<< twice >>', '<< let twice >>': '&<< n * 2 >>' }, data)).is<{ a: number }>({ a: 4 });
check(render({ '{{let n}}': '<< name >>', a: { b: ['&<< n >>'] }, c: '&<< $data.n >>' }, data)).is<{
  a: { b: [string] };
  c: number;
}>({ a: { b: [' a '] }, c: 2 });
check(render({ '<< let name >>': '&<< name | length >>', a: '&<< name >>' }, data).a).is<number>(3);
check(
  render({ '<< let b >>': '&<< a.0 >>', '<< let a >>': ['@<< users | u >>', '&<< u.age >>'], c: '&<< b >>' }, data).c,
).is<number>(31);
check(render({ '<< let a >>': '&<< n >>', inner: { '<< let n >>': 'x', b: '&<< a >>' } }, data).inner).is<{
  b: number;
}>({ b: 2 });
check(render({ '<< let a >>': '&<< maybe | optional >>', b: '&<< a ?? 1 >>' }, data)).is<{ b: string | number }>({
  b: 1,
});
check(render({ '<< let a >>': 'x', a: 1, b: '&<< .a >>', c: '&<< $self.a >>' }, data)).is<{ a: 1; b: 1; c: 1 }>({
  a: 1,
  b: 1,
  c: 1,
});
check(render({ a: '&<< inner.b >>', inner: { '<< let n >>': 'x', b: '&<< n >>' } }, data).a).is<'x'>('x');
check(render(['@<< users | u >>', { '<< let u >>': '&<< u.age >>', a: '&<< u >>', b: '&<< @.u >>' }], data)).is<
  { a: number; b: { age: number } }[]
>([{ a: 31, b: { age: 31 } }]);
check(render({ a: 1, '?<< n >>': { '<< let n >>': 'x', b: '&<< n >>' } }, data)).is<{ a: 1; b?: 'x' }>({
  a: 1,
  b: 'x',
});

// They are no keys
check(render({ '<< let a >>': 1, '?<< else >>': ['&<< a >>'] }, data)).is<[1]>([1]);
check(render({ a: { '<< let b >>': 1, '?<< maybe >>': { c: 1 } } }, data)).is<{ a?: { c: 1 } }>({});
check(render({ '<< let >>': 1 }, { let: 'k' })).is<{ [key: string]: 1 }>({ k: 1 });
check(render({ '<< let n >>': 'x', a: '&<< n >>' }, data, { keys: false })).is<{ '<< let n >>': 'x'; a: number }>({
  '<< let n >>': 'x',
  a: 2,
});
check(render({ '<< let n >>': 'x', a: '&<< n >>' }, data, { keys: typed<boolean>(true) }).a).is<unknown>('x');
check(render({ '[let a]': 1, '?[else]': 2 }, data, { delimiters: ['[', ']'] })).is<unknown>(2);

// Functions
const labels = { '<< let labels(part, n) >>': { part: '&<< part >>', n: '&<< n ?? null >>' } } as const;
check(render({ ...labels, a: "&<< labels('web') >>", b: '&<< labels(n, true).n >>' }, data)).is<{
  a: { part: string; n: null };
  b: boolean | null;
}>({ a: { part: 'web', n: null }, b: true });
check(render({ ...labels, '...<< labels(n) >>': true }, data)).is<{ part: number; n: null }>({ part: 2, n: null });
check(render({ '<< let age(user) >>': '&<< user.age >>', a: '&<< users.map(u => age(u)) >>' }, data)).is<{
  a: number[];
}>({ a: [31] });
check(render({ '<< let now() >>': 'x', a: '&<< now() >>' }, data).a).is<'x'>('x');
check(render({ '<< let fact(n) >>': '&<< n ? n * fact(n - 1) : 1 >>', a: '&<< fact(3) >>' }, data)).is<{ a: number }>({
  a: 6,
});
check(render({ '<< let last(n) >>': '&<< n ? last(n - 1) : 1 >>', a: '&<< last(3) >>' }, data).a).is<unknown>(1);
