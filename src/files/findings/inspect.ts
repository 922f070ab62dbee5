// @lazy findings
// All that analysis finds in the files of a project. `--lint`, `analyzeFile` and editors show this.
import { isUnderTestThat } from '../../analysis/checks/guards.js';
import { examine } from '../../analysis/examine.js';
import { findingOf } from '../../analysis/finding.js';
import { mistakeOf } from '../../analysis/mistakes.js';
import type { Application, Notes } from '../../analysis/notes.js';
import type { PassOptions } from '../../analysis/pass.js';
import { constantOf } from '../../analysis/shapes.js';
import { describePath } from '../../errors/place.js';
import { Problem } from '../../formats/problem.js';
import type { CompiledDocument } from '../../formats/template/compile.js';
import { arranged, asFinding, problemOfMistake } from '../../formats/template/findings.js';
import { homeOf, spotOf, withCallers } from '../../formats/template/locate.js';
import { hasTrait } from '../../syntax/signature.js';
import type { Shelf } from '../includes/shelf.js';
import type { Project } from '../project.js';
import { contractOfProject, misfitsOfData, misfitsOfResults } from '../schemas/findings.js';
import type { Template } from '../template/load.js';
import { Inclusions } from '../usage/included.js';
import { notesOn, notesOnReaders } from '../usage/notes.js';
import { oldSpellingWarnings, unreadWarnings } from './data.js';

const ANCHOR_AFTER_KEY = /[^:\n]*:\s+&\w/y;

export interface InspectOptions extends Pick<PassOptions, 'samples'> {
  /** What else reads the data, such as the name of the output. */
  others?: readonly CompiledDocument[] | undefined;
  /** Whether every key that nothing reads is a finding. */
  isStrict?: boolean | undefined;
  /** Whether each item of a root list is a result of its own. */
  splits?: boolean | undefined;
}

export interface Inspection {
  /** Each has its `finding`. */
  problems: Problem[];
  templates: Template[];
  notes: Notes;
}

/** Throws if the template cannot be opened, or if the data cannot be read. */
export function inspect(
  project: Project,
  { others = [], isStrict, splits, ...options }: InspectOptions = {},
): Inspection {
  const { gathered, shelf } = project;
  const unparsed: Problem[] = [];
  const templates = project.loadTemplates((problem) => {
    if (!problem.details.source && project.folder === undefined) throw problem;
    unparsed.push(asUnparsed(problem));
  });
  const documents = [...templates.flatMap(({ compiled }) => compiled), ...others];
  let isComplete = true;
  const inclusions = new Inclusions(documents, shelf, {
    computed: 'in folder',
    skipped: () => (isComplete = false),
    failed: (problem) => problem.details.callers?.length && unparsed.push(asUnparsed(problem)),
  });
  for (const document of inclusions.documents) unparsed.push(...syntaxFindings(document, gathered.data));
  const contract = project.checks && contractOfProject(project);
  const notes = notesOn(project, documents, inclusions, { ...options, contract });
  const problems = [
    ...unparsed,
    ...examine(notes)
      .map(problemOfMistake)
      .filter((problem) => !isReadByAlias(problem)),
  ];
  if (shelf) problems.push(...notes.applications.flatMap((call) => unreadableFile(call, shelf) ?? []));
  if (project.checks) problems.push(...misfitsOfResults(project, templates, notes, splits).map(problemOfMistake));
  // Records are laid over the data, and are checked as they are read.
  const misfits = project.checks && options.samples?.includes(gathered.data) !== false ? misfitsOfData(project) : [];
  problems.push(...misfits);

  problems.push(...oldSpellingWarnings(gathered, () => notes));
  // What does not parse may read anything.
  if (unparsed.length === 0) {
    const readers = isComplete && !notes.rendersData ? notes : notesOnReaders(project, documents);
    problems.push(...withoutEchoes(unreadWarnings(gathered, readers, isStrict ? 'all' : 'misspelt'), problems));
  }
  return { problems: arranged(problems), templates, notes };
}

/** A local name whose value has a YAML anchor is there for its aliases. */
function isReadByAlias({ details: { source, span, finding } }: Problem): boolean {
  if (finding!.code !== 'UNUSED_NAME') return false;
  ANCHOR_AFTER_KEY.lastIndex = span!.end;
  return ANCHOR_AFTER_KEY.test(source!.text);
}

function asUnparsed(problem: Problem): Problem {
  return asFinding(problem, { severity: 'error', code: problem.details.limit ? 'LIMIT' : 'SYNTAX' });
}

function syntaxFindings(document: CompiledDocument, data: unknown): Problem[] {
  const errors = document.program.syntaxErrors;
  return document.syntaxProblems(data).map((problem, index) => {
    const finding = findingOf(mistakeOf(errors[index]!));
    return asFinding(problem, { ...finding, hint: problem.details.hint });
  });
}

/** A file that is named in so many words, and is not there. */
function unreadableFile({ node, spot, builtIn, args, isSure }: Application, shelf: Shelf): Problem | undefined {
  const { at } = spot;
  const name = args[0] && constantOf(args[0]);
  if (!hasTrait(builtIn, 'reads files') || !builtIn!.parameters[0]!.startsWith('name') || typeof name !== 'string')
    return undefined;
  try {
    shelf.get(name, homeOf(at.place).file);
    return undefined;
  } catch (thrown) {
    if (!(thrown instanceof Problem)) throw thrown;
    // A test with `glob` asks whether it is there.
    if (isUnderTestThat('reads files', spot)) return undefined;
    const what = isSure
      ? ({ severity: 'error', code: 'CALL' } as const)
      : ({ severity: 'warning', code: 'WOULD_FAIL' } as const);
    const finding = findingOf({ ...what, reason: thrown.message, hint: thrown.details.hint, site: at, span: node });
    return asFinding(withCallers(thrown, [spotOf(at, node)]), finding);
  }
}

/** A key that a misspelt name was meant for is unread only because of that, and one that the schema refuses has been named. */
function withoutEchoes(unread: Problem[], others: Problem[]): Problem[] {
  const meant = new Set(others.map(({ details }) => details.replacement));
  const refused = new Set(others.map(({ details }) => details.error?.code === 'SCHEMA' && details.error.path));
  return unread.filter(({ details }) => {
    const { location } = details.finding!;
    return !meant.has(String(location.at(-1))) && !refused.has(describePath(location));
  });
}
