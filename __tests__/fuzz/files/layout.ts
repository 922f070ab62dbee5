import assert from 'node:assert/strict';
import { command } from './command.js';
import { valuesOf } from './values.js';

const RECORDS = { 'records.jsonl': '{}\n{"p":false}\n{"p":true}\n' };
const HAS_PLACEHOLDERS = /<<(?!:)|\{\{/;
const DROPS_ENTRIES = /[?@]|\.\.\.[<{]|let|optional/;

export interface Trial {
  format: 'json' | 'yaml';
  template: string;
  /** The text of a JSON file. */
  data: string;
  flags: string[];
}

/** Renders a template with and without --keep-layout, and compares. Tells whether it rendered. */
export async function examineLayout(folder: string, { format, template, data, flags }: Trial): Promise<boolean> {
  const files = { [`t.${format}`]: template, 'data.json': data, ...(flags.includes('--each') && RECORDS) };
  const args = [`t.${format}`, 'data.json', '-f', format, ...flags];
  const fresh = await command(folder, args, files);
  const kept = await command(folder, [...args, '-k'], files);
  if (!fresh.stderr.includes('The template is empty')) assert.equal(kept.stderr, fresh.stderr);
  // A zero byte at the start makes it UTF-16, which the outputs are not compared in.
  if (fresh.code !== 0 || template.slice(0, 2).includes('\0')) return false;

  const expected = valuesOf(fresh.stdout, format);
  assert.doesNotThrow(() => assert.deepEqual(valuesOf(kept.stdout, format), expected), `-k printed\n${kept.stdout}`);
  if (flags.includes('--split') || flags.includes('--each')) return true;
  if (!HAS_PLACEHOLDERS.test(template)) {
    assert.equal(kept.stdout, template);
    assert.deepEqual(expected, valuesOf(template, format));
  }
  if (!DROPS_ENTRIES.test(template)) assert.deepEqual(commentsIn(kept.stdout), commentsIn(template));
  return true;
}

/** The random templates number their comments. */
function commentsIn(text: string): Set<string> {
  return new Set(text.match(/(?<=[#/*] )c\d+/g));
}
