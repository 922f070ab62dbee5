// One output file or stream, and the drafts by which a file changes only when all of it is written.
import { fchmodSync, fchownSync, promises, rmSync, statSync, type Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { Problem } from '../../formats/problem.js';
import { fileProblem, STANDARD, type Io, type Output } from '../io.js';
import { lazy } from '../lazy.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const NAME_BYTES = 6;
const PERMISSIONS = 0o7777;
const SAME_OWNER = -1;

type Chunk = string | Buffer;
/** Resolves once the chunks are written, so a producer that waits for it never runs ahead. */
type Write = (chunks: Chunk[]) => Promise<void>;
type Produce = (write: Write) => Promise<void>;

/** The reader has seen enough, as `head` soon has. */
export class ClosedPipe extends Error {}

/** Gives `produce` a way to write to `file`. A file changes only if it succeeds. */
export async function writeTo(file: string, io: Io, produce: Produce): Promise<void> {
  const isStandard = file === STANDARD || file === '/dev/stdout';
  try {
    if (isStandard) return await produce(toStream(io.stdout));
    const old = await promises.stat(file).catch(unlessMissing);
    // A device, a pipe or an open descriptor cannot be replaced.
    if ((old && !old.isFile()) || /^\/dev\/(?:fd\/|stderr$)/.test(file)) await append(file, produce);
    else await replace(await followLinks(file), old, io, produce);
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === 'EPIPE') throw new ClosedPipe();
    throw fileProblem(thrown, 'write', isStandard ? '<stdout>' : file);
  }
}

/** Throws what `writeTo` would have against the name. A folder that is not there may yet be made. */
export function tryName(file: string): void {
  try {
    if (file === STANDARD || !statSync(file, { throwIfNoEntry: false })?.isDirectory()) return;
  } catch (thrown) {
    throw fileProblem(thrown, 'write', file);
  }
  throw new Problem('Cannot write: this is a folder', { place: file });
}

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}

function toStream(stream: Output): Write {
  return async (chunks) => {
    for (const chunk of chunks) {
      await new Promise<void>((done, fail) => stream.write(chunk, (error) => (error ? fail(error) : done())));
    }
  };
}

function toHandle(handle: FileHandle): Write {
  return async (chunks) => {
    // Unlike write, this goes on until all of the chunk is written.
    for (const chunk of chunks) await handle.writeFile(chunk);
  };
}

async function append(file: string, produce: Produce): Promise<void> {
  const handle = await promises.open(file, 'a');
  await produce(toHandle(handle)).finally(() => handle.close());
}

/** The file behind any symbolic links, which need not exist yet. */
async function followLinks(file: string): Promise<string> {
  const link = await promises.readlink(file).catch(() => undefined);
  return link === undefined ? file : followLinks(resolve(await promises.realpath(dirname(file)), link));
}

/** Writes a draft beside the file and renames it, so that nobody ever sees half of the output. */
async function replace(file: string, old: Stats | undefined, io: Io, produce: Produce): Promise<void> {
  const draft = join(dirname(file), draftName());
  const handle = await promises.open(draft, 'wx', draftMode(old));
  const discard = (): void => rmSync(draft, { force: true });
  await withCleanUp(io, discard, async () => {
    await fill(handle, old, produce).finally(() => handle.close());
    await promises.rename(draft, file);
  });
}

async function fill(handle: FileHandle, old: Stats | undefined, produce: Produce): Promise<void> {
  await produce(toHandle(handle));
  if (old) inherit(handle.fd, old);
  await handle.sync();
}

/** A hidden name for output that is not yet complete. */
export function draftName(): string {
  return `.deeplate-${lazy.crypto().randomBytes(NAME_BYTES).toString('hex')}.tmp`;
}

/** The old file may be private, so its draft is private from the start. */
export function draftMode(old: Stats | undefined): number {
  return old ? 0o600 : 0o666;
}

/** Gives a draft the owner and permissions of the file that it will replace. */
export function inherit(descriptor: number, old: Stats): void {
  // Only root may give a file away, but the group can often be kept all the same.
  if (!tryToGive(descriptor, old.uid, old.gid)) tryToGive(descriptor, SAME_OWNER, old.gid);
  fchmodSync(descriptor, old.mode & PERMISSIONS);
}

function tryToGive(descriptor: number, owner: number, group: number): boolean {
  try {
    fchownSync(descriptor, owner, group);
    return true;
  } catch {
    return false;
  }
}

/** Calls `discard` when `work` has ended in any way, also by a signal. */
export async function withCleanUp(io: Io, discard: () => void, work: () => Promise<void>): Promise<void> {
  const end = (): void => {
    for (const signal of SIGNALS) io.off(signal, interrupt);
    io.off('exit', discard);
    discard();
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    end();
    io.kill(io.pid, signal);
  };
  for (const signal of SIGNALS) io.on(signal, interrupt);
  // A user's module may end the process, or leave it waiting for nothing.
  io.on('exit', discard);
  try {
    await work();
  } finally {
    // Twice, as the first turn may have begun before the signal came. Without its listener it would be lost.
    await heedSignals().then(heedSignals);
    end();
  }
}

/** Node hands a signal to its listener only between two turns of the event loop. */
export function heedSignals(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
