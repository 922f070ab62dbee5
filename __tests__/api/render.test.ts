import * as deeplate from '../../src/index.js';

const { render } = deeplate;

/** Enough calls for a template to get into the cache. */
function often(action: () => unknown): unknown {
  for (let call = 0; call < 30; call++) action();
  return action();
}

test('the package exports this and nothing else', () => {
  expect(Object.keys(deeplate).sort()).toEqual([
    'OMIT',
    'TemplateError',
    'check',
    'compile',
    'default',
    'explain',
    'forData',
    'render',
    'renderAsync',
    'replace',
  ]);
  expect(deeplate.default).toBe(render);
});

describe('the cache of parsed templates', () => {
  test('sees a template change between calls', () => {
    const template: any = { a: '<< x >>', list: [1] };
    const run = () => render(template, { x: 1, y: 2 });
    often(run);
    template.a = '<< y >>';
    expect(often(run)).toEqual({ a: '2', list: [1] });
    template.list.push(2);
    expect(often(run)).toEqual({ a: '2', list: [1, 2] });
  });

  test('tells apart templates that look alike', () => {
    const templates = [['a', 'b'], { a: 'b' }, [['a'], 'b'], [['a', 'b']], [0], [-0], ['0'], [NaN], [undefined], []];
    for (const template of [...templates, ...templates]) expect(often(() => render(template))).toStrictEqual(template);
  });

  test('tells apart options that read a template differently', () => {
    const template = { '<< a >>': '<< a >>', b: '[a] $a' };
    const outputs = [
      {},
      { typed: true },
      { keys: false },
      { delimiters: ['[', ']'] },
      { delimiters: /\$(a)/ },
      { delimiters: /\[(a)/ },
      { syntax: 'shell' as const, keys: false, error: false },
    ].map((options) => JSON.stringify(often(() => render(template, { a: 1 }, options))));
    expect(outputs).toEqual([
      '{"1":"1","b":"[a] $a"}',
      '{"1":1,"b":"[a] $a"}',
      '{"<< a >>":"1","b":"[a] $a"}',
      '{"<< a >>":"<< a >>","b":"1 $a"}',
      '{"<< a >>":"<< a >>","b":"[a] 1"}',
      '{"<< a >>":"<< a >>","b":"1] $a"}',
      '{"<< a >>":"<< a >>","b":"[a] 1"}',
    ]);
  });

  test('uses the filters of each call', () => {
    for (const n of [1, 2]) expect(often(() => render('&<< 0 + 0 | f >>', {}, { filters: { f: () => n } }))).toBe(n);
    expect(() => render('&<< 0 + 0 | f >>', {}, {})).toThrow('Unknown filter');
  });

  test('does not keep a Date of the template', () => {
    const template = { date: new Date(0) };
    often(() => render(template));
    template.date.setTime(5);
    expect(render(template)).toEqual({ date: new Date(5) });
  });

  test('goes on working when it has filled up', () => {
    const numbers = Array.from({ length: 30_000 }, (_, n) => `${n}`);
    expect(numbers.filter((n) => render(`<< a >>${n}`, { a: '' }) !== n)).toEqual([]);
  });
});
