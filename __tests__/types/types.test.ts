// Installs the built package in an empty project, and compiles all the cases against it.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { BUILT_IN_FUNCTIONS, BUILT_IN_METHODS, FILTERS_AND_METHODS } from '../../src/filters/index.js';
import { PRESENCE_FILTERS, takesNull } from '../../src/syntax/signature.js';
import { folderWith, PROJECT } from '../support/folders';
import { LARGE_CASES } from './large-templates';
import { manualCases } from './manual-examples';
import { FIRST_MISTAKE, MISTAKEN, MISTAKES } from './mistakes';
import { DECLARATIONS, randomCases } from './random-templates';

const CASES = readdirSync(join(__dirname, 'cases')).filter((name) => name !== 'check.ts');
/** Both formats have the same declarations, so the larger part of the language is checked in one. */
const IN_ONE_FORMAT = [
  'built-ins.ts',
  'expressions.ts',
  'for-data.ts',
  'local-names.ts',
  'overrides.ts',
  'promises.ts',
];
const FORMATS = [
  { folder: 'import', type: 'module', cases: CASES },
  { folder: 'require', type: 'commonjs', cases: CASES.filter((name) => !IN_ONE_FORMAT.includes(name)) },
];
// For a longer search: TYPES_SEED=7 TYPES_RUNS=5000 npx jest __tests__/types
const { TYPES_SEED = 1, TYPES_RUNS = 400 } = process.env;

const BUILT_INS = [
  ...Array.from(FILTERS_AND_METHODS.keys(), (name) => `list | ${name}`),
  ...Array.from(BUILT_IN_FUNCTIONS.keys(), (name) => `${name}()`),
];

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  declaration: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Node16,
  lib: ['lib.es2022.d.ts'],
  types: [],
  skipDefaultLibCheck: true,
};

/** All programs share the files that have been parsed. */
const host = ts.createCompilerHost(OPTIONS);
const { getSourceFile } = host;
const parsed = new Map<string, ts.SourceFile | undefined>();
host.getSourceFile = (name, ...rest) => parsed.get(name) ?? parsed.set(name, getSourceFile(name, ...rest)).get(name);

const project = folderWith();
let program: ts.Program;

function write(file: string, text: string) {
  writeFileSync(join(project, file), text);
  return join(project, file);
}

beforeAll(async () => {
  const installed = join(project, 'node_modules/deeplate');
  mkdirSync(installed, { recursive: true });
  for (const name of ['package.json', 'dist']) cpSync(join(PROJECT, name), join(installed, name), { recursive: true });
  symlinkSync(join(PROJECT, 'node_modules/rfdc'), join(project, 'node_modules/rfdc'), 'junction');

  const files = FORMATS.flatMap(({ folder, type, cases }) => {
    cpSync(join(__dirname, 'cases'), join(project, folder), { recursive: true });
    write(`${folder}/package.json`, JSON.stringify({ type }));
    return cases.map((name) => join(project, folder, name));
  });
  const random = randomCases(jest.requireActual<any>(installed).render, Number(TYPES_RUNS), Number(TYPES_SEED));
  files.push(
    write('import/random.ts', [...DECLARATIONS, ...random].join('\n')),
    write('import/mistaken.ts', MISTAKEN),
    write('import/manual.ts', await manualCases()),
  );
  const builtIns = BUILT_INS.map((call) => `render('&<< ${call} >>', { list: [1] });`);
  files.push(write('import/every-built-in.ts', [...DECLARATIONS, ...builtIns].join('\n')));

  program = ts.createProgram(files, OPTIONS, host);
});

function sourceOf(file: string) {
  return program.getSourceFile(join(project, file))!;
}

function errorsIn(source: ts.SourceFile, within = program) {
  return ts.getPreEmitDiagnostics(within, source).map(({ file, start, messageText }) => {
    const message = ts.flattenDiagnosticMessageText(messageText, '\n').slice(0, 600);
    if (!file) return message;
    const { line } = file.getLineAndCharacterOfPosition(start!);
    return `${relative(project, file.fileName)}:${line + 1}: ${file.text.split('\n')[line]!.slice(0, 900)}\n${message}`;
  });
}

/** The strings of a union that the built types declare. */
function membersOf(name: string) {
  const alias = ['filters', 'calls']
    .flatMap((file) => sourceOf(`node_modules/deeplate/dist/esm/types/${file}.d.ts`).statements)
    .find((statement) => ts.isTypeAliasDeclaration(statement) && statement.name.text === name);
  const { types } = program.getTypeChecker().getTypeAtLocation(alias!) as ts.UnionType;
  return types.map((type) => (type as ts.StringLiteralType).value).sort();
}

describe.each(FORMATS)('with $folder', ({ folder, cases }) => {
  test.each(cases)('the types of %s are as stated', (name) => {
    expect(errorsIn(sourceOf(`${folder}/${name}`))).toEqual([]);
  });

  test('the values are as stated', () => {
    for (const name of ['check.ts', ...cases]) program.emit(sourceOf(`${folder}/${name}`));
    const script = `
      import { isDeepStrictEqual, inspect } from 'node:util';
      for (const name of ${JSON.stringify(cases)}) await import('./${folder}/' + name.replace('.ts', '.js'));
      const { pending, results } = await import('./${folder}/check.js');
      await Promise.all(pending);
      const wrong = results.filter(({ actual, expected }) => !isDeepStrictEqual(actual, expected));
      console.log(JSON.stringify({ count: results.length, wrong: wrong.map((result) => inspect(result, { depth: 9 })) }));`;
    const output = execFileSync(process.execPath, [write(`run-${folder}.mjs`, script)], { encoding: 'utf8' });
    const { count, wrong } = JSON.parse(output);
    expect(wrong).toEqual([]);
    expect(count).toBeGreaterThan(150);
  });
});

test('the declarations compile with neither Node’s types nor the DOM’s', () => {
  const declarations = program.getSourceFiles().filter(({ fileName }) => fileName.includes('/deeplate/dist/'));
  expect(declarations.filter(({ fileName }) => /dist\/(esm|cjs)\/index\.d\.ts$/.test(fileName))).toHaveLength(2);
  expect(declarations.flatMap((source) => errorsIn(source))).toEqual([]);
});

test('templates of 500 leaves and more, and very deep ones, are not too much for the compiler', () => {
  const files = LARGE_CASES.map((text, index) => write(`import/large-${index}.ts`, text));
  let current = ts.createProgram(files, OPTIONS, host);
  for (const file of files) {
    // A program forgets no type, and collecting a heap of gigabytes would take longer than starting again.
    if (current.getInstantiationCount() > 750_000) current = ts.createProgram(files, OPTIONS, host);
    expect(errorsIn(current.getSourceFile(file)!, current)).toEqual([]);
  }
}, 180_000);

test('what random templates render to is of the inferred type', () => {
  const source = sourceOf('import/random.ts');
  expect(errorsIn(source)).toEqual([]);

  // Types that said nothing would pass too.
  const checker = program.getTypeChecker();
  const types = source.statements
    .slice(DECLARATIONS.length)
    .filter(ts.isVariableStatement)
    .map(({ declarationList }) => checker.typeToString(checker.getTypeAtLocation(declarationList.declarations[0]!)));
  expect(types.length).toBeGreaterThan(Number(TYPES_RUNS) / 3);
  expect(types.filter((type) => !/unknown|any/.test(type)).length).toBeGreaterThan(types.length / 2);
}, 600_000);

test('every built-in has a type, but for those whose result the data or an argument decides', () => {
  const checker = program.getTypeChecker();
  const calls = sourceOf('import/every-built-in.ts').statements.filter(ts.isExpressionStatement);
  const untyped = BUILT_INS.filter(
    (_, at) => checker.getTypeAtLocation(calls[at]!.expression).flags & ts.TypeFlags.Unknown,
  );
  expect(untyped.sort()).toEqual(['list | fromJson', 'list | merge', 'list | reduce', 'list | render']);
});

describe('forData', () => {
  test.each(MISTAKES.map(([template, message], index) => [template, message, FIRST_MISTAKE + index] as const))(
    'refuses %j, naming the mistake',
    (_, message, line) => {
      const source = sourceOf('import/mistaken.ts');
      const messages = program
        .getSemanticDiagnostics(source)
        .filter(({ start }) => source.getLineAndCharacterOfPosition(start!).line === line)
        .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
      expect(messages).toEqual([expect.stringContaining(`type '"${message}"'`)]);
    },
  );

  test('passes the examples of the manual', () => {
    const source = sourceOf('import/manual.ts');
    expect(errorsIn(source)).toEqual([]);
    expect(source.statements.length).toBeGreaterThan(100);
  });

  test('knows the names of the built-ins, and no others', () => {
    expect(membersOf('FilterName')).toEqual([...FILTERS_AND_METHODS.keys(), ...PRESENCE_FILTERS.keys()].sort());
    expect(membersOf('MethodName')).toEqual([...BUILT_IN_METHODS.keys()].sort());
    expect(membersOf('FunctionName')).toEqual([...BUILT_IN_FUNCTIONS.keys()].sort());
  });
});

test('the types know which filters take null', () => {
  const takers = [...FILTERS_AND_METHODS.values()].filter(takesNull).map(({ name }) => name);
  expect(membersOf('TakesNull')).toEqual(takers.sort());
});

test('every export, and every member of one, has a doc comment', () => {
  const checker = program.getTypeChecker();
  const index = checker.getSymbolAtLocation(sourceOf('node_modules/deeplate/dist/esm/index.d.ts'))!;
  const seen: string[] = [];
  const undocumented: string[] = [];
  function visit(node: ts.Node) {
    const isMember = ts.isPropertySignature(node) || ts.isMethodSignature(node) || ts.isPropertyDeclaration(node);
    const isListed =
      isMember &&
      (ts.isClassLike(node.parent) || ts.isInterfaceDeclaration(node.parent) || !!(node as any).questionToken);
    if (ts.isParameter(node)) return;
    if (isListed || ts.isCallSignatureDeclaration(node)) expectComment(node);
    node.forEachChild(visit);
  }
  function expectComment(node: ts.Node) {
    const name = (node as ts.NamedDeclaration).name?.getText() ?? node.getText();
    seen.push(name);
    if (ts.getJSDocCommentsAndTags(node).length === 0) undocumented.push(name);
  }
  for (const symbol of checker.getExportsOfModule(index)) {
    const { declarations } = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const declaration of declarations!) {
      expectComment(declaration);
      declaration.forEachChild(visit);
    }
  }
  expect(undocumented).toEqual([]);
  expect(seen).toEqual(expect.arrayContaining(['render', 'OMIT', 'delimiters', 'depth', 'variables', 'location']));
});
