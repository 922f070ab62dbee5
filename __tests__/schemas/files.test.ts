// The options `schema` and `outputSchema` of deeplate/files.
import { join } from 'node:path';
import { z } from 'zod';
import { renderFile, renderFileAsync } from '../../src/files/index.js';
import { misfitsOfIssues } from '../../src/schemas/standard.js';
import { folderWith } from '../support/folders.js';

const folder = folderWith({
  't.yaml': 'name: << name >>\nport: "&<< port >>"\n',
  'v.yaml': 'name: shop\nport: "80"\n',
  's.yaml': 'properties: { port: { type: integer } }\n',
});
const [template, values, schemaFile] = ['t.yaml', 'v.yaml', 's.yaml'].map((name) => join(folder, name)) as [
  string,
  string,
  string,
];

function thrownBy(work: () => unknown): any {
  try {
    work();
  } catch (thrown) {
    return thrown;
  }
}

test('a misfit has the code SCHEMA, and lists all with their places', () => {
  const error = thrownBy(() => renderFile(template, values, { schema: [schemaFile, { properties: { name: false } }] }));
  expect(error).toMatchObject({ name: 'TemplateError', code: 'SCHEMA', file: values });
  expect(error.errors).toMatchObject([
    { code: 'SCHEMA', path: 'name', line: 1 },
    { code: 'SCHEMA', path: 'port', line: 2, column: 7, reason: 'Expected an integer but got string' },
  ]);
});

test('a misfit of the result is in the template, and a function has been called once', () => {
  const port = jest.fn(() => 'text');
  const error = thrownBy(() =>
    renderFile(
      join(folderWith({ 't.yaml': 'port: "&<< port() >>"' }), 't.yaml'),
      { port },
      { outputSchema: schemaFile },
    ),
  );
  expect([error.errors.length, error.location, error.line, port.mock.calls.length]).toEqual([1, ['port'], 1, 1]);
});

test('a Standard Schema gives the data, and the result', () => {
  const port = z.coerce.number();
  const schema = z.object({ name: z.string().default('none'), port });
  expect(renderFile(template, { port: '1' }, { schema })).toEqual({ name: 'none', port: 1 });
  expect(renderFile(template, values, { outputSchema: z.object({ port }) })).toEqual({ port: 80 });
});

test("a Standard Schema's issues are placed, each key by itself", () => {
  const strict = z.strictObject({ port: z.number(), id: z.string(), tag: z.string() });
  for (const [option, file] of [
    ['schema', values],
    ['outputSchema', template],
  ] as const) {
    expect(thrownBy(() => renderFile(template, values, { [option]: strict })).errors).toMatchObject([
      { path: 'port', file, line: 2 },
      { path: 'id', reason: expect.stringMatching(/^Missing "id"/) },
      { path: 'tag' },
      { path: 'name', file, line: 1, reason: 'Unknown key' },
    ]);
  }
});

test.each([
  ['Invalid type: Expected number but received "abc"', 'Invalid type: Expected number'],
  ['Invalid email: Received "abc"', 'Invalid email'],
  ['must be an email address (was "abc")', 'must be an email address'],
  ['hunter2 is too weak', '… is too weak'],
])('no value is quoted of %s', (message, reason) => {
  const misfits = misfitsOfIssues([{ message, path: [{ key: 'a' }, 0] }], { a: ['hunter2'] });
  expect(misfits).toEqual([{ kind: 'rule', keys: ['a', 0], reason }]);
});

test('a JSON Schema that Zod has written is taken as one', () => {
  const schema = z.toJSONSchema(z.object({ name: z.string(), port: z.number() }));
  expect(thrownBy(() => renderFile(template, values, { schema })).reason).toBe('Expected a number but got string');
});

test('renderFileAsync waits for the data and for the schema', async () => {
  const data = { name: 'a', port: Promise.resolve('80'), list: [Promise.resolve(1)] };
  await expect(renderFileAsync(template, data, { schema: schemaFile })).rejects.toMatchObject({ path: 'port' });
  const outputSchema = z.object({ port: z.string().transform(async (text) => text.length) });
  expect(await renderFileAsync(template, data, { outputSchema })).toEqual({ port: 2 });
  expect(() => renderFile(template, values, { outputSchema })).toThrow(/Use renderFileAsync/);
});

test('a promise in the data that is rejected is an error at its path', async () => {
  const data = { name: 'a', port: Promise.reject(new Error('down')) };
  await expect(renderFileAsync(template, data, { schema: schemaFile })).rejects.toMatchObject({
    code: 'CALL',
    path: 'port',
  });
});

test("a program's values are checked as a file would hold them, and a function fits anything", () => {
  const data = { name: new Date(0), port: 80n, lookUp: () => 1, gone: undefined };
  const schema = {
    properties: { name: { type: 'string' }, lookUp: { type: 'integer' }, gone: false },
    required: ['port'],
  };
  expect(renderFile(template, data, { schema: [schema, schemaFile] })).toMatchObject({ port: 80n });
});

test('a schema that is too hard for the value is an error', () => {
  const next = (n: number) => ({ $ref: `#/$defs/${n + 1}` });
  const $defs = { ...Array.from({ length: 40 }, (_, n) => ({ allOf: [next(n), next(n)] })), 40: true };
  expect(() => renderFile(template, values, { schema: { ...next(-1), $defs } })).toThrow(/too many references/);
});

test.each([
  [{ schema: 1 }, /Option "schema": expected a file name/],
  [{ outputSchema: [z.any()] }, /Option "outputSchema": expected/],
  [{ schema: { type: 'text' } }, /^The schema is wrong: Expected one of the types .* at type$/],
])('refuses the option %#', (options: any, message) =>
  expect(() => renderFile(template, values, options)).toThrow(message),
);

test('a program is warned of what is not checked', () => {
  const emit = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  renderFile(template, values, { schema: { type: 'object', requird: [] } });
  expect(emit.mock.calls).toEqual([[expect.stringMatching(/"requird" checks nothing/), 'DeeplateWarning']]);
  emit.mockRestore();
});
