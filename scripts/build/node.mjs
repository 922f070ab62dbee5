// The build that Node, Bun and Deno load: CommonJS, because only `require` can load a part in the middle of a render.
// Every entry, imported or required, is a few lines over the same parts, so there is one copy of everything.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { build } from 'esbuild';
import { homesOf } from './parts.mjs';
import { COMMAND, ENTRIES, manifest, pathTo, sourceAt } from './source.mjs';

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
  // Other packages go inside. So does rfdc, which takes longer to find than to run.
  external: Object.keys(manifest.dependencies).filter((name) => name !== 'rfdc'),
  // Node builds the classes of a RegExp literal as it loads the file, and those of `new RegExp` only when that is run.
  supported: { 'regexp-unicode-property-escapes': false, 'dynamic-import': true },
  minify: true,
  lineLimit: 200,
  sourcemap: 'linked',
  legalComments: 'none',
  logLevel: 'error',
};

export const COMMAND_PART = 'dist/cjs/cli/command.js';

export function write(file, text, mode) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text, { mode });
}

class Linker {
  /** For each part, what others take from it: the key, by the module and the name. */
  offers = new Map();
  keys = 0;

  constructor(modules) {
    this.modules = modules;
    this.homes = homesOf(modules);
    for (const part of this.homes.values()) this.offers.set(part, new Map());
    for (const { source } of ENTRIES) for (const name of modules.get(source).exports) this.keyOf(source, name);
    for (const [importer, part] of this.homes) {
      for (const edge of modules.get(importer).imports.filter((one) => this.leaves(part, one))) {
        for (const name of edge.names) this.keyOf(edge.file, name);
      }
    }
  }

  /** A call of `require` always goes by way of a part's exports. Within a part, it would have each module wrapped. */
  leaves(part, { file, isLate, hasStandIns }) {
    return this.homes.get(file) !== part || (isLate && !hasStandIns);
  }

  keyOf(file, name) {
    const offers = this.offers.get(this.homes.get(file));
    if (!offers.has(file)) offers.set(file, new Map());
    if (!offers.get(file).has(name)) offers.get(file).set(name, `$${(this.keys++).toString(36)}`);
    return offers.get(file).get(name);
  }

  fileOf(part) {
    return part === this.homes.get(COMMAND) ? COMMAND_PART : `dist/cjs/parts/${part}.js`;
  }

  /** The code that stands for the module `file` in `part`, which imports it as `kind` says. */
  linkTo(file, kind, part) {
    const home = this.homes.get(file);
    const load = `require('part:${home}')`;
    const offered = [...(this.offers.get(home).get(file) ?? [])];
    const exported = `export { ${offered.map(([name, key]) => `${key} as ${name}`)} };`;
    if (kind === 'stand-ins') {
      const standIns = offered.map(
        ([, key]) => `function ${key}(...args) { return (part ??= ${load}).${key}(...args); }`,
      );
      return `let part; ${standIns.join('\n')} ${exported}`;
    }
    const needed = kind === 'now' ? this.namesUsed(file, part) : offered.map(([name]) => name);
    const taken = offered.filter(([name]) => needed.includes(name));
    // As constants, because a look-up in the other part at each call slows a stream of records.
    const constants = `const { ${taken.map(([, key]) => key)} } =`;
    const from = kind === 'now' ? `import part from 'loaded:${home}'; ${constants} part;` : `${constants} ${load};`;
    return `${from} export { ${taken.map(([name, key]) => `${key} as ${name}`)} };`;
  }

  namesUsed(file, part) {
    const edges = [...this.homes].flatMap(([importer, home]) =>
      home === part ? this.modules.get(importer).imports : [],
    );
    return edges.filter((edge) => edge.file === file && !edge.isLate).flatMap(({ names }) => names);
  }

  /** The code that sets a part's exports. */
  offersOf(part) {
    const offers = [...this.offers.get(part)];
    const imports = offers.map(
      ([file, keys]) => `import { ${[...keys].map(([name, key]) => `${name} as ${key}`)} } from './${file}';`,
    );
    const keys = offers.flatMap(([, names]) => [...names.values()]);
    // Minifying would rename the functions and classes that users see.
    const names = ENTRIES.flatMap(({ source }) => {
      const exported = this.modules.get(source).exports.filter((name) => name !== 'default');
      return this.homes.get(source) === part ? exported.map((name) => `${name}: ${this.keyOf(source, name)}`) : [];
    });
    const naming = `for (const [value, member] of Object.entries({ ${[...new Set(names)]} })) {
      if (typeof member === 'function') Object.defineProperty(member, 'name', { value });
    }`;
    return `${imports.join('\n')} PART.exports = { ${keys} }; ${names.length > 0 ? naming : ''}`;
  }

  pluginFor(part) {
    const made = (contents) => ({ contents, resolveDir: '.' });
    const setup = (bundler) => {
      bundler.onResolve({ filter: /^(part|loaded|offers):/ }, ({ path }) => {
        const [namespace, name] = path.split(':');
        if (namespace !== 'part') return { path: name, namespace };
        return { path: pathTo(this.fileOf(name), this.fileOf(part)), external: true };
      });
      bundler.onResolve({ filter: /^\..*\.js$/, namespace: 'file' }, ({ path, importer, kind }) => {
        const from = relative('.', importer).replaceAll('\\', '/');
        const isCall = kind !== 'import-statement';
        const isIt = (edge) => edge.file === sourceAt(from, path) && isCall === (edge.isLate && !edge.hasStandIns);
        const edge = this.modules.get(from)?.imports.find(isIt);
        if (!edge || !this.leaves(part, edge)) return undefined;
        return { path: edge.file, namespace: edge.hasStandIns ? 'stand-ins' : isCall ? 'later' : 'now' };
      });
      // Only jsonc-parser's formatter needs these thousand strings, which it would make as it loads.
      bundler.onResolve({ filter: /^\.\/string-intern/ }, ({ resolveDir }) => ({
        path: join(resolveDir, 'string-intern.js'),
        sideEffects: false,
      }));
      for (const namespace of ['now', 'later', 'stand-ins']) {
        bundler.onLoad({ filter: /./, namespace }, ({ path }) => made(this.linkTo(path, namespace, part)));
      }
      bundler.onLoad({ filter: /./, namespace: 'loaded' }, ({ path }) =>
        made(`export default require('part:${path}');`),
      );
      bundler.onLoad({ filter: /./, namespace: 'offers' }, () => made(this.offersOf(part)));
    };
    return { name: 'parts', setup };
  }

  async writePart(part) {
    const isCommand = part === this.homes.get(COMMAND);
    const outfile = this.fileOf(part);
    // The command starts as it is loaded, and may at once need a part that needs its exports.
    const contents = `import 'offers:${part}'; ${isCommand ? `import './${COMMAND}';` : ''}`;
    const { outputFiles, metafile } = await build({
      ...OPTIONS,
      stdin: { contents, resolveDir: '.' },
      outfile,
      // If the bundler saw `module` in use, it would wrap every module in a function.
      banner: { js: `'use strict';const PART=module;` },
      ignoreAnnotations: isCommand,
      plugins: [this.pluginFor(part)],
    });
    for (const { path, text } of outputFiles) write(path, text);
    return Object.keys(metafile.outputs[outfile].inputs);
  }

  writeEntry({ source, path, required, isCallable, hasEsm }) {
    const { exports } = this.modules.get(source);
    const part = `require('${pathTo(this.fileOf(this.homes.get(source)), required)}')`;
    const lines = isCallable
      ? [`module.exports = ${part}.${this.keyOf(source, 'default')};`]
      : [
          `const part = ${part};`,
          `Object.defineProperty(exports, '__esModule', { value: true });`,
          ...exports.map((name) => `exports.${name} = part.${this.keyOf(source, name)};`),
        ];
    write(required, `'use strict';\n${lines.join('\n')}\n`);
    if (!hasEsm) return;

    const imported = `dist/node/${path}.mjs`;
    const from = `from '${pathTo(required, imported)}';\n`;
    const named = exports.filter((name) => name !== 'default').join(', ');
    // Node gives all the exports as the default one. Bun, like some bundlers, gives `exports.default`.
    const asDefault = `import entry ${from}export default entry.__esModule ? entry.default : entry;\n`;
    const asNamed = isCallable ? `export const { ${named} } = entry;\n` : `export { ${named} } ${from}`;
    write(imported, (exports.includes('default') ? asDefault : '') + (named ? asNamed : ''));
  }
}

/** The licences of the packages that are inside ask for their text to go with every copy. */
export function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const texts = [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    const { license, author } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    // A package may only name its licence.
    const text = file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : `${license}, by ${author?.name ?? author}`;
    return `# ${folder.split('node_modules/').at(-1)}\n\n${text}\n`;
  });
  return `These files include the following packages.\n\n${texts.join('\n')}`;
}

export async function buildForNode(modules) {
  const linker = new Linker(modules);
  for (const entry of ENTRIES) linker.writeEntry(entry);
  const inputs = await Promise.all([...linker.offers.keys()].map((part) => linker.writePart(part)));
  write('dist/cjs/LICENSES.txt', licencesOf(inputs.flat()));
  write(manifest.bin.deeplate, readFileSync('scripts/build/launcher.cjs'), 0o755);
  // Node looks for the nearest manifest of each file that it loads, and this one is quick to read.
  write('dist/cjs/package.json', '{ "type": "commonjs" }\n');
}
