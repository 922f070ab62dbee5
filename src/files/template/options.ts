import type { Limits } from '../../errors/fault.js';
import { FULL_SHARES } from '../../formats/locator.js';
import type { Document } from '../../formats/reading.js';
import type { Options } from '../../index.js';
import type { TemplateOptions } from '../job.js';
import type { Template } from './load.js';

export function optionsFor(template: Template, document: Document, command: TemplateOptions): Options {
  const { keepMissing, typed, recursive, syntax, delimiters } = command;
  const limits = shareOf(command.limits, document, template.documents.length);
  const pairs = delimiters.length > 0 ? delimiters : undefined;
  return { error: !keepMissing, typed, recursive, syntax, delimiters: pairs, limits };
}

/** Each document is a render of its own, so without this a file could multiply the limits at will. */
function shareOf(limits: Limits, { size }: Document, documents: number): Limits {
  const share = (name: 'values' | 'characters'): number =>
    Math.min(limits[name], Math.ceil(size[name] + (limits[name] * FULL_SHARES) / documents));
  return { depth: limits.depth, values: share('values'), characters: share('characters') };
}
