import { replace as typedReplace } from '../../src/index.js';
import { errorOf } from '../support/engines.js';

const replace: any = typedReplace;

describe('replace(template)', () => {
  test('takes a snapshot, and gives a function of data and options', () => {
    const template = { a: '<< x >>' };
    const applied = replace(template);
    template.a = 'new';
    expect([applied({ x: 1 }), applied({ x: 1 }, { typed: true }), applied({}, { error: false })]).toEqual([
      { a: '1' },
      { a: 1 },
      { a: '<< x >>' },
    ]);
  });

  test('follows the options of each call, also when it is hot', () => {
    const applied = replace('<< n | f >>');
    for (let n = 0; n < 3000; n++) {
      const options = {
        filters: { f: () => n },
        stringify: n % 3 === 1 ? () => 'stringified' : true,
        transform: n % 3 === 2 ? () => 'transformed' : undefined,
      };
      expect(applied({ n }, options)).toBe([`${n}`, 'stringified', 'transformed'][n % 3]);
    }
  });

  test('takes any number of different options', () => {
    const applied = replace('a1a');
    for (let n = 0; n < 20; n++)
      expect(
        applied(['x', 'y'], {
          delimiters: [
            ['a', 'a'],
            [`${n}<`, '>'],
          ],
        }),
      ).toBe('y');
  });

  test('reports syntax errors on the call, whose options say how the template reads', () => {
    const applied = replace('{{#if}}');
    expect(applied({}, { error: false })).toBe('{{#if}}');
    expect(errorOf(() => applied({})).code).toBe('SYNTAX');
  });

  test('an empty object, or one with another key, is a template', () => {
    expect([replace({})(), replace({ data: '<< a >>', more: 1 })({ a: 1 })]).toEqual([{}, { data: '1', more: 1 }]);
  });

  test('a template that contains itself is a CYCLE error', () => {
    const template: any = [];
    template.push(template);
    expect(errorOf(() => replace(template)()).code).toBe('CYCLE');
  });
});

describe('replace({ template, data, options })', () => {
  const [template, data, options] = [{ template: '<< a >>' }, { data: { a: 1 } }, { options: { typed: true } }];

  test('renders as soon as it has the template and the data, in any order', () => {
    expect(replace({ ...template, ...data, ...options })).toBe(1);
    expect(replace(template)(options)(data)).toBe(1);
    expect(replace(options)(data)({})()(template)).toBe(1);
    expect(replace(data)(template)).toBe('1');
  });

  test('each step can be used again, and a later value wins', () => {
    const step = replace({ ...template, ...options });
    expect([step(data), step({ data: { a: 2 }, options: {} }), step(data)]).toEqual([1, '2', 1]);
  });

  test('data that is undefined counts as given', () => {
    expect(replace({ template: { data: 'x' }, data: undefined })).toEqual({ data: 'x' });
  });

  test('refuses other keys and bad options at once', () => {
    expect(() => replace(template)({ a: 1 })).toThrow('no keys but template, data and options');
    expect(() => replace({ options: { eror: true } })).toThrow('Unknown option "eror"');
  });
});
