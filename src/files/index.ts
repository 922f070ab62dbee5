// deeplate/files: what the command line runs on.
import { refuse, type Problem } from '../formats/problem.js';
import { analysisOf } from '../analysis/finding.js';
import { assertParsed, inTurn, type CompiledDocument } from '../formats/template/compile.js';
import { toPlain } from '../syntax/marked.js';
import type { OutputOf, StandardSchema } from '../schemas/standard.js';
import { isArray } from '../syntax/plain.js';
import { toFileFinding, toPublicError } from './api/file-error.js';
import { dataOptionsOf, projectOptionsOf } from './api/options.js';
import { plainResult } from './api/plain-result.js';
import type { DataLayer, FileAnalysis, FileOptions, TypedOptions } from './api/types.js';
import { gatherData } from './data/load.js';
import { inspect } from './findings/inspect.js';
import { Project } from './project.js';
import type { Template } from './template/load.js';
import { inputsOfProject } from './usage/inputs.js';

export { FileError } from './api/file-error.js';
export type { DataLayer, FileAnalysis, FileFinding, FileOptions } from './api/types.js';

/** A file name, or a `file:` URL. */
type FileName = string | { readonly href: string };
type Layers = DataLayer | readonly (DataLayer | undefined)[];

/**
 * Renders a JSON, YAML or text file to plain values. Several documents, or a folder, give a list.
 * @param data An object, a file name, or a list of those as layers, of which later ones win.
 * @throws {FileError} If a file cannot be read or parsed.
 * @throws {TemplateError} If the template cannot be rendered. It also has `file`, `line` and `column`. If a schema
 * is not met, its code is `SCHEMA`, and `errors` has every misfit.
 * @example
 * const config = renderFile('app.yaml', ['defaults.yaml', { port: 8080 }]);
 */
export function renderFile<Schema extends StandardSchema>(
  file: FileName,
  data: Layers | undefined,
  options: TypedOptions<Schema>,
): OutputOf<Schema>;
/** Renders a JSON, YAML or text file to plain values. Several documents, or a folder, give a list. */
export function renderFile<Result = unknown>(file: FileName, data?: Layers, options?: FileOptions): NoInfer<Result>;
export function renderFile(file: FileName, data?: Layers, options?: FileOptions): unknown {
  const checked = projectOptionsOf(file, data, options);
  try {
    const project = new Project(checked);
    const { templates, documents } = parsed(project);
    const problems: Problem[] = [];
    const values =
      project.checks?.render(templates) ??
      documents.map((document) => document.render(project.gathered.data, problems));
    refuse(problems);
    return resultOf(project, values);
  } catch (thrown) {
    throw toPublicError(thrown, checked.template);
  }
}

/**
 * As `renderFile`, but it awaits promises as `renderAsync` does. The files themselves are read synchronously.
 * @example
 * const config = await renderFileAsync('app.yaml', { secret: (name) => vault.read(name) });
 */
export function renderFileAsync<Schema extends StandardSchema>(
  file: FileName,
  data: Layers | undefined,
  options: TypedOptions<Schema>,
): Promise<OutputOf<Schema>>;
/** As `renderFile`, but it awaits promises as `renderAsync` does. */
export function renderFileAsync<Result = unknown>(
  file: FileName,
  data?: Layers,
  options?: FileOptions,
): Promise<NoInfer<Result>>;
export async function renderFileAsync(file: FileName, data?: Layers, options?: FileOptions): Promise<unknown> {
  const checked = projectOptionsOf(file, data, options);
  try {
    const project = new Project(checked);
    const { templates, documents } = parsed(project);
    const problems: Problem[] = [];
    const values = await (project.checks?.renderLater(templates) ??
      inTurn(documents, (document) => document.renderLater(project.gathered.data, problems)));
    refuse(problems);
    return resultOf(project, values);
  } catch (thrown) {
    throw toPublicError(thrown, checked.template);
  }
}

/**
 * Finds the mistakes of a template file or a folder, in every branch and in the files that they include. It renders nothing.
 * @param data A sample of the data, given as to `renderFile`.
 * @throws {FileError} If the template cannot be opened, or the data cannot be read.
 * @example
 * const { findings } = analyzeFile('templates', 'values.yaml');
 */
export function analyzeFile(file: FileName, data?: Layers, options?: FileOptions): FileAnalysis {
  const checked = projectOptionsOf(file, data, options);
  try {
    const project = new Project(checked);
    const { problems, notes } = inspect(project);
    const findings = problems.map((problem) => toFileFinding(problem, checked.template));
    return analysisOf(findings, () => inputsOfProject(project.gathered, notes));
  } catch (thrown) {
    throw toPublicError(thrown, checked.template);
  }
}

/**
 * Reads and merges data: objects deeply, and anything else by replacing it. Later layers win. They may also come as one
 * list, as `renderFile` takes them.
 * @throws {FileError} If a file cannot be read or parsed.
 * @example
 * const data = loadData('defaults.yaml', '.env', { port: 8080 });
 */
export function loadData<Data = Record<string, unknown>>(...layers: (DataLayer | undefined)[]): NoInfer<Data> {
  const options = dataOptionsOf(layers.length === 1 && isArray(layers[0]) ? layers[0] : layers);
  try {
    return toPlain(gatherData(options).data ?? {}) as Data;
  } catch (thrown) {
    throw toPublicError(thrown, 'the data');
  }
}

function parsed(project: Project): { templates: Template[]; documents: CompiledDocument[] } {
  const templates = project.loadTemplates();
  const documents = templates.flatMap(({ compiled }) => compiled);
  if (!project.language.settings.allErrors) assertParsed(documents);
  return { templates, documents };
}

/** Whether it is a list depends on the template alone, and not on which documents the data omits. */
function resultOf({ folder }: Project, values: unknown[]): unknown {
  const isSingle = folder === undefined && values.length === 1;
  return plainResult(isSingle ? values[0] : values.filter((value) => value !== undefined));
}
