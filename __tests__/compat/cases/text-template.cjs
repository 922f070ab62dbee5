module.exports = (api) => {
  const render = (text, data, options) => new api.TextTemplate(text, options).render(data);
  const slot = (text, data, options) => render(text, data, { behavior: 'slot', ...options });
  return [
    {
      name: 'names with any padding',
      run: () => render('{{a}} {{  a }} {{\n a\n}}', { a: 'oak' }),
      expect: 'oak oak oak',
    },
    {
      name: 'member, index and computed access',
      run: () =>
        render('{{ o.list[1].n }} {{ o["x-y"] }} {{ o[k] }} {{ o.list.length }}', {
          o: { list: [0, { n: 5 }], 'x-y': 6 },
          k: 'x-y',
        }),
      expect: '5 6 6 2',
    },
    {
      name: 'null and undefined print nothing',
      run: () => render('[{{a}}][{{b}}][{{o.gone}}]', { a: null, b: undefined, o: {} }),
      expect: '[][][]',
    },
    {
      name: 'other values are stringified, unescaped',
      run: () => render('{{a}} {{b}} {{c}} {{d}} {{e}}', { a: 0, b: false, c: [1, 2], d: {}, e: '<&>' }),
      expect: '0 false 1,2 [object Object] <&>',
    },
    {
      name: 'reading through undefined keeps the token',
      run: () => render('{{ o.x.y }}', { o: {} }),
      expect: '{{ o.x.y }}',
    },
    {
      name: 'syntax errors and empty tokens stay',
      run: () => render('{{ a + }} {{}} {{ a b }}', { a: 1 }),
      expect: '{{ a + }} {{}} {{ a b }}',
    },
    {
      name: 'removeOnError drops failed tokens',
      run: () => render('<{{ gone }}|{{ a + }}|{{ o.x.y }}|{{ a }}>', { a: 1, o: {} }, { removeOnError: true }),
      expect: '<|||1>',
    },
    {
      name: 'literals',
      run: () => render(`{{ 'a' }}{{ "b\\n" }}{{ 2.5 }}{{ true }}{{ null }}{{ [1, 2] }}`, {}),
      expect: 'ab\n2.5true1,2',
    },
    {
      name: 'nullish fallback and optional chaining',
      run: () => render('{{ a ?? "none" }}[{{ a?.b.c }}]', { a: null }),
      expect: 'none[]',
    },
    {
      name: 'logical operators in parentheses',
      run: () => render('{{ (a || "dflt") }} {{ (b && "yes") }}', { a: '', b: 1 }),
      expect: 'dflt yes',
    },
    {
      name: 'string and number methods',
      run: () => render('{{ s.trim().toUpperCase().slice(0, 3) }} {{ n.toFixed(2) }}', { s: ' walnut ', n: 1.5 }),
      expect: 'WAL 1.50',
    },
    {
      name: 'array methods',
      run: () => render('{{ xs.slice(1).join(" / ") }} {{ xs.includes("b") }}', { xs: ['a', 'b', 'c'] }),
      expect: 'b / c true',
    },
    {
      name: 'throwing data function keeps the token',
      run: () =>
        render('{{ f() }}', {
          f: () => {
            throw new Error('no');
          },
        }),
      expect: '{{ f() }}',
    },
    {
      name: 'inserted text is not scanned again',
      run: () => render('{{a}}', { a: '{{b}} $&', b: 1 }),
      expect: '{{b}} $&',
    },
    {
      name: 'custom start and end',
      run: () => render('[[ a ]] {{ a }}', { a: 1 }, { start: '[[', end: ']]' }),
      expect: '1 {{ a }}',
    },
    { name: 'start alone keeps the default end', run: () => render('@( a }}', { a: 1 }, { start: '@(' }), expect: '1' },
    { name: 'render without data throws', run: () => render('text'), throws: true },
    {
      name: 'instance is reusable and options are live',
      run: () => {
        const t = new api.TextTemplate('{{a}}');
        const out = [t.render({ a: 1 }), t.render({})];
        t.options.removeOnError = true;
        return [...out, t.render({})];
      },
      expect: ['1', '{{a}}', ''],
    },
    {
      name: 'slot: default comments, old content replaced',
      run: () => slot('v = /* ver */ 0.1 /* */; {{ ver }}', { ver: 2 }),
      expect: 'v = /* ver */2/* */; {{ ver }}',
    },
    {
      name: 'slot: html and readme, several per line',
      run: () =>
        ['html', 'readme'].map((language) => slot('<!--a--><!-- --> <!-- a + 1 -->x<!-- -->', { a: 1 }, { language })),
      expect: Array(2).fill('<!--a-->1<!-- --> <!-- a + 1 -->2<!-- -->'),
    },
    {
      name: 'slot: pascal has two comment forms',
      run: () => slot('(* a *)?(* *) { b }?{ }', { a: 1, b: 2 }, { language: 'pascal' }),
      expect: '(* a *)1(* *) { b }2{ }',
    },
    {
      name: 'slot: forth and haskell',
      run: () => [
        slot('( a )?( )', { a: 1 }, { language: 'forth' }),
        slot('{- a -}?{- -}', { a: 1 }, { language: 'haskell' }),
      ],
      expect: ['( a )1( )', '{- a -}1{- -}'],
    },
    {
      name: 'slot: start and end together beat language',
      run: () => slot('<% a %>?<% %>', { a: 1 }, { start: '<%', end: '%>', language: 'html' }),
      expect: '<% a %>1<% %>',
    },
    {
      name: 'slot: custom delimiter',
      run: () => slot('/* a */?/* stop */ /* a */?/* */', { a: 1 }, { delimiter: ' stop ' }),
      expect: '/* a */1/* stop */ /* a */?/* */',
    },
    { name: 'slot: null empties the slot', run: () => slot('/* a */old/* */', { a: null }), expect: '/* a *//* */' },
    {
      name: 'slot pass followed by a replace pass',
      run: () => {
        const data = { line: 'by {{ who }}', who: 'Mei' };
        return render(slot('<!-- line --><!-- -->', data, { language: 'html' }), data);
      },
      expect: '<!-- line -->by Mei<!-- -->',
    },
  ];
};
