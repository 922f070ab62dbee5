import { formatOfName, type Format } from '../../formats/format.js';
import type { Layout } from '../../formats/layout/edition.js';
import { Problem } from '../../formats/problem.js';
import { Reading } from '../../formats/reading.js';
import { compileFile, type CompiledDocument } from '../../formats/template/compile.js';
import { headingOf, textFile, type TemplateFile } from '../../formats/template/file.js';
import { readDocuments, readIfJson } from '../input/documents.js';
import { readSource, withUnixLines, type FileSource } from '../input/file.js';
import { STANDARD } from '../io.js';
import { lazy } from '../lazy.js';
import type { TemplateOptions } from '../options.js';
import type { Style } from '../output/printer.js';

export interface Template extends TemplateFile, Style {
  /** The file's exact text. `source` has Unix line ends, unless it is plain text. */
  original: FileSource;
  /** One for each of the documents. */
  compiled: CompiledDocument[];
  /** Is to be shown each result of a plain-text template. */
  watch?: (result: unknown) => void;
}

export function loadTemplate(name: string, options: TemplateOptions): Template {
  const original = readSource(name, 'template', options);
  const file = parseTemplate(name, original, options);
  const compiled = compileFile(file, options.language);
  const layout = options.keepsLayout ? layoutOf(file.format, original.text, compiled) : undefined;
  const textEncoding = file.format === 'text' || layout ? original.encoding : undefined;
  return { ...file, original, textEncoding, compiled, layout };
}

/** `name` gives the format, unless the options do. */
export function parseTemplate(name: string, original: FileSource, options: TemplateOptions): TemplateFile {
  const { desk, from, limits, language, wantsText, infers, yaml, mayBeEmpty, keepsLayout } = options;
  const how = [from, limits, language.pairs, wantsText, infers, yaml, mayBeEmpty, keepsLayout];
  const parse = (source: FileSource): TemplateFile => parseAfresh(name, source, options);
  if (!desk) return parse(original);
  // Each job adds the keys of the files that it includes, and remembers their holders.
  const file = desk.parsed(original, how, parse);
  return { ...file, bareKeys: file.bareKeys && new Map(file.bareKeys) };
}

function parseAfresh(name: string, original: FileSource, options: TemplateOptions): TemplateFile {
  const { limits, language, wantsText, infers, yaml } = options;
  const source = withUnixLines(original);
  const start = (): Reading => new Reading(source, limits, language.pairs, { infers, yaml });

  let format = options.from ?? formatOfName(name);
  if (!format) {
    // For text output, only a JSON string is worth parsing: no other JSON could be printed.
    const json = wantsText && !/^\s*"/.test(source.text) ? undefined : readIfJson(start());
    if (json) return { source, format: 'json', documents: [json], bareKeys: new Map() };
    format = name === STANDARD && !wantsText ? 'yaml' : 'text';
  }
  if (format === 'text') return textFile(original);

  const reading = start();
  const documents = readDocuments(format, reading);
  const mayBeEmpty = options.mayBeEmpty || options.keepsLayout;
  if (documents.length === 0 && !mayBeEmpty) throw new Problem('The template is empty', { source });
  return { source, format, documents, bareKeys: reading.bareKeys, heading: headingOf(source) };
}

/** `text` is the template's, with its own line ends. Plain text needs no layout, and JSON Lines have none. */
function layoutOf(format: Format, text: string, documents: readonly CompiledDocument[]): Layout | undefined {
  const grammars = documents.map(({ program }) => program.settings.grammar);
  if (format === 'json') return new (lazy.jsonEditor().JsonLayout)(text, grammars[0]!);
  return format === 'yaml' ? new (lazy.yamlEditor().YamlLayout)(text, grammars) : undefined;
}
