// Runs the pass of analysis on the templates of a project.
import type { Notes } from '../../analysis/notes.js';
import { takeNotes, type PassOptions } from '../../analysis/pass.js';
import type { CompiledDocument } from '../../formats/template/compile.js';
import { Program } from '../../render/program.js';
import type { Project } from '../project.js';
import { Inclusions } from './included.js';

export function notesOn(
  { gathered, language }: Project,
  documents: readonly CompiledDocument[],
  { byCall }: Inclusions,
  options: PassOptions & { withData?: boolean } = {},
): Notes {
  const programs = documents.map(({ program }) => program);
  if (options.withData || programs.length === 0)
    programs.push(new Program(options.withData && gathered.data, language.settings));
  const programsOf = (files: CompiledDocument[][]): Program[][] =>
    files.map((file) => file.map(({ program }) => program));
  const included = new Map(Array.from(byCall, ([call, files]) => [call, programsOf(files)]));
  return takeNotes(programs, { samples: [gathered.data], included, ...options });
}

/** The notes on all that could read the data: any file that a computed name could mean, and data that is rendered itself. */
export function notesOnReaders(project: Project, documents: readonly CompiledDocument[]): Notes {
  // A file that cannot be read reads nothing. If its branch is taken, the render will say so.
  const inclusions = new Inclusions(documents, project.shelf, { computed: 'all' });
  const notes = project.language.settings.recursive ? undefined : notesOn(project, documents, inclusions);
  return notes && !notes.rendersData ? notes : notesOn(project, documents, inclusions, { withData: true });
}
