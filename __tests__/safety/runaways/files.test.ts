import { BIN, folderWith } from '../../support/folders.js';
import { inputsOf, runCapped } from './capped.js';

test.each(Object.entries(inputsOf('files')))('%s', (_, create) => {
  const [files, ...flags] = create();
  const [template, ...others] = Object.keys(files);
  const { status, stderr } = runCapped([BIN, template!, ...flags, ...others], folderWith(files));
  expect(status).toBe(1);
  expect(stderr.slice(-2000)).toMatch(/limit of \d+|Not valid YAML|Too many syntax errors/);
});
