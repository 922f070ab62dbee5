import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FileError, loadData, renderFile, renderFileAsync } from '../../src/files/index.js';
import { TemplateError } from '../../src/index.js';
import { folderWith } from '../support/folders.js';

const folder = folderWith({
  'app.yaml': 'image: "app:<< tag >>"\nratio: 1.0\nmode: 0644\n404: "&<< db >>"',
  'many.yaml': 'a: 1\n---\n"?<< more >>": { b: 2 }',
  'base.yaml': 'tag: 1.10\ndb: { pool: 1.0, host: a }',
  'app.tpl': 'n: << n >>',
  'latin.txt': Buffer.from('a\ncafé', 'latin1'),
  'read.json': `"<< file('app.tpl') >>"`,
  'outer.json': `"&<< include(name) >>"`,
  'tags.yaml': 'a:\n  - !Ref X',
  'broken.yaml': 'a: 1\npassword: "s3cret',
  'echo.json': '"&<< value | yaml >>"',
  'c/a.yaml': `a: << file('_x') >>`,
  'c/_x': 'x',
});
const at = (name: string) => join(folder, name);

function errorOf(work: () => unknown): any {
  try {
    work();
  } catch (thrown) {
    return thrown;
  }
  throw new Error('It did not throw');
}

test('a file is rendered to plain values, with layers of data', () => {
  expect(renderFile(at('app.yaml'), [at('base.yaml'), undefined, { db: { host: 'b' } }])).toStrictEqual({
    image: 'app:1.10',
    ratio: 1,
    mode: '0644',
    404: { pool: 1, host: 'b' },
  });
  expect(structuredClone(renderFile(pathToFileURL(at('app.yaml')), at('base.yaml')))).toHaveProperty('404.host', 'a');
});

test('several documents and a folder give a list, and text gives text', () => {
  expect(renderFile(at('many.yaml'))).toEqual([{ a: 1 }]);
  expect(renderFile(at('c'))).toEqual([{ a: 'x' }]);
  expect(renderFile(at('app.tpl'), { n: 3 })).toBe('n: 3');
});

test('one object is used as it is', () => {
  class Counter {
    get n() {
      return 3;
    }
  }
  expect(renderFile(at('app.tpl'), new Counter())).toBe('n: 3');
});

test('it takes the options of render, and its own', () => {
  expect(renderFile(at('app.tpl'), {}, { error: false })).toBe('n: << n >>');
  expect(renderFile(at('app.tpl'), { n: '3' }, { from: 'yaml', infer: true })).toEqual({ n: 3 });
  for (const delimiters of [['<<', '>>'], /<<(.*)>>/]) {
    expect(renderFile(at('app.tpl'), { n: 3 }, { delimiters, from: 'yaml' })).toEqual({ n: '3' });
  }
  expect(renderFile(at('latin.txt'), {}, { encoding: 'latin1' })).toBe('a\ncafé');
  expect(renderFile(at('read.json'), {}, { root: folder })).toBe('n: << n >>');
  expect(errorOf(() => renderFile(at('read.json')))).toMatchObject({
    code: 'CALL',
    reason: expect.stringContaining('root'),
  });
});

test("the filter yaml writes a program's values", () => {
  const value = {
    date: new Date(0),
    map: new Map([[1, new Set(['a'])]]),
    gone: undefined,
    own: new (class {
      a = 1;
    })(),
  };
  expect(renderFile(at('echo.json'), { value })).toBe(
    'date: "1970-01-01T00:00:00.000Z"\nmap:\n  "1":\n    - a\nown:\n  a: 1\n',
  );
  for (const value of [() => 1, new Uint8Array(1), new Headers()]) {
    expect(errorOf(() => renderFile(at('echo.json'), { value })).code).toBe('TYPE');
  }
});

test('renderFileAsync awaits promises, also in included files and for the filters', async () => {
  const later = <Value>(value: Value) => Promise.resolve(value);
  const data = { name: later('echo.json'), value: { a: [later(1)] } };
  expect(await renderFileAsync(at('outer.json'), data, { root: folder })).toBe('a:\n  - 1\n');
  expect(await renderFileAsync(at('many.yaml'), { more: later(true) })).toEqual([{ a: 1 }, { b: 2 }]);
  const failing = renderFileAsync(at('app.tpl'), { n: Promise.reject(new Error('no')) });
  await expect(failing).rejects.toMatchObject({ code: 'CALL', file: at('app.tpl'), line: 1, cause: new Error('no') });
  await expect(renderFileAsync(at('none.yaml'))).rejects.toThrow(FileError);
});

test('loadData merges layers to plain values', () => {
  expect(loadData(at('base.yaml'), { db: { host: 'b' } })).toStrictEqual({ tag: 1.1, db: { pool: 1, host: 'b' } });
  expect(loadData()).toEqual({});
});

test('a TemplateError has its place in the file', () => {
  for (const error of [
    errorOf(() => renderFile(at('app.yaml'))),
    errorOf(() => renderFile(at('outer.json'), { name: 'app.yaml' }, { root: folder })),
  ]) {
    expect(error).toBeInstanceOf(TemplateError);
    expect(error).toMatchObject({ code: 'MISSING', location: ['image'], file: at('app.yaml'), line: 1, column: 16 });
    expect(error.message).toContain('app.yaml:1:16: Missing value "tag"');
  }
});

test("a mistake in a program's own data has the place of the placeholder", () => {
  const error = errorOf(() => renderFile(at('app.tpl'), { n: '<< no >>' }, { recursive: true }));
  expect(error).toMatchObject({ file: at('app.tpl'), line: 1, column: 4 });
});

test.each([
  ['none.yaml', () => renderFile(at('none.yaml')), undefined, 'no such file'],
  ['none.yaml', () => loadData(at('none.yaml')), undefined, 'no such file'],
  ['broken.yaml', () => renderFile(at('app.yaml'), at('broken.yaml')), 2, 'Not valid YAML'],
  ['broken.yaml', () => renderFile(at('outer.json'), { name: 'broken.yaml' }, { root: folder }), 2, 'outer.json:1:2'],
  ['latin.txt', () => renderFile(at('latin.txt')), 2, 'not UTF-8'],
  ['tags.yaml', () => renderFile(at('tags.yaml')), 2, '"!Ref"'],
])('a FileError names %s', (name, work, line, message) => {
  const error = errorOf(work);
  expect(error).toBeInstanceOf(FileError);
  expect(error).toMatchObject({ file: at(name), line, message: expect.stringContaining(message) });
  expect(error.message).not.toContain('s3cret');
});

test.each([
  [1, {}, {}],
  ['a', 1, {}],
  ['a', [{}, new Map()], {}],
  ['a', {}, null],
  ['a', {}, { root: '' }],
  ['a', {}, { from: 'xml' }],
  ['a', {}, { encoding: 'klingon' }],
  ['a', {}, { infer: 1 }],
  ['a', {}, { nope: 1 }],
])('%j, %j, %j is a TypeError', (file: any, data: any, options: any) => {
  expect(() => renderFile(file, data, options)).toThrow(TypeError);
});

test('loadData takes its layers as one list too', () => {
  expect(loadData([{ a: 1, b: 1 }, undefined, { b: 2 }])).toEqual({ a: 1, b: 2 });
  expect(loadData([[1, 2]])).toEqual([1, 2]);
});
