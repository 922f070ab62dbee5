// What analysis promises, held against rendering on generated templates.
import fc from 'fast-check';
import { kindsNamed } from '../../src/analysis/declarations.js';
import { examine } from '../../src/analysis/examine.js';
import { kindOf, NULL } from '../../src/analysis/kinds.js';
import { takeNotes } from '../../src/analysis/pass.js';
import { constantOf, likelyKinds, possibleKinds, step, type Value } from '../../src/analysis/shapes.js';
import { analyze } from '../../src/analyze.js';
import { compile, render, TemplateError, type Options } from '../../src/index.js';
import { startRun, walkWhole } from '../../src/render/prepare.js';
import { Program } from '../../src/render/program.js';
import { DEFAULT_SETTINGS, resolveOptions } from '../../src/render/settings.js';
import { roleOf, type Signature } from '../../src/syntax/signature.js';
import { data, SECRET, setup, template } from '../support/arbitraries.js';

const SEEDED = { seed: Number(process.env.SEED ?? 19), numRuns: Number(process.env.RUNS ?? 1000) };
const spy = (value: unknown) => value;

function attempt<Result>(work: () => Result): Result | TemplateError {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof TemplateError) return thrown;
    throw thrown;
  }
}

test('a placeholder with an error never renders, with any data', () => {
  let evaluated = 0;
  const property = fc.property(template, data, data, setup, (source, sample, other, { options }) => {
    const program = new Program(source, resolveOptions({ ...options, limits: undefined, filters: { spy } }));
    if (program.syntaxErrors.length > 0) return;
    const errors = examine(takeNotes([program], { samples: [sample] })).filter(({ severity }) => severity === 'error');
    const reached: string[] = [];
    for (const { site, reason } of errors) {
      if (!('expression' in site)) continue;
      const { expression } = site;
      // The walker takes the one or the other when it evaluates a placeholder.
      const reach = () => (reached.push(`${site.source}: ${reason}`), expression);
      Object.defineProperties(site, { path: { value: undefined }, expression: { get: reach } });
    }
    for (const given of [sample, other]) {
      reached.length = 0;
      const result = attempt(() => walkWhole(program.template, startRun(program.settings, { ...given, spy })));
      evaluated += reached.length;
      if (!(result instanceof TemplateError)) expect(reached).toEqual([]);
    }
  });
  fc.assert(property, SEEDED);
  expect(evaluated).toBeGreaterThan(SEEDED.numRuns / 20);
});

test('analysis throws for no template, calls nothing and quotes no value', () => {
  const called = jest.fn();
  const property = fc.property(template, data, setup, (source, sample, { options, spied }) => {
    const functions = Object.fromEntries(spied.map((name) => [name, called])) as Options;
    const withGetter = Object.defineProperty({ ...sample, spy: called }, 'c', { get: called, enumerable: true });
    const { findings } = analyze(source, { ...options, ...functions, filters: { spy: called }, data: withGetter });
    expect(JSON.stringify(findings)).not.toContain(SECRET);
  });
  fc.assert(property, { ...SEEDED, numRuns: SEEDED.numRuns / 2 });
  expect(called).not.toHaveBeenCalled();
});

describe('what a built-in declares', () => {
  const VALUES: unknown[] = [
    ...['', 'a,b', '2', 'true', 'days', 'YQ==', '[1]', 'https://a.example:1/b?c=d#e', '2024-01-31', 0, 2, true, null],
    ...[[], [2, 1], ['a', 'b'], [[1], ['a']], [{ a: 1 }, { a: 2 }], [['a', 1]], {}, { a: 1, b: 'c' }, new Date(0)],
  ];
  const argumentsFor = (builtIn: Signature): fc.Arbitrary<string[]> =>
    fc
      .tuple(
        ...builtIn.parameters.map((_, at) => {
          const arrows = roleOf(builtIn, at) ? ['x => x', 'x => x.a ?? 1', 'x => [x]'] : [];
          return fc.constantFrom(...arrows, `p${at}`, `p${at}`, "'a'", '1');
        }),
      )
      .chain((all) => fc.nat(all.length).map((count) => all.slice(0, count)));

  /** The kinds of a value and of all that is in it must be among those of its shape. */
  function misfits(shape: Value, result: unknown, kindsOf: typeof likelyKinds, at = 'result'): string[] {
    if (!(kindsOf(shape) & kindOf(result))) return [at];
    if (constantOf(shape) !== undefined || typeof result !== 'object' || result === null) return [];
    return Object.entries(result).flatMap(([key, member]) => {
      const inner = step(shape, key);
      return inner.shapes.length === 0 ? `${at}.${key}` : misfits(inner, member, kindsOf, `${at}.${key}`);
    });
  }

  const { filters, methods, functions } = DEFAULT_SETTINGS;
  const calls = [
    ...[...filters.values()].map((builtIn) => ({ builtIn, head: `input | ${builtIn.name}`, takes: builtIn.takes })),
    ...[...methods.values()].map((builtIn) => ({ builtIn, head: `input.${builtIn.name}`, takes: 'any' })),
    ...[...functions.values()].map((builtIn) => ({ builtIn, head: builtIn.name, takes: 'any' })),
  ].filter(({ builtIn }) => builtIn.gives !== 'never');

  test.each(calls)('$head', ({ builtIn, head, takes }) => {
    const value = fc.constantFrom(...VALUES);
    const lists = fc.sample(fc.tuple(argumentsFor(builtIn), fc.constantFrom(0, 1), value, value, value), {
      seed: SEEDED.seed,
      numRuns: 12,
    });
    const usual = builtIn.parameters.map((_, at) => {
      const kinds = builtIn.parameterKinds[at]!;
      return roleOf(builtIn, at)
        ? 'x => 1'
        : kinds === 'text'
          ? "'days'"
          : /object/.test(kinds)
            ? '{}'
            : /list/.test(kinds)
              ? '[]'
              : '2';
    });
    let rendered = 0;
    for (const [args, , p0, p1, p2] of [...lists, [[], 0], [usual, 0]] as [string[], ...unknown[]][]) {
      const source = `&<< ${head}(${args.join(', ')}) >>`;
      const program = new Program(source, DEFAULT_SETTINGS);
      if (program.syntaxErrors.length > 0) continue;
      const compiled = compile(source, { codegen: false });
      for (const input of head === builtIn.name ? [0] : VALUES) {
        const given = { input, p0, p1, p2 };
        const result = attempt(() => compiled(given));
        if (result instanceof TemplateError) continue;
        rendered++;
        const notes = takeNotes([program], { samples: [given] });
        const [shape] = notes.results;
        const wrong = [
          ...misfits(shape!, result, possibleKinds),
          ...(kindsNamed(takes) & kindOf(input) ? [] : ['input']),
        ];
        if (!(kindOf(result) & (likelyKinds(shape!) | NULL))) wrong.push('likely');
        wrong.push(
          ...examine(notes).flatMap(({ code, severity }) =>
            severity === 'error' || code === 'WOULD_FAIL' ? code : [],
          ),
        );
        if (wrong.length > 0) expect({ source, given, result, wrong }).toBeUndefined();
      }
    }
    expect(rendered).toBeGreaterThan(0);
  });
});

test('an error has the code that rendering gives', () => {
  const cases = [
    '<< [1] | upper >>',
    '<< $self.b >>',
    "<< 'a'.nope() >>",
    "<< 1 | pad('a') >>",
    '<< range(1, 2, 0) >>',
  ];
  for (const a of cases) {
    const { code } = attempt(() => render({ a }, {})) as TemplateError;
    expect(analyze({ a }).findings).toMatchObject([{ severity: 'error', code }]);
  }
});
