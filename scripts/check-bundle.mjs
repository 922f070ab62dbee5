// What `import { render }` adds to a browser bundle.
import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** Minified and gzipped. */
const MOST_BYTES = 44_000;

/** The exports that a bundle holds only if it imports them, and the folders of their code. */
const ON_REQUEST = { renderAsync: '/render/async/', explain: '/render/trace/' };

/** A browser gets these errors too, without the hints about other tools' spellings. */
const SLIPS = { '<< a | upcase >>': 'UNKNOWN_FILTER', '<< a and b >>': 'SYNTAX', '<< None >>': 'MISSING' };

const USE_OF_RENDER = `import { render } from 'deeplate'; result = render(['&<< a + 1 >>'], { a: 1 })[0];`;

function bundle(project, contents) {
  const options = { bundle: true, minify: true, platform: 'browser', target: 'es2022', write: false, metafile: true };
  const { outputFiles, metafile } = buildSync({ stdin: { contents, resolveDir: project }, ...options });
  const [{ inputs }] = Object.values(metafile.outputs);
  return { code: outputFiles[0].text, files: Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0) };
}

/** `project` has the package installed. */
export function checkBundle(project) {
  const { code, files } = bundle(project, USE_OF_RENDER);
  const page = { result: undefined };
  runInNewContext(code, page);
  assert.equal(page.result, 2);

  runInNewContext(bundle(project, `import { render } from 'deeplate'; result = render;`).code, page);
  for (const [template, code] of Object.entries(SLIPS)) assert.throws(() => page.result(template, { a: 1 }), { code });

  for (const [name, folder] of Object.entries(ON_REQUEST)) {
    const isIts = (file) => file.includes(folder);
    assert.ok(
      bundle(project, `import { ${name} } from 'deeplate'; ${name}();`).files.some(isIts),
      `${name} is not in ${folder}`,
    );
    assert.deepEqual(files.filter(isIts), [], `The bundle of render holds code of ${name}`);
  }

  const { length } = gzipSync(code, { level: 9 });
  console.log(`The browser bundle of render has ${length} bytes, of at most ${MOST_BYTES}`);
  assert.ok(length <= MOST_BYTES, `The bundle has grown past ${MOST_BYTES} bytes`);
}
