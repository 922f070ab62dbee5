// What the measures of the command line share.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { listOf, median } from './contenders.mjs';

// Reading certificates can double the time of an empty script, which would flatter every ratio to it.
delete process.env.NODE_EXTRA_CA_CERTS;

const MANIFEST = new URL('../package.json', import.meta.url);

export const BIN = fileURLToPath(new URL(JSON.parse(readFileSync(MANIFEST, 'utf8')).bin.deeplate, MANIFEST));
export const EMPTY_SCRIPT = fileURLToPath(new URL('empty.cjs', import.meta.url));

/** Calls `work` with a new folder that holds the files, and removes it afterwards. */
export async function inFolderWith(files, work) {
  const folder = mkdtempSync(join(tmpdir(), 'deeplate-bench-'));
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs a command to its end, and gives its `output` and the milliseconds by the clocks `wall` and `cpu`. */
export function timeCommand(command, cwd, variables) {
  // Node does not tell how much processor time a child has used, and bash does.
  const script = `TIMEFORMAT='%R %U %S'; time "$@"`;
  const options = { cwd, env: { ...process.env, ...variables }, encoding: 'utf8' };
  const { status, stdout, stderr } = spawnSync('bash', ['-c', script, 'bash', ...command], options);
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${stderr}`);
  const times = stderr.trim().split(/\s/).slice(-3);
  const [wall, user, system] = times.map((seconds) => 1000 * seconds.replace(',', '.'));
  return { output: stdout, wall, cpu: user + system };
}

export function medianTimes(times) {
  return { wall: median(times.map(({ wall }) => wall)), cpu: median(times.map(({ cpu }) => cpu)) };
}

/** Has the jobs take turns. Each gives milliseconds by clock, and so does the result: the medians, by job. */
export function mediansOf(jobs, rounds) {
  const all = listOf(rounds, () => Object.values(jobs).map((job) => job()));
  return Object.fromEntries(Object.keys(jobs).map((name, at) => [name, medianTimes(all.map((round) => round[at]))]));
}
