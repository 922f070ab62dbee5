// Writes the declarations that the entries lead to, once for `require` and once for `import`.
import ts from 'typescript';
import { write } from './node.mjs';
import { ENTRIES, sourceAt } from './source.mjs';

/** `npm run typecheck` checks the types; checking them here would only slow every install and test run. */
const EMIT = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, outDir: 'dist' };

export function writeDeclarations() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const required = ENTRIES.map((entry) => entry.required.replace('dist/cjs', 'src').replace(/js$/, 'ts'));
  const imported = ENTRIES.filter(({ hasEsm }) => hasEsm).map(({ source }) => source);
  const program = ts.createProgram(required, { ...options, ...EMIT });

  const texts = new Map();
  function declarationsOf(file) {
    if (!texts.has(file)) program.emit(program.getSourceFile(file), (_, text) => texts.set(file, text));
    return texts.get(file);
  }

  for (const [folder, entries] of Object.entries({ 'dist/cjs': required, 'dist/esm': imported })) {
    const files = new Set(entries);
    for (const file of files) {
      const text = declarationsOf(file);
      write(file.replace('src', folder).replace(/\.(c?ts)$/, '.d.$1'), text);
      const paths = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
      for (const path of paths.filter((name) => name.startsWith('.'))) files.add(sourceAt(file, path));
    }
  }
}
