// What `import { render }` adds to a browser bundle.
import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** Minified and gzipped. It is less than JSONata takes, measured in the same way. */
const MOST_BYTES = 28_000;

const USE_OF_RENDER = `import { render } from 'deeplate'; result = render(['&<< a + 1 >>'], { a: 1 })[0];`;

function bundle(project, contents, minify) {
  const options = { bundle: true, minify, platform: 'browser', target: 'es2022', write: false };
  return buildSync({ stdin: { contents, resolveDir: project }, ...options }).outputFiles[0].text;
}

/** `project` has the package installed. */
export function checkBundle(project) {
  const code = bundle(project, USE_OF_RENDER, true);
  const page = { result: undefined };
  runInNewContext(code, page);
  assert.equal(page.result, 2);

  const { length } = gzipSync(code, { level: 9 });
  console.log(`The browser bundle of render has ${length} bytes, of at most ${MOST_BYTES}`);
  assert.ok(length <= MOST_BYTES, `The bundle has grown past ${MOST_BYTES} bytes`);
}
