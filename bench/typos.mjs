// Misspells each name that the templates use, one at a time, and counts how many of those --lint finds.
// node bench/typos.mjs [--misses] [TEMPLATE DATA...]. With no files it takes the examples.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { analyzeFile } from '../dist/cjs/files/index.js';

const EXAMPLES = [
  ['chart/templates', 'chart/values.yaml', 'chart/production.yaml'],
  ['push/template.yaml', 'push/event.json'],
  ['service/config.yaml', 'service/defaults.yaml', 'service/production.yaml'],
  ['shop/template.yaml'],
].map((files) => files.map((file) => join('examples', file)));

const SHORTEST_NAME = 4;
const PLACEHOLDER = /<<.*?>>|\{\{.*?\}\}/gs;
/** Quoted text, which has a name if it is a selector; or a name. */
const TOKEN = /\b(?:where|pluck|sort|groupBy|keyBy|sum|unique|min|max)\('([\w.]+)'|'[^']*'|(?<![\w$])[A-Za-z_]\w*/dg;
const KEYWORDS = new Set(['else', 'true', 'false', 'null']);
/** What gives a name, and so cannot be wrong by itself: `let`, parameters, a loop's variables, the keys of a literal. */
const GIVING = [/let\s+\w+(?:\([^)]*\))?/g, /(?:\([\w\s,]*\)|\w+)\s*=>/g, /[{,]\s*\w+\s*:/g];
const LOOP_VARIABLES = /\|\s*\w+(?:\s*,\s*\w+)?\s*..$/g;

function* namesIn(text) {
  for (const { 0: placeholder, index: offset } of text.matchAll(PLACEHOLDER)) {
    const giving = text[offset - 1] === '@' ? [...GIVING, LOOP_VARIABLES] : GIVING;
    const uses = giving.reduce(
      (rest, pattern) => rest.replace(pattern, ({ length }) => ' '.repeat(length)),
      placeholder,
    );
    for (const token of uses.matchAll(TOKEN)) {
      if (token[0].startsWith("'")) continue;
      const [start] = token.indices[1] ?? token.indices[0];
      for (const { 0: name, index } of (token[1] ?? token[0]).matchAll(/\w+/g)) {
        if (name.length >= SHORTEST_NAME && !KEYWORDS.has(name)) yield { name, start: offset + start + index };
      }
    }
  }
}

let seed = 1;
function below(bound) {
  seed = (seed * 48271) % (2 ** 31 - 1);
  return seed % bound;
}

const SLIPS = [
  (name, at) => name.slice(0, at) + (name[at + 1] ?? '') + name[at] + name.slice(at + 2),
  (name, at) => name.slice(0, at) + name.slice(at + 1),
  (name, at) => name.slice(0, at) + 'abcdefghijklmnopqrstuvwxyz'[below(26)] + name.slice(at + 1),
  (name, at) => name.slice(0, at) + name[at] + name.slice(at),
];

function misspell(name) {
  for (;;) {
    const slip = SLIPS[below(SLIPS.length)](name, below(name.length));
    if (slip !== name && !/^\d/.test(slip)) return slip;
  }
}

function filesIn(path) {
  return statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesIn(join(path, name))) : [path];
}

function measure([original, ...data], showsMisses) {
  const folder = mkdtempSync(join(tmpdir(), 'deeplate-typos-'));
  cpSync(dirname(original), folder, { recursive: true });
  const template = join(folder, basename(original));
  const findings = () => analyzeFile(template, data, { root: folder }).findings;
  const before = findings();
  const count = { names: 0, found: 0, before: before.length };
  for (const file of filesIn(template).filter((name) => /\.(?:ya?ml|json)$/.test(name))) {
    const text = readFileSync(file, 'utf8');
    for (const { name, start } of namesIn(text)) {
      const slip = misspell(name);
      writeFileSync(file, text.slice(0, start) + slip + text.slice(start + name.length));
      const line = text.slice(0, start).split('\n').length;
      const suggests = new RegExp(`Did you mean "[^"]*\\b${name}\\b`);
      const isFound = findings().some(
        (found) => found.file === file && found.line === line && suggests.test(found.hint),
      );
      count.names++;
      if (isFound) count.found++;
      else if (showsMisses) console.log(`${basename(file)}:${line}: ${slip} in ${text.split('\n')[line - 1].trim()}`);
    }
    writeFileSync(file, text);
  }
  rmSync(folder, { recursive: true });
  return count;
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { misses: { type: 'boolean' } } });
for (const files of positionals.length > 0 ? [positionals] : EXAMPLES) {
  const { names, found, before } = measure(files, values.misses);
  const share = ((100 * found) / names).toFixed(1);
  console.log(`${files[0]}: ${found} of ${names} typos found (${share}%); ${before} findings without a typo`);
}
