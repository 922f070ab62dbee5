// What the build knows of the source: the entries that package.json names, and what each module imports and exports.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { build } from 'esbuild';

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

export const MAIN = 'src/index.ts';
export const FILES = 'src/files/index.ts';
export const COMMAND = 'src/cli/bin.ts';

/** A module that starts with this line is loaded at the first call of one of its functions. It may name its part,
 * which is otherwise named after its folder. */
const LAZY = /^\/\/ @lazy(?: ([\w-]+))?\r?\n/;

/**
 * The library's entries. Each has its `source`, the `path` of its built files without folder and extension, and the
 * file that `require` gets. If that `isCallable`, it is the default export, as in the package that an adapter replaces.
 */
export const ENTRIES = Object.entries(manifest.exports)
  .filter(([key]) => key !== './package.json')
  .map(([, target]) => {
    const [, path] = /dist\/\w+\/(.*)\.js/.exec(target.import?.default ?? target);
    const required = posix.normalize(target.require ?? target);
    return { source: `src/${path}.ts`, path, required, isCallable: required.endsWith('.cjs'), hasEsm: !!target.import };
  });

export const sourceAt = (importer, path) => posix.join(posix.dirname(importer), path).replace(/\.js$/, '.ts');

export function pathTo(file, from) {
  const path = posix.relative(posix.dirname(from), file);
  return path.startsWith('.') ? path : `./${path}`;
}

/** The names that `code`, as esbuild prints it, takes from `path`. `*` stands for all. */
function namesFrom(code, path) {
  const clauses = [...code.matchAll(/^(?:import|export) ([^;]*?) from "(.*)";/gm)].filter((match) => match[2] === path);
  return clauses.flatMap(([, clause]) => {
    if (clause.includes('*')) return ['*'];
    const [first, listed = ''] = clause.split(/[{}]/);
    return [...(first ? ['default'] : []), ...(listed.match(/(?<=(?:^|,)\s*)[\w$]+/g) ?? [])];
  });
}

/**
 * Each module by its file: its `exports`, which of those are `functions`, the `part` that it belongs to if it is loaded
 * by itself, and its `imports` from the source. An import `isLate` if the module is loaded only when it is needed.
 */
export async function readModules() {
  const files = readdirSync('src', { recursive: true })
    .map((file) => `src/${file.replaceAll('\\', '/')}`)
    .filter((file) => /(?<!\.d)\.ts$/.test(file));
  // Bundling lists the calls of `require` too. With every path external, each module stays by itself.
  const options = { bundle: true, external: ['*'], format: 'esm', platform: 'node', write: false, metafile: true };
  const { metafile, outputFiles } = await build({ ...options, entryPoints: files, outdir: 'dist', outbase: 'src' });

  const modules = new Map();
  for (const [at, { entryPoint: file, exports, imports }] of Object.values(metafile.outputs).entries()) {
    const [source, code] = [readFileSync(file, 'utf8'), outputFiles[at].text];
    const lazy = LAZY.exec(source);
    const own = imports.filter(({ path }) => path.startsWith('.'));
    modules.set(file, {
      exports,
      functions: source.match(/(?<=^export (?:async )?function\*? )\w+/gm) ?? [],
      isLazy: !!lazy,
      part: lazy?.[1] ?? /([\w-]+)(?:\/[^/]+|\.ts)$/.exec(file.slice('src/'.length))[1],
      imports: own.map(({ path, kind }) => {
        const isLate = kind !== 'import-statement';
        return { file: sourceAt(file, path), isLate, names: isLate ? ['*'] : namesFrom(code, path) };
      }),
    });
  }
  for (const [importer, { imports }] of modules) for (const edge of imports) complete(edge, importer, modules);
  return modules;
}

function complete(edge, importer, modules) {
  const target = modules.get(edge.file);
  if (!target) throw new Error(`${importer} imports ${edge.file}, which does not exist`);
  if (edge.names.includes('*')) edge.names = target.exports;
  // Only a function can have a stand-in, so to import anything else is to load the module at once.
  edge.hasStandIns = !edge.isLate && target.isLazy && edge.names.every((name) => target.functions.includes(name));
  edge.isLate ||= edge.hasStandIns;
}
