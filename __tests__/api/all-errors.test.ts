import { check, compile, explain, render, renderAsync, replace, type TemplateError } from '../../src/index.js';
import { errorOf } from '../support/engines.js';
import { delayer, promised } from '../support/promises.js';

const allErrors = true;
const template = {
  first: '<< last >>',
  rows: ['@<< rows | row >>', '<< row.a >> << row.b >>'],
  '<< key >>': 1,
  sum: '<< rows.reduce((sum, row) => sum + row.n + later, 0) >>',
  taken: 2,
  later: '<< nothing >>',
  last: '<< key | sum >>',
};
const data = { rows: [{ n: 1 }, { n: 2, a: 1 }], key: 'taken' };
const messagesOf = (errors: readonly TemplateError[] | undefined) => errors?.map(({ message }) => message);
const rejectionOf = (promise: Promise<unknown>) => promise.catch((error: unknown) => error) as Promise<TemplateError>;

const RENDERERS = Object.entries({
  render,
  explain,
  replace: (source: unknown, given: unknown, options: object) => replace(source, options)(given),
  compile: (source: unknown, given: unknown, options: object) => compile(source, options)(given),
});

describe.each(RENDERERS)('%s', (_, engine: any) => {
  test('throws the first error, with those of check', () => {
    const thrown = errorOf(() => engine(template, data, { allErrors }));
    expect(thrown.message).toBe(errorOf(() => render(template, data)).message);
    expect(thrown.errors![0]).toBe(thrown);
    expect(thrown.errors).toHaveLength(6);
    expect(messagesOf(thrown.errors)).toEqual(messagesOf(check(template, data)));
  });

  test('gives all syntax errors', () => {
    const { errors } = errorOf(() => engine(['<< a + >>', '<< 1 | uper >>'], {}, { allErrors }));
    expect(errors!.map(({ code }) => code)).toEqual(['SYNTAX', 'UNKNOWN_FILTER']);
  });

  test('renders once, and as without the option', () => {
    const f = jest.fn(() => 1);
    const source = ['<< f() >>', '<< uuid() >>'];
    expect(engine(source, { f }, { allErrors, seed: 1 })).toEqual(engine(source, { f: () => 1 }, { seed: 1 }));
    expect(f).toHaveBeenCalledTimes(1);
  });

  test('ends at a limit', () => {
    const { errors } = errorOf(() => engine(['<< a >>', '<< range(1e9) >>', '<< b >>'], {}, { allErrors }));
    expect(errors!.map(({ code }) => code)).toEqual(['MISSING', 'LIMIT']);
  });
});

test('a much-used template still gives them all, and runs on through its seed', () => {
  const [make, plain] = [{ allErrors }, {}].map((more) =>
    compile(['<< a >>', '<< b >>', '<< uuid() >>'], { seed: 1, ...more }),
  );
  for (let call = 0; call < 500; call++) expect(make!({ a: 1, b: 1 })).toEqual(plain!({ a: 1, b: 1 }));
  expect(errorOf(() => make!({})).errors).toHaveLength(2);
});

test('without the option there is no list', () => {
  expect(errorOf(() => render(template, data)).errors).toBeUndefined();
});

describe('renderAsync', () => {
  test.each([1, 2, 3, 4, 5])('has the order of check, whichever promise settles first (%i)', async (seed) => {
    const source = { ...template, broken: '<< a + >>' };
    const thrown = await rejectionOf(renderAsync(source, promised(data, delayer(seed)), { allErrors }));
    expect(messagesOf(thrown.errors)).toEqual(messagesOf(check(source, data)));
  });

  test.each([
    { d: ['...<< [f(1)] >>', '&<< c[0] >>'], c: ['&<< .c ?? 1 >>'], z: '<< z >>' },
    { a: ['<< f(1) >><< x >>', '<< b >>'], b: '<< a[0] >><< y >>', '<< f(a[0] ?? 1) >>': '<< z >>' },
  ])('has the errors of check in a circle too (%#)', async (source) => {
    const thrown = await rejectionOf(renderAsync(source, { f: delayer(1) }, { allErrors }));
    expect(messagesOf(thrown.errors)).toEqual(messagesOf(check(source, { f: (value: unknown) => value })));
  });

  test('goes on after a rejection, and calls each function once', async () => {
    const secret = jest.fn(async (name: string) => (name === 'b' ? name : Promise.reject(new Error(name))));
    const source = ['<< secret("a") >>', '<< secret("b") >>', '<< secret("c") >>', '<< range(1e9) | length >>'];
    const { errors } = await rejectionOf(renderAsync(source.slice(0, 3), { secret }, { allErrors, concurrency: 1 }));
    expect(errors!.map(({ cause }) => (cause as Error).message)).toEqual(['a', 'c']);
    expect(secret).toHaveBeenCalledTimes(3);
    expect((await rejectionOf(renderAsync(source, { secret }, { allErrors }))).errors!.at(-1)!.code).toBe('LIMIT');
  });

  test('gives the result if there is none', async () => {
    expect(await renderAsync('<< a >>', { a: Promise.resolve(1) }, { allErrors })).toBe('1');
  });
});
