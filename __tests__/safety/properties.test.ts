import fc from 'fast-check';
import { compile, TemplateError } from '../../src/index.js';
import { ADAPTERS } from '../support/adapters.js';
import * as arbitrary from '../support/arbitraries.js';
import { ENGINES, walker } from '../support/engines.js';
import { examine } from '../support/examine.js';

const SEEDED = { seed: 6, numRuns: 500 };

const piece = fc.constantFrom(...'<< >> {{ }} <%= %> ${ $ { } & @ ? ... | a ( ) [ ] " \' \\ . : ?? 0'.split(' '), ' ');
const anyText = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: piece, maxLength: 20 }));

function objectsIn(value: unknown, found = new Set<object>()): Set<object> {
  if (typeof value !== 'object' || value === null) return found;
  found.add(value);
  for (const member of Object.values(value)) objectsIn(member, found);
  return found;
}

function attempt(action: () => unknown): { result?: unknown; error?: TemplateError } {
  try {
    return { result: action() };
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return { error };
  }
}

describe.each(ENGINES)('%s', (_, render) => {
  test('a template without placeholders renders to an equal copy', () => {
    const plain = fc.jsonValue().filter((value) => !/>>|}}/.test(JSON.stringify(value, null, 1)));
    fc.assert(
      fc.property(plain, (template) => expect(render(template)).toEqual(template)),
      SEEDED,
    );
  });

  test('any string in the data comes out unchanged', () => {
    const template = {
      text: '[<< s >>]',
      typed: '&{{ s }}',
      again: '<< text >>',
      keys: { '<< s >>': ['...<< [s] >>'] },
    };
    const property = fc.property(anyText, (s) => {
      const keys = Object.fromEntries([[s, [s]]]);
      expect(render(template, { s })).toEqual({ text: `[${s}]`, typed: s, again: `[${s}]`, keys });
    });
    fc.assert(property, SEEDED);
  });

  test('key order never changes self-references', () => {
    const key = fc.constantFrom('a', 'b', 'c', 'd', 'e');
    const reference = fc
      .tuple(key, fc.constantFrom('', '', '.x', '.0'))
      .map((parts) => `<< ${parts.join('')} ?? 'none' >>`);
    const leaf = fc.oneof(
      fc.nat(9),
      reference,
      reference.map((tag) => `&${tag}`),
    );
    const value = fc.oneof(
      leaf,
      fc.record({ x: leaf }),
      fc.tuple(leaf),
      fc.tuple(fc.constant('@<< range(2) >>'), leaf),
    );
    const branch = fc.tuple(
      key.map((name) => `?<< ${name} >>`),
      fc.record({ f: leaf }),
    );
    const entries = fc.uniqueArray(fc.oneof(fc.tuple(key, value), fc.tuple(key, value), branch), {
      // Of two branches with the same key the later one wins, so there is at most one.
      selector: ([name]) => name[0],
      minLength: 2,
    });
    const orders = entries.chain((all) =>
      fc.tuple(fc.constant(all), fc.shuffledSubarray(all, { minLength: all.length })),
    );
    const property = fc.property(orders, (both) => {
      const [first, second] = both.map((order) => attempt(() => render(Object.fromEntries(order))));
      expect([second!.result, second!.error?.code]).toEqual([first!.result, first!.error?.code]);
    });
    fc.assert(property, SEEDED);
  });

  test('the result shares nothing with the template or the data', () => {
    const property = fc.property(arbitrary.template, arbitrary.data, (template, data) => {
      const { result } = attempt(() => render(template, data, { error: false }));
      const inputs = objectsIn([template, data]);
      expect([...objectsIn(result)].filter((object) => inputs.has(object))).toEqual([]);
    });
    fc.assert(property, SEEDED);
  });

  test('any text either renders or throws a TemplateError', () => {
    const property = fc.property(anyText, fc.constantFrom('default', 'shell'), (text, syntax) => {
      for (const template of [text, `<<${text}>>`]) {
        expect(attempt(() => render({ [template]: [template] }, { a: 1 }, { syntax })).error?.code).not.toBe('CALL');
      }
    });
    fc.assert(property, { ...SEEDED, numRuns: 2000 });
  });
});

test('the engines and check agree on results, errors and the order of calls, and change no input', () => {
  let rendered = 0;
  const property = fc.property(arbitrary.template, arbitrary.data, arbitrary.setup, (template, data, setup) => {
    rendered += Number(examine(template, data, setup));
  });
  fc.assert(property, { ...SEEDED, numRuns: 2000 });
  expect(rendered).toBeGreaterThan(500);
});

test('a template gives the same where it is a value of the data that render is given', () => {
  let rendered = 0;
  const options = { seed: 1, filters: { spy: (value: unknown) => value } };
  const property = fc.property(arbitrary.template, arbitrary.data, (template, given) => {
    const data = { ...given, spy: options.filters.spy, template };
    const [direct, asValue] = [template, '&<< template | render >>'].map((one) =>
      attempt(() => walker(one, data, options)),
    );
    expect([asValue!.result, asValue!.error?.code]).toEqual([direct!.result, direct!.error?.code]);
    rendered += Number(!direct!.error);
  });
  fc.assert(property, SEEDED);
  expect(rendered).toBeGreaterThan(100);
});

test('data that holds just the variables is enough', () => {
  /** What is left of a value without the keys that no path leads through. */
  function prune(value: any, paths: string[][]): unknown {
    if (typeof value !== 'object' || !value || Array.isArray(value) || paths.some((keys) => keys.length === 0))
      return value;
    const below = (key: string) => paths.filter(([first]) => first === key).map((keys) => keys.slice(1));
    const kept = Object.keys(value).filter((key) => below(key).length > 0);
    return Object.fromEntries(kept.map((key) => [key, prune(value[key], below(key))]));
  }

  let rendered = 0;
  const property = fc.property(arbitrary.template, arbitrary.data, (template, given) => {
    const [data, options] = [
      { ...given, spy: (value: unknown) => value },
      { seed: 1, filters: { spy: (value: unknown) => value } },
    ];
    const { result, error } = attempt(() => walker(template, data, options));
    if (error) return;
    rendered++;
    const paths = compile(template, options).variables.map(({ path }) =>
      path.match(/\w+/g)!.filter((key) => key !== 'data'),
    );
    expect(walker(template, prune(data, paths), options)).toEqual(result);
  });
  fc.assert(property, { ...SEEDED, numRuns: 2000 });
  expect(rendered).toBeGreaterThan(500);
});

test.each(Object.entries(ADAPTERS))('%s: any text renders, or fails in a way of its own', (_, { fill, tagOf }) => {
  const property = fc.property(anyText, (text) => {
    try {
      fill(text + tagOf(text), { a: { a: ['a'] } });
    } catch (error) {
      // These are what a slip in an adapter would throw.
      expect((error as Error).name).not.toMatch(/^(TypeError|RangeError|SyntaxError)$/);
    }
  });
  fc.assert(property, SEEDED);
});
