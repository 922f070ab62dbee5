// Templates whose size or shape would overwhelm the parser. Each gives `[template, data, options]`.
const { list, object, chain, nest, MEGABYTE } = require('./parts.cjs');

const text =
  (piece, options, end = '') =>
  () => [piece.repeat((5 * MEGABYTE) / piece.length) + end, { a: 1 }, options];
const expression =
  (before, core, after = '') =>
  () => [`<< ${before.repeat(MEGABYTE)}${core}${after.repeat(MEGABYTE)} >>`, { a: 1 }];
const [SHELL, LENIENT] = [{ syntax: 'shell' }, { error: false }];

module.exports = {
  'deep arrays': () => [nest(MEGABYTE, 1, (x) => [x])],
  'deep objects': () => [nest(MEGABYTE, 1, (x) => ({ x }))],
  'a template that shares its parts': () => [nest(99, '<< a >>', (x) => [x, x])],
  'a million loop headers': () => [list(MEGABYTE, () => '@<< a >>')],
  'deep parentheses': expression('(', 'a', ')'),
  'deep brackets': expression('a[', 'a', ']'),
  'deep negation': expression('!', 'a'),
  'deep ternaries': expression('a ? a : ', 'a'),
  'a chain of operators': expression('a + ', 'a'),
  'a chain of filters': expression('', 'a', ' | trim'),
  'a chain of calls': expression('', 'a', '()'),
  'a long path': expression('a.', 'a'),
  'a long list': () => [`&<< [${'a,'.repeat(5 * MEGABYTE)}] >>`, { a: 1 }],
  'a long name': expression('a-', 'a'),
  'a long number': expression('99', '9'),
  'deep shell defaults': () => ['${a:-'.repeat(MEGABYTE) + '}'.repeat(MEGABYTE), {}, SHELL],
  'a chain of references, backwards': () => [chain(100_000, 1, '&<< # >>')],
  'a chain of references, forwards': () => [
    Object.fromEntries(Object.entries(chain(100_000, 1, '&<< # >>')).reverse()),
  ],
  'deep nesting at each link of a chain': () => [
    object(250, (n) => [`k${n}`, nest(250, `&<< k${n + 1} >>`, (x) => [x])]),
  ],
  'unclosed openers': text('<< '),
  'unclosed openers, then a closer': text('<<{{', LENIENT, '>>'),
  'unclosed quotes': text('<< "', LENIENT, '>>'),
  'quotes that hide every closer': text(`<< '>>' `, LENIENT),
  'escaped quotes': text(`<<"\\"'\\'`, LENIENT, '>>'),
  'unclosed shell openers': text('${', SHELL),
  'placeholders that do not parse': text('<<)>>', LENIENT),
  'unknown filters': text('<<a|uper>>', LENIENT),
  'twenty million placeholders': () => ['{{a}}'.repeat(19 * MEGABYTE), { a: 1 }],
  'a loop header with many bars': () => [[`@<< ${'|a'.repeat(MEGABYTE)} ! >>`]],
  'a loop header with much space': () => [[`@<< a | b${' '.repeat(5 * MEGABYTE)}! >>`]],
  'thousands of conditions': () => [object(20_000, (n) => [`?<< c${n} >>`, { [`k${n}`]: n }])],
  'thousands of conditions that may define each other': () => [
    object(5000, (n) => [`?<< k${n + 1} >>`, { [`k${n}`]: n }]),
  ],
  'thousands of conditions on one key': () => [object(5000, (n) => [`?<< k != ${n} >>`, { k: n }])],
  'many paths beside many parameters, to a result': () => [
    { [`<< let f(${list(150_000, (n) => `a${n}`)}) >>`]: '<<z>>'.repeat(150_000) },
  ],
  'thousands of else branches': () => [
    object(4000, (n) => [n % 2 ? `?<< else${' '.repeat(n)}>>` : `?<< a${n} >>`, { k: n }]),
  ],
  'thousands of rendered keys that look each other up': () => [object(5000, (n) => [`<< k${n} ?? 'x${n}' >>`, n])],
  'thousands of spreads': () => [object(5000, (n) => [`...<< s${n} | optional >>`, true])],
};
