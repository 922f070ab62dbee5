// check-package.mjs runs this in a project that has the package installed.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import * as imported from 'deeplate';

const require = createRequire(import.meta.url);
const required = require('deeplate');

// An ordinary config loads nothing but the core.
required.render(
  { port: '&<< env.PORT ?? 80 | number >>', urls: ['@<< hosts | host >>', '<< host | lower >>:<< port >>'] },
  { hosts: ['A'] },
);
assert.deepEqual(
  Object.keys(require.cache).map((file) => basename(file)),
  ['index.js', 'core.js'],
);

assert.deepEqual({ ...imported }, { ...required });
assert.deepEqual([required.render.name, required.TemplateError.name], ['render', 'TemplateError']);
for (const [one, other] of [
  [imported, required],
  [required, imported],
]) {
  assert.equal(one.default, one.render);
  assert.deepEqual(one.render({ a: '&<< n >>', b: '<< drop() >>' }, { n: 1, drop: () => other.OMIT }), { a: 1 });
  assert.throws(
    () => one.render('<< gone >>'),
    (error) => error instanceof other.TemplateError,
  );
}

writeFileSync('app.yaml', 'port: "&<< port >>"');
writeFileSync('values.csv', 'port\n80');
for (const files of [await import('deeplate/files'), require('deeplate/files')]) {
  assert.deepEqual(files.renderFile('app.yaml', { port: 80 }), { port: 80 });
  assert.deepEqual(files.loadData('values.csv'), [{ port: '80' }]);
  assert.throws(() => files.renderFile('none.yaml'), files.FileError);
  await assert.rejects(files.renderFileAsync('app.yaml'), imported.TemplateError);
}

const CALLABLE = ['expand', 'object-placeholder', 'replaces', 'string-objects'];
const adapters = Object.keys(require('deeplate/package.json').exports).flatMap((key) =>
  key.split('./compat/').slice(1),
);
assert.equal(adapters.length, 11);
for (const name of adapters) {
  const [{ ...asImported }, asRequired] = [await import(`deeplate/compat/${name}`), require(`deeplate/compat/${name}`)];
  if (CALLABLE.includes(name)) {
    assert.deepEqual([typeof asImported.default, typeof asRequired], ['function', 'function']);
    delete asImported.default;
  }
  assert.deepEqual(Object.keys(asRequired).sort(), Object.keys(asImported).sort(), name);
}
assert.deepEqual(require('deeplate/compat/object-placeholder')(['&{{a}}'], { a: 1 }), [1]);

const { analyze } = await import('deeplate/analysis');
assert.equal(analyze, require('deeplate/analysis').analyze);
assert.equal(analyze('<< a | uper >>').findings[0].code, 'UNKNOWN_FILTER');
