// Notices a JSON or YAML template that its name has made plain text, such as app.yaml.tpl.
import { basename } from 'node:path';
import type { Limits } from '../../errors/fault.js';
import { at, Problem } from '../../formats/problem.js';
import { Reading } from '../../formats/reading.js';
import type { TemplateFile } from '../../formats/template/file.js';
import { readDocuments } from '../input/documents.js';
import { withUnixLines } from '../input/file.js';
import type { TemplateOptions } from '../options.js';

const FORMAT_IN_NAME = /\.(?:(json)c?|ya?ml)(?![a-z])/i;
/** Parsing takes far longer than rendering, so a stream of records is looked at only at its start. */
const MOST_RESULTS = 100;

/** Gives a function to show the results of a template to. It warns once, or never. */
export function watchText(
  template: TemplateFile,
  options: TemplateOptions,
  warn: (problem: Problem) => void,
): ((result: unknown) => void) | undefined {
  if (template.format !== 'text' || options.from !== undefined) return undefined;
  const { source } = template;
  const inName = FORMAT_IN_NAME.exec(basename(source.name));
  const format = inName && (inName[1] ? 'json' : 'yaml');
  const hint = `If it is ${format ?? 'yaml or json'}, say so with --from${format ? ` ${format}` : ''}: values are then typed and escaped.`;

  const reference = findQuotedReference(source.text, options);
  if (reference !== undefined) {
    warn(new Problem('This file is read as plain text, where & keeps no type', { ...at(source, reference), hint }));
    return undefined;
  }
  if (!format) return undefined;
  let left = MOST_RESULTS;
  return (result) => {
    if (left-- <= 0 || parses(result as string, format, options.limits)) return;
    left = 0;
    warn(
      new Problem(`This file is read as plain text, and its result is not valid ${format.toUpperCase()}`, {
        source,
        hint,
      }),
    );
  };
}

/** The offset of the `&` of a whole string such as `"&<< port >>"`. */
function findQuotedReference(text: string, { language }: TemplateOptions): number | undefined {
  const { grammar } = language.settings;
  if (!grammar.sigils || !/["']&/.test(text)) return undefined;
  const quoted = grammar.scan(text, { countTag() {} }).find(({ start, end }) => {
    const quote = text[end];
    return (quote === '"' || quote === "'") && text.slice(Math.max(0, start - 2), start) === `${quote}&`;
  });
  return quoted && quoted.start - 1;
}

function parses(text: string, format: 'json' | 'yaml', limits: Limits): boolean {
  try {
    // As a template, so that it may have tags.
    readDocuments(format, new Reading(withUnixLines({ name: '', text, role: 'template' }), limits));
    return true;
  } catch (thrown) {
    if (!(thrown instanceof Problem)) throw thrown;
    return thrown.details.limit !== undefined;
  }
}
