import type { Finding } from '../../analysis/finding.js';
// Apart from the code, so that these declarations need none of Node's.
import type { InputSchema } from '../../analysis/schemas/input-schema.js';
import type { Options } from '../../runtime/options.js';
import type { StandardSchema } from '../../schemas/standard.js';
import type { FilePlace } from './file-error.js';

/** One layer of data: an object, or the name or `file:` URL of a JSON, YAML, JSON Lines, CSV or .env file. */
export type DataLayer = string | object;

/** The name or `file:` URL of a schema file, a JSON Schema, a list of those, or a Standard Schema such as Zod's. */
export type SchemaOption = string | object | boolean;

/** The options of `render`, and those for files. */
export interface FileOptions extends Options {
  /** The folder that `file`, `load`, `include`, `glob` and `use` may read. Without it they read nothing. */
  readonly root?: string | undefined;
  /** The template's format, whatever its name. */
  readonly from?: 'json' | 'yaml' | 'jsonl' | 'text' | undefined;
  /** The encoding of files that are neither UTF-8 nor marked, such as `windows-1252`. */
  readonly encoding?: string | undefined;
  /**
   * The version of YAML files that declare none. In `'1.1'`, `no` and `off` are false and `0644` is octal, as in Helm.
   * @default '1.2'
   */
  readonly yaml?: '1.1' | '1.2' | undefined;
  /**
   * Whether an unquoted YAML value with placeholders becomes a number or a boolean if its result spells one.
   * @default false
   */
  readonly infer?: boolean | undefined;
  /** What the merged data must fit. The template is given the output of a Standard Schema. */
  readonly schema?: SchemaOption | undefined;
  /** What each document's result must fit. The output of a Standard Schema is returned in its place. */
  readonly outputSchema?: SchemaOption | undefined;
}

/** Options whose schema gives the result its type. */
export interface TypedOptions<Schema extends StandardSchema> extends FileOptions {
  readonly outputSchema: Schema;
}

/** A finding with its place in a file. For one in a data file, `location` is its path in the data. */
export interface FileFinding extends Finding, FilePlace {}

/** What can be known of template files without rendering them. */
export interface FileAnalysis {
  /** File by file, in the order of their lines. */
  readonly findings: FileFinding[];
  /** A JSON Schema of the data that they read, with the values and comments of the data files that are named. */
  readonly inputs: InputSchema;
}
