import { spawnSync } from 'node:child_process';
import { ENGINES, errorOf } from '../support/engines.js';

const OPERATORS = [':-', '-', ':=', '=', ':+', '+', ':?', '?'];
const WORDS = ['', 'word', 'two words', '$OTHER', '${OTHER}x', '${NONE:-${OTHER:+deep}}'];
const FORMS = ['${#V}', ...OPERATORS.flatMap((operator) => WORDS.map((word) => `\${V${operator}${word}}`))];
const STATES = { unset: {}, empty: { V: '' }, set: { V: 'vál $x' } };

const table = Object.entries(STATES).flatMap(([state, variables]) =>
  [...FORMS, '$V', '${V}'].map((form) => ({
    form,
    state,
    // The second part shows whether the first has assigned.
    text: `[${form}] [\${V-unset}]`,
    env: { ...variables, OTHER: 'other' },
  })),
);

test.each(table)('$form agrees with bash when V is $state', ({ form, text, env }) => {
  // `-u` is what `error: true` does, though it would also refuse the length of an unset variable.
  const flags = form === '${#V}' ? '-c' : '-uc';
  const bash = spawnSync('bash', [flags, `printf %s "${text}"`], {
    env: { ...env, PATH: process.env.PATH, LC_ALL: 'C.UTF-8' },
    encoding: 'utf8',
  });
  expect(bash.error).toBeUndefined();
  for (const [, render] of ENGINES) {
    const run = () => render(text, env, { syntax: 'shell' });
    if (bash.status === 0) expect(run()).toBe(bash.stdout);
    else expect(errorOf(run).code).toBe('MISSING');
  }
});

test('the filter shell gives one word that bash reads back', () => {
  const words = ['', "it's", '$(echo no) `no` "a b" \\ \n*', "'; echo no; '"];
  const quoted = ENGINES[0]![1](['@<< words | word >>', '<< word | shell >>'], { words });
  const { stdout } = spawnSync('bash', ['-c', `printf '%s\\0' ${quoted.join(' ')}`], { encoding: 'utf8' });
  expect(stdout.split('\0').slice(0, -1)).toEqual(words);
});
