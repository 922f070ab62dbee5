// What `import { render }` adds to a browser bundle.
import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** Minified and gzipped. The language does not fit in it, and every run says by how much. */
const TARGET_BYTES = 44_000;

/** Until it does, this keeps the bundle from growing. Lower it with every saving. */
const MOST_BYTES = 55_400;

/** The code that only some exports need, and those exports. A bundle of any other holds nothing of it. */
const ON_REQUEST = {
  'render/async/': ['renderAsync'],
  'render/trace/trail': ['explain'],
  'render/generator/': ['compile', 'replace'],
};
const EXPORTS = ['render', 'renderAsync', 'check', 'explain', 'compile', 'replace'];

/** A browser gets these errors too, without the hints about other tools' spellings. */
const SLIPS = { '<< a | upcase >>': 'UNKNOWN_FILTER', '<< a and b >>': 'SYNTAX', '<< None >>': 'MISSING' };

const USE_OF_RENDER = `import { render } from 'deeplate'; result = render(['&<< a + 1 >>'], { a: 1 })[0];`;

function bundle(project, contents) {
  const options = { bundle: true, minify: true, platform: 'browser', target: 'es2022', write: false };
  const stdin = { contents, resolveDir: project };
  const [map, code] = buildSync({ ...options, stdin, sourcemap: 'external', outfile: 'page.js' }).outputFiles;
  return { code: code.text, files: JSON.parse(map.text).sources };
}

/** `project` has the package installed. */
export function checkBundle(project) {
  const { code } = bundle(project, USE_OF_RENDER);
  const page = { result: undefined };
  runInNewContext(code, page);
  assert.equal(page.result, 2);

  runInNewContext(bundle(project, `import { render } from 'deeplate'; result = render;`).code, page);
  for (const [template, code] of Object.entries(SLIPS)) assert.throws(() => page.result(template, { a: 1 }), { code });

  for (const name of EXPORTS) {
    const { files } = bundle(project, `import { ${name} } from 'deeplate'; ${name}();`);
    const held = Object.keys(ON_REQUEST).filter((path) => files.some((file) => file.includes(path)));
    const needed = Object.keys(ON_REQUEST).filter((path) => ON_REQUEST[path].includes(name));
    assert.deepEqual(held, needed, `The bundle of ${name} holds ${held}`);
  }

  const { length } = gzipSync(code, { level: 9 });
  console.log(`The browser bundle of render has ${length} bytes, of at most ${MOST_BYTES}`);
  if (length > TARGET_BYTES) console.log(`That misses the target of ${TARGET_BYTES} by ${length - TARGET_BYTES}`);
  assert.ok(length <= MOST_BYTES, `The bundle has grown past ${MOST_BYTES} bytes`);
}
