module.exports = (api) => {
  const x = (...args) => api()(...args);
  return [
    {
      name: 'string with data, padding optional',
      run: () => x('<%=dir%>/<%=   file %>', { dir: 'lib', file: 'main' }),
      expect: 'lib/main',
    },
    {
      name: 'an object is its own data',
      run: () => x({ out: '<%= root %>/build', root: 'app' }),
      expect: { out: 'app/build', root: 'app' },
    },
    {
      name: "given data hides the template's own keys",
      run: () => x({ own: 'o', v: '<%= own %> <%= ext %>' }, { ext: 'e' }),
      expect: { own: 'o', v: '<%= own %> e' },
    },
    {
      name: 'arrays and nesting',
      run: () => x(['<%= a %>', [{ k: '<%= a %>!' }]], { a: 'v' }),
      expect: ['v', [{ k: 'v!' }]],
    },
    {
      name: 'literal dotted key wins; escaped dots; dashes',
      run: () =>
        x(['<%= a.b %>', '<%= x\\.y.z %>', '<%= my-key %>'], {
          'a.b': 'flat',
          a: { b: 'deep' },
          'x.y': { z: 'esc' },
          'my-key': 'dash',
        }),
      expect: ['flat', 'esc', 'dash'],
    },
    {
      name: 'values are resolved again, in any key order',
      run: () => x({ url: '<%= origin %>/v1', origin: '<%= proto %>://h', proto: 'ftp' }),
      expect: { url: 'ftp://h/v1', origin: 'ftp://h', proto: 'ftp' },
    },
    {
      name: 'lone numbers and booleans become strings',
      run: () => x(['<%= n %>', '<%= z %>', '<%= f %>', '<%= e %>'], { n: 3, z: 0, f: false, e: '' }),
      expect: ['3', '0', 'false', ''],
    },
    {
      name: 'lone objects, arrays, null and Dates keep their type',
      run: () => x(['<%= o %>', '<%= l %>', '<%= n %>', '<%= d %>'], { o: { k: 1 }, l: [2], n: null, d: new Date(7) }),
      expect: [{ k: 1 }, [2], null, new Date(7)],
    },
    {
      name: 'tags inside a referenced object are resolved',
      run: () => x('<%= job %>', { who: 'ci', job: { args: [1, '--by=<%= who %>'] } }),
      expect: { args: [1, '--by=ci'] },
    },
    {
      name: 'arrays and null inside text',
      run: () => x('[<%= l %>] <%= n %>.', { l: [1, 2], n: null }),
      expect: '[1,2] null.',
    },
    {
      name: 'missing tags stay and the rest is rendered',
      run: () => x('<%=  gone %> <%= a %> <%= o.gone %>', { a: 'v', o: {} }),
      expect: '<%=  gone %> v <%= o.gone %>',
    },
    { name: 'a direct self-reference stays', run: () => x({ me: '<%= me %>' }), expect: { me: '<%= me %>' } },
    { name: 'the dash tag works and escapes nothing', run: () => x('<%- h %>', { h: '<i>&</i>' }), expect: '<i>&</i>' },
    {
      name: 'one or two trailing segments act as a file extension',
      run: () => x(['<%= n.css %>', '<%= p.n.d.ts %>', '<%= n.a.b.c %>'], { n: 'site', p: { n: 'types' } }),
      expect: ['site.css', 'types.d.ts', '<%= n.a.b.c %>'],
    },
    {
      name: 'a function value is called with the data',
      run: () =>
        x('<%= f %>', {
          k: 'v',
          f(d) {
            return this.k + d.k;
          },
        }),
      expect: 'vv',
    },
    {
      name: 'a lone function value keeps its result type',
      run: () => x(['<%= f %>', 'n<%= f %>'], { f: () => 6 }),
      expect: [6, 'n6'],
    },
    {
      name: 'custom regex replaces the default tags',
      run: () => api({ regex: /@(\w+)/ })('@a-@b @gone <%= a %>', { a: 'p', b: 'q' }),
      expect: 'p-q @gone <%= a %>',
    },
    {
      name: 'custom regex with g flag and a second group',
      run: () => api({ regex: /\{(\w+)\}|\[(\w+)\]/g })('{a}[b]{a}', { a: 'p', b: 'q' }),
      expect: 'pqp',
    },
    {
      name: 'custom regex that takes in dots',
      run: () =>
        api({ regex: /~([\w.]+)/ })('~p.dir/~name.css ~name.~ext', { p: { dir: 'out' }, name: 'a', ext: 'md' }),
      expect: 'out/a.css a.md',
    },
    {
      name: 'call: arguments are data keys',
      run: () => x('<%= pair(a, b.c) %>.', { a: 'l', b: { c: 'r' }, pair: (p, q) => p + '+' + q }),
      expect: 'l+r.',
    },
    {
      name: 'call: a method sees its owner as this',
      run: () =>
        x('<%= car.label() %>', {
          car: {
            make: 'Saab',
            label() {
              return this.make;
            },
          },
        }),
      expect: 'Saab',
    },
    {
      name: 'call: a strict top-level function sees the data as this',
      run: () =>
        x('<%= pick(which) %>', {
          which: 'tea',
          tea: 'oolong',
          pick(k) {
            return this[k];
          },
        }),
      expect: 'oolong',
    },
    {
      name: 'call: numbers become strings, arrays stay',
      run: () => x(['<%= n() %>', '<%= l() %>'], { n: () => 5, l: () => [5] }),
      expect: ['5', [5]],
    },
    {
      name: 'call: through a custom regex',
      run: () => api({ regex: /#([\w()]+)/ })('#a/#twice(a)', { a: 'go', twice: (s) => s + s }),
      expect: 'go/gogo',
    },
    { name: 'call: an unknown function throws', run: () => x('<%= absent() %>', {}), throws: true },
    {
      name: 'call: silent keeps the failed tag',
      run: () => api({ silent: true })('<%= absent() %> <%= a %>', { a: 'v' }),
      expect: '<%= absent() %> v',
    },
  ];
};
