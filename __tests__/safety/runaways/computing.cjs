// Arrow functions and local functions that would run for ever. Each gives `[template, data, options]`.
const { list, nest } = require('./parts.cjs');

/** Low limits keep these quick. Work that is not charged still runs past the time allowed. */
const OPTIONS = { limits: { values: 100_000, characters: 2_000_000 } };
const computing = (expression, names, options) => () => [
  { ...names, result: `&<< ${expression} >>` },
  {},
  { ...OPTIONS, ...options },
];

/** A hundred arrays or objects that hold each other twice, and so 2¹⁰⁰ values. */
const SHARED_LIST = 'range(100).reduce(all => [all, all], [1])';
const SHARED_OBJECT = 'range(100).reduce(all => { a: all, b: all }, {})';
const WITH_LIST = { '<< let xs >>': '&<< range(999) >>' };

module.exports = {
  ...Object.fromEntries(
    ['map', 'filter', 'flatMap', 'every'].map((method) => [
      `nested ${method}`,
      computing(
        nest(6, 'true', (body) => `xs.${method}(x => ${body})`),
        WITH_LIST,
      ),
    ]),
  ),
  'nested sums': computing(
    nest(6, '1', (body) => `xs | sum(x => ${body})`),
    WITH_LIST,
  ),
  'nested searches that find nothing': computing(
    nest(6, 'no', (body) => `xs.find(x => ${body})`),
    WITH_LIST,
  ),
  'a long arrow function': computing(`xs.map(x => xs.some(y => [${list(3000, () => 'y')}] == 0))`, WITH_LIST),
  'a shared list, inserted': computing(SHARED_LIST),
  'a shared list, inserted by the careful copy': computing('range(100).reduce(all => [all, all], { constructor: 1 })'),
  'a shared list, printed': computing(`${SHARED_LIST} | string`),
  'a shared list, printed plainly': computing(`${SHARED_LIST}.toString()`),
  'a shared list, flattened': computing(`${SHARED_LIST}.flat(999).length`),
  'a shared list, flattened level by level': computing(`range(99).reduce(all => all.flat(), ${SHARED_LIST}).length`),
  'a shared list, compared to a result': computing(`${SHARED_LIST} == ${SHARED_LIST}`),
  'a shared list, searched to a result': computing(`[${SHARED_LIST}, ${SHARED_LIST}] | unique | length`),
  'a shared object, merged': computing(`[${SHARED_OBJECT}] | mergeBy(x => 1, [${SHARED_OBJECT}]) | length`),
  'a list that reduce doubles': computing('range(100).reduce(all => all.concat(all), [1]).length'),
  'text that reduce doubles': computing("range(100).reduce(all => all + all, 'x').length"),
  'an object that reduce grows': computing('range(9999).reduce((all, n) => all | merge({ [n]: n }), {}) | length'),
  'a list that reduce deepens, inserted': computing('range(9999).reduce(all => [all], [])'),
  'a list that reduce deepens, flattened': computing('range(9999).reduce(all => [all], []).flat(1e9)'),
  'a list that reduce deepens, compared to a result': computing(
    'range(9999).reduce(all => [all], []) == range(9999).reduce(all => [all], [])',
  ),
  'a function that never ends': computing('f(0)', { '<< let f(n) >>': '&<< f(n + 1) >>' }),
  'a function that forks': computing('f(99)', { '<< let f(n) >>': '&<< n ? f(n - 1) + f(n - 1) : 0 >>' }),
  'a function that forks in a loop': computing('f(99)', {
    '<< let f(n) >>': ['@<< range(n) | i >>', '<< f(i).length | omitEmpty >>'],
  }),
  'a function that forks in an arrow function': computing('f(40)', {
    '<< let f(n) >>': '&<< range(n).some(i => f(i)) >>',
  }),
  'a function that forks, with a large body': computing('f(60)', {
    '<< let f(n) >>': { '?<< n && f(n - 1) && f(n - 1) >>': {}, filler: list(3000, () => '<< no | optional >>') },
  }),
  'a function that forks, and is left as written': computing(
    'f(60)',
    { '<< let f(n) >>': { '?<< n >>': ['<< f(n - 1) + no >>', '<< f(n - 1) + no >>'], '?<< else >>': 1 } },
    { error: false },
  ),
};
