module.exports = (api) => {
  const make = (options) => new api.JsonPlaceholderReplacer(options);
  const fill = (template, map, options) => make(options).addVariableMap(map).replace(template);
  return [
    {
      name: 'both default delimiters',
      run: () => fill({ a: '{{port}}', b: '<<port>>', c: '{{host}}:<<port>>' }, { port: 81, host: 'db' }),
      expect: { a: 81, b: 81, c: 'db:81' },
    },
    {
      name: 'a lone tag keeps the type',
      run: () => fill(['{{b}}', '{{o}}', '{{l}}', '{{f}}'], { b: true, o: { k: [1] }, l: [1, 'x'], f: 2.5 }),
      expect: [true, { k: [1] }, [1, 'x'], 2.5],
    },
    {
      name: 'null and falsy values are found',
      run: () => fill(['{{n}}', '{{z}}', '{{f}}', '{{e}}'], { n: null, z: 0, f: false, e: '' }),
      expect: [null, 0, false, ''],
    },
    {
      name: 'JSON-looking strings in the map stay strings',
      run: () => fill(['{{a}}', '{{b}}', '{{c}}'], { a: '42', b: 'false', c: '[7]' }),
      expect: ['42', 'false', '[7]'],
    },
    {
      name: 'values inside text',
      run: () => fill(['<{{s}}|{{n}}|{{z}}|{{o}}|{{l}}>'], { s: 'hi', n: 3, z: null, o: { a: 'b' }, l: [1, 2] }),
      expect: ['<hi|3|null|{"a":"b"}|[1,2]>'],
    },
    {
      name: 'adjacent or padded tags give text',
      run: () => fill(['{{n}}{{n}}', ' {{n}}'], { n: 4 }),
      expect: ['44', ' 4'],
    },
    {
      name: 'quotes, backslashes, newlines and dollars survive',
      run: () => fill(['{{s}}', '>{{s}}'], { s: 'a"b\\c\n$&' }),
      expect: ['a"b\\c\n$&', '>a"b\\c\n$&'],
    },
    {
      name: 'missing and undefined leave the tag',
      run: () => fill(['{{no}}', 'x <<u>>', '{{o.no.more}}'], { u: undefined, o: {} }),
      expect: ['{{no}}', 'x <<u>>', '{{o.no.more}}'],
    },
    {
      name: 'mismatched and empty delimiters are text',
      run: () => fill(['<<a}}', '{{}}'], { a: 1 }),
      expect: ['<<a}}', '{{}}'],
    },
    { name: 'keys are not rendered', run: () => fill({ '<<a>>': '<<a>>' }, { a: 1 }), expect: { '<<a>>': 1 } },
    {
      name: 'dotted paths and indexes; no brackets',
      run: () => fill(['{{db.hosts.1}}', '{{db.hosts.length}}', '{{db.hosts[1]}}'], { db: { hosts: ['p', 'q'] } }),
      expect: ['q', 2, '{{db.hosts[1]}}'],
    },
    {
      name: 'a literal dotted key wins, at any level',
      run: () => fill(['{{a.b}}', '{{x.y.z}}'], { 'a.b': 'flat', a: { b: 'deep' }, x: { 'y.z': 'tail' } }),
      expect: ['flat', 'tail'],
    },
    {
      name: 'replace mutates and returns its argument',
      run: () => {
        const t = { deep: [{ v: '{{a}}' }] };
        return [fill(t, { a: 1 }) === t, t];
      },
      expect: [true, { deep: [{ v: 1 }] }],
    },
    {
      name: 'inserted objects are fresh copies',
      run: () => {
        const o = { k: 1 };
        const r = fill(['{{o}}', '{{o}}'], { o });
        return [r[0] === o, r[0] === r[1], r[0]];
      },
      expect: [false, false, { k: 1 }],
    },
    {
      name: 'inserted values take a JSON round trip',
      run: () => fill(['{{d}}', '{{o}}'], { d: new Date(0), o: { u: undefined, k: 1 } }),
      expect: ['1970-01-01T00:00:00.000Z', { k: 1 }],
    },
    {
      name: 'a value is not rescanned for its own delimiter',
      run: () => fill(['{{a}}'], { a: '{{b}}', b: 1 }),
      expect: ['{{b}}'],
    },
    {
      name: 'cyclic templates keep their cycle',
      run: () => {
        const t = { v: '{{a}}', kids: [] };
        t.kids.push(t);
        const r = fill(t, { a: 1 });
        return [r.v, r.kids[0] === r];
      },
      expect: [1, true],
    },
    {
      name: 'newest map wins, older ones fill gaps',
      run: () =>
        make()
          .addVariableMap({ a: 1, b: 1, c: 1, d: 1 })
          .addVariableMap({ a: 2, c: undefined, d: null })
          .replace(['{{a}}', '{{b}}', '{{c}}', '{{d}}']),
      expect: [2, 1, 1, null],
    },
    {
      name: 'fallback is per path; objects are not merged',
      run: () =>
        make()
          .addVariableMap({ o: { a: 1 } })
          .addVariableMap({ o: { b: 2 } })
          .replace(['{{o.a}}', '{{o}}']),
      expect: [1, { b: 2 }],
    },
    { name: 'a map may be JSON text', run: () => fill(['{{a.b}}'], '{"a":{"b":[1]}}'), expect: [[1]] },
    {
      name: 'maps are held by reference',
      run: () => {
        const m = { a: 1 };
        const r = make().addVariableMap(m);
        m.a = 2;
        return r.replace(['{{a}}']);
      },
      expect: [2],
    },
    {
      name: 'setVariableMap drops earlier maps',
      run: () =>
        make()
          .addVariableMap({ old: 1 })
          .setVariableMap({ a: 1, b: 1 }, '{"b":2}')
          .replace(['{{old}}', '{{a}}', '{{b}}']),
      expect: ['{{old}}', 1, 2],
    },
    {
      name: 'replaceWith uses only its own maps and stores none',
      run: () => {
        const r = make().addVariableMap({ g: 1 });
        return [r.replaceWith(['{{g}}', '{{a}}', '{{b}}'], { a: 1, b: 1 }, { b: 2 }), r.replace(['{{g}}', '{{a}}'])];
      },
      expect: [
        ['{{g}}', 1, 2],
        [1, '{{a}}'],
      ],
    },
    {
      name: 'a default applies only when missing',
      run: () => fill(['{{no:spare}}', '{{z:spare}}', '{{n:spare}}', 'is <<no:spare>>'], { z: 0, n: null }),
      expect: ['spare', 0, null, 'is spare'],
    },
    {
      name: 'a default may be empty or hold the separator',
      run: () => fill(['{{a:}}', '{{a:redis://cache:6379}}'], {}),
      expect: ['', 'redis://cache:6379'],
    },
    {
      name: 'a default may be a tag of the other delimiter',
      run: () => fill(['{{a:<<b>>}}', '<<a:{{n}}>>'], { b: 'second', n: 3 }),
      expect: ['second', 3],
    },
    {
      name: 'custom default separator',
      run: () => fill(['{{a??none}}', '{{ns:key}}'], { 'ns:key': 1 }, { defaultValueSeparator: '??' }),
      expect: ['none', 1],
    },
    {
      name: 'nullishValues trigger the default or leave the tag',
      run: () =>
        fill(
          ['{{e:d}}', '{{n}}', '{{z:d}}', '{{na:d}}'],
          { e: '', n: null, z: 0, na: 'n/a' },
          { nullishValues: ['', null, 'n/a'] },
        ),
      expect: ['d', '{{n}}', 0, 'd'],
    },
    {
      name: 'custom delimiters replace the defaults',
      run: () => fill(['[[a]]', '{{a}}'], { a: 1 }, { delimiterTags: [{ begin: '[[', end: ']]' }] }),
      expect: [1, '{{a}}'],
    },
    {
      name: 'several pairs, including identical ends',
      run: () =>
        fill(
          ['%a%', '(*a*)', '%a%-(*a*)'],
          { a: '1' },
          {
            delimiterTags: [
              { begin: '%', end: '%' },
              { begin: '(*', end: '*)' },
            ],
          },
        ),
      expect: ['1', '1', '1-1'],
    },
  ];
};
