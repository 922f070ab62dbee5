import { fchmodSync, fchownSync, type Stats } from 'node:fs';
import type { Io } from '../io.js';
import { lazy } from '../lazy.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const NAME_BYTES = 6;
const PERMISSIONS = 0o7777;
const SAME_OWNER = -1;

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
  await work().finally(end);
}
