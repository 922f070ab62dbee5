/* eslint-disable @typescript-eslint/no-require-imports -- `import()` would make reading a file asynchronous */
import type * as Crypto from 'node:crypto';
import type * as Re2js from 're2js';
import type Range from 'semver/classes/range.js';
import type * as CsvReader from '../formats/csv/read.js';
import type * as JsonEditor from '../formats/json/layout/editor.js';
import type * as YamlEditor from '../formats/yaml/layout/editor.js';
import type * as YamlReader from '../formats/yaml/read.js';

/** What only some jobs need. Each is loaded at its first use. */
export const lazy = {
  crypto: () => require('node:crypto') as typeof Crypto,
  re2js: () => require('re2js') as typeof Re2js,
  versionRange: () => require('semver/classes/range.js') as typeof Range,
  csvReader: () => require('../formats/csv/read.js') as typeof CsvReader,
  jsonEditor: () => require('../formats/json/layout/editor.js') as typeof JsonEditor,
  yamlEditor: () => require('../formats/yaml/layout/editor.js') as typeof YamlEditor,
  yamlReader: () => require('../formats/yaml/read.js') as typeof YamlReader,
};
