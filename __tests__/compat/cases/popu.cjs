const message = require('../message.cjs');

module.exports = (api) => {
  const t = (...args) => api.template(...args);
  const r = (...args) => api.renderObject(...args);
  return [
    {
      name: 'braced and bare variables',
      run: () => t('${user}@$HOST_2/x', { user: 'kim', HOST_2: 'box' }),
      expect: 'kim@box/x',
    },
    { name: 'a bare name stops at a dot', run: () => t('$base.txt', { base: 'notes' }), expect: 'notes.txt' },
    {
      name: 'dotted paths and indexes',
      run: () => t('${a.list.1}-${a.list.length}', { a: { list: ['p', 'q'] } }),
      expect: 'q-2',
    },
    { name: 'a literal dotted key wins', run: () => t('${a.b}', { 'a.b': 'flat', a: { b: 'deep' } }), expect: 'flat' },
    { name: 'no trimming and no brackets', run: () => t('<${ a }${l[0]}>', { a: 'v', l: ['v'] }), expect: '<>' },
    { name: 'a stray dollar and empty braces stay', run: () => t('a $ b ${} c$', {}), expect: 'a $ b ${} c$' },
    {
      name: 'a lone variable keeps its type',
      run: () => r(['${n}', '$f', '${l}', '${d}'], { n: 0, f: false, l: [{ k: '1' }], d: new Date(3) }),
      expect: [0, false, [{ k: '1' }], new Date(3)],
    },
    {
      name: 'a lone object is the same object',
      run: () => {
        const o = { k: 1 };
        return r({ v: '${o}' }, { o }).v === o;
      },
      expect: true,
    },
    {
      name: 'number and boolean text is converted',
      run: () => r(['$n', '$b', '$a.$a'], { n: '-8.5', b: 'FALSE', a: 3 }),
      expect: [-8.5, false, 3.3],
    },
    { name: 'text with commas becomes a list', run: () => t('$v', { v: 'red,4,,true' }), expect: ['red', 4, true] },
    {
      name: 'a trailing star or backticks prevent conversion',
      run: () => r(['$a', '${n}*', '`${c}`'], { a: '64*', n: 7, c: '1,2' }),
      expect: ['64', '7', '1,2'],
    },
    {
      name: 'parseVariable',
      run: () => ['12', 'True', 'x,1', '`9`', 'null', ''].map((s) => api.parseVariable(s)),
      expect: [12, true, ['x', 1], '9', 'null', ''],
    },
    { name: ':- treats 0 and false as empty', run: () => t('${z:-a}${f:-b}', { z: 0, f: false }), expect: 'ab' },
    {
      name: ':- defaults are converted and may hold colons',
      run: () => r(['${p:-3000}', '${u:-amqp://mq:5672}'], {}),
      expect: [3000, 'amqp://mq:5672'],
    },
    {
      name: ':= is visible later in the same string',
      run: () => t('[$m|${m:=dev}|$m|${m:=prod}]', {}),
      expect: '[|dev|dev|dev]',
    },
    {
      name: ':= reaches neither other strings nor the view',
      run: () => {
        const v = {};
        return [r(['${m:=dev}', '$m'], v), v];
      },
      expect: [['dev', ''], {}],
    },
    {
      name: ':# gives the text length',
      run: () => r(['${s:#}', '${n:#}', '${no:#}'], { s: 'maple', n: 100 }),
      expect: [5, 3, 0],
    },
    { name: ':? passes a set value', run: () => t('${k:?needed}', { k: 'ok' }), expect: 'ok' },
    {
      name: ':? throws from template',
      run: () => [message(() => t('${k:?give a key}', {})), message(() => t('${k:?}', { k: '' }))],
      expect: ['k: give a key', 'k: parameter null or not set'],
    },
    { name: 'an unclosed brace throws from template', run: () => t('x ${k', { k: 'v' }), throws: true },
    { name: 'renderObject ignores errors by default', run: () => r({ k: '${no:?x}' }, {}), expect: { k: '' } },
    {
      name: 'renderObject with ignoreErrors:false',
      run: () => r({ k: '${no:?x}' }, {}, { ignoreErrors: false }),
      throws: true,
    },
    {
      name: 'specialVars',
      run: () => t('pid $$ rc $? $!', { $: 77, '?': 0 }, { specialVars: ['$', '?'] }),
      expect: 'pid 77 rc 0 $!',
    },
    {
      name: 'function values are called at each use',
      run: () => {
        let n = 0;
        return t('$next-$next', { next: () => ++n });
      },
      expect: '1-2',
    },
    {
      name: 'the view may be an array or absent',
      run: () => [t('$1-${0}', ['a', 'b']), r('[$a]')],
      expect: ['b-a', '[]'],
    },
    {
      name: 'keys are rendered at every depth',
      run: () => r({ '${env}_db': [{ k$n: '$env' }] }, { env: 'qa', n: 2 }),
      expect: { qa_db: [{ k2: 'qa' }] },
    },
    { name: 'a key that resolves to an object throws', run: () => r({ '${o}': 1 }, { o: { k: 1 } }), throws: true },
    {
      name: 'non-strings pass through and the input is not modified',
      run: () => {
        const i = { l: [1, null, undefined, true, '$a'] };
        return [r(i, { a: 'v' }), i.l[4]];
      },
      expect: [{ l: [1, null, undefined, true, 'v'] }, '$a'],
    },
    {
      name: 'a handler gets every key and string',
      run: () => {
        const seen = [];
        r({ k: 'v', l: ['e'] }, { id: 1 }, (s, view, key) => {
          seen.push([s, view.id, key]);
          return s;
        });
        return seen;
      },
      expect: [
        ['k', 1, undefined],
        ['v', 1, 'k'],
        ['l', 1, undefined],
        ['e', 1, undefined],
      ],
    },
    {
      name: 'a handler result is used as it is',
      run: () =>
        r({ raw: '$a', obj: 'x', cooked: '$a' }, { a: '5' }, (s, view, key) =>
          key === 'raw' ? s : key === 'obj' ? { was: s } : t(s, view),
        ),
      expect: { raw: '$a', obj: { was: 'x' }, cooked: 5 },
    },
    {
      name: 'options.handler, which beats a positional one',
      run: () => [r(['a'], {}, { handler: (s) => s + '1' }), r(['a'], {}, () => 'p', { handler: () => 'o' })],
      expect: [['a1'], ['o']],
    },
  ];
};
