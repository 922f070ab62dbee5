import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const folder = join(__dirname, 'cases');
const CALLABLE = ['expand', 'object-placeholder', 'replaces', 'string-objects'];

describe.each(readdirSync(folder))('%s', (file) => {
  const name = file.split('.')[0]!;
  const adapter = jest.requireActual(`../../src/compat/${name}`);
  const cases: any[] = jest.requireActual(join(folder, file))(CALLABLE.includes(name) ? adapter.default : adapter);

  test.each(cases)('$name', ({ run, throws, expect: expected }) => {
    if (throws) expect(run).toThrow();
    else expect(run()).toStrictEqual(expected);
  });
});
