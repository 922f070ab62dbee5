// Reads schema files, and the files beside them that they refer to.
import { realpathSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { formatOfName } from '../../formats/format.js';
import { outlineAt } from '../../formats/outline.js';
import { Problem, type Source } from '../../formats/problem.js';
import { Reading, type Document } from '../../formats/reading.js';
import { SchemaFault, type SchemaDocument } from '../../schemas/documents.js';
import { Schemas } from '../../schemas/schemas.js';
import { Roots } from '../includes/root.js';
import { readDocuments, readIfJson } from '../input/documents.js';
import { decodeSource, readBytes, readSource, withUnixLines } from '../input/file.js';
import { STANDARD, systemReasonOf } from '../io.js';
import type { ReadOptions } from '../options.js';
import { jsonOf } from './json.js';

/** The name of a file, a JSON Schema, or a Standard Schema, which then is the only one. */
export type SchemaSource = string | object | boolean;

export interface SchemaOptions extends ReadOptions {
  /** What the data must fit, and what each result must. */
  schemas?: readonly SchemaSource[];
  outputSchemas?: readonly SchemaSource[];
  /** A folder that references may reach, beside that of the schema. */
  root?: string;
  /** Is told the real path of each file that a reference leads to. */
  onReferred?: (file: string) => void;
}

/** A document of a schema file. */
class FileDocument implements SchemaDocument {
  readonly url: string;

  constructor(
    readonly value: unknown,
    private readonly index: number,
    private readonly source: Source,
    /** Of the file that the user has named. */
    private readonly folder: string,
    private readonly options: SchemaOptions,
  ) {
    this.url = pathToFileURL(source.name).href;
  }

  open(url: string): SchemaDocument | string {
    const { folder, options } = this;
    let path, real;
    try {
      path = fileURLToPath(url);
      real = new Roots([folder, options.root ?? folder]).follow(path);
    } catch (thrown) {
      if (thrown instanceof Problem) throw thrown;
      return systemReasonOf(thrown) ?? 'it names no file';
    }
    if (real === undefined) return 'it is outside the folder of the schema, and outside the root';
    const name = join(folder, relative(resolve(folder), path));
    const documents = documentsOf(
      decodeSource(readBytes(real, name, options), name, 'data', options.encoding),
      folder,
      options,
    );
    options.onReferred?.(realpathSync.native(real));
    return documents.length > 1 ? 'the file has several documents' : documents[0]!;
  }

  /** Places take a second reading, as only a schema that is wrong needs them. */
  problemOf({ message, keys, hint }: SchemaFault): Problem {
    const { source } = this;
    const outline = outlineAt(parse(source, this.options, true)[this.index]!.outline!, keys);
    return new Problem(message, { source, span: outline.key ?? outline, hint });
  }
}

function parse(source: Source, { limits }: ReadOptions, outlines: boolean): Document[] {
  const start = (): Reading => new Reading(source, limits, [], { outlines });
  const format = formatOfName(source.name);
  const json = format ? undefined : readIfJson(start());
  return json ? [json] : readDocuments(format ?? 'yaml', start());
}

/** Published schemas are megabytes of strict JSON, of which little is used. The engine reads that many times faster. */
const LARGE_SCHEMA = 100_000;

function valuesOf(source: Source, options: ReadOptions): unknown[] {
  try {
    if (source.text.length > LARGE_SCHEMA) return [JSON.parse(source.text)];
  } catch {
    // Our own readers know more formats, and tell where a mistake is.
  }
  return parse(source, options, false).map(({ value }) => jsonOf(value, options.limits).value);
}

function documentsOf(original: Source, folder: string, options: SchemaOptions): FileDocument[] {
  const source = withUnixLines(original);
  const read = (text: Source): unknown[] => valuesOf(text, options);
  const values = options.desk?.parsed(source, ['schema', options.limits], read) ?? read(source);
  const all = values.map((value, index) => new FileDocument(value, index, source, folder, options));
  const documents = all.filter(({ value }) => value !== null && value !== undefined);
  if (documents.length === 0) throw new Problem('The schema is empty', { source });
  return documents;
}

/** What to throw or to report for a mistake in a schema: a problem in its file, or an error in a program's option. */
function placed(fault: SchemaFault): Problem | TypeError {
  return fault.document instanceof FileDocument ? fault.document.problemOf(fault) : fault.asTypeError();
}

/** Does work in which a schema may turn out to be wrong. */
export function readingSchemas<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw thrown instanceof SchemaFault ? placed(thrown) : thrown;
  }
}

export function readSchemas(
  given: readonly SchemaSource[],
  options: SchemaOptions,
  warn: (problem: Problem) => void,
): Schemas {
  const schemas = new Schemas((fault) => {
    const warning = placed(fault);
    warn(warning instanceof Problem ? warning : new Problem(fault.message, { hint: fault.hint }));
  });
  for (const one of given) {
    const documents =
      typeof one === 'string'
        ? documentsOf(readSource(one, 'data', options), one === STANDARD ? '.' : dirname(one), options)
        : [{ value: one }];
    readingSchemas(() => schemas.add(documents));
  }
  return schemas;
}
