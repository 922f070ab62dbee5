// deeplate/files: what the command line runs on.
import { assertParsed, inTurn, type CompiledDocument } from '../formats/template/compile.js';
import { toPlain } from '../syntax/marked.js';
import { isArray } from '../syntax/plain.js';
import { toPublicError } from './api/file-error.js';
import { dataOptionsOf, projectOptionsOf } from './api/options.js';
import { plainResult } from './api/plain-result.js';
import type { DataLayer, FileOptions } from './api/types.js';
import { gatherData } from './data/load.js';
import { Project } from './project.js';

export { FileError } from './api/file-error.js';
export type { DataLayer, FileOptions } from './api/types.js';

/** A file name, or a `file:` URL. */
type FileName = string | { readonly href: string };

/**
 * Renders a JSON, YAML or text file to plain values. Several documents, or a folder, give a list.
 * @param data An object, a file name, or a list of those as layers, of which later ones win.
 * @throws {FileError} If a file cannot be read or parsed.
 * @throws {TemplateError} If the template cannot be rendered. It also has `file`, `line` and `column`.
 * @example
 * const config = renderFile('app.yaml', ['defaults.yaml', { port: 8080 }]);
 */
export function renderFile<Result = unknown>(
  file: FileName,
  data?: DataLayer | readonly (DataLayer | undefined)[],
  options?: FileOptions,
): NoInfer<Result> {
  const checked = projectOptionsOf(file, data, options);
  try {
    const project = new Project(checked);
    const documents = documentsOf(project);
    const values = documents.map((document) => document.render(project.gathered.data));
    return resultOf(project, values) as Result;
  } catch (thrown) {
    throw toPublicError(thrown, checked.template);
  }
}

/**
 * As `renderFile`, but it awaits promises as `renderAsync` does. The files themselves are read synchronously.
 * @example
 * const config = await renderFileAsync('app.yaml', { secret: (name) => vault.read(name) });
 */
export async function renderFileAsync<Result = unknown>(
  file: FileName,
  data?: DataLayer | readonly (DataLayer | undefined)[],
  options?: FileOptions,
): Promise<NoInfer<Result>> {
  const checked = projectOptionsOf(file, data, options);
  try {
    const project = new Project(checked);
    const values = await inTurn(documentsOf(project), (document) => document.renderLater(project.gathered.data));
    return resultOf(project, values) as Result;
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

function documentsOf(project: Project): CompiledDocument[] {
  const documents = project.loadTemplates().flatMap(({ compiled }) => compiled);
  assertParsed(documents);
  return documents;
}

/** Whether it is a list depends on the template alone, and not on which documents the data omits. */
function resultOf({ folder }: Project, values: unknown[]): unknown {
  const isSingle = folder === undefined && values.length === 1;
  return plainResult(isSingle ? values[0] : values.filter((value) => value !== undefined));
}
