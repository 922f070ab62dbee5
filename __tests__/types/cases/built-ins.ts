import { render } from 'deeplate';
import { check, typed } from './check.js';

const order = { id: 1, who: { name: 'Bo' }, at: new Date(0) };
type Order = typeof order;
const data = {
  order,
  orders: [order],
  ages: { Bo: 31, Al: 5 },
  note: typed<string | null>(null),
  url: 'https://a.example/?q=1',
};

check(render({ a: '&<< note | omitEmpty >>', b: '<< url | omitEmpty | truncate(2) >>' }, data)).is<{
  a?: string;
  b?: string;
}>({ b: 'h…' });

// Totals
check(render(["&<< orders | sum('id') | round(2) >>", '&<< orders | avg(o => o.id) ?? null >>'], data)).is<
  [number, number | null]
>([1, 1]);
check(
  render(["&<< orders | min('who.name') >>", '&<< orders | max(o => o.at) >>', '&<< ages | values | max >>'], data),
).is<[string, Date, number]>(['Bo', order.at, 31]);

// Collections
check(render("&<< orders | pluck('who.name') >>", data)).is<string[]>(['Bo']);
check(render("&<< rows | pluck('a.b') >>", { rows: [{ 'a.b': 1 }] })).is<number[]>([1]);
check(render('&<< orders | pluck(key) >>', { ...data, key: 'id' })).is<unknown[]>([1]);
check(render("&<< orders | groupBy('who.name') >>", data)).is<Record<string, Order[]>>({ Bo: [order] });
check(render("&<< (orders | unique('id') | keyBy(o => o.id))[1].who >>", data)).is<{ name: string }>({ name: 'Bo' });
check(render('&<< orders | sample >>', data)).is<Order>(order);
check(render(['&<< ages | keys >>', '&<< orders | keys >>'], data)).is<[string[], number[]]>([['Bo', 'Al'], [0]]);
check(render('&<< ages | entries | first >>', data)).is<[string, number]>(['Bo', 31]);
check(render('&<< ages | entries | map(e => [e[0] | lower, e[1] > 9]) | fromEntries >>', data)).is<
  Record<string, boolean>
>({ bo: true, al: false });
check(render("&<< order | pick('id', 'other') >>", data)).is<{ id: number; other?: unknown }>({ id: 1 });
check(render("&<< order | omit('who', 'at') >>", data)).is<{ id: number }>({ id: 1 });
check(render('&<< ages | omit(order.who.name) >>', data)).is<{ Bo?: number; Al?: number }>({ Al: 5 });
check(render("&<< env | pick('A') >>", { env: typed<Record<string, string>>({}) })).is<{ A?: string }>({});
check(render("&<< orders | mergeBy('id', orders) >>", data)).is<Order[]>([order]);
check(render("&<< [{ id: 1, a: 1 }] | mergeBy('id', [{ id: 1, a: 'x', b: true }]) >>", data)).is<
  { id: number; a: number | string; b?: boolean }[]
>([{ id: 1, a: 'x', b: true }]);
check(render('&<< note | type >>', data)).is<'string' | 'number' | 'boolean' | 'null' | 'array' | 'object' | 'date'>(
  'null',
);

// Text and dates
check(render(['&<< url | parseUrl.hostname >>', '&<< (url | parseUrl).query.q >>'], data)).is<
  [string, string | string[]]
>(['a.example', '1']);
check(render(['&<< 0 + 0 | date >>', "&<< order.at | dateAdd(1, 'year') | date('YYYY') >>"], data)).is<[Date, string]>([
  order.at,
  '1971',
]);

// Functions, unless the data has one of the name
check(render(['&<< now() >>', '&<< uuid().length >>', '&<< random(1, 1) >>'], data, { now: 0 })).is<
  [Date, number, number]
>([order.at, 36, 1]);
check(render({ now: '&<< now() >>' }, { now: (): number => 5 })).is<{ now: number }>({ now: 5 });
check(render('&<< now() >>', { now: 'text' }, { now: 0 })).is<Date>(order.at);
check(render('&<< now() >>', data, { error: false })).is<Date | string>('&<< now() >>');
check(render('&<< orders | sum >>', data, { filters: { sum: () => 'own' } })).is<string>('own');
check(render(['&<< randomText(2, "a") >>', '&<< 1234 | formatNumber >>'], data)).is<[string, string]>(['aa', '1,234']);
check(render("&<< order.at | dateDiff('1969-12-30', 'days') >>", data)).is<number>(2);
check(render('&<< sequence() >>')).is<number>(1);
check(render('&<< orders | sample(1) >>', data)).is<Order[]>([order]);

// fail gives no value
check(render({ id: "&<< order.id ?? fail('no id') >>", '?<< note >>': "<< fail('a note') >>" }, data)).is<{
  id: number;
}>({ id: 1 });
check(render("&<< note ? fail('a note') : order.id >>", data)).is<number>(1);

// mapValues keeps the keys
check(render('&<< ages | mapValues((age, name) => name + age) >>', data)).is<{ Bo: string; Al: string }>({
  Bo: 'Bo31',
  Al: 'Al5',
});
check(
  render(
    '&<< $data | mapValues(v => v.n | optional) >>',
    typed<Record<'a' | 'b', { n?: number }>>({ a: { n: 1 }, b: {} }),
  ),
).is<{ a?: number; b?: number }>({ a: 1 });
check(render('&<< $data | mapValues(v => [v]) >>', typed<{ readonly a?: number }>({ a: 1 }))).is<{ a?: number[] }>({
  a: [1],
});
check(render('&<< m | mapValues(v => v > 1) >>', { m: new Map([['a', 1]]) })).is<Record<string, boolean>>({ a: false });
check(render("&<< orders | keyBy('id') | mapValues(o => o.who) >>", data)).is<Record<string, { name: string }>>({
  1: order.who,
});

// A rendered value may be any form
check(render({ a: '&<< text | render >>', b: '<< text | render >>' }, { text: '&<< 1 + 1 >>' })).is<{
  a?: unknown;
  b?: string;
}>({ a: 2, b: '2' });

// A null passes filters on its way to a default
check(render("&<< note | lower ?? 'none' >>", data)).is<string>('none');
check(render({ a: '&<< note | trim | length | omitEmpty >>' }, data)).is<{ a?: number }>({});
check(render({ a: '&<< (note | trim) | length | optional >>' }, data)).is<{ a?: number | null }>({ a: null });
check(render({ a: '&<< note | json | optional >>' }, data)).is<{ a?: string }>({ a: 'null' });
check(
  render(
    { '<< let n >>': '&<< note | length >>', a: '&<< n | optional >>', b: '&<< (note | length) && 1 >>' },
    { note: typed<string | null>('x') },
  ),
).is<{ a?: number; b: number }>({ a: 1, b: 1 });

// find looks into the list that it stands in, and nothing else does
check(render({ l: [{ n: 'a' }, "&<< l.find(i => i.n == 'a').n ?? 0 >>"] }, {}).l[1]).is<unknown>('a');
check(render({ l: [{ n: 'a' }, "&<< l | find(i => i.n == 'a').n ?? 0 >>"] }, {}).l[1]).is<unknown>('a');
check(render({ l: [{ n: 'a' }, '&<< l ?? 0 >>'] }, {}).l[1]).is<number>(0);
