module.exports = (api) => {
  const { format, compile, resolve, defaultReplace } = api;
  const shop = {
    grid: [
      [1, 2],
      [3, [4, { sku: 'k9' }]],
    ],
    owner: { name: 'Ola', fax: null },
  };
  return [
    {
      name: 'flat, adjacent and nested keys',
      run: () => format('{a}{b} {o.p.q}', { a: 1, b: 2, o: { p: { q: 'z' } } }),
      expect: '12 z',
    },
    { name: 'bracket indexes', run: () => format('{grid[1][1][1].sku}', shop), expect: 'k9' },
    { name: 'dotted indexes and array length', run: () => format('{grid.0.1} {grid.length}', shop), expect: '2 2' },
    { name: 'array as data', run: () => format('{1[0]} {0.k}', [{ k: 'p' }, ['q']]), expect: 'q p' },
    { name: 'zero and false are printed', run: () => format('{a} {b}', { a: 0, b: false }), expect: '0 false' },
    {
      name: 'string values are trimmed, not escaped',
      run: () => format('[{s}]', { s: ' \t<a b>\n' }),
      expect: '[<a b>]',
    },
    {
      name: 'other values go through String()',
      run: () => format('{a}|{o}|{d}', { a: [' x', 2], o: {}, d: new Date(NaN) }),
      expect: ' x,2|[object Object]|Invalid Date',
    },
    { name: 'double braces give a literal token', run: () => format('{{a}} {a}', { a: 1 }), expect: '{a} 1' },
    { name: 'one-sided extra braces are kept', run: () => format('{{a} {a}}', { a: 1 }), expect: '{1 1}' },
    {
      name: 'whitespace makes a token literal',
      run: () => format('{ a } {a b} {{ a }} {}', { a: 1, 'a b': 2 }),
      expect: '{ a } {a b} {{ a }} {}',
    },
    {
      name: 'any non-space key',
      run: () => format('{größe} {a-b} {@id} {x:y}', { größe: 1, 'a-b': 2, '@id': 3, 'x:y': 4 }),
      expect: '1 2 3 4',
    },
    { name: 'a dot always splits', run: () => format('[{a.b}]', { 'a.b': 1 }), expect: '[]' },
    {
      name: 'inserted text is not scanned again',
      run: () => format('{a}', { a: '{b} {{c}} $&', b: 1 }),
      expect: '{b} {{c}} $&',
    },
    {
      name: 'falsy data returns the template untouched',
      run: () => [undefined, null, 0].map((d) => format('{a} {{a}}', d)),
      expect: Array(3).fill('{a} {{a}}'),
    },
    { name: 'format rejects a non-string template', run: () => format(null, {}), throws: true },
    {
      name: 'compile rejects a non-string template',
      run: () => {
        try {
          compile(1);
        } catch (e) {
          return e instanceof TypeError;
        }
      },
      expect: true,
    },
    {
      name: 'replacer takes over from the default',
      run: () => format('{s}{n}{gone}', { s: ' x ', n: null }, (v) => `<${v}>`),
      expect: '< x ><null><undefined>',
    },
    {
      name: 'replacer gets only the raw value',
      run: () => {
        let got;
        format('{o}', { o: { k: 1 } }, (...args) => {
          got = args;
          return '';
        });
        return got;
      },
      expect: [{ k: 1 }],
    },
    {
      name: 'replacer result is stringified',
      run: () => format('{a} {b}', { a: 2 }, (v) => v && v * 3),
      expect: '6 undefined',
    },
    {
      name: 'replacer can fall back on defaultReplace',
      run: () => format('{on}/{s}', { on: true, s: ' y ' }, (v) => (v === true ? 'yes' : defaultReplace(v))),
      expect: 'yes/y',
    },
    {
      name: 'defaultReplace',
      run: () => [undefined, null, NaN, ' a ', 0, false, Infinity, [1]].map((v) => defaultReplace(v)),
      expect: ['', '', '', 'a', '0', 'false', 'Infinity', '1'],
    },
    { name: 'resolve returns the same object', run: () => resolve('grid[1]', shop) === shop.grid[1], expect: true },
    {
      name: 'resolve keeps null and stops below it',
      run: () => [resolve('owner.fax', shop), resolve('owner.fax.no', shop)],
      expect: [null, undefined],
    },
    {
      name: 'resolve misses',
      run: () => ['gone', 'grid[5]', 'owner[0]', 'owner["name"]', 'grid[-1]', ''].map((p) => resolve(p, shop)),
      expect: Array(6).fill(undefined),
    },
    {
      name: 'resolve trims the path and allows inner spaces',
      run: () => resolve(' a b.c ', { 'a b': { c: 1 } }),
      expect: 1,
    },
    {
      name: 'resolve with bad arguments',
      run: () => [resolve(0, ['x']), resolve('a', null)],
      expect: [undefined, undefined],
    },
  ];
};
