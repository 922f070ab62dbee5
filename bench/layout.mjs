// How the time of --keep-layout grows with the size of a file.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { BIN, inFolderWith } from './command.mjs';
import { listOf } from './contenders.mjs';

const SIZES = [1000, 10_000];
const ROUNDS = 2;
const DATA = JSON.stringify({ tag: '1.10', ports: [80, 443], debug: true });

const yamlService = (index) => `
# Service ${index}
service${index}:
  <<: *base
  image: 'shop:<< tag >>' # pinned
  ports: ['@<< ports | port >>', '<< port >>:80']
  '?<< debug >>':
    command: serve --watch
`;

const jsonService = (index) => `
  // Service ${index}
  "service${index}": {
    "image": "shop:<< tag >>", // pinned
    "ports": ["@<< ports | port >>", "<< port >>:80"],
    "?<< debug >>": { "command": "serve --watch" }
  },`;

const TEMPLATES = {
  YAML: (size) => `base: &base { restart: always }\n${listOf(size, yamlService).join('')}`,
  JSON: (size) => `{${listOf(size, jsonService).join('')}\n}\n`,
};

function bestTime(format, size, flags) {
  const name = `template.${format.toLowerCase()}`;
  return inFolderWith({ [name]: TEMPLATES[format](size), 'data.json': DATA }, (cwd) => {
    const args = [BIN, name, 'data.json', ...flags];
    const times = listOf(ROUNDS, () => {
      const start = performance.now();
      const output = execFileSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: Infinity });
      const time = performance.now() - start;
      assert.equal(output.split('443:80').length - 1, size);
      assert.equal(output.split('pinned').length - 1, flags.length > 0 ? size : 0);
      return time;
    });
    return Math.min(...times);
  });
}

/** Milliseconds by job and size, without those that the command takes to start. */
export async function measureLayout() {
  const times = {};
  for (const format of Object.keys(TEMPLATES)) {
    for (const flags of [[], ['-k']]) {
      const start = await bestTime(format, 0, flags);
      const row = (times[[format, ...flags].join(' with ')] = []);
      for (const size of SIZES) row.push((await bestTime(format, size, flags)) - start);
    }
  }
  return { sizes: SIZES, times };
}
