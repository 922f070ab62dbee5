// Node takes longer to find and load hundreds of small modules than to render a file, so the command ships as three.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { build } from 'esbuild';

const FOLDER = 'dist/cjs/cli';
const LAZY = 'src/files/lazy.ts';

/**
 * The first is the command. The others hold what `LAZY` loads on demand. A module is in the first part that imports it,
 * and later parts take it from there.
 */
const PARTS = [
  { file: 'bin.js', entries: ['src/cli/bin.ts'], licences: ['jsonc-parser/LICENSE.md', 'rfdc/LICENSE'] },
  { file: 'yaml.js', entries: ['src/formats/yaml/read.ts'], licences: ['yaml/LICENSE'] },
  {
    file: 'more.js',
    entries: ['src/formats/csv/read.ts', 'src/formats/json/layout/editor.ts', 'src/formats/yaml/layout/editor.ts'],
    licences: ['jsonc-parser/LICENSE.md', 'yaml/LICENSE'],
  },
];
const LAST = PARTS.at(-1);

/**
 * Node reads all of a file before it runs any, so these are left to the last part too: the first call of one of their
 * functions loads it. They must export nothing but functions.
 */
const DEFERRED = [
  'src/files/imports.ts',
  'src/files/input/code-pages.ts',
  'src/files/jobs/check.ts',
  'src/files/jobs/explain.ts',
  'src/files/jobs/variables.ts',
  'src/files/output/folder.ts',
  'src/files/records/each.ts',
  'src/files/usage/unread.ts',
  'src/formats/dotenv/read.ts',
  'src/render/async/later.ts',
  'src/render/generator/generate.ts',
  'src/render/trace/trace.ts',
  'src/render/variables.ts',
];

const OPTIONS = {
  bundle: true,
  write: false,
  metafile: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  // The ES modules of a package let the bundler drop what is not used.
  mainFields: ['module', 'main'],
  alias: { yaml: './node_modules/yaml/browser/index.js' },
  external: ['csv-parse'],
  // Node builds the classes of a RegExp literal as it loads the file, and those of `new RegExp` only when that is run.
  supported: { 'regexp-unicode-property-escapes': false },
  minify: true,
  lineLimit: 200,
  logLevel: 'error',
};

/** The part that each module is in. */
const homes = new Map();

/** Has a part take the modules of other parts from those, and notes in their `shared` which these are. */
function takingFromOthers(part) {
  return {
    name: 'parts',
    setup(bundler) {
      bundler.onResolve({ filter: /^[^/]/ }, async ({ path, importer, resolveDir, kind, pluginData }) => {
        if (PARTS.some(({ file }) => path === `./${file}`) && !resolveDir) return { path, external: true };
        if (pluginData) return undefined;
        const found = await bundler.resolve(path, { resolveDir, kind, pluginData: true });
        if (found.external || found.errors.length > 0) return found;
        const module = relative('.', found.path).replaceAll('\\', '/');
        // A package has no state that parts must share, and each takes only what it uses of it.
        if (!module.startsWith('src/')) return found;
        if (DEFERRED.includes(module) && part !== LAST) {
          LAST.shared.add(module);
          return { path: module, namespace: 'deferred' };
        }
        const home = importer === resolve(LAZY) ? lazyHomeOf(module) : (homes.get(module) ?? part);
        if (home === part) return { ...found, sideEffects: found.sideEffects || part.entries.includes(module) };
        home.shared.add(module);
        return { path: module, namespace: 'shared', pluginData: home.file };
      });
      bundler.onLoad({ filter: /./, namespace: 'deferred' }, ({ path }) => ({ contents: standInFor(path) }));
      // As constants, because reading through the getters of a module at each call slows a stream of records.
      bundler.onLoad({ filter: /./, namespace: 'shared' }, async ({ path, pluginData }) => ({
        contents: `export const { ${await exportsOf(path)} } = require('./${pluginData}').moduleAt('${path}');`,
      }));
    },
  };
}

async function exportsOf(module) {
  const { metafile } = await build({ entryPoints: [module], format: 'esm', metafile: true, write: false });
  return Object.values(metafile.outputs)[0].exports;
}

function standInFor(module) {
  const source = readFileSync(module, 'utf8');
  if (/^export (?!function |async function |type |interface )/m.test(source)) {
    throw new Error(`${module} is deferred, but exports more than functions`);
  }
  const exports = source.match(/(?<=^export (?:async )?function )\w+/gm);
  const functions = exports.map(
    (name) =>
      `export function ${name}(...args) { return (real ??= require('./${LAST.file}').moduleAt('${module}')).${name}(...args); }`,
  );
  return `let real; ${functions.join('\n')}`;
}

function lazyHomeOf(module) {
  const home = PARTS.find(({ entries }) => entries.includes(module));
  if (!home) throw new Error(`${LAZY} loads ${module}, which is the entry of no part`);
  return home;
}

/** `moduleAt` is a declaration, so that it is there while the command's first lines still run. */
function entryOf(part) {
  const shared = [...part.shared];
  const isCommand = part === PARTS[0];
  // A module that is required is wrapped to run on demand, which in the command would only slow its start.
  const imports = isCommand ? shared.map((module, index) => `import * as m${index} from './${module}';`) : [];
  const cases = shared.map(
    (module, index) => `case '${module}': return ${isCommand ? `m${index}` : `require('./${module}')`};`,
  );
  const start = isCommand ? `import './${part.entries[0]}';` : '';
  return `${imports.join('\n')} ${start} export function moduleAt(path) { switch (path) { ${cases.join('\n')} } }`;
}

function bundle(part) {
  return build({ ...OPTIONS, stdin: { contents: entryOf(part), resolveDir: '.' }, plugins: [takingFromOthers(part)] });
}

/** The licences ask for their text to go with every copy. */
function noticeOf({ licences }) {
  const texts = licences.map((path) => `${path.split('/')[0]}\n\n${readFileSync(`node_modules/${path}`, 'utf8')}`);
  return `/*! This file includes:\n\n${texts.join('\n')}*/\n`;
}

export async function bundleCommand() {
  for (const part of PARTS) part.shared = new Set();
  // The first round finds out what each part holds, and what the others need of it.
  for (const part of PARTS) {
    for (const module of Object.keys((await bundle(part)).metafile.inputs)) homes.set(module, part);
  }
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  for (const part of PARTS) {
    const [{ text }] = (await bundle(part)).outputFiles;
    const isCommand = part === PARTS[0];
    const content = (isCommand ? '#!/usr/bin/env node\n' : '') + text + noticeOf(part);
    writeFileSync(`${FOLDER}/${part.file}`, content, { mode: isCommand ? 0o755 : 0o644 });
  }
}
