// What the measures of the command line share.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// Reading certificates can double the time of an empty script, which would flatter every ratio to it.
delete process.env.NODE_EXTRA_CA_CERTS;

const MANIFEST = new URL('../package.json', import.meta.url);

export const BIN = fileURLToPath(new URL(JSON.parse(readFileSync(MANIFEST, 'utf8')).bin.deeplate, MANIFEST));

/** Calls `work` with a new folder that holds the files, and removes it afterwards. */
export async function inFolderWith(files, work) {
  const folder = mkdtempSync(join(tmpdir(), 'deeplate-bench-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
