import { compile, OMIT, render, type Options } from 'deeplate';
import { check, typed } from './check.js';

const data = typed<{ n: number; maybe?: number; list?: number[]; box: { a: 1 } }>({ n: 1, box: { a: 1 } });

// error
check(render('&<< n >>', data, { error: false })).is<number>(1);
check(render('&<< maybe >>', data, { error: false })).is<number | string>('&<< maybe >>');
check(render('&<< n | number( >>', data, { error: false })).is<string>('&<< n | number( >>');
check(render('&<< n | nope | number >>', data, { error: false })).is<number | string>('&<< n | nope | number >>');
check(render('&<< n€ >>', { 'n€': 1 }, { error: false })).is<number | string>('&<< n€ >>');
check(render(['@<< list | x >>', 1], data, { error: false })).is<unknown[]>(['@<< list | x >>', 1]);
check(render(['...<< list >>'], data, { error: false })).is<(number | string)[]>(['...<< list >>']);
check(render({ '?<< n >>': 1, '?<< else >>': 2 }, data, { error: false })).is<1 | 2 | Record<string, unknown>>(1);
check(render({ '?<< maybe > 1 >>': 1, '?<< else >>': 2 }, data, { error: false })).is<1 | 2 | Record<string, unknown>>({
  '?<< maybe > 1 >>': 1,
  '?<< else >>': 2,
});
check(render('&<< maybe >>', data, { error: ({ path }) => path })).is<number | string>('maybe');
check(render('&<< maybe >>', data, { error: ({ error }) => error.location })).is<number | readonly (string | number)[]>(
  [],
);
check(render('&<< maybe ?? 2 >>', data, { error: ({ error }) => error })).is<number>(2);
check(render({ a: '<< maybe >>', b: '<< n >>' }, data, { error: () => {} })).is<{ a?: string; b: string }>({ b: '1' });

// transform, clone, stringify, recursive
check(render('&<< n >>', data, { transform: (value) => [value] })).is<unknown[]>([1]);
check(render({ a: '<< n >>', b: 'x<< n >>' }, data, { transform: () => undefined })).is<{ a?: string; b: string }>({
  b: 'x',
});
check(render(['@<< range(1) | i >>', '&<< i >>'], data, { transform: String })).is<string[]>(['0']);
check(render({ a: '&<< n >>', b: '&<< box >>' }, data, { clone: () => OMIT })).is<{ a: number; b?: unknown }>({ a: 1 });
check(render('&<< box >>', data, { clone: false })).is<{ a: 1 }>({ a: 1 });
check(render('<< box >>', data, { stringify: () => 5, limits: { depth: 9 }, codegen: false })).is<string>('5');
check(render({ a: '&<< s >>', b: '<< t >>' }, { s: '&<< 1 + 1 >>', t: '<< x | optional >>' }, { recursive: true })).is<{
  a?: unknown;
  b?: string;
}>({ a: 2 });

// keys, self, typed
check(render({ '?<< n >>': { a: '&<< n >>' } }, data, { keys: false })).is<{ '?<< n >>': { a: number } }>({
  '?<< n >>': { a: 1 },
});
check(render({ a: '&<< b ?? 1 >>', b: 'x' }, data, { self: false }).a).is<number>(1);
check(render({ a: '<< n >>', b: ' << n >>' }, data, { typed: true })).is<{ a: number; b: string }>({ a: 1, b: ' 1' });
check(render('<< n >>', data, { typed: typed<boolean>(false) })).is<number | string>('1');
check(render('<< n >>', data, typed<{ typed: true } | undefined>(undefined))).is<number | string>('1');

// Other grammars
check(render({ a: '$n', b: '&<< n >>', c: '&${n}' }, data, { syntax: 'shell' })).is<{
  a: string;
  b: '&<< n >>';
  c: string;
}>({ a: '1', b: '&<< n >>', c: '&1' });
check(render({ $n: 1 }, data, { syntax: 'shell' })).is<{ [key: string]: 1 }>({ 1: 1 });
check(render('$n', data, { syntax: 'shell', typed: true })).is<unknown>(1);
check(render({ a: '&${n}', b: '&<< n >>', c: 'v${n}', d: '${x | optional}' }, data, { delimiters: ['${', '}'] })).is<{
  a?: unknown;
  b: '&<< n >>';
  c: string;
  d?: string;
}>({ a: 1, b: '&<< n >>', c: 'v1' });
check(render({ '?[n]': 1 }, data, { delimiters: [['[', ']']] })).is<unknown>(1);
check(render('&%n', data, { delimiters: /%(\w+)/ })).is<unknown>(1);

// Filters
check(render('&<< n | number >>', data, { filters: { number: (n: number) => n.toFixed(1) } })).is<string>('1.0');
check(render('&<< n | boolean >>', data, { filters: { boolean: () => [1] } })).is<number[]>([1]);
check(render({ a: '&<< n | optional >>' }, data, { filters: { optional: () => true } }).a).is<boolean>(true);
check(render('&<< n | twice | string >>', data, { filters: { twice: (n: number) => 2 * n } })).is<string>('2');
check(render({ a: '<< n | same >>' }, data, { filters: { same: (value) => value } })).is<{ a?: string }>({ a: '1' });
check(render('&<< n | number >>', data, { filters: typed<Record<string, () => null>>({}) })).is<number | null>(1);
const card = compile({ title: 'No. << $data >>', id: '&<< $data >>' });
check(render('&<< n | card >>', data, { filters: { card } }).title).is<string>('No. 1');
check(render('&<< n | card >>', data, { filters: { card } }).id).is<unknown>(1);

// Options whose type says little
check(render({ a: '&<< n >>' }, data, typed<Options>({}))).is<unknown>({ a: 1 });
check(render({ a: '&<< n >>' }, data, typed<any>({}))).is<unknown>({ a: 1 });
check(render({ a: '&<< n >>' }, data, undefined)).is<{ a: number }>({ a: 1 });
check(render({ a: '&<< n >>' }, data, {})).is<{ a: number }>({ a: 1 });
const shared = { error: false, filters: { twice: (n: number) => 2 * n } } satisfies Options;
check(render('&<< n | twice >>', data, shared)).is<number | string>(2);

export function mistakes() {
  // @ts-expect-error: misspelt
  render('', data, { typed: true, eror: false });
  // @ts-expect-error: misspelt
  compile('', { typed: true, eror: false });
  // @ts-expect-error: of the wrong type
  render('', data, { typed: 'yes' });
}
