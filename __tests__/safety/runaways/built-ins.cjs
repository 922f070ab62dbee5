// Built-ins that are slow for what they give, many times or on huge values. Each gives `[template, data, options]`.
const { list, object, MEGABYTE } = require('./parts.cjs');

/** A twentieth of the default keeps these quick. Work that is not charged still runs past the time allowed. */
const OPTIONS = { limits: { values: 250_000 } };
const LONG = 60_000;

/** An expression about `x`, which is made only when the input is run, as often as the limits allow. */
const often =
  (expression, createX = () => null) =>
  () => [['@<< range(2000) >>', '@<< range(2000) | i >>', `&<< (${expression}) | type >>`], { x: createX() }, OPTIONS];

const long = (piece) => () => piece.repeat(LONG / piece.length);
const edited = (form, piece, y) => () => [
  list(5000, () => form),
  { x: long(piece)(), y },
  { ...OPTIONS, syntax: 'shell' },
];
const wide = () => object(20_000, (n) => [`key${n}`, n]);
const records = () => list(10_000, (id) => ({ id, tags: ['a'] }));
const ideographs = (count) => list(count, (n) => String.fromCodePoint(0x4e00 + (n % 20_000))).join('');

module.exports = {
  'dates from text': often("x | dateAdd(i, 'months')", () => '2024-01-31T10:20:30.123+05:30'),
  'dates in every zone': often("i | date('Z', x[i % x.length])", () => Intl.supportedValuesOf('timeZone')),
  'a long date pattern': often('i | date(x)', long('Z x ')),
  'a long fraction of a second': often('x | date', () => `2024-01-01T00:00:00.${long('1')()}`),
  ids: often('uuid()'),
  rounding: often('i / 7 | round(9)'),
  'long numbers': often('x | number', () => `0.${long('1')()}`),
  'huge numbers in JSON': often('x | fromJson', () => `[${list(999, () => '1.5e300')}]`),
  'truncating plain text': often('x | truncate(59990)', long('a')),
  'truncating emoji': often('x | truncate(29990)', long('👍')),
  'truncating a little': often('x | truncate(1)', () => 'ж'.repeat(99)),
  'truncating one endless character': often('x | truncate(2)', long('\u0301')),
  'many words': often('x | camelCase', long('aB')),
  'one endless word': often('x | snakeCase', () => `a${'1\u0301'.repeat(LONG)}A`),
  'indenting many lines': often('x | indent(9)', long('a\n')),
  'decoding Base64': often('x | fromBase64', long('w6nDqcOp')),
  'encoding bytes': often('x | base64', () => new Uint8Array(LONG)),
  'short URLs': often('x | parseUrl', () => 'a:b'),
  'a long query': often('x | parseUrl', () => `a:?${list(9999, (n) => n.toString(36)).join('&')}`),
  'a foreign host name': often('x | parseUrl', () => `http://${ideographs(4000)}`),
  'an endless foreign host name': often('x | parseUrl', () => `http://${ideographs(MEGABYTE)}`),
  'entries and back': often('x | entries | fromEntries', wide),
  'omitting from many keys': often("x | omit('a')", wide),
  grouping: often('x | groupBy(item => item.id)', records),
  keying: often("x | keyBy('id')", records),
  'merging by key': often("x | mergeBy('id', x)", records),
  'adding up': often("(x | sum('id')) + (x | max('id'))", records),
  'telling records apart': often('x | unique', records),
  'telling apart records that differ only deep inside': often('x | unique', () =>
    list(999, (n) => [...list(300, () => 0), n]),
  ),
  'mapping many values': often('x | mapValues(v => v)', wide),
  'months between dates': often("x | dateDiff(i, 'months')", () => '2024-01-31T10:20:30.123+05:30'),
  'formatting huge numbers': often('1e300 | formatNumber(300)'),
  'a long separator of thousands': often('1e300 | formatNumber(0, x)', long('a')),
  'long samples': often('x | sample(9999)', records),
  'long random texts': often('randomText(9999)'),
  'a long alphabet': often('randomText(1, x)', long('👍')),
  'rendering small values': often('x | render', () => '<< 1 + 1 >>'),
  'rendering plain text': often('x | render', long('< ')),
  'rendering plain records': often('x | render', records),
  'rendering many placeholders that are not reached': often('x | render', () => ({ '?<< no >>': long('<< a >>')() })),
  'rendering long text that is not reached': often('x | render', () => ({
    '?<< no >>': { [long('< ')()]: long('< ')() },
  })),
  'rendering with many names': often("'' | render(x)", wide),
  'rendering that doubles itself': often('x | render', () => '<< x | render >><< x | render >>'),
  'shell patterns that almost fit': edited('${x//a$y}', 'a', `${'?'.repeat(999)}b`),
  'shell patterns of many stars': edited('${x%%$y}', 'a', `b${'*a'.repeat(999)}`),
  'shell patterns with a long set': edited('${x//[$y]}', 'a', '[:punct:]'.repeat(999)),
  'shell patterns with unclosed sets': edited('${x#$y}', 'a', '['.repeat(LONG)),
  'shell replacements that repeat the match': edited('${x/*/$y}', 'a', '&'.repeat(LONG)),
  'shell replacements of every character': edited('${x//?/$y}', 'a', 'b'.repeat(LONG)),
  'shell capitals': edited('${x^^}', 'ᾳ'),
  'shell offsets': edited('${x:$y:1}', 'a', '-'.repeat(LONG) + 1),
  'picking many keys': often('x | pick(x | keys)', wide),
};
