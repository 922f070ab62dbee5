// The warnings that need little or no data, and that every render on the command line gives.
import { misspeltMethods } from '../../analysis/examine.js';
import { Input } from '../../analysis/input.js';
import { Mistakes } from '../../analysis/mistakes.js';
import type { Notes } from '../../analysis/notes.js';
import { findSlips } from '../../analysis/slips.js';
import type { Problem } from '../../formats/problem.js';
import type { CompiledDocument } from '../../formats/template/compile.js';
import { arranged, problemOfMistake } from '../../formats/template/findings.js';
import type { Project } from '../project.js';
import { Inclusions } from '../usage/included.js';
import { notesOn } from '../usage/notes.js';
import { oldSpellingWarnings } from './data.js';

/** The pass is loaded and run only if there is something for it to decide. */
export function quickWarnings(project: Project, documents: CompiledDocument[]): Problem[] {
  const { gathered, shelf } = project;
  const inclusions = new Inclusions(documents, shelf);
  const data = Input.root([gathered.data]);
  const slips = new Mistakes();
  let callsOwnMethods = false;
  for (const { program } of inclusions.documents) {
    callsOwnMethods = findSlips(program, data, slips).callsOwnMethods || callsOwnMethods;
  }
  let notes: Notes | undefined;
  const notesOf = (): Notes => (notes ??= notesOn(project, documents, inclusions));
  const mistakes = [...slips.list(), ...(callsOwnMethods ? misspeltMethods(notesOf()) : [])];
  const inData = gathered.provenance.hasOldValues ? oldSpellingWarnings(gathered, notesOf) : [];
  return arranged([...mistakes.map(problemOfMistake), ...inData]);
}
