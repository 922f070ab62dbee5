// Builds dist. docs/architecture.md says what is in it. `--no-types` leaves out the declarations, which take most of the time.
import { rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { buildForBundlers } from './bundlers.mjs';
import { writeBytecode } from './bytecode.mjs';
import { buildForNode } from './node.mjs';
import { readModules } from './source.mjs';

const { values: flags } = parseArgs({ options: { 'no-types': { type: 'boolean' } } });

const modules = await readModules();
rmSync('dist', { recursive: true, force: true });
await Promise.all([buildForNode(modules), buildForBundlers(modules)]);
writeBytecode();
if (!flags['no-types']) (await import('./declarations.mjs')).writeDeclarations();
