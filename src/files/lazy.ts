/* eslint-disable @typescript-eslint/no-require-imports -- `import()` would make reading a file asynchronous */
import type * as Crypto from 'node:crypto';
import type * as CsvReader from '../formats/csv/read.js';
import type * as YamlEditor from '../formats/yaml/layout/editor.js';
import type * as YamlReader from '../formats/yaml/read.js';

/** The modules that bring a package with them. Each is loaded at its first use, so that the command starts quickly. */
export const lazy = {
  crypto: () => require('node:crypto') as typeof Crypto,
  csvReader: () => require('../formats/csv/read.js') as typeof CsvReader,
  yamlEditor: () => require('../formats/yaml/layout/editor.js') as typeof YamlEditor,
  yamlReader: () => require('../formats/yaml/read.js') as typeof YamlReader,
};
