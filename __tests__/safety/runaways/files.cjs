// Runs of the command line. Each gives its files, of which the first is the template, and perhaps flags.
const { list, chain, MEGABYTE } = require('./parts.cjs');

const ECHO = { 't.json': '"&<< $data >>"' };
const aliases = () => list(99, (n) => `k${n + 1}: &k${n + 1} [*k${n}, *k${n}]`).join('\n');

module.exports = {
  'doubling references': () => [{ 't.json': JSON.stringify(chain(99, 1, ['&<< # >>', '&<< # >>'])) }],
  'doubling YAML aliases': () => [{ ...ECHO, 'd.yaml': `k0: &k0 x\n${aliases()}` }],
  'deep JSON': () => [{ 't.json': '['.repeat(5 * MEGABYTE) }],
  'deep YAML': () => [{ 't.yaml': '- '.repeat(MEGABYTE) }],
  'a deep record': () => [{ ...ECHO, 'r.jsonl': '['.repeat(400_000) + ']'.repeat(400_000) }, '--each'],
  'YAML full of errors': () => [{ 't.yaml': `[${','.repeat(MEGABYTE)}]` }],
  'millions of JSON values': () => [{ 't.json': `[${'{},'.repeat(20 * MEGABYTE)}1]` }],
  'millions of placeholders in text': () => [{ 't.conf': '{{1}}'.repeat(12 * MEGABYTE) }],
  'many documents that each run away': () => [{ 't.yaml': '"&<< range(4000000).length >>"\n---\n'.repeat(5000) }],
  'much indentation': () => [{ 't.json': `${'['.repeat(250)}"&<< range(2000000) >>"${']'.repeat(250)}` }],
  'escapes in the output': () => [{ 't.yaml': String.raw`'<< "\u0000".repeat(40000000) >>'` }],
  'a million objects with a kept layout': () => [{ 't.yaml': "['@<< range(1000000) >>', { a: 1 }]" }, '-k'],
  'replacing with a search that reads to the end each time': () => [
    { 't.txt': "<< 'a'.repeat(200000) | replacePattern('a*c|a', '') >>" },
  ],
  'a pattern for each item': () => [{ 't.txt': "<< range(100000).some(n => '' | matches('(?:abc){1000}' + n)) >>" }],
  'checking many syntax errors': () => [{ 't.conf': '<<)>>'.repeat(200_000) }, '--check'],
  'checking many missing values': () => [{ 't.conf': '<<a>>\n'.repeat(200_000) }, '--check'],
};
