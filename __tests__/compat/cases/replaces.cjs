module.exports = (replaces) => {
  const fill = (text, data) => replaces(text, /\[v(\W+)([^\]]+?)\]/g, data);
  const patched = (table, key, value, fn) => {
    const had = key in table,
      old = table[key];
    table[key] = value;
    try {
      return fn();
    } finally {
      if (had) table[key] = old;
      else delete table[key];
    }
  };
  const loop = () => {
    const top = { s: '<', kid: {} };
    top.kid.up = top;
    top.kid.me = top.kid;
    return top;
  };
  return [
    {
      name: 'plain and repeated tags, unescaped',
      run: () => fill('[v:a] [v:b] [v:a]', { a: '<x>', b: 2 }),
      expect: '<x> 2 <x>',
    },
    {
      name: 'dotted path with index and length',
      run: () => fill('[v:o.rows.1.id]/[v:o.rows.length]', { o: { rows: [{}, { id: 9 }] } }),
      expect: '9/2',
    },
    {
      name: 'a whole dotted key beats the nested path',
      run: () => fill('[v:a.b]', { a: { b: 'nested' }, 'a.b': 'flat' }),
      expect: 'flat',
    },
    { name: 'array as data', run: () => fill('[v:1][v:0.k]', [{ k: 'p' }, 'q']), expect: 'qp' },
    {
      name: 'missing prints undefined',
      run: () => fill('[v:gone] [v:gone.x] [v:o.x]', { o: {} }),
      expect: 'undefined undefined undefined',
    },
    {
      name: 'objects are stringified',
      run: () => fill('[v:a] [v:o] [v:t]', { a: [1, 2], o: {}, t: { toString: () => 'mine' } }),
      expect: '1,2 [object Object] mine',
    },
    {
      name: 'odd key names and class getters',
      run: () =>
        fill('[v:two words] [v:a-b] [v:box.area]', {
          'two words': 1,
          'a-b': 2,
          box: new (class {
            get area() {
              return 6;
            }
          })(),
        }),
      expect: '1 2 6',
    },
    {
      name: 'unknown modifier inserts as is',
      run: () => fill('[v=s] [v->s] [v s] [v~~s]', { s: '"' }),
      expect: '" " " "',
    },
    {
      name: '<> escapes five characters',
      run: () => fill('[v<>s]', { s: `&<>"'/` }),
      expect: '&amp;&lt;&gt;&quot;&#39;/',
    },
    { name: '<> stringifies first', run: () => fill('[v<>n] [v<>a]', { n: 0, a: ['<', '>'] }), expect: '0 &lt;,&gt;' },
    {
      name: '~ gives JSON',
      run: () => fill('[v~o] [v~s] [v~n] [v~d]', { o: { k: [1, '<'] }, s: 'a"b', n: null, d: new Date(0) }),
      expect: '{"k":[1,"<"]} "a\\"b" null "1970-01-01T00:00:00.000Z"',
    },
    { name: '~ throws on a cycle', run: () => fill('[v~o]', { o: loop() }), throws: true },
    {
      name: '@ repeats shared objects',
      run: () => {
        const one = { n: 1 };
        return fill('[v@o]', { o: [one, one] });
      },
      expect: '[{"n":1},{"n":1}]',
    },
    {
      name: '$ escapes string values at any depth',
      run: () => fill('[v$o] [v$s]', { o: { a: ['<b>', 1, true] }, s: '"&' }),
      expect: '{"a":["&lt;b&gt;",1,true]} "&quot;&amp;"',
    },
    {
      name: '$ survives cycles',
      run: () => fill('[v$o]', { o: loop() }),
      expect: '{"s":"&lt;","kid":{"up":"[Circular ~]","me":"[Circular ~.kid]"}}',
    },
    { name: '% is the legacy escape()', run: () => fill('[v%s]', { s: 'a b&é€/@+' }), expect: 'a%20b%26%E9%u20AC/@+' },
    {
      name: 'the caller chooses the syntax',
      run: () => replaces('<%=a%> <%~a%>', /<%([=~])(\w+)%>/g, { a: 's' }),
      expect: 's "s"',
    },
    {
      name: 'modifier group may be optional',
      run: () => replaces('(a) (~a)', /\((~)?(\w+)\)/g, { a: 's' }),
      expect: 's "s"',
    },
    {
      name: 'without the g flag only the first tag changes',
      run: () => replaces('#:a #:a', /#(:)(\w)/, { a: 1 }),
      expect: '1 #:a',
    },
    {
      name: 'custom modifier gets key and raw value',
      run: () =>
        patched(
          replaces.modifier,
          '^',
          (...args) => JSON.stringify(args),
          () => fill('[v^o.n] [v^gone]', { o: { n: 4 } }),
        ),
      expect: '["o.n",4] ["gone",null]',
    },
    {
      name: 'built-in modifiers are callable',
      run: () => ['<>', '~', '@', '$', '%'].map((m) => replaces.modifier[m]('k', '<')),
      expect: ['&lt;', '"<"', '"<"', '"&lt;"', '%3C'],
    },
    { name: 'data is not needed when nothing matches', run: () => fill('no tags'), expect: 'no tags' },
    { name: 'non-string template throws', run: () => fill(5, {}), throws: true },
  ];
};
