// What the command line would print for a file, with the editor's unsaved text.
import { mayHaveSeveral, renderEach } from '../files/jobs/results.js';
import { Printer } from '../files/output/printer.js';
import { Problem } from '../formats/problem.js';
import { assertParsed } from '../formats/template/compile.js';
import type { Workspace } from './workspace.js';

/** By the first run that reads the file, with its first record. A file that is no template of it gets the whole run. */
export async function preview(workspace: Workspace, file: string): Promise<string> {
  const [unit] = await workspace.unitsOf(file);
  if (!unit) throw new Problem('This file has no << >> placeholder, and no run in a .deeplate.yaml reads it');
  const { job, samples } = await workspace.sit(unit, { use: 'preview' });
  const { options } = job;
  job.narrowTo(file);
  try {
    // The editor has its own encoding.
    const templates = job.loadTemplates().map((template) => ({ ...template, textEncoding: undefined }));
    for (const { compiled } of templates) assertParsed(compiled, samples[0]);
    const [{ format: first }, second] = templates as [(typeof templates)[number], unknown];
    const format = second ? job.formatOf(templates) : first === 'text' ? first : (options.format ?? first);
    const printer = new Printer(
      format,
      !!second || mayHaveSeveral(templates[0]!, options),
      templates[0]!,
      options.limits,
    );
    await renderEach(job, templates, samples[0], (template, results) => {
      if (second) printer.restyle(template);
      for (const result of results) printer.print(result);
    });
    printer.end();
    return printer.take().join('');
  } catch (thrown) {
    if (thrown instanceof Problem && job.mayWait) thrown.addNote('An editor does not run the modules of --import.');
    throw thrown;
  }
}
