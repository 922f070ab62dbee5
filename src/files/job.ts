import type { Limits } from '../errors/fault.js';
import type { Pair } from '../syntax/scanner.js';
import type { Assignment } from './data/assignment.js';

/** How the files of a job are read. */
export interface ReadOptions {
  limits: Limits;
  /** The bytes of the file `-`. Without them that is an ordinary name. */
  stdin?: Buffer;
}

/** Where the data comes from, from the lowest layer to the highest. */
export interface DataOptions extends ReadOptions {
  dataFiles: string[];
  envFiles: string[];
  /** The real environment, if the template may see it. */
  environment?: Record<string, string | undefined>;
  assignments: Assignment[];
  syntax: 'default' | 'shell';
}

/** How a template is read and rendered. */
export interface TemplateOptions extends ReadOptions {
  keepMissing: boolean;
  typed: boolean;
  recursive: boolean;
  syntax: 'default' | 'shell';
  delimiters: Pair[];
}
