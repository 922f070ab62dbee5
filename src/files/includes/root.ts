import { lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { Problem } from '../../formats/problem.js';
import { fileProblem, systemReasonOf } from '../io.js';

/** As many as Linux follows. */
const MOST_LINKS = 40;

/** The steps from a folder down to a path, or `undefined` if the path is not within it. Both are absolute. */
function stepsWithin(folder: string, path: string): string[] | undefined {
  const way = relative(folder, path);
  const steps = way.split(sep).filter(Boolean);
  return steps[0] === '..' || isAbsolute(way) ? undefined : steps;
}

/** The folders that templates may read. Nothing outside them is looked at, so no error tells what exists there. */
export class Roots {
  /** Each folder under its real name and under the one that it was given by. */
  private readonly folders: { name: string; real: string }[];

  constructor(folders: readonly string[]) {
    this.folders = folders.flatMap((folder) => {
      const real = realFolder(folder);
      return [real, resolve(folder)].map((name) => ({ name, real }));
    });
  }

  /** Whether an absolute path is within them by its name. */
  hold(path: string): boolean {
    return this.folders.some(({ name }) => stepsWithin(name, path));
  }

  /**
   * The real path of an absolute one, or `undefined` if it or a link on its way leads outside.
   * @throws The operating system's error, if a step inside fails.
   */
  follow(path: string, links = 0): string | undefined {
    for (const { name, real } of this.folders) {
      const steps = stepsWithin(name, path);
      if (steps) return this.walk(real, steps, links);
    }
    return undefined;
  }

  private walk(start: string, steps: string[], links: number): string | undefined {
    let folder = start;
    for (const [index, step] of steps.entries()) {
      const path = join(folder, step);
      if (lstatSync(path).isSymbolicLink()) {
        if (links >= MOST_LINKS) return undefined;
        return this.follow(resolve(folder, readlinkSync(path), steps.slice(index + 1).join(sep)), links + 1);
      }
      folder = path;
    }
    return folder;
  }
}

function realFolder(folder: string): string {
  try {
    if (statSync(folder).isDirectory()) return realpathSync(folder);
  } catch (thrown) {
    throw fileProblem(thrown, 'read', folder);
  }
  throw new Problem('The root must be a folder', { place: folder });
}

export function outsideProblem(): Problem {
  return new Problem('Cannot read a file outside the root', {
    hint: 'The option root names the folder that templates may read.',
    flagHint: '--root names the folder that templates may read.',
  });
}

/** Words a failure of the operating system without the file's name, which may be data. Other errors pass through. */
export function unreadable(thrown: unknown): unknown {
  const reason = systemReasonOf(thrown);
  const hint = 'A name is relative to the file that holds it.';
  return reason ? new Problem(`Cannot read the file: ${reason}`, { hint }) : thrown;
}
