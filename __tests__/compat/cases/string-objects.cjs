module.exports = (fill) => {
  return [
    {
      name: 'flat and repeated keys',
      run: () => fill('{tea}, {cake}, {tea}', { tea: 'mint', cake: 'plum' }),
      expect: 'mint, plum, mint',
    },
    { name: 'deep path', run: () => fill('{a.b.c.d}', { a: { b: { c: { d: 'end' } } } }), expect: 'end' },
    {
      name: 'numbers and bigints',
      run: () => fill('{a} {b} {c}', { a: -1.5, b: 90071992547409931n, c: NaN }),
      expect: '-1.5 90071992547409931 NaN',
    },
    { name: 'zero and empty string resolve', run: () => fill('[{a}][{b}]', { a: 0, b: '' }), expect: '[0][]' },
    {
      name: 'containers and dates keep the token',
      run: () => fill('{a}{b}{c}{d}', { a: {}, b: ['x'], c: new Map(), d: new Date(0) }),
      expect: '{a}{b}{c}{d}',
    },
    {
      name: 'missing last segment keeps the token',
      run: () => fill('{gone} {a.gone}', { a: {} }),
      expect: '{gone} {a.gone}',
    },
    {
      name: 'array index and length',
      run: () => fill('{rows.1.id}/{rows.length}', { rows: [{ id: 4 }, { id: 9 }] }),
      expect: '9/2',
    },
    { name: 'array as data', run: () => fill('{1}{0.k}', [{ k: 'p' }, 'q']), expect: 'qp' },
    { name: 'map as data', run: () => fill('{k} {other}', new Map([['k', 'v']])), expect: 'v {other}' },
    {
      name: 'maps are read by string key only',
      run: () => fill('{m.1} {m.size}', { m: new Map([[1, 'one']]) }),
      expect: '{m.1} {m.size}',
    },
    { name: 'string length and characters', run: () => fill('{w.length}{w.0}', { w: 'kelp' }), expect: '4k' },
    {
      name: 'keys with spaces and symbols',
      run: () => fill('{first name} {größe} {a-b} {x:y}', { 'first name': 'Io', größe: 2, 'a-b': 3, 'x:y': 4 }),
      expect: 'Io 2 3 4',
    },
    {
      name: 'malformed tokens stay',
      run: () => fill('{} {a.} {.a} {a..b} {a[0]}', { a: [1] }),
      expect: '{} {a.} {.a} {a..b} {a[0]}',
    },
    { name: 'double braces keep the outer pair', run: () => fill('{{a}}', { a: '<i>' }), expect: '{<i>}' },
    { name: 'inserted text is not scanned again', run: () => fill('{a}', { a: '{b} $&', b: 1 }), expect: '{b} $&' },
    {
      name: 'function without parameters needs the colon',
      run: () => fill('{ping:} {ping}', { 'ping:': () => 'pong' }),
      expect: 'pong {ping}',
    },
    {
      name: 'wrong argument count keeps the token and makes no call',
      run: () => {
        let calls = 0;
        return [fill('{area:2} {area:2:3:4}', { 'area:w:h': () => ++calls }), calls];
      },
      expect: ['{area:2} {area:2:3:4}', 0],
    },
    {
      name: 'rest parameter needs at least one argument',
      run: () => fill('{cat:a} {cat:a:b} {cat:a:b:c:d}', { 'cat:head:tail*': (...p) => p.join('+') }),
      expect: '{cat:a} a+b a+b+c+d',
    },
    { name: 'numeric result', run: () => fill('{area:6:7}', { 'area:w:h': (w, h) => w * h }), expect: '42' },
    {
      name: 'path continues after a call',
      run: () => fill('{user:u2.name}', { 'user:id': (id) => ({ name: id.toUpperCase() }) }),
      expect: 'U2',
    },
    {
      name: 'function inside a map',
      run: () => fill('{m.loud:hey}', { m: new Map([['loud:s', (s) => `${s}!`]]) }),
      expect: 'hey!',
    },
    {
      name: 'this is the root data',
      run: () =>
        fill('{inner.who:}', {
          id: 'root',
          inner: {
            id: 'inner',
            'who:'() {
              return this.id;
            },
          },
        }),
      expect: 'root',
    },
    {
      name: 'unprintable result keeps the token',
      run: () => fill('{a:} {b:} {c:}', { 'a:': () => ({}), 'b:': () => true, 'c:': () => undefined }),
      expect: '{a:} {b:} {c:}',
    },
    {
      name: 'function under a key without colon is never called',
      run: () => fill('{f} {f:}', { f: () => 'x' }),
      expect: '{f} {f:}',
    },
    {
      name: 'error from a function propagates',
      run: () =>
        fill('{f:}', {
          'f:': () => {
            throw new Error('no');
          },
        }),
      throws: true,
    },
    { name: 'non-string template throws', run: () => fill(3, {}), throws: true },
  ];
};
