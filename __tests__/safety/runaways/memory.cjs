// Templates that make as much as they can of the values that take most memory for their price.
// `node memory.cjs NAME` prints the time and the memory that one takes, by which the prices are set.
const { explain, render, renderAsync } = require('deeplate');
const { list, nest } = require('./parts.cjs');

const DEEP = 100;
const deep = (wrap, core = 0) => nest(DEEP, core, wrap);
const keyed = (key) => deep((inner) => ({ [key]: inner }));
const many = (item) => ['@<< range(2000) | row >>', ['@<< range(100) | i >>', item]];
const copies = (value) => [many('&<< value >>'), { value }];
const RECURSIVE = { '<< let f(n) >>': '&<< n ? f(n - 1) + f(n - 1) : 0 >>', all: '&<< f(40) >>' };
const later = async () => 0;

module.exports = {
  'nested lists': () => render(many(deep((inner) => [inner]))),
  'the key 0': () => render(many(keyed(0))),
  'the key 1000': () => render(['@<< range(200000) >>', { 1000: 1 }]),
  'the key 2024': () => render(many(keyed(2024))),
  'sparse keys from filters': () => render(many('&<< [1000, 2500, 3300] | keyBy(n => n) >>'), {}, { clone: false }),
  'sparse keys from JSON': () =>
    render(many('&<< text | fromJson >>'), { text: JSON.stringify(keyed(33)) }, { clone: false }),
  'copies of sparse keys': () => render(...copies(list(9, () => ({ 1000: 1 })))),
  'copies of empty Maps': () => render(...copies(list(DEEP, () => new Map()))),
  'copies of empty bytes': () => render(...copies(list(DEEP, () => new Uint8Array()))),
  'distinct keys': () => render(many(deep((inner) => ({ 'key<< row >>-<< i >>': inner })))),
  'explain: a recursive function': () => explain(RECURSIVE),
  'explain: many values': () => explain(many(list(9, () => '&<< i >>'))),
  'explain: deep values': () => explain(deep((inner) => [inner], ['@<< range(900000) >>', 0])),
  'explain: a long range, to a result': () => explain(['@<< range(200000) | i >>', '&<< i >>']),
  'renderAsync: many calls': () => renderAsync(many(list(9, () => '&<< later() >>')), { later }),
  'renderAsync: many operands': () => renderAsync('&<< range(900000).map(n => [n, n, later()]) | length >>', { later }),
  'renderAsync: all errors': () => renderAsync(many(list(9, () => '&<< i >>')), {}, { allErrors: true }),
};

async function measure(name) {
  const ending = await (async () => module.exports[name]())().then(
    () => 'result',
    ({ code }) => code,
  );
  const { userCPUTime, maxRSS } = process.resourceUsage();
  console.log(`${name}: ${ending} after ${(userCPUTime / 1e6).toFixed(1)} s, with ${Math.round(maxRSS / 1e3)} MB`);
}

if (require.main === module) void measure(process.argv[2]);
