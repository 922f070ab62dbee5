// The output of the jobs that tell about a template instead of rendering it.
import { formatOfName } from '../../formats/format.js';
import { UsageError } from '../../formats/problem.js';
import { STANDARD } from '../io.js';
import { writeTo } from '../output/destination.js';
import { Printer } from '../output/printer.js';
import { isFolder } from '../template/folder.js';
import type { Job } from './job.js';

export function checkListOutput({ pattern, options: { output } }: Job, flag: string, what = 'list'): void {
  if (pattern) throw new UsageError(`${flag} gives one ${what}, so --output cannot have placeholders`);
  if (output !== STANDARD && (output.endsWith('/') || isFolder(output))) {
    throw new UsageError(`${flag} gives one ${what}, so --output cannot be a folder`);
  }
}

/** As lines of text, unless a format is asked for. */
export async function writeList<Item>(
  { options, io }: Job,
  items: Item[],
  linesOf: (items: Item[]) => string[],
): Promise<void> {
  const format = options.format ?? formatOfName(options.output) ?? 'text';
  const printer = new Printer(format, false, {}, options.limits);
  printer.print(format === 'text' ? linesOf(items) : items);
  await writeTo(options.output, io, (write) => write(printer.take()));
}
