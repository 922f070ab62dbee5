import type { Limits } from '../errors/fault.js';
import type { TableOptions } from '../formats/csv/table.js';
import { isTableName, type Format } from '../formats/format.js';
import type { Problem, Source } from '../formats/problem.js';
import type { YamlVersion } from '../formats/reading.js';
import type { Language } from '../formats/template/language.js';
import type { Assignment } from './data/assignment.js';

/** Stands between the readers and the disk, for an editor that runs a job again at every keystroke. */
export interface Desk {
  /** The bytes of a file that is open. It is asked before any file is read. */
  unsaved(file: string): Buffer | undefined;
  /** What `parse` gives, or has given for the same text. `how` has all else that this depends on. */
  parsed<Text extends Source, Parsed>(source: Text, how: unknown[], parse: (source: Text) => Parsed): Parsed;
}

/** How the files of a job are read. */
export interface ReadOptions {
  limits: Limits;
  /** The bytes of the file `-`. Without them that is an ordinary name. */
  stdin?: Buffer;
  /** The standard name of the encoding of files that are neither UTF-8 nor marked. */
  encoding?: string;
  /** The version of YAML documents that declare none. */
  yaml?: YamlVersion;
  /** The names for a table without a header. Without a `file`, they are for the tables that templates load. */
  columns?: { names: readonly string[]; file?: string };
  /** Is told of what a reader has passed over or had to guess. */
  warn?: (problem: Problem) => void;
  desk?: Desk;
}

export const RECORD_FORMATS = ['csv', 'jsonl'] as const;

export interface RecordOptions extends ReadOptions {
  /** The format of the records, whatever the name of their file. */
  records?: (typeof RECORD_FORMATS)[number];
}

export function holdsTable(file: string, { records }: RecordOptions): boolean {
  return records ? records === 'csv' : isTableName(file);
}

export function tableOptionsOf(name: string, { columns, warn }: ReadOptions): TableOptions {
  return { columns: (columns?.file ?? name) === name ? columns?.names : undefined, warn };
}

/** Where the data comes from, from the lowest layer to the highest. */
export interface DataOptions extends ReadOptions {
  /** Names of files, or data itself. */
  dataFiles: (string | object)[];
  envFiles: string[];
  /** The real environment, if the template may see it. */
  environment?: Record<string, string | undefined>;
  /** Whether `${NAME}` in .env files is expanded. */
  expandsEnv?: boolean;
  assignments: Assignment[];
  syntax: 'default' | 'shell';
}

/** How a template is read and rendered. */
export interface TemplateOptions extends ReadOptions {
  language: Language;
  /** The template's format, whatever its name. */
  from?: Format;
  /** Whether the output is to be plain text, so that a template of no known format is best read as that. */
  wantsText?: boolean;
  /** Whether results are to be written as edits of the template's text. */
  keepsLayout?: boolean;
  /** Whether an unquoted YAML value with placeholders becomes a number or a boolean if it spells one. */
  infers?: boolean;
  /** Whether a template without any document is fine. */
  mayBeEmpty?: boolean;
}
