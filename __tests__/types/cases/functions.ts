import {
  compile,
  explain,
  render,
  replace,
  type Compiled,
  type Options,
  type Rendered,
  type TemplateError,
} from 'deeplate';
import { check, typed } from './check.js';

const template = { port: '&<< port >>', fallback: '&<< $self.own >>', own: 'x' } as const;
type Result = { port: number; fallback: 'x'; own: 'x' };
const result: Result = { port: 1, fallback: 'x', own: 'x' };
const data = { port: 1 };

// They are exported so that their types must be written out in a declaration file.
export const rendered = render(
  { ...template, list: ['@<< range(1) >>', { '?<< port >>': { a: '<< port >>' } }] },
  data,
);
export const compiled = compile(template);
export const applied = replace(template);
export const waiting = replace({ template });

check(typed<Rendered<typeof template, typeof data>>(result)).is<Result>(result);

// compile
check(compiled(data)).is<Result>(result);
check(compiled({ port: 'other' }).port).is<string>('other');
check(compile('&<< n ?? 1 >>')()).is<number>(1);
check(compile({ a: '&<< n >>', n: 'x' })(typed<{ n: 1 } | undefined>(undefined)).a).is<1 | 'x'>('x');
check(compile('<< port >>', { typed: true })(data)).is<number>(1);
check(compile('&<< port | f >>', { filters: { f: (value) => String(value) } })(data)).is<string>('1');
check(compiled.check(data)).is<TemplateError[]>([]);
check(compiled.variables.map(({ path }) => path)).is<string[]>(['port']);
check([data].map(compile('<< port >>'))).is<string[]>(['1']);
export const anyCompiled: Compiled[] = [compiled, compile('x', { error: false })];
export let exchanged = compile({ a: 'x<< port >>' });
exchanged = compile({ a: 'y<< port >>' });

// replace
check(applied(data)).is<Result>(result);
check(replace('<< port >>')(data, { typed: true })).is<number>(1);
check(replace('<< 1 + 1 >>')()).is<string>('2');
check(replace(['&<< port >>'])(data)).is<[number]>([1]);
check(replace([])()).is<never[]>([]);
check(replace({})(data, undefined)).is<Record<never, never>>({});
check(replace({ data: '&<< port >>', more: 1 })(data)).is<{ data: number; more: 1 }>({ data: 1, more: 1 });
check(replace(JSON.parse('"<< port >>"'))(data)).is<unknown>('1');
check(replace(typed<unknown>('<< port >>'))(data)).is<unknown>('1');
check(replace(typed<Record<string, unknown>>({ a: 1 }))(data)).is<unknown>({ a: 1 });

// The named form of replace
check(replace({ template: { port: '&<< port >>' }, data: { port: 1 } })).is<{ port: number }>({ port: 1 });
check(replace({ template: '<< port >>', data, options: { typed: true } })).is<number>(1);
check(waiting({ data })).is<Result>(result);
check(waiting()({})({ data })).is<Result>(result);
check(replace({ data })({ template: ['&<< port >>'] })).is<[number]>([1]);
check(replace({ options: { typed: true } })({ data })({ template: '<< port >>' })).is<number>(1);
check(replace({ template: '<< port >>', options: { typed: true } })({ data, options: {} })).is<string>('1');
check(replace({ template: 'first' })({ template: '&<< port >>' })({ data })).is<number>(1);
check(replace({ template: { data: '&<< port >>' } })({ data })).is<{ data: number }>({ data: 1 });
check(replace({ template: '&<< n ?? 1 >>', data: undefined })).is<number>(1);
check(replace({ template: '&<< n >>', options: { error: ({ path }) => [path] } })({ data })).is<string[]>(['n']);
check(replace({ template: '&<< port | f >>', data, options: { filters: { f: (v) => [v] } } })).is<unknown[]>([1]);
check(replace({ template: '<< port >>', data, options: typed<{ typed: true } | undefined>(undefined) })).is<
  number | string
>('1');
check(replace(typed<{ template: 'x'; data?: 1 }>({ template: 'x', data: 1 }))).is<unknown>('x');
check(replace({ template: JSON.parse('1'), data: JSON.parse('1') })).is<unknown>(1);

// explain
check(explain(template, data).result).is<Result>(result);
check(explain('<< port >>', data, { typed: true }).result).is<number>(1);
check(explain(['<< 1 + 1 >>']).result).is<[string]>(['2']);

// A stated result
interface Config {
  port: number;
}
const loaded: unknown = { port: '&<< port >>' };
check(render<Config>(loaded, data)).is<Config>(data);
check(render<Config>(loaded, data, { error: ({ path }) => path })).is<Config>(data);
check(render<{ port: string }>({ port: '<< 1 + 1 >>' })).is<{ port: string }>({ port: '2' });
check(explain<Config>(loaded, data).result).is<Config>(data);
check(compile<Config>(loaded)(data)).is<Config>(data);
check(replace<Config>(loaded)(data)).is<Config>(data);
check(replace<Config>({ template: loaded, data })).is<Config>(data);
check(replace({ template: loaded })<Config>({ data })).is<Config>(data);

// Inside generic functions
export function passOn<Template, Data, Given extends Options>(from: Template, values: Data, options: Given) {
  return [render(from, values, options), compile(from, options)(values), replace(from), render(template, values)];
}
export function wrap<const Template, Data>(from: Template, values: Data) {
  return render(from, values);
}
check(wrap('&<< port >>', data)).is<number>(1);
export function ofRow<Row extends { id: number; tags: string[] }>(row: Row) {
  check(render({ id: '&<< id >>' }, row).id).is<number>(1);
  check(render({ a: { next: '&<< id + 1 >>' } }, row, { self: false }).a.next).is<number>(2);
  check(compile({ id: '&<< id >>' })(row).id).is<number>(1);
  check(replace({ id: '&<< id >>' })(row).id).is<number>(1);
  typed<string[]>(render(['@<< tags | tag >>', '&<< tag >>'], row));
  typed<{ text: string }>(render({ text: 'No. << row.id >>' }, { row }));
  typed<unknown>(render({ id: '&<< row.id | round >>' }, { row }).id);
  // @ts-expect-error: it is a number
  typed<string>(render({ id: '&<< id >>' }, row).id);
  // @ts-expect-error: nor is it text where the parameter is inside the data
  typed<string>(render('&<< row.id >>', { row }));
  return render({ more: '&<< more >>' }, row);
}
check(ofRow({ id: 1, tags: [], more: true })).is<{ more: boolean }>({ more: true });
export function ofAny<Data>(values: Data) {
  check(render({ port: '&<< port >>' }, values).port).is<unknown>(1);
  return render({ text: 'Port << port >>' }, values);
}
check(ofAny(data)).is<{ text: string }>({ text: 'Port 1' });
check(render(...typed<[unknown, unknown?, Options?]>([1]))).is<unknown>(1);

export function mistakes(args: [unknown, unknown?]) {
  // @ts-expect-error: a result is never taken to be what it is assigned to
  typed<Config>(render(loaded, data));
  // @ts-expect-error: nor where the last overload applies
  typed<Config>(render(...args));
  // @ts-expect-error: the port is text here
  typed<Config>(render({ port: '<< port >>' }, data));
}
