// Templates whose keys, conditions, spreads and loops look each other up, so that the order of the work decides.
import { isDeepStrictEqual } from 'node:util';
import { OMIT, render, renderAsync, TemplateError, type Options } from '../../src/index.js';
import { delayer } from '../support/promises.js';
import { oneOf, seeded, type Random } from './mutate.js';
import type { Finding } from './round.js';

const TRIALS = 200;
const NAMES = ['a', 'b', 'c', 'd'];
const OPTIONS: Options[] = [
  {},
  {},
  {},
  { error: false },
  { error: () => 'a' },
  { allErrors: true },
  { overrides: { c: 'a', d: { a: 'b', b: OMIT } } },
];

function templateOf(random: Random): unknown {
  const pick = (...makers: (() => unknown)[]): any => oneOf(makers, random)();
  const some = <Item>(most: number, make: () => Item) => Array.from({ length: 1 + random(most) }, make);
  // The fewer the names, the more look-ups meet.
  const names = NAMES.slice(random(3));
  const name = () => oneOf(names, random);
  const word = () => `'${name()}'`;
  const path = () =>
    pick(
      name,
      name,
      name,
      () => `.${name()}`,
      () => `${name()}.${name()}`,
      () => `${name()}[${random(2)}]`,
      () =>
        `${name()}.find(i => ${oneOf(['i', `i.${name()}`, `f(i.${name()} ?? 0)`], random)})${oneOf(['', `.${name()}`], random)}`,
    );
  const text = (depth = 2): string =>
    depth === 0
      ? pick(word, () => `(${path()} ?? ${word()})`)
      : pick(
          () => text(0),
          () => `f(${text(depth - 1)})`,
          () => `f(${text(depth - 1)})`,
          () => `(${test(depth - 1)} ? ${text(depth - 1)} : ${text(depth - 1)})`,
          () => `(${path()} ?? ${text(depth - 1)})`,
          () => `[${text(depth - 1)}, ${text(depth - 1)}][${random(2)}]`,
          () => `([${word()}, ${word()}] | sample)`,
        );
  const test = (depth = 2): string =>
    pick(
      path,
      () => `!${path()}`,
      () => `(${text(depth)} && ${path()})`,
      () => `(${text(depth)} == ${word()})`,
    );
  const value = (depth: number): unknown =>
    pick(
      name,
      name,
      () => `<< ${text()} >>`,
      () => `&<< ${text()} >>`,
      () => `&<< ${test()} | optional >>`,
      () => (depth > 0 ? object(depth - 1) : name()),
      () => (depth > 0 ? list(depth - 1) : name()),
    );
  const list = (depth: number): unknown[] =>
    pick(
      () => some(3, () => value(depth)),
      () => [`...<< [${text(1)}] >>`, value(depth)],
      () => [`@<< [${text(1)}, ${word()}] | x >>`, object(depth)],
      () => some(3, () => ({ [name()]: value(0), [name()]: value(0) })),
      () => [[`...?<< ${test(1)} >>`, value(depth)], ['...?<< else >>', value(0)], object(0)],
    );
  const entry = (depth: number): [string, unknown] =>
    pick(
      () => [name(), value(depth)],
      () => [`<< ${text()} >>`, value(depth)],
      () => [`<< ${pick(text, test)} >>${oneOf(['', '', random(9)], random)}`, name()],
      () => [`?<< ${test()} >>`, { [name()]: value(depth) }],
      () => [
        `?<< ${pick(
          test,
          () => 'else',
          () => `else if ${test(1)}`,
        )} >>`,
        depth > 0 ? object(depth - 1) : { [name()]: name() },
      ],
      () => [`...<< { [${text(1)}]: ${text(1)} } >>`, true],
      () => [`@<< [${text(1)}] | x >>`, { [`<< ${pick(text, () => 'x')} >>`]: value(0) }],
      () => [`<< let ${name()} >>`, value(0)],
    );
  const object = (depth: number): unknown => Object.fromEntries([entry(depth), ...some(3, () => entry(depth))]);
  const key = () => `<< ${pick(test, test, text)} >>`;
  if (!random(3)) return Object.fromEntries([key(), key(), ...some(2, key)].map((written) => [written, name()]));
  if (!random(4)) return Object.fromEntries(some(2, () => [name(), list(1)]));
  return random(5) ? object(random(3)) : ['@<< range(3) >>', object(random(2))];
}

async function outcomeOf(rendering: () => unknown): Promise<{ result?: string; error?: string }> {
  try {
    return { result: JSON.stringify(await rendering()) };
  } catch (thrown) {
    if (!(thrown instanceof TemplateError)) throw thrown;
    return { error: (thrown.errors ?? [thrown]).map(({ message }) => message).join('\n') };
  }
}

/** Compares `renderAsync`, on promises that settle in any order, with `render`. The seed alone decides what is tried. */
export async function circlesRound(seed: number): Promise<{ tried: number; rendered: number; findings: Finding[] }> {
  const random = seeded(Math.imul(seed, 0x9e3779b1));
  const findings: Finding[] = [];
  let rendered = 0;
  for (let trial = 0; trial < TRIALS; trial++) {
    const template = templateOf(random);
    const options = { ...oneOf(OPTIONS, random), seed, concurrency: oneOf([1, 2, 32], random), codegen: false };
    const order = 1 + random(2 ** 30);
    const expected = await outcomeOf(() => render(template, { f: (value: unknown) => value }, options));
    const actual = await outcomeOf(() => renderAsync(template, { f: delayer(order) }, options));
    if (!expected.error) rendered++;
    if (isDeepStrictEqual(actual, expected)) continue;
    findings.push({
      problem: `renderAsync gives ${JSON.stringify(actual)}, and render ${JSON.stringify(expected)}`,
      input: JSON.stringify({ template, options: { ...options, error: String(options.error) }, order }),
    });
  }
  return { tried: TRIALS, rendered, findings };
}
