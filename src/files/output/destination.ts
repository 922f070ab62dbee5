import { promises, rmSync, type Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { fileProblem, STANDARD, type Io, type Output } from '../io.js';
import { draftMode, draftName, inherit, withCleanUp } from './drafts.js';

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
