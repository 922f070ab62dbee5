import { writeJson } from '../../../src/formats/json/write.js';
import { Page } from '../../../src/formats/page.js';
import { YamlWriter } from '../../../src/formats/yaml/write.js';
import { DEFAULT_LIMITS } from '../../../src/syntax/grammar.js';
import type { Format } from './state.js';

/** More than anyone reads, and little enough for an editor to take in at once. */
const MOST_CHARACTERS = 500_000;

export interface Printed {
  text: string;
  /** Whether the text stops before the end of the value. */
  cut: boolean;
}

/** Writes documents as the command line does. JSON holds at most one. */
export function print(documents: unknown[], format: Format, bareKeys?: ReadonlyMap<string, boolean>): Printed {
  const page = new Page({ ...DEFAULT_LIMITS, characters: MOST_CHARACTERS });
  try {
    for (const [index, value] of documents.filter((each) => each !== undefined).entries()) {
      if (index > 0) page.add('---\n');
      if (format === 'json') writeJson(value, page, '\n');
      else new YamlWriter(page, bareKeys).document(value);
    }
  } catch (thrown) {
    if (page.room >= 0) throw thrown;
  }
  return { text: page.take().join(''), cut: page.room < 0 };
}
