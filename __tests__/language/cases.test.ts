import { join } from 'node:path';
import { compile } from '../../src/index.js';
import { readCases } from '../support/cases.js';
import { ENTRIES, errorOf } from '../support/engines.js';

const cases = readCases(join(__dirname, 'cases'));
const rendering = cases.filter(({ error }) => !error);
const failing = cases.filter(({ error }) => error);

describe.each(ENTRIES)('%s', (_, engine) => {
  test.each(rendering)('$name', ({ template, data, options, result }) => {
    const output = engine(template, data, options);
    expect(output).toEqual(result);
    // As text, the order of the keys and an own `__proto__` count too.
    expect(JSON.stringify(output)).toBe(JSON.stringify(result));
  });

  test.each(failing)('$name', ({ template, data, options, error, location }) => {
    const thrown = errorOf(() => engine(template, data, options));
    expect([error].flat()).toContain(thrown.code);
    if (location) expect(thrown.location).toEqual(location);
  });
});

describe('check', () => {
  test.each(rendering)('finds nothing in $name', ({ template, data, options }) => {
    expect(compile(template, options).check(data)).toEqual([]);
  });

  test.each(failing)('starts with the error of $name', ({ template, data, options }) => {
    const first = errorOf(() => {
      throw compile(template, options).check(data)[0];
    });
    expect(first.message).toBe(errorOf(() => compile(template, options)(data)).message);
  });
});
