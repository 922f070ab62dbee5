import { EventEmitter } from 'node:events';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tryFiles, writeFiles } from '../../src/files/output/folder.js';
import { folderWith } from '../support/folders.js';

const createIo = (): any => Object.assign(new EventEmitter(), { pid: 0, kill: jest.fn() });
const tree = (folder: string) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
const read = (folder: string, name: string) => readFileSync(join(folder, name), 'utf8');

function write(folder: string, names: string[], inputs: string[] = []) {
  const produce = async (add: any) => {
    for (const name of names) await add({ name, chunks: ['new ', Buffer.from(name)] });
  };
  return writeFiles(join(folder, 'out'), createIo(), produce, { named: inputs });
}

test('makes folders, replaces files with their permissions, and leaves others alone', async () => {
  const folder = folderWith({ 'out/a': 'old', 'out/other': 'kept' });
  chmodSync(join(folder, 'out/a'), 0o750);
  await write(folder, ['a', 'x/y/b', 'x/c']);
  expect(tree(join(folder, 'out'))).toEqual(['a', 'other', 'x', 'x/c', 'x/y', 'x/y/b']);
  expect(['a', 'other', 'x/y/b'].map((name) => read(folder, `out/${name}`))).toEqual(['new a', 'kept', 'new x/y/b']);
  expect(statSync(join(folder, 'out/a')).mode & 0o777).toBe(0o750);
});

test.each([
  ['a', 'Two results have this name'],
  ['../out-2/a', 'outside the output folder'],
  ['x/../../a', 'outside the output folder'],
  ['/a', 'outside the output folder'],
  ['dir', 'is not a file'],
  ['a/b', 'not a directory'],
  ['n'.repeat(300), 'name too long'],
  [`new/${'n'.repeat(300)}/a`, 'name too long'],
  [`new/deep/${'é'.repeat(150)}`, 'name too long'],
  ['to-sibling/new/a', 'this link leads to nothing inside'],
  ['to-file', 'this link leads to nothing inside'],
  ['to-nothing', 'this link leads to nothing inside'],
  ['input', 'would replace a file that it is made from'],
])('after the bad name of case %#, nothing has changed', async (name, message) => {
  const folder = folderWith({ 'out/a': 'old', 'out/dir/k': '', 'out/input': '', 'out-2/a': 'sibling' });
  symlinkSync('../out-2', join(folder, 'out/to-sibling'));
  symlinkSync('../out-2/a', join(folder, 'out/to-file'));
  symlinkSync('../gone', join(folder, 'out/to-nothing'));
  const before = tree(folder);
  await expect(write(folder, ['a', 'new/deep/b', name], [join(folder, 'out/input')])).rejects.toThrow(message);
  const trial = tryFiles(join(folder, 'out'), { named: [join(folder, 'out/input')] });
  expect(() => ['a', 'new/deep/b', name].forEach(trial.add)).toThrow(message);
  expect(tree(folder)).toEqual(before);
  expect([read(folder, 'out/a'), read(folder, 'out-2/a')]).toEqual(['old', 'sibling']);
});

test('the folder may be a link, and links within it are followed', async () => {
  const folder = folderWith({ 'real/v1/a': 'old' });
  symlinkSync('real', join(folder, 'out'));
  symlinkSync('v1', join(folder, 'real/latest'));
  symlinkSync('v1/a', join(folder, 'real/a'));
  await write(folder, ['a', 'latest/b']);
  expect([read(folder, 'real/v1/a'), read(folder, 'real/v1/b')]).toEqual(['new a', 'new latest/b']);
  expect(lstatSync(join(folder, 'real/a')).isSymbolicLink()).toBe(true);
  await expect(write(folder, ['a', 'v1/a'])).rejects.toThrow('Two results have this name');
});

test('a signal takes away the drafts and the new folders, but not what another program put there', async () => {
  const folder = folderWith();
  const io = createIo();
  const produce = async (add: any) => {
    await add({ name: 'x/a', chunks: ['new'] });
    writeFileSync(join(folder, 'out/theirs'), '');
    io.emit('SIGINT', 'SIGINT');
    expect(tree(folder)).toEqual(['out', 'out/theirs']);
    throw new Error('ended');
  };
  await expect(writeFiles(join(folder, 'out/deep'), io, produce, { named: [] })).rejects.toThrow('ended');
  expect(io.kill).toHaveBeenCalledWith(0, 'SIGINT');
});
