import fc from 'fast-check';
import { compile } from '../../src/index.js';
import { testFailures, testValues } from './expressions.js';

describe('rounding', () => {
  testValues([
    ['x | round', 2.5, 3],
    ['x | round', -2.5, -3],
    ['x | round', 0.49999999999999994, 0],
    ['x | round', -0.2, 0],
    ['x | round(2)', 1.005, 1.01],
    ['x | round(2)', -1.005, -1.01],
    ['x | round(2)', 1.0049999999999997, 1],
    ['x | round(2)', 9.995, 10],
    ['x | round(2)', 0.005, 0.01],
    ['x | round(2)', -0.0009, 0],
    ['x | round(2)', 0, 0],
    ['x | round(7)', 1.5e-7, 2e-7],
    ['x | round(-2)', 1250, 1300],
    ['x | round(-2)', 49, 0],
    ['x | round(-21)', 1.5e21, 2e21],
    ['x | round(400)', 0.1, 0.1],
    ['x | round(-400)', 1e300, 0],
    ['x | round(2)', -Infinity, -Infinity],
    ['[x | floor, x | ceil, x | abs]', -0.5, [-1, 0, 0.5]],
  ]);

  testFailures([
    ['x | round', '1.5', /TYPE[^]*filter number/],
    ['x | floor', null, /TYPE: Expected a number but got null/],
    ['1 | round(x)', 0.5, /TYPE: Expected a whole number/],
  ]);

  test('round agrees with Intl, which also rounds the decimal', () => {
    const round = compile<number>('&<< x | round(places) >>');
    const formats = [0, 1, 2, 3, 4].map(
      (places) => new Intl.NumberFormat('en', { maximumFractionDigits: places, useGrouping: false }),
    );
    const thousandths = fc.integer().map((n) => n / 1000);
    const number = fc.oneof(thousandths, fc.double({ noNaN: true, noDefaultInfinity: true }));
    const agrees = (x: number, places: number) => round({ x, places }) === Number(formats[places]!.format(x));
    fc.assert(fc.property(number, fc.nat(4), agrees), { numRuns: 3000 });
  });
});

describe.each(['number', 'fromJson'])('%s', (filter) => {
  const accepted = ['1e23', '6.022e23', '1.7976931348623157e308', '5e-324', '0e999', '-0.0', '18446744073709551616'];
  const roundedInDecimals = ['0.1234567890123456789012', '9007199254740991.25', '1234567890123456.7e-5'];
  testValues([...accepted, ...roundedInDecimals].map((text) => [`x | ${filter}`, text, Number(text)]));

  testFailures([
    [`x | ${filter}`, '1e400', /TYPE.*too large/],
    [`x | ${filter}`, '-1.5E+400', /TYPE.*too large/],
    [`x | ${filter}`, '1e-400', /TYPE.*too small/],
    [`x | ${filter}`, '9007199254740993e0', /TYPE.*rounding/],
    [`x | ${filter}`, '900719925474099.3e1', /TYPE.*rounding/],
    [`x | ${filter}`, '12345678901234567.89', /TYPE.*rounding/],
    [`x | ${filter}`, '12345678901234567000', /TYPE.*rounding/],
    [`x | ${filter}`, '0.99999999999999999999', /TYPE.*rounding/],
  ]);
});

describe('casts', () => {
  testValues([
    ['x | fromJson', '{"1e400":"1e400"}', { '1e400': '1e400' }],
    ['x | number', '+.5', 0.5],
    ['x | number', '007.', 7],
  ]);

  testFailures([
    ['x | number', '', /TYPE.*empty text/],
    ['x | number', '1,5', /TYPE.*comma/],
    ['x | number', '.', /TYPE: Expected a decimal number/],
    ['x | number', '1\n', /TYPE: Expected a decimal number/],
  ]);

  test('number reads every number back from its text', () => {
    const read = compile<number>('&<< x | number >>');
    const number = fc.double({ noNaN: true, noDefaultInfinity: true });
    fc.assert(
      fc.property(number, (x) => read({ x: x.toExponential() }) === x),
      { numRuns: 2000 },
    );
  });
});
