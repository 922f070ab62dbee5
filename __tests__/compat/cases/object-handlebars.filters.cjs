// What the object-handlebars README promises and its 1.0.3 source fails to do.
module.exports = (api) => {
  const filters = { wrap: (s) => '(' + s + ')', bang: (s) => s + '!', kind: (s) => typeof s, size: (s) => s.length };
  const out = (data, text) => api.render({ ...data, out: text }, filters).out;
  return [
    { name: 'one filter', run: () => out({ a: 'v' }, '{{a|wrap}}'), expect: '(v)' },
    {
      name: 'filters run left to right, padding ignored',
      run: () => out({ a: 'v' }, '{{ a | bang |wrap }}'),
      expect: '(v!)',
    },
    {
      name: 'filters receive strings and results become strings',
      run: () => [out({ n: 250 }, '{{n|kind}}'), out({ n: 250 }, '{{n|size}}')],
      expect: ['string', '3'],
    },
    {
      name: 'null is kept and prints null',
      run: () => api.render({ n: null, s: '{{n}}' }),
      expect: { n: null, s: 'null' },
    },
  ];
};
