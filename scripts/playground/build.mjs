// npm run playground:build [-- FOLDER]
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { buildSite, FOLDER } from './site.mjs';

// npm runs a script in the project's folder, and tells where the user was.
const folder = resolve(process.env.INIT_CWD ?? '.', process.argv[2] ?? join(FOLDER, 'dist'));
for (const [name, content] of await buildSite()) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), content);
}
console.log(`The playground is in ${folder}. Any web server can host that folder.`);
