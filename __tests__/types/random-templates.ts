import fc from 'fast-check';

/** The type of the data, and values of it that take different ways through the same template. */
const DATA_TYPE = `{
  n: number; s: string; on: boolean; maybe?: number | null; either: string | { a: number };
  o: { a: string; b?: number[] }; list: { a: number; b?: string }[]; dict: Record<string, number>; a?: boolean;
}`;
const DATA = [
  { n: 1, s: 'a', on: true, either: 'e', o: { a: 'x' }, list: [{ a: 1 }], dict: { a: 1, b: 2 } },
  { n: 0, s: 'b', on: false, maybe: 2, either: { a: 3 }, o: { a: '', b: [1] }, list: [], dict: {}, a: true },
  { n: 2, s: 'c', on: true, maybe: null, either: '', o: { a: '7' }, list: [{ a: 4, b: 'y' }], dict: { c: 3 } },
];

/** What the cases use. `promised` is the same data with a promise at every level, which must give the same results. */
export const DECLARATIONS = [
  `import { render, renderAsync } from 'deeplate';`,
  `declare const data: ${DATA_TYPE};`,
  `type Promised<Type> = { [Key in keyof Type]: Promise<Promised<Type[Key]>> };`,
  `declare const promised: Promised<typeof data>;`,
];

const OPTIONS = [
  ...Array(6).fill('{}'),
  ...Array(4).fill('{ error: false }'),
  '{ error: () => [] }',
  '{ error: () => ({ a: null }) }',
  '{ error: () => undefined }',
  '{ error: false, typed: true }',
  '{ error: false, self: false }',
  '{ error: false, keys: false }',
  '{ error: false, recursive: true }',
  '{ error: false, delimiters: ["{{", "}}"] }',
  '{ error: false, clone: () => 1 }',
  '{ error: () => null, transform: (value) => ({ b: [value] }) }',
  '{ error: () => undefined, filters: { number: () => "n", first: () => undefined } }',
];

const oneOf = (words: string) => fc.constantFrom(...words.split(' '));
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(''));
const often = <T>(weight: number, arbitrary: fc.Arbitrary<T>) => ({ weight, arbitrary });

const path = oneOf(
  'n s on maybe either either.a o o.a o.b o.b[0] list list.0.b list.length dict dict.a dict[s] a b c a.a a.b b.a b.0 ' +
    '.a .b ..a $self.a $self.b.a $data.a x x.a x.b @.x i current 0 1.5 null "s" -1 [] s.trim() (maybe|optional) ' +
    'list[-1] s[-1] o.b[-1] o.b.at(0) s.slice(1) v v.a w f(n) f(list) f() f(maybe|optional).a random(1,1)',
);

const FILTERS =
  'optional optional omitEmpty omitEmpty required number string first first.a last values keys length nope sum max ' +
  'min("a") avg("a") pluck("b") groupBy("a") keyBy("a") entries entries|fromEntries pick("a","b") pick(s) omit("a") ' +
  'type flat slice(1) concat(o.b) concat(n) at(0) includes(s) mergeBy("a",[{a:1,b:2,c:n}]) round capitalize ' +
  'upper|optional abs|optional sample(1) mapValues(x=>x) mapValues(x=>x.a|optional) render';
const OPERATORS = '+ + - * ** == != < in && && || || ??';
const LISTS = 'list list list o.b [n,s] [o,either] (dict|values) (o|entries) range(2) v';

const { expression } = fc.letrec<Record<'expression' | 'operand', string>>((tie) => {
  const [inner, operand] = [tie('expression'), tie('operand')];
  const form = (texts: TemplateStringsArray, ...parts: fc.Arbitrary<string>[]) =>
    fc.tuple(...parts).map((values) => String.raw({ raw: texts }, ...values));
  const body = fc.oneof(inner, oneOf('x x.a x.b x.b|optional i [x.a,x] {a:x.a} x.a+1 x[0]'));
  const shallow = { maxDepth: 2, depthIdentifier: 'expression' };
  return {
    operand: fc.oneof(
      shallow,
      often(10, path),
      often(1, form`${oneOf('! -')}${path}`),
      often(1, form`(${inner})`),
      often(1, form`[${inner}, ${path}]`),
      often(2, form`{ a: ${inner}, ${oneOf('b:n s [s]:on "c":maybe|optional a:o')} }${oneOf('  .a .b')}`),
    ),
    expression: fc.oneof(
      shallow,
      often(4, path),
      often(3, operand),
      often(2, form`${path} ?? ${operand}`),
      often(4, form`${fc.oneof(inner, oneOf(LISTS), oneOf('o dict'))} | ${oneOf(FILTERS)}`),
      often(4, form`${inner} ${oneOf(OPERATORS)} ${operand}`),
      often(2, form`${path} ? ${inner} : ${inner}`),
      often(
        4,
        form`${oneOf(LISTS)}${oneOf('.map .flatMap .find |map |where |pluck |max |groupBy')}((x, i) => ${body})`,
      ),
      often(
        1,
        form`${oneOf(LISTS)}.reduce((v, x) => ${fc.oneof(body, oneOf('v+x.a v.concat(x) {a:v} [v]'))}, ${path})`,
      ),
      often(1, form`${path}${fc.constantFrom(' ', '.', '-')}${path}`),
    ),
  };
});
const collection = oneOf(
  'list list o o.b dict either a b x x.b range(2) o.b|optional dict|values list|first maybe&&list v',
);
const tag = (inner: fc.Arbitrary<string>) =>
  fc
    .tuple(inner, fc.constantFrom(['<< ', ' >>'], ['{{', '}}'], ['<<', '  >>']))
    .map(([text, [open, close]]) => open + text + close);
const header = tag(joined(collection, fc.constantFrom(' | x', '|x, i', ' | a', ' | n', '')));
const noise = fc.array(fc.constantFrom(...'& << >> {{ }} { } : < > n n \' " | ? . ( ) \\'.split(' '), ' '), {
  maxLength: 5,
});

const text = fc.oneof(
  often(12, joined(oneOf('& & &'), tag(expression))),
  often(4, joined(fc.constantFrom('', '', 't', '...'), tag(expression))),
  often(1, joined(fc.constant('&'), tag(noise.map((parts) => parts.join(''))))),
);

const { node } = fc.letrec<Record<'node' | 'array' | 'object', unknown>>((tie) => ({
  node: fc.oneof(
    { maxDepth: 3, depthSize: 'small' },
    often(5, text),
    often(1, fc.constantFrom(1, 'k', null)),
    often(2, tie('array')),
    often(3, tie('object')),
  ),
  array: fc
    .tuple(
      fc.oneof(fc.constant([]), fc.array(joined(oneOf('@ @ ...@'), header), { minLength: 1, maxLength: 2 })),
      fc.array(
        fc.oneof(
          often(5, tie('node')),
          often(1, joined(fc.constant('...'), tag(collection))),
          often(1, fc.tuple(joined(fc.constant('...?'), tag(path)), tie('node'))),
        ),
        {
          maxLength: 2,
        },
      ),
    )
    .map((parts) => parts.flat()),
  object: fc
    .array(
      fc.oneof(
        often(8, fc.tuple(oneOf('a b c'), tie('node'))),
        often(
          4,
          fc.tuple(
            joined(fc.constant('?'), tag(fc.oneof(expression, fc.constantFrom('on', 'else', 'else', 'else if n')))),
            fc.oneof(tie('node'), branch(tie('node'))),
          ),
        ),
        often(1, fc.tuple(joined(fc.constant('...'), tag(collection)), fc.constant(true))),
        often(4, fc.tuple(tag(oneOf('v v w n x f(x) f(v,n)').map((name) => `let ${name}`)), tie('node'))),
        often(1, fc.tuple(tag(oneOf('s x i')), tie('node'))),
        often(1, fc.tuple(joined(fc.constant('@'), header), branch(tie('node')))),
      ),
      { minLength: 1, maxLength: 3 },
    )
    .map(Object.fromEntries),
}));

function branch(value: fc.Arbitrary<unknown>) {
  return fc.tuple(fc.constantFrom('a', 'b', '<< i ?? s >>'), value).map((entry) => Object.fromEntries([entry]));
}

/**
 * TypeScript in which what `render` really returns for random templates is assigned to the type that is inferred for
 * them. Templates that only throw are left out.
 */
export function randomCases(render: (...args: any[]) => unknown, count: number, seed: number): string[] {
  const template = fc.oneof(
    node,
    fc.record({ a: node, b: node }, { noNullPrototype: true }),
    fc.record({ '<< let v >>': node, '<< let f(x) >>': node, a: node }, { noNullPrototype: true }),
  );
  const samples = fc.sample(fc.tuple(template, fc.constantFrom(...OPTIONS)), { numRuns: count, seed, unbiased: true });
  return samples.flatMap(([sample, options], index) => {
    const results = DATA.flatMap((data) => {
      try {
        return JSON.stringify(render(sample, data, new Function(`return ${options}`)())) ?? 'undefined';
      } catch (error: any) {
        if (error.name !== 'TemplateError') throw error;
        return [];
      }
    });
    if (results.length === 0) return [];
    const [call, values] = index % 4 ? ['render', 'data'] : ['await renderAsync', 'promised'];
    return `const r${index} = ${call}(${JSON.stringify(sample)}, ${values}, ${options}), real${index}: (typeof r${index})[] = [${results}];`;
  });
}
