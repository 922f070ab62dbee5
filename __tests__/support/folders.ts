import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export type Files = Record<string, string | Buffer>;

export const PROJECT = join(__dirname, '../..');
/** set-up.cjs writes it. */
export const INTERNALS = join(PROJECT, 'node_modules/.cache/internals.cjs');
export const BIN = join(PROJECT, 'dist/cjs/cli/bin.js');

const folders: string[] = [];

afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function writeFiles(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A new folder that holds these files, until the test file ends. */
export function folderWith(files: Files = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'deeplate-')));
  folders.push(folder);
  writeFiles(folder, files);
  return folder;
}
