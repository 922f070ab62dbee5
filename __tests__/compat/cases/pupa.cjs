module.exports = (api) => {
  const pupa = api.default;
  const caught = (fn) => {
    try {
      fn();
    } catch (error) {
      return error;
    }
    return {};
  };
  const filters = { double: (n) => n * 2, next: (n) => n + 1, tag: (v) => `<${v}>`, drop: () => undefined };
  return [
    {
      name: 'flat, repeated and nested keys',
      run: () => pupa('{ship} to {port.city}, {ship}', { ship: 'Tern', port: { city: 'Oslo' } }),
      expect: 'Tern to Oslo, Tern',
    },
    { name: 'array as data', run: () => pupa('{2}-{0}', ['a', 'b', 'c']), expect: 'c-a' },
    {
      name: 'array index and length in a path',
      run: () => pupa('{rows.1.id}/{rows.length}', { rows: [{ id: 4 }, { id: 9 }] }),
      expect: '9/2',
    },
    {
      name: 'falsy values and null are printed',
      run: () => pupa('{a}|{b}|{c}|{d}|{e}', { a: 0, b: false, c: '', d: null, e: NaN }),
      expect: '0|false||null|NaN',
    },
    {
      name: 'double braces escape five characters',
      run: () => pupa('{{v}} {v}', { v: `&<>"'/` }),
      expect: `&amp;&lt;&gt;&quot;&#39;/ &<>"'/`,
    },
    { name: 'triple braces wrap an escaped value', run: () => pupa('{{{v}}}', { v: 'a<b' }), expect: '{a&lt;b}' },
    { name: 'unbalanced braces', run: () => [pupa('{{v}', { v: 1 }), pupa('{v}}', { v: 1 })], expect: ['{{v}', '1}'] },
    {
      name: 'keys with dash, dollar, underscore, capitals',
      run: () => pupa('{x-ray}{$id}{_n}{Up}', { 'x-ray': 1, $id: 2, _n: 3, Up: 4 }),
      expect: '1234',
    },
    {
      name: 'space allowed after the key, not before',
      run: () => pupa('{n } { n} {{ n }}', { n: 3 }),
      expect: '3 { n} {{ n }}',
    },
    {
      name: 'escaped dot is part of the key',
      run: () => pupa('{hosts.db\\.local.port}', { hosts: { 'db.local': { port: 5432 } } }),
      expect: '5432',
    },
    {
      name: 'escaped braces are literal',
      run: () => pupa('\\{n\\} \\{{n}\\} \\{ c:\\tmp', { n: 7 }),
      expect: '{n} {7} { c:\\tmp',
    },
    {
      name: 'inserted text is not scanned again',
      run: () => pupa('{{a}} {a} {c}', { a: '{b}', b: 'no', c: '$& \\{' }),
      expect: '{b} {b} $& \\{',
    },
    { name: 'missing value throws', run: () => pupa('{gone}', {}), throws: true },
    { name: 'path through null counts as missing', run: () => pupa('{a.b}', { a: null }), throws: true },
    {
      name: 'MissingValueError shape',
      run: () => {
        const e = caught(() => pupa('{a.b | next}', { a: {} }, { filters }));
        return [e instanceof api.MissingValueError, e instanceof Error, e.name, e.key, e.message];
      },
      expect: [true, true, 'MissingValueError', 'a.b', 'Missing a value for the placeholder: a.b'],
    },
    {
      name: 'ignoreMissing keeps the exact placeholder',
      run: () => pupa('{a} {b.c } {{d}} {e|next}', { a: 1 }, { ignoreMissing: true, filters }),
      expect: '1 {b.c } {{d}} {e|next}',
    },
    {
      name: 'transform supplies a default, which is escaped',
      run: () => pupa('{{who}}', {}, { transform: ({ value, key }) => value ?? `<${key}>` }),
      expect: '&lt;who&gt;',
    },
    {
      name: 'transform returning undefined throws',
      run: () => pupa('{a}', { a: 1 }, { transform: () => undefined }),
      throws: true,
    },
    {
      name: 'transform returning undefined with ignoreMissing',
      run: () =>
        pupa(
          '{a}{b}',
          { a: 1, b: 2 },
          { ignoreMissing: true, transform: ({ value }) => (value > 1 ? value : undefined) },
        ),
      expect: '{a}2',
    },
    {
      name: 'filters chain on raw values',
      run: () => pupa('{n|double|next} {n | next | double }', { n: 5 }, { filters }),
      expect: '11 12',
    },
    {
      name: 'filters run on null and skip undefined',
      run: () => pupa('{a|tag} {b|tag}', { a: null }, { filters, ignoreMissing: true }),
      expect: '<null> {b|tag}',
    },
    {
      name: 'filter returning undefined means missing',
      run: () => pupa('{a|drop|tag}', { a: 1 }, { filters }),
      throws: true,
    },
    {
      name: 'MissingFilterError shape, wins over missing value',
      run: () => {
        const e = caught(() => pupa('{gone|nope}', {}));
        return [e instanceof api.MissingFilterError, e.name, e.filterName, e.message];
      },
      expect: [true, 'MissingFilterError', 'nope', 'Missing filter: nope'],
    },
    {
      name: 'unknown or inherited filter with ignoreMissing',
      run: () => pupa('{a | nope} {a|toString}', { a: 1 }, { ignoreMissing: true }),
      expect: '{a | nope} {a|toString}',
    },
    {
      name: 'bad arguments give TypeError',
      run: () =>
        [() => pupa(4, {}), () => pupa('x'), () => pupa('x', null), () => pupa('x', 'y')].map(
          (f) => caught(f) instanceof TypeError,
        ),
      expect: [true, true, true, true],
    },
  ];
};
