module.exports = (api) => {
  const { subslate } = api;
  const calls = (text, data) => {
    const seen = [];
    subslate(text, data, {
      sanitizer: (info) => {
        seen.push(info);
        return '';
      },
    });
    return seen;
  };
  const farm = { barn: { pens: [{ pet: 'goat' }] } };
  return [
    {
      name: 'named and default export',
      run: () => [subslate('${a}-${ab}', { a: 1, ab: 2 }), api.default('${a}', { a: 3 })],
      expect: ['1-2', '3'],
    },
    { name: 'dotted path with index', run: () => subslate('${barn.pens.0.pet}', farm), expect: 'goat' },
    {
      name: 'brackets with each kind of quote',
      run: () => subslate('${barn["pens"][\'0\'][ `pet` ]}', farm),
      expect: 'goat',
    },
    { name: 'padding is trimmed', run: () => subslate('${  a\n}', { a: 'x' }), expect: 'x' },
    {
      name: 'missing root and empty id print undefined',
      run: () => subslate('${gone} ${lost.x} ${}', {}),
      expect: 'undefined undefined undefined',
    },
    {
      name: 'inherited keys and absent data are missing',
      run: () => [subslate('${toString} ${a}', Object.create({ a: 1 })), subslate('${a}', null)],
      expect: ['undefined undefined', 'undefined'],
    },
    { name: 'array as data', run: () => subslate('${1}${0.k}', [{ k: 'p' }, 'q']), expect: 'qp' },
    {
      name: 'odd key names',
      run: () => subslate('${two words} ${ö-1} ${app.port}', { 'two words': 1, 'ö-1': 2, 'app.port': 3 }),
      expect: '1 2 3',
    },
    {
      name: 'inserted text is not scanned again',
      run: () => subslate('${a}', { a: '${b} $&', b: 1 }),
      expect: '${b} $&',
    },
    {
      name: 'text without a complete token is unchanged',
      run: () => ['', 'plain', '${a', '{a}'].map((t) => subslate(t, { a: 1 })),
      expect: ['', 'plain', '${a', '{a}'],
    },
    {
      name: 'one custom pair replaces the default',
      run: () => subslate('<<a>> ${a}', { a: 1 }, { startStopPairs: ['<<', '>>'] }),
      expect: '1 ${a}',
    },
    {
      name: 'a string is both start and stop',
      run: () => subslate('%a% and %b%', { a: 1, b: 2 }, { startStopPairs: '%' }),
      expect: '1 and 2',
    },
    {
      name: 'strings mixed with pairs',
      run: () => subslate('@@a@@ [b]', { a: 1, b: 2 }, { startStopPairs: ['@@', ['[', ']']] }),
      expect: '1 2',
    },
    {
      name: 'three strings are three symmetric pairs',
      run: () => subslate('#a# ~b~ !c!', { a: 1, b: 2, c: 3 }, { startStopPairs: ['#', '~', '!'] }),
      expect: '1 2 3',
    },
    {
      name: 'invalid pairs throw',
      run: () => {
        try {
          subslate('x', {}, { startStopPairs: [['only']] });
        } catch (e) {
          return e.message;
        }
      },
      expect: 'Invalid startStopPairs',
    },
    { name: 'empty pair list throws', run: () => subslate('x', {}, { startStopPairs: [] }), throws: true },
    {
      name: 'default name limit is 256',
      run: () => [256, 257].map((n) => subslate('${' + 'k'.repeat(n) + '}', { ['k'.repeat(n)]: 'v' }) === 'v'),
      expect: [true, false],
    },
    {
      name: 'allowUnquotedProps',
      run: () => subslate('${barn[pens][0].pet}', farm, { allowUnquotedProps: true }),
      expect: 'goat',
    },
    {
      name: 'allowRootBracket off and on',
      run: () =>
        [false, true].map((allowRootBracket) => subslate('${["a b"].c}', { 'a b': { c: 1 } }, { allowRootBracket })),
      expect: ['undefined', '1'],
    },
    {
      name: 'unquoted root bracket',
      run: () => subslate('${[barn].pens[0].pet}', farm, { allowRootBracket: true, allowUnquotedProps: true }),
      expect: 'goat',
    },
    {
      name: 'url-escaped separators',
      run: () => subslate('${barn%5B%22pens%22%5D.0.pet}', farm, { escapeSep: { url: true } }),
      expect: 'goat',
    },
    {
      name: 'js- and json-escaped separators',
      run: () =>
        [{ js: true }, { json: true }].map((escapeSep) =>
          subslate('${barn\\u2Epens\\u5B\\u270\\u27\\u5D.pet}', farm, { escapeSep }),
        ),
      expect: ['goat', 'goat'],
    },
    {
      name: 'sanitizer argument on a hit',
      run: () => calls('${ a.b }${u}', { a: { b: [1] }, u: undefined }),
      expect: [
        { isEmpty: false, value: [1], id: 'a.b' },
        { isEmpty: false, value: undefined, id: 'u' },
      ],
    },
    {
      name: 'sanitizer argument on a miss',
      run: () => calls('${gone.x}${}', {}),
      expect: [
        { isEmpty: true, id: 'gone.x', at: 0 },
        { isEmpty: true, id: '', at: 0 },
      ],
    },
    {
      name: 'sanitizer must return a string',
      run: () => subslate('${n}', { n: 1 }, { sanitizer: ({ value }) => value }),
      throws: true,
    },
  ];
};
