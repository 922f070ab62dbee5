import type { Limits } from '../errors/fault.js';
import type { Format } from '../formats/format.js';
import type { YamlVersion } from '../formats/reading.js';
import type { Language } from '../formats/template/language.js';
import type { Assignment } from './data/assignment.js';

/** How the files of a job are read. */
export interface ReadOptions {
  limits: Limits;
  /** The bytes of the file `-`. Without them that is an ordinary name. */
  stdin?: Buffer;
  /** The standard name of the encoding of files that are neither UTF-8 nor marked. */
  encoding?: string;
  /** The version of YAML documents that declare none. */
  yaml?: YamlVersion;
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
