// check-runtimes.mjs runs this beside a copy of examples/. It prints what each of the library's examples shows.
import { readdirSync } from 'node:fs';

const folder = new URL('examples/', import.meta.url);
const shown = {};
for (const file of readdirSync(folder).sort()) {
  if (!file.endsWith('.mjs') || file === 'index.mjs') continue;
  const { show } = await import(new URL(file, folder).href);
  if (show) shown[file] = await show();
}
console.log(JSON.stringify(shown));
