const message = require('../message.cjs');

const shop = () => ({
  store: { name: 'Corner Books', open: true, shelves: 12 },
  books: [
    { title: 'Tides', price: 9, tags: ['sea', 'moon'] },
    { title: 'Ferns', price: 14, tags: ['green'] },
  ],
});

module.exports = (api) => [
  {
    name: 'text tags, padded or not',
    run: () => api('{{store.name}} has {{  store.shelves }} shelves', shop()),
    expect: 'Corner Books has 12 shelves',
  },
  {
    name: 'a lone text tag is still a string',
    run: () => api({ n: '{{store.shelves}}', b: '{{store.open}}' }, shop()),
    expect: { n: '12', b: 'true' },
  },
  {
    name: 'reference tags keep the type',
    run: () => api(['&{{store.shelves}}', '&{{ store.open }}', '&{{books.1.tags}}'], shop()),
    expect: [12, true, ['green']],
  },
  {
    name: 'bracket and dotted indexes, length',
    run: () => api('{{books[0].tags[1]}} {{books.1.title}} {{books.length}}', shop()),
    expect: 'moon Ferns 2',
  },
  {
    name: 'falsy values count as found',
    run: () => api(['{{z}}|{{f}}|{{e}}', '&{{z}}', '&{{f}}', '&{{e}}'], { z: 0, f: false, e: '' }),
    expect: ['0|false|', 0, false, ''],
  },
  {
    name: 'objects in text become JSON',
    run: () => api('got {{v}}', { v: { a: [1, 'b'] } }),
    expect: 'got {"a":[1,"b"]}',
  },
  {
    name: 'keys, empty braces and non-strings are untouched',
    run: () => api({ '{{k}}': ['{{}}', 3, null, undefined, false, 7n] }, { k: 'x' }),
    expect: { '{{k}}': ['{{}}', 3, null, undefined, false, 7n] },
  },
  {
    name: 'non-string roots come back, data is optional',
    run: () => [api(null), api(undefined), api(8), api('plain')],
    expect: [null, undefined, 8, 'plain'],
  },
  {
    name: 'the template is not modified',
    run: () => {
      const t = { a: ['{{x}}'] };
      api(t, { x: 1 });
      return t;
    },
    expect: { a: ['{{x}}'] },
  },
  {
    name: 'Dates survive as copies in template and reference',
    run: () => {
      const d = new Date(5000);
      const r = api([d, '&{{d}}'], { d });
      return [r, r[0] === d, r[1] === d];
    },
    expect: [[new Date(5000), new Date(5000)], false, false],
  },
  {
    name: 'loop with an object body and outer data',
    run: () => api(['@{{ books | b }}', { t: '{{ @.b.title }}', p: '&{{@.b.price}}', at: '{{store.name}}' }], shop()),
    expect: [
      { t: 'Tides', p: 9, at: 'Corner Books' },
      { t: 'Ferns', p: 14, at: 'Corner Books' },
    ],
  },
  {
    name: 'loop alias defaults to current',
    run: () => api(['@{{ns}}', '&{{@.current}}'], { ns: [0, 4] }),
    expect: [0, 4],
  },
  {
    name: 'empty list or empty body gives an empty array',
    run: () => api({ a: ['@{{none|n}}', 'x'], b: ['@{{some|n}}'] }, { none: [], some: [1] }),
    expect: { a: [], b: [] },
  },
  {
    name: 'inner loop in its own array stays nested',
    run: () => api(['@{{books|b}}', ['@{{@.b.tags|t}}', '{{@.b.title}}:{{@.t}}']], shop()),
    expect: [['Tides:sea', 'Tides:moon'], ['Ferns:green']],
  },
  {
    name: 'two headers in a row give one flat list',
    run: () => api(['@{{books|b}}', '@{{@.b.tags|t}}', '{{@.b.title}}:{{@.t}}'], shop()),
    expect: ['Tides:sea', 'Tides:moon', 'Ferns:green'],
  },
  {
    name: 'array items referenced in a loop are not flattened',
    run: () => api(['@{{rows|r}}', '&{{@.r}}'], { rows: [[1, 2], [3]] }),
    expect: [[1, 2], [3]],
  },
  {
    name: 'looping over a non-array throws even with error:false',
    run: () => message(() => api(['@{{store|s}}', 'x'], shop(), { error: false })),
    expect: "object-placeholder: path 'store' should point to array value",
  },
  {
    name: 'a missing path throws and is named',
    run: () => message(() => api({ a: 'x {{ store.owner.age }}' }, shop())),
    expect: "object-placeholder: undefined value by path 'store.owner.age'",
  },
  { name: 'null counts as missing', run: () => api('&{{v}}', { v: null }), throws: true },
  {
    name: 'error:false keeps unresolved tags verbatim',
    run: () => api(['{{  gone }} {{ok}}', '&{{ gone }}', '{{nil}}'], { ok: 1, nil: null }, { error: false }),
    expect: ['{{  gone }} 1', '&{{ gone }}', '{{nil}}'],
  },
  {
    name: 'error callback argument',
    run: () => {
      let got;
      api(
        'a {{ p.q }} b',
        { p: { q: null } },
        {
          error: (x) => {
            got = { ...x, error: x.error instanceof Error };
            return '';
          },
        },
      );
      return got;
    },
    expect: { template: '{{ p.q }}', data: { p: { q: null } }, value: null, path: 'p.q', error: true },
  },
  {
    name: 'error callback sees the aliases as data for item paths',
    run: () => api(['@{{ns|n}}', '&{{@.n.label}}'], { ns: [{ id: 6 }] }, { error: ({ data }) => data.n.id }),
    expect: [6],
  },
  {
    name: 'error callback result is used as the value',
    run: () => api({ t: 'n={{a}}', r: '&{{a}}', l: ['@{{a|x}}', '#{{@.x}}'] }, {}, { error: () => [1, 2] }),
    expect: { t: 'n=[1,2]', r: [1, 2], l: ['#1', '#2'] },
  },
  {
    name: 'error callback can let null through a reference',
    run: () => api({ a: '&{{a}}', b: '&{{b}}' }, { a: null }, { error: ({ value }) => value }),
    expect: { a: null, b: undefined },
  },
  {
    name: 'references are deep copies unless clone:false',
    run: () => {
      const d = shop();
      return [api('&{{books}}', d)[0] === d.books[0], api('&{{books}}', d, { clone: false }) === d.books];
    },
    expect: [false, true],
  },
  {
    name: 'clone callback gets referenced objects only, once each',
    run: () =>
      api({ o: '&{{o}}', n: '&{{n}}', lit: { k: 1 } }, { o: { i: {} }, n: 2 }, { clone: (v) => ({ wrapped: v }) }),
    expect: { o: { wrapped: { i: {} } }, n: 2, lit: { k: 1 } },
  },
  {
    name: 'cyclic data can be referenced',
    run: () => {
      const o = {};
      o.me = o;
      const r = api('&{{o}}', { o });
      return [r.me === r, r === o];
    },
    expect: [true, false],
  },
  {
    name: 'stringify:false uses toString',
    run: () => api('{{l}} {{m}}', { l: ['a', 'b'], m: { toString: () => '5 EUR' } }, { stringify: false }),
    expect: 'a,b 5 EUR',
  },
  {
    name: 'replace with template and data renders at once',
    run: () => [
      api.replace({ template: '{{a}}', data: { a: 1 } }),
      api.replace({ template: '{{a}}', data: {}, options: { error: false } }),
    ],
    expect: ['1', '{{a}}'],
  },
  {
    name: 'a partial replace is reusable',
    run: () => {
      const f = api.replace({ template: { v: '&{{a}}' } });
      return [f({ data: { a: 1 } }), f({ data: { a: 2 } })];
    },
    expect: [{ v: 1 }, { v: 2 }],
  },
  {
    name: 'replace in three steps, any order',
    run: () => api.replace({ options: { error: false } })({ data: { a: 1 } })({ template: '{{a}}{{b}}' }),
    expect: '1{{b}}',
  },
  {
    name: 'later options replace earlier ones whole',
    run: () => api.replace({ template: '{{a}}', options: { error: false } })({ data: {}, options: { clone: false } }),
    throws: true,
  },
];
