// check-package.mjs runs this in a project that has the package installed.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import * as imported from 'deeplate';

const require = createRequire(import.meta.url);
const required = require('deeplate');

assert.notEqual(imported.render, required.render);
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
assert.deepEqual(
  Object.keys(require.cache).filter((file) => /node_modules.(yaml|jsonc-parser)/.test(file)),
  [],
);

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
