// Templates that are small or quick to parse, and would render for ever. Each gives `[template, data, options]`.
const { list, object, chain, nest, MEGABYTE } = require('./parts.cjs');

const doubling =
  (next, first = 'xx', options) =>
  () => [chain(100, first, next), {}, options];
const SHARED = { clone: false };
/** A tenth of the default keeps a slow runaway quick. */
const TENTH = { limits: { values: 500_000 } };
const BIG = {
  text: 'ab'.repeat(MEGABYTE),
  xs: list(50_000, (n) => ({ n: -n })),
  wide: object(50_000, (n) => [`key${n}`, n]),
};
const repeated = (body, options) => () => [['@<< range(2000000) | i >>', body], BIG, options];

module.exports = {
  'doubling text': doubling('<< # >><< # >>'),
  'doubling references': doubling(['&<< # >>', '&<< # >>']),
  'doubling spreads': doubling(['...<< # >>', '...<< # >>'], [1], SHARED),
  'doubling shared references, as text': () => [
    { ...chain(100, 1, ['&<< # >>', '&<< # >>']), text: '<< k99 >>' },
    {},
    SHARED,
  ],
  'doubling shared references, as plain text': () => [
    { ...chain(100, [], ['&<< # >>', '&<< # >>']), text: '<< k99 >>' },
    {},
    { ...SHARED, stringify: false },
  ],
  'doubling shared references, merged': () => [
    { ...chain(100, {}, { a: '&<< # >>', b: '&<< # >>' }), all: '&<< k99 | merge(k99) >>' },
    {},
    SHARED,
  ],
  'doubling through +': doubling('&<< # + # >>'),
  'doubling through replace': doubling("<< # | replace('x', 'xx') >>"),
  'squaring through replace': doubling("<< # | replace('x', #) >>"),
  'doubling through join': doubling('<< [#, #] | join >>'),
  'squaring through split and join': doubling("<< # | split('') | join(#) >>"),
  'doubling through json': doubling('<< # | json >>', '"'),
  'growing through base64': doubling('<< # | base64 >>'),
  'growing through url': doubling('<< # | url | url >><< # >>', '€'),
  'growing through html and shell': doubling('<< # | html | shell >>', "'"),
  'doubling through concat': doubling('&<< #.concat(#) >>', [1], SHARED),
  'squaring through replaceAll': doubling("<< #.replaceAll('x', #) >>"),
  'doubling through replace patterns': doubling("<< #.replace('x', \"$'$'\") >>"),
  'squaring through the join method': doubling("<< #.split('').join(#) >>"),
  'doubling through shell replacements': () => [
    list(99, (n) => `\${k${n + 1}:=\${k${n}//?/&&}}`),
    { k0: 'x' },
    { ...TENTH, syntax: 'shell' },
  ],
  'items that all search their own list': () => [
    { all: ['@<< range(20000) | n >>', { n: '&<< n >>', last: '&<< all.find(a => a.n == 19999).n >>' }] },
    {},
    TENTH,
  ],
  'text items that all search their own list': () => [
    {
      all: [
        '@<< range(200) >>',
        "<< all.find(a => a == 'x') ?? all.find(a => a == 'y') ?? 0 >>",
        ['...@<< range(99) >>', 0],
      ],
    },
    {},
    TENTH,
  ],
  'overrides that are read again and again': () => [
    { all: ['@<< range(99999) >>', '<< more | type >>'] },
    {},
    { ...TENTH, overrides: { more: BIG.wide } },
  ],
  'doubling through render': doubling('<< # + # | render >>'),
  'many conditions over items': repeated(list(999, (n) => [`...?<< ${n ? 'else if' : ''} no >>`, n])),
  'looking through a long chain': () => [
    {
      ...object(2000, (n) => [`?<< else if no${n} >>`, { [`k${n}`]: 1 }]),
      ...object(2000, (n) => [`v${n}`, `<< k${n} ?? 0 >>`]),
    },
    {},
    TENTH,
  ],
  'doubling shell variables': () => [list(99, (n) => `\${k${n + 1}:=$k${n}$k${n}}`), { k0: 'x' }, { syntax: 'shell' }],
  'doubling data under recursive': () => ['<< k99 >>', chain(100, '', '<< # >><< # >>'), { recursive: true }],
  'one huge range': () => ['&<< range(1e15) >>'],
  'one huge pad': () => ["<< 'x' | pad(1e15) >>"],
  'one huge repeat': () => ["<< 'x'.repeat(1e9) >><< 'x'.padEnd(1e9) >>"],
  'deep JSON from text': () => ["&<< '['.repeat(1e7) | fromJson >>"],
  'wide JSON from text': () => ["&<< '[' + '{},'.repeat(1e7) + '1]' | fromJson >>"],
  'deep data, copied': () => ['&<< x >>', { x: nest(MEGABYTE, 1, (x) => [x]) }],
  'deep data, as text': () => ['<< x >>', { x: nest(MEGABYTE, 1, (x) => ({ x })) }],
  'data that shares its parts': () => ['&<< x >>', { x: nest(99, 1, (x) => [x, x]) }],
  'nested loops': () => [nest(9, 1, (body) => ['@<< range(99) >>', body])],
  'nested loops with empty bodies': () => [list(9, () => '@<< xs >>'), { xs: list(99, Number) }],
  'nested loops in keys': () => [nest(9, {}, (body) => ({ '@<< xs | x >>': body })), { xs: list(99, Number) }],
  'a long constant in a loop': repeated('x'.repeat(MEGABYTE)),
  'a long expression in a loop': repeated(`&<< [${list(5000, () => 'i').join()}].length >>`),
  'many empty placeholders in a loop': repeated('<< no | optional >>'.repeat(5000)),
  'many failing conditions in a loop': repeated(object(5000, (n) => [`?<< no${n} >>`, {}])),
  'rendered keys in a loop': () => [{ '@<< range(2000000) | i >>': { 'key<< i >>': {} } }],
  'long keys in a loop': () => [{ '@<< range(9000) | i >>': { '<< i | pad(20000) >>': 1 } }],
  'sort in a loop': repeated("&<< xs | sort('n') | length >>"),
  'unique in a loop': repeated('&<< xs | unique | length >>'),
  'where in a loop': repeated("&<< xs | where('n', 1) >>"),
  'keys in a loop': repeated('&<< wide | length >>'),
  'merge in a loop': repeated('&<< (wide | merge(wide)).key1 >>'),
  'a spread in a loop': repeated({ '...<< wide >>': true }),
  'a search in a loop': repeated("&<< text.includes('ababababc') >>"),
  'a search of a list in a loop': repeated('&<< xs.indexOf(1) >>'),
  'a comparison in a loop': repeated('&<< text < text >>'),
  'upper in a loop': repeated('&<< text | upper | length >>'),
  'missing values in a loop': repeated('<< wide.kez1 + 1 >>', { error: false }),
  'suggestions in a loop': repeated('<< wide.kez1 >>', { error: ({ error }) => error.code }),
  'self-references in a loop': repeated({ a: '&<< $self.length >>', b: '&<< .a >>' }),
};
