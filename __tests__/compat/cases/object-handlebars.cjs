module.exports = (api) => {
  const r = (...args) => api.render(...args);
  const out = (data, text) => r({ ...data, out: text }).out;
  return [
    {
      name: 'the object is its own data',
      run: () => r({ w: 'oak', h: 'elm', both: '{{w}} & {{h}}' }),
      expect: { w: 'oak', h: 'elm', both: 'oak & elm' },
    },
    { name: 'padding is ignored', run: () => out({ a: { b: 'v' } }, '{{   a.b }}'), expect: 'v' },
    {
      name: 'paths start at the root, never at the sibling',
      run: () => r({ id: 'top', kid: { id: 'low', ref: '{{id}}/{{kid.id}}' } }).kid.ref,
      expect: 'top/low',
    },
    {
      name: 'strings and objects inside arrays',
      run: () => r({ c: 'red', l: ['{{c}}', [{ k: '{{c}}!' }]] }).l,
      expect: ['red', [{ k: 'red!' }]],
    },
    { name: 'brackets are not indexes', run: () => out({ l: ['p'] }, '{{l[0]}}'), expect: 'undefined' },
    { name: 'an array root', run: () => r(['v', '{{0}}w']), expect: ['v', 'vw'] },
    {
      name: 'a dotted key needs a backslash',
      run: () => out({ 'a.b': 'v' }, '{{a\\.b}} {{a.b}}'),
      expect: 'v undefined',
    },
    {
      name: 'keys with spaces and dashes',
      run: () => out({ 'two words': 'p', 'x-y': 'q' }, '{{two words}}{{x-y}}'),
      expect: 'pq',
    },
    {
      name: 'a tag can be built from another tag',
      run: () => out({ lang: 'fi', hi: { fi: 'moi' } }, '{{hi.{{lang}}}}'),
      expect: 'moi',
    },
    {
      name: 'lone numbers and booleans become strings',
      run: () => r({ n: 0, f: false, e: '', l: ['{{n}}', '{{f}}', '{{e}}'] }).l,
      expect: ['0', 'false', ''],
    },
    {
      name: 'missing and undefined print undefined',
      run: () => out({ u: undefined, o: {} }, '{{no}} {{u}} {{o.x.y}}'),
      expect: 'undefined undefined undefined',
    },
    {
      name: 'objects, arrays and functions print a marker',
      run: () => out({ o: { k: 1 }, l: [1], f: () => 'x' }, '{{o}} {{l}} {{f}}'),
      expect: '[object] [array] [function]',
    },
    { name: 'no HTML escaping and no dollar patterns', run: () => out({ h: '<a>&$&' }, '{{h}}'), expect: '<a>&$&' },
    { name: 'triple braces leave the outer pair', run: () => out({ a: 'v' }, '{{{a}}}'), expect: '{v}' },
    {
      name: 'incomplete and empty tags are text',
      run: () => out({ a: 'v' }, '{a} {{}} }} {{ a'),
      expect: '{a} {{}} }} {{ a',
    },
    { name: 'keys are not rendered', run: () => r({ a: 'v', '{{a}}': '{{a}}' }), expect: { a: 'v', '{{a}}': 'v' } },
    {
      name: 'the result is a deep copy',
      run: () => {
        const i = { a: 'v', o: { s: '{{a}}' }, l: [] };
        const x = r(i);
        return [i.o.s, x.o === i.o, x.l === i.l];
      },
      expect: ['{{a}}', false, false],
    },
    { name: 'a direct self-reference stays', run: () => r({ me: '{{me}}' }), expect: { me: '{{me}}' } },
    { name: 'a growing self-reference throws', run: () => r({ me: '+{{me}}' }), throws: true },
    { name: 'two passes fit in maxDepth 3', run: () => r({ a: 'v', b: '{{a}}', c: '{{b}}' }, {}, 3).c, expect: 'v' },
  ];
};
