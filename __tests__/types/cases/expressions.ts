import { render } from 'deeplate';
import { check, typed } from './check.js';

interface Order {
  id: number;
  who: { name: string };
  tags: string[];
  gift?: boolean;
}
const orders: Order[] = [{ id: 1, who: { name: 'Bo' }, tags: ['a'] }];
const data = { orders, n: 2, s: 'ab', big: 1n, either: typed<string | number>(1), maybe: typed<number[] | null>(null) };

// Arithmetic and comparisons
check(render(['&<< n ** 2 - 1 >>', '&<< n + n * 2 >>', '&<< -n >>', '&<< -big >>'], data)).is<
  [number, number, number, bigint]
>([3, 6, -2, -1n]);
check(render(['&<< n * 2 + s >>', '&<< either + 1 >>'], data)).is<[string, string | number]>(['4ab', 2]);
check(render('&<< a + 1 >>', typed<any>({ a: 1 }))).is<string | number>(2);
check(render(['&<< n + 1 >= 3 >>', '&<< s !== s >>', '&<< !n >>', "&<< 'a' in s >>", '&<< no == null >>'], data)).is<
  [boolean, boolean, boolean, boolean, boolean]
>([true, false, false, true, true]);
check(render('&<< no in s >>', data, { error: false })).is<boolean | string>('&<< no in s >>');

// Choices
check(render('&<< n > 2 ? s : n > 1 ? null : 0 >>', data)).is<string | number | null>(null);
check(render('&<< n ? s | length : big >>', data)).is<number | bigint>(2);
check(render('&<< maybe || s >>', data)).is<number[] | string>('ab');
check(render('&<< orders.0.gift && n >>', data)).is<number | false>(false);
check(render('&<< s && n >>', data)).is<number | ''>(2);
check(render({ a: '&<< n ? s : (no | optional) >>' }, typed<{ n: 1; s: 'a'; no?: 2 }>({ n: 1, s: 'a' }))).is<{
  a?: 'a' | 2;
}>({ a: 'a' });

// After a filter
check(render('&<< orders | length > 5 >>', data)).is<boolean>(false);
check(render("&<< orders | length > 5 ? 'many' : 'few' | split('e') >>", data)).is<string[]>(['f', 'w']);
check(render('&<< orders | first.who.name >>', data)).is<string>('Bo');
check(render('&<< orders | first ?? null >>', data)).is<Order | null>(orders[0]!);

// Literals
check(render('&<< [n, 1] >>', data)).is<number[]>([2, 1]);
check(render('&<< [s, n] >>', data)).is<[string, number]>(['ab', 2]);
check(render('&<< [s, maybe | omitEmpty] >>', data)).is<(string | number[])[]>(['ab']);
check(render("&<< { a: 1, 'b c': s, n, gone: maybe | omitEmpty, } >>", data)).is<{
  a: number;
  'b c': string;
  n: number;
  gone?: number[];
}>({ a: 1, 'b c': 'ab', n: 2 });
check(render('&{{ {a: {b: n ? s : 1}} }}', data)).is<{ a: { b: string | number } }>({ a: { b: 'ab' } });
check(render('&<< { ab: null, [s]: n }.ab >>', data)).is<number | null>(2);
check(render('&<< { [s]: n } >>', data)).is<{ [key: string]: number }>({ ab: 2 });

// From the end, and over null
check(render(['&<< orders[-1].id >>', '&<< s[-1] >>'], data)).is<[number, string]>([1, 'b']);
check(render('&<< orders[-2].id ?? null >>', data)).is<number | null>(null);
check(render({ a: ['@<< maybe | x >>', '&<< x >>'], b: [true, '...<< maybe >>'] }, data)).is<{
  a: number[];
  b: (true | number)[];
}>({ a: [], b: [true] });
check(render({ '...<< v >>': true }, { v: typed<{ a: 1 } | null>(null) })).is<{ a?: 1 }>({});

// Arrow functions
check(render('&<< orders.filter(o => o.id > 0).map(o => o.who.name) >>', data)).is<string[]>(['Bo']);
check(render('&<< orders | slice(0, 5) | map((n, i) => { i, name: n.who.name | upper }) >>', data)).is<
  { i: number; name: string }[]
>([{ i: 0, name: 'BO' }]);
check(render('&<< orders.map(o => ({ tags: o.tags.map(t => [t, o.id]) })) >>', data)).is<
  { tags: [string, number][] }[]
>([{ tags: [['a', 1]] }]);
check(render('&<< orders.map(o => o.gift | optional) >>', data)).is<boolean[]>([]);
check(render('&<< orders.find(o => o.gift).id ?? s >>', data)).is<number | string>('ab');
check(render(['&<< orders.some(o => o.gift) >>', '&<< orders | findIndex(o => o.gift) >>'], data)).is<
  [boolean, number]
>([false, -1]);
check(render(['&<< orders.flatMap(o => o.tags) >>', '&<< [[n], [1]].flat() >>'], data)).is<[string[], number[]]>([
  ['a'],
  [2, 1],
]);
check(render('&<< orders.reduce((sum, o) => sum + o.id, 0) >>', data)).is<number>(1);
check(render('&<< orders.reduce((all, o) => all.concat(o.tags), []) >>', data)).is<string[]>(['a']);
check(render('&<< orders.reduce((inner, o) => { inner }, 0) >>', data)).is<unknown>({ inner: 0 });
check(render(['@<< orders | sort(o => -o.id) | o >>', '&<< o.id >>'], data)).is<number[]>([1]);
check(render('&<< xs | map(x => x * 2) >>', typed<unknown>({ xs: [1] }))).is<number[]>([2]);

// Methods
check(render(['&<< n.toFixed(1) >>', '&<< s | startsWith(s) >>', '&<< s.split("") >>'], data)).is<
  [string, boolean, string[]]
>(['2.0', true, ['a', 'b']]);
check(render(['&<< orders.at(-1).id >>', '&<< s | slice(1) >>', '&<< [n].concat(s) >>'], data)).is<
  [number, string, (number | string)[]]
>([1, 'b', [2, 'ab']]);
check(render('&<< at.getTime() >>', { at: new Date(0) })).is<number>(0);
check(render('&<< own.map() >>', { own: { map: (): boolean => true } })).is<boolean>(true);
