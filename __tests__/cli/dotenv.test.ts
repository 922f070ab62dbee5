import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { folderWith } from '../support/folders.js';
import { ECHO, json, problem, run } from './run.js';

const env = { REAL: 'real', EMPTY: '' };
const valueOf = (text: string, flags = '') =>
  json(`t.json .env ${flags}`, { 't.json': '"&<< A ?? null >>"', '.env': text }, { env });

test.each([
  ['A=1\nA=2', '2'],
  ['A', null],
  ['A=1\nexport A # passed on', '1'],
  ['A: 1', '1'],
  ['A:b=c', 'b=c'],
  ['B[0]=x\nA=1', '1'],
  [String.raw`A='it\'s'`, "it's"],
  [String.raw`A='a\\b\'c' # note`, String.raw`a\\b'c`],
  ["A='C:\\dir\\'\nB='x'", 'C:\\dir\\'],
  ['A=`x y`', '`x y`'],
  ['A=`x # y`', '`x'],
  ['A=$B ${B:-x} $$', '$B ${B:-x} $$'],
])('%j gives %j', async (text, value) => {
  expect(await valueOf(text)).toBe(value);
});

test('a name alone takes the real value, but only under --env', async () => {
  const files = { 't.json': '"&<< REAL ?? null >>"', '.env': 'REAL' };
  expect([await json('t.json .env --env', files, { env }), await json('t.json .env', files, { env })]).toEqual([
    'real',
    null,
  ]);
});

describe('--expand-env', () => {
  // The values are those of Compose 5.5.
  test.each([
    ['$B ${B}x', 'b bx'],
    ['"$B\\n${B}"', 'b\nb'],
    ["'$B ${B}'", '$B ${B}'],
    ['$$B $ $1 $- a$', '$B $ $1 $- a$'],
    ['"\\$B \\\\$B"', '$B \\b'],
    ['\\$B', '\\b'],
    ['${NO:-x} ${NO-x} ${EMPTY:-x} ${EMPTY-x}.', 'x x x .'],
    ['${B:+x} ${EMPTY+x} ${EMPTY:+x}${NO+x}.', 'x x .'],
    ['${B:?m}${EMPTY?m}', 'b'],
    ['${NO:-${NO:-$B}x}', 'bx'],
    ['${B:-${NO?m}$NO}', 'b'],
    ['${NO:-{a}} ${B:-{a}}x}', '{a} bx}'],
    ['"${NO:-a\\tb}"', 'a\tb'],
    ['$DOLLAR', '$B'],
    ['$REAL', 'real'],
  ])('%s gives %j', async (written, value) => {
    expect(await valueOf(`B=b\nREAL=file\nDOLLAR='$B'\nA=${written}`, '--expand-env --env')).toBe(value);
  });

  test('sees earlier files, and the environment only under --env', async () => {
    const files = { ...ECHO, 'a.env': 'A=1', b: 'B=${A}2', c: 'C=$B${REAL-3}' };
    expect(await json('echo.json a.env -E b -E c --expand-env', files, { env })).toEqual({
      A: '1',
      env: { B: '12', C: '123' },
    });
  });

  test('warns of a variable that is not set, without its name', async () => {
    const { code, stdout, stderr } = await run('echo.json .env --expand-env -f jsonl', {
      ...ECHO,
      '.env': 'A=k7$secret\nsecret=1',
    });
    expect([code, stdout]).toEqual([0, '{"A":"k7","secret":"1"}\n']);
    expect(stderr).toContain('.env:1:5: Warning: This variable is not set');
    expect(stderr).not.toContain('secret');
  });

  test.each([
    ['A=${NO:?set $B}', '.env:1:3: The variable "NO" is required: set $B'],
    ['B=\nA=x${B:?}', '.env:2:4: The variable "B" is required\n'],
    ...['${', '${}', '${1}', '${B:=x}', '${#B}', '${B/a/b}', '${B:-x'].map((text) => [
      `A=${text}`,
      '.env:1:3: This substitution',
    ]),
    [`A=${'${B:-'.repeat(300)}`, 'past the depth limit'],
    [`A=0123456789\n${'A=$A$A\n'.repeat(40)}`, 'past the characters limit'],
  ])('case %# is refused', async (text, message) => {
    expect(await problem('echo.json .env --expand-env', { ...ECHO, '.env': text! })).toContain(message);
  });
});

test('--env-file refuses a pipe, which Node.js has drained', async () => {
  const folder = folderWith(ECHO);
  execFileSync('mkfifo', [join(folder, 'pipe')]);
  const { code, stderr } = await run('echo.json --env-file pipe', {}, { folder });
  expect([code, stderr]).toEqual([2, expect.stringContaining('Write -E instead')]);
});
