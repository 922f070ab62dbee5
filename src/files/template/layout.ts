import type { Format } from '../../formats/format.js';
import type { Layout } from '../../formats/layout/layout.js';
import type { CompiledDocument } from '../../formats/template/compile.js';
import { lazy } from '../lazy.js';

/** `text` is the template's, with its own line ends. Plain text needs no layout, and JSON Lines have none. */
export function layoutOf(format: Format, text: string, documents: readonly CompiledDocument[]): Layout | undefined {
  const grammars = documents.map(({ program }) => program.settings.grammar);
  if (format === 'json') return new (lazy.jsonEditor().JsonLayout)(text, grammars[0]!);
  return format === 'yaml' ? new (lazy.yamlEditor().YamlLayout)(text, grammars) : undefined;
}
