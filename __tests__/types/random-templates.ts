import fc from 'fast-check';

/** The type of the data, and values of it that take different ways through the same template. */
export const DATA_TYPE = `{
  n: number; s: string; on: boolean; maybe?: number | null; either: string | { a: number };
  o: { a: string; b?: number[] }; list: { a: number; b?: string }[]; dict: Record<string, number>; a?: boolean;
}`;
const DATA = [
  { n: 1, s: 'a', on: true, either: 'e', o: { a: 'x' }, list: [{ a: 1 }], dict: { a: 1, b: 2 } },
  { n: 0, s: 'b', on: false, maybe: 2, either: { a: 3 }, o: { a: '', b: [1] }, list: [], dict: {}, a: true },
  { n: 2, s: 'c', on: true, maybe: null, either: '', o: { a: '7' }, list: [{ a: 4, b: 'y' }], dict: { c: 3 } },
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
    '.a .b ..a $self.a $self.b.a $data.a x x.a x.b @.x i current 0 1.5 null "s" -1 [] s.trim() (maybe|optional)',
);
const expression = fc.oneof(
  often(6, path),
  often(2, joined(path, fc.constant(' ?? '), path)),
  often(
    3,
    joined(path, fc.constant(' | '), oneOf('optional optional required number string first values length nope')),
  ),
  often(1, joined(path, fc.constantFrom(' + ', ' == ', ' && ', '||', ' ? n : ', ' ', '.', '-', ' > '), path)),
);
const collection = oneOf('list list o o.b dict either a b x x.b range(2) o.b|optional dict|values list|first');
const tag = (inner: fc.Arbitrary<string>) =>
  fc
    .tuple(inner, fc.constantFrom(['<< ', ' >>'], ['{{', '}}'], ['<<', '  >>']))
    .map(([text, [open, close]]) => open + text + close);
const header = tag(joined(collection, fc.constantFrom(' | x', '|x, i', ' | a', ' | n', '')));
const noise = fc.array(fc.constantFrom(...'& << >> {{ }} < > n n \' " | ? . ( ) \\'.split(' '), ' '), { maxLength: 5 });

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
      fc.array(fc.oneof(often(5, tie('node')), often(1, joined(fc.constant('...'), tag(collection)))), {
        maxLength: 2,
      }),
    )
    .map((parts) => parts.flat()),
  object: fc
    .array(
      fc.oneof(
        often(8, fc.tuple(oneOf('a b c'), tie('node'))),
        often(
          4,
          fc.tuple(
            joined(fc.constant('?'), tag(fc.oneof(expression, oneOf('on else else')))),
            fc.oneof(tie('node'), branch(tie('node'))),
          ),
        ),
        often(1, fc.tuple(joined(fc.constant('...'), tag(collection)), fc.constant(true))),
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
  const template = fc.oneof(node, fc.record({ a: node, b: node }, { noNullPrototype: true }));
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
    return `const r${index} = render(${JSON.stringify(sample)}, data, ${options}), real${index}: (typeof r${index})[] = [${results}];`;
  });
}
