import { join } from 'node:path';
import { z } from 'zod';
import { renderFile, renderFileAsync } from '../../src/files/index.js';
import { OMIT } from '../../src/index.js';
import { folderWith } from '../support/folders.js';

const folder = folderWith({
  'user.yaml': `name: Ann\nmail: << .name >>@x\nv: 1.10\nhome: "&<< include('home.yaml') >>"`,
  'home.yaml': 'name: Oslo\nzip: << name >>-1',
  'many.yaml': 'a: << a >>\nb: << b + >>\n---\nc: "&<< include(\'part.yaml\') >>"\nd: 1',
  'part.yaml': 'x: << x >>\ny: << y >>',
  'config.yaml': 'port: << port >>\nurl: https://<< host >>\ndb:\n  user: << user >>\n  pool: many',
});
const at = (name: string) => join(folder, name);

test('a promise that is rejected before the data is held to its schema is an error of the template', async () => {
  const [cause, schema] = [new Error('expired'), { type: 'object' }];
  const data = { x: Promise.reject(cause), y: [Promise.resolve(1), Promise.reject(cause)] };
  const { errors } = await renderFileAsync<any>(at('part.yaml'), data, { schema }).catch((error) => error);
  expect(errors).toMatchObject([
    { code: 'CALL', path: 'x', cause },
    { code: 'CALL', path: 'y[1]', cause },
  ]);
});

describe.each(Object.entries({ renderFile, renderFileAsync }))('%s', (_, renderer: any) => {
  const errorsOf = async (name: string, data: object, options: object) => {
    const rendering = async () => renderer(at(name), data, { root: folder, allErrors: true, ...options });
    const thrown = await rendering().catch((error) => error);
    expect(thrown.errors[0]).toBe(thrown);
    return thrown.errors.map(({ code, file, line }: any) => `${code} ${file.slice(folder.length + 1)}:${line}`);
  };

  test('lays overrides over the file, and not over those that it includes', async () => {
    const overrides = { name: 'Bo', v: OMIT, home: { name: 'Rome' } };
    expect(await renderer(at('user.yaml'), {}, { root: folder, overrides })).toStrictEqual({
      name: 'Bo',
      mail: 'Bo@x',
      home: { name: 'Rome', zip: 'Oslo-1' },
    });
  });

  test('gives the errors of all documents and included files, each at its line', async () => {
    expect(await errorsOf('many.yaml', {}, {})).toEqual([
      'SYNTAX many.yaml:2',
      'MISSING many.yaml:1',
      'MISSING part.yaml:1',
      'MISSING part.yaml:2',
    ]);
  });

  test('adds the misfits of the result that do not follow from them', async () => {
    const db = z.object({ user: z.string(), pool: z.number() });
    const standard = z.object({ port: z.number(), url: z.url(), db });
    for (const outputSchema of [standard, z.toJSONSchema(standard)]) {
      expect(await errorsOf('config.yaml', { port: 1 }, { outputSchema })).toEqual([
        'MISSING config.yaml:2',
        'MISSING config.yaml:4',
        'SCHEMA config.yaml:1',
        'SCHEMA config.yaml:5',
      ]);
    }
  });

  test('gives the result if there is no error', async () => {
    expect(await renderer(at('part.yaml'), { x: 1, y: 2 }, { allErrors: true })).toEqual({ x: '1', y: '2' });
  });
});
