import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of src that each folder may import. docs/architecture.md explains them. */
const layers = {
  errors: [],
  syntax: ['errors'],
  schemas: ['syntax', 'errors'],
  runtime: ['syntax', 'errors'],
  filters: ['runtime', 'syntax', 'errors'],
  analysis: ['schemas', 'runtime', 'syntax', 'errors'],
  render: ['analysis', 'filters', 'runtime', 'syntax', 'errors'],
  types: ['render', 'runtime'],
  compat: ['render', 'analysis', 'filters', 'runtime', 'syntax', 'errors'],
  formats: ['render', 'analysis', 'runtime', 'syntax', 'errors'],
  files: ['formats', 'schemas', 'render', 'analysis', 'filters', 'runtime', 'syntax', 'errors'],
  server: ['files', 'formats', 'analysis', 'runtime', 'syntax', 'errors'],
  cli: ['server', 'files', 'formats', 'render', 'filters', 'syntax', 'errors'],
};

const WITH_NODE = ['files', 'server', 'cli'];
const NODE_MODULES = `^(node:|(${builtinModules.join('|')})$)`;

function layerRules([folder, allowed]) {
  const forbidden = Object.keys(layers).filter((name) => name !== folder && !allowed.includes(name));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.map((name) => `${name}/|`).join('')}index\\.js$)`,
      message: `src/${folder} may import only: ${allowed.join(', ') || 'its own files'}.`,
    },
  ];
  if (folder === 'formats') patterns.push({ regex: NODE_MODULES, message: 'src/formats also runs in browsers.' });
  else if (folder === 'schemas') patterns.push({ regex: NODE_MODULES, message: 'src/schemas also runs in browsers.' });
  else if (!WITH_NODE.includes(folder)) {
    patterns.push({ regex: '^(?!\\.|rfdc$)', message: 'The library imports only rfdc.' });
  }
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['**/dist', 'coverage'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.{ts,mts,cts}'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**/*.{ts,mts,cts}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
      '@typescript-eslint/only-throw-error': ['error', { allow: [{ from: 'file', name: 'Fault' }] }],
      eqeqeq: 'error',
    },
  },
  {
    files: ['src/**'],
    ignores: WITH_NODE.map((folder) => `src/${folder}/**`),
    rules: { 'no-restricted-globals': ['error', 'Buffer', 'process', 'require', 'global', '__dirname'] },
  },
  Object.entries(layers).map(layerRules),
  {
    files: ['__tests__/**'],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-explicit-any': 'off' },
  },
  {
    files: ['docs/playground/**'],
    languageOptions: { globals: globals.browser },
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: `/src/(${WITH_NODE.join('|')})/`, message: 'The playground has no Node.' }] },
      ],
    },
  },
);
