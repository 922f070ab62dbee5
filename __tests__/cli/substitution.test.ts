import { json, output, problem, run } from './run.js';

describe('--only', () => {
  const env = { A: '1', B: '2', EMPTY: '', DOLLAR: '$A', APP_X: 'x' };
  const fill = (input: string, only: string, ...more: string[]) =>
    output(['-f', 'text', '--syntax', 'shell', '--env', '--only', only, ...more], {}, { input, env });

  // The results are those of `envsubst '$A $EMPTY $DOLLAR'` from GNU gettext 0.21.
  test.each([
    ['$A ${A} $B ${B}', '1 1 $B ${B}'],
    ['$AB $A_ $A-x $A.b ${A}B', '$AB $A_ 1-x 1.b 1B'],
    ['$$ $$A $${A} $$B', '$$ $1 $1 $$B'],
    ['\\$A \'$A\' "$A"', '\\1 \'1\' "1"'],
    ['${B:-x} ${B:-$A} ${B:+${A}} ${B:-${C:-$A}}', '${B:-x} ${B:-1} ${B:+1} ${B:-${C:-1}}'],
    ['${A%x} ${A/a/b} ${A:1} ${A.b} ${!A} ${A[0]}', '${A%x} ${A/a/b} ${A:1} ${A.b} ${!A} ${A[0]}'],
    ['$ $1 ${1} $(A) $((A + $A)) ${} ${ A}', '$ $1 ${1} $(A) $((A + 1)) ${} ${ A}'],
    ['${A ${B ${${A}} $A}', '${A ${B ${1} 1}'],
    ['é$Aé $É', 'é1é $É'],
    ['<< A >> {{ A }} ${{ A }}', '<< A >> {{ A }} ${{ A }}'],
    ['$EMPTY.$DOLLAR', '.$A'],
  ])('%s gives %s, as envsubst does', async (input, expected) => {
    expect(await fill(input, 'A,EMPTY,DOLLAR')).toBe(expected);
  });

  test('takes prefixes, several lists, and a list as envsubst wants it', async () => {
    const input = '$APP_X $APP ${APP_X.y} $A $B ${env.B}';
    expect(await fill(input, 'APP_*', '--only', 'env.B')).toBe('x $APP ${APP_X.y} $A $B 2');
    expect(await fill(input, '$A ${B}')).toBe('$APP_X $APP ${APP_X.y} 1 2 ${env.B}');
  });

  test('a chosen variable has its operators, and must be set', async () => {
    expect(await fill('${NO:-$A $B ${B:-$A} $$} ${#A}', 'A,NO')).toBe('1 $B ${B:-1} $$ 1');
    expect(await problem('--syntax shell --only NO', {}, { input: '"$NO"' })).toContain('Missing value "NO"');
  });

  test('other variables are not listed, however deep they are nested', async () => {
    const input = `${'${B:-'.repeat(20_000)}$A${'}'.repeat(20_000)}`;
    expect(await fill(input, 'A', '--variables')).toBe('A\n');
  });
});

describe('--infer', () => {
  const infer = (input: string, N: string, flags = '--syntax shell') =>
    json(`--infer -f json -s N=${N} ${flags}`, {}, { input });

  test.each([3, -1.5, 0, true, false])('%s is no longer text', async (value) => {
    expect(await infer('a: ${N}', String(value))).toEqual({ a: value });
  });

  test.each([
    '007',
    '1.10',
    '1.0',
    '+1',
    '-0',
    '1e3',
    '1e+21',
    '0x1f',
    '9007199254740993',
    'NaN',
    'yes',
    'True',
    'null',
    '',
  ])('%j stays text', async (text) => expect(await infer('a: ${N}', text)).toEqual({ a: text }));

  test('only unquoted values with placeholders change', async () => {
    const input = 'a: "$N"\nb: !!str $N\nc: |-\n  $N\nd: &d 1$N\n$N:\n  - *d\n  - ${NO:-true}\n  - $N:80';
    expect(await infer(input, '3')).toEqual({ a: '3', b: '3', c: '3', d: 13, 3: [13, true, '3:80'] });
  });

  test('in the default syntax, with references and spreads', async () => {
    const input = 'a: << N >>\nb: "&<< a + 1 >>"\nc:\n  - ...<< [N] >>';
    expect(await infer(input, '3', '')).toEqual({ a: 3, b: 4, c: ['3'] });
  });
});

test.each([
  ['--only A', '--only needs --syntax shell'],
  ['--syntax shell --only A*B', '--only takes names'],
  ['--syntax shell --only ,', '--only takes names'],
  ['--infer', '--infer needs a YAML template'],
  ['--expand-env --env', '--expand-env needs a .env file'],
  ['--records csv', '--records needs --each'],
  ['--each u --records xml', '--records takes one of csv, jsonl'],
  ['--encoding klingon', '--encoding does not know "klingon"'],
  ['--encoding iso-2022-jp', '--encoding does not know'],
  ['--unset a=1', '--unset takes a path'],
  ['--set-file a=', '--set-file takes a path, = and a file'],
  ['--set-file a=-', 'Standard input can be read only once'],
])('%s is a usage error', async (args, message) => {
  const { code, stderr } = await run(args, {}, { input: '{}' });
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});
