import { render } from 'deeplate';
import { check, typed } from './check.js';

// Data whose type says little
check(render({ a: '&<< x >>', b: '<< x >>' }, typed<any>({ x: 1 }))).is<{ a: unknown; b: string }>({ a: 1, b: '1' });
check(render('&<< x.y >>', typed<unknown>({ x: { y: 1 } }))).is<unknown>(1);
check(render('&<< x.y >>', { x: typed<any>({ y: 1 }) })).is<unknown>(1);
check(render({ a: '&<< x >>', x: 'own' }, typed<object>({ x: 1 })).a).is<unknown>(1);
check(render('&<< hidden >>', typed<{ a: 1 }>({ a: 1, hidden: 2 } as { a: 1 }))).is<unknown>(2);

// Index signatures, unions, tuples, Maps, classes
const env = typed<Record<string, string | undefined>>({ HOME: '/' });
check(render('&<< HOME >>', env)).is<string>('/');
check(render({ a: '&<< n >>', n: 1 }, typed<Record<string, string>>({})).a).is<string | 1>(1);
check(render('&<< v.id >>', typed<{ v: { id: number } | { id: string } | null }>({ v: { id: 1 } }))).is<
  number | string
>(1);
check(render('&<< pair.1 >>', { pair: [1, 'a'] } as const)).is<'a'>('a');
check(render('&<< pair >>', { pair: [1, 'a'] } as const)).is<readonly [1, 'a']>([1, 'a']);
check(render('&<< rest.2 >>', { rest: typed<[string, ...number[]]>(['a', 1, 2]) })).is<string | number>(2);
check(render('&<< sizes.size >>', { sizes: new Map([['size', 'XL']]) })).is<string>('XL');
check(render('&<< at >>', { at: new Date(0) })).is<Date>(new Date(0));

class Account {
  #cents = 250;
  get euros() {
    return this.#cents / 100;
  }
}
const account = new Account();
check(render('&<< account.euros >>', { account })).is<number>(2.5);

// Self-references
check(render({ a: '&<< db.port >>', db: { port: '&<< port >>' } }, { port: 1 }).a).is<number>(1);
check(render({ a: '&{{ db.port }}', db: '&<< main >>', main: { port: 81 } }).a).is<81>(81);
check(render({ a: '&<< host >>', host: '<< name >>.com' }, { name: 'x' }).a).is<string>('x.com');
check(render({ a: '&<< n >>', n: 'own' }, { n: 1 }).a).is<number>(1);
check(render({ a: '&<< n >>', n: 'own' }, typed<{ n?: number }>({})).a).is<number | 'own'>('own');
check(render({ a: '&<< n >>', n: 'own' }, typed<{ n: number } | undefined>(undefined)).a).is<number | 'own'>('own');
check(render({ a: '&<< db.n >>', db: { n: 'own' } }, { db: { other: 1 } }).a).is<'own'>('own');
check(render({ a: '&<< $self.n >>', n: 'own' }, { n: 1 }).a).is<'own'>('own');
check(render({ port: '&<< port ?? 80 >>' }, {})).is<{ port: number }>({ port: 80 });
check(render({ db: { of: '&<< db >>' } }, typed<{ db?: string }>({ db: 'x' })).db.of).is<string>('x');
check(render({ n: 1, job: { n: 'x', a: '&<< .n >>', b: ['&<< ..n >>'] } }).job).is<{ n: 'x'; a: 'x'; b: [1] }>({
  n: 'x',
  a: 'x',
  b: [1],
});
check(render({ a: '&<< list.0 >>', list: ['@<< range(2) | i >>', '&<< i >>'] }).a).is<number>(0);
check(render({ a: '&<< n >>', n: 1, '?<< on >>': { n: 'x' } }, { on: true }).a).is<1 | 'x'>('x');
check(render({ a: '&<< b >>', b: '&<< a >>' }, typed<{ a?: 1 }>({ a: 1 })).a).is<unknown>(1);
check(render({ a: '&<< b >>', b: '&<< c >>', c: '&<< d >>', d: '&<< e >>', e: 1 }).a).is<1>(1);

// Templates whose type says little
const loaded = typed<string>('&<< n >>');
check(render(loaded, { n: 1 })).is<unknown>(1);
check(render(JSON.parse('{}'))).is<unknown>({});
check(render(typed<unknown>(1))).is<unknown>(1);
check(render(typed<object>({}))).is<unknown>({});
check(render(typed<Record<string, number>>({ '?<< on >>': 1 }), { on: true })).is<unknown>(1);
check(render(typed<string[]>(['...<< list >>']), { list: [1] })).is<unknown[]>([1]);
check(render([[typed<string>('...@<< range(1) >>'), 1]])).is<unknown[]>([1]);
const notConst = { a: '&<< n >>', b: 1, c: { d: [true] } };
check(render(notConst, { n: 1 })).is<{ a?: unknown; b: number; c: { d: boolean[] } }>({ a: 1, b: 1, c: { d: [true] } });
check(render({ a: `v${typed<number>(1)}`, b: `&<< ${typed<string>('n')} >>` }, { n: 1 })).is<{
  a: string;
  b?: unknown;
}>({
  a: 'v1',
  b: 1,
});
check(render(typed<'&<< n >>' | 5>('&<< n >>'), { n: 'x' })).is<string | 5>('x');
check(render(typed<{ a?: '<< n >>' }>({}))).is<{ a?: string }>({});

type Json = string | number | null | Json[] | { [key: string]: Json };
check(render(typed<Json>(1))).is<unknown>(1);
type Tree = { size: number; left?: Tree; children: Tree[] };
export const tree = render(typed<Tree>({ size: 1, children: [] }));
check(tree).is<{ size: number; left?: unknown; children: unknown[] }>({ size: 1, children: [] });

// Values that are passed on
const error = new Error('<< x >>');
const map = new Map([['a', '&<< x >>']]);
check(render({ error, map, account, pick: Math.max, pattern: /x/ })).is<{
  error: Error;
  map: Map<string, string>;
  account: Account;
  pick: typeof Math.max;
  pattern: RegExp;
}>({ error, map, account, pick: Math.max, pattern: /x/ });
check(render({ name: 'x', message: '&<< n >>' }, { n: 1 }).message).is<number>(1);

// Keys that are members of an enum, or branded
enum Colour {
  Red = 'red',
}
enum Level {
  Low,
  High,
}
const keyed = typed<{
  colours: Record<Colour, number>;
  levels: Record<Level, boolean>;
  ids: Record<string & { brand: 'id' }, Date>;
}>({ colours: { red: 1 }, levels: [true, false], ids: {} });
check(render(["&<< colours.red ?? 'x' >>", '&<< levels[1] >>', '&<< ids.a ?? null >>'], keyed)).is<
  [number | string, boolean, Date | null]
>([1, false, null]);

// Headers and URLSearchParams, which the compiler may know from the DOM's types or from Node's
declare class URLSearchParams {
  constructor(query: string);
  size: number;
  get(name: string): string | null;
  append(name: string, value: string): void;
}
const query = new URLSearchParams('page=2');
check(render(['&<< page ?? 1 >>', '&<< $data.size >>', '&<< $data | values >>'], query)).is<
  [string | number, number, string[]]
>(['2', 1, ['2']]);
