// Other tools' placeholders.
import { json, problem, run } from './run.js';

const ADVICE = "--delimiters '<< >>'";

describe.each([
  ['a workflow', { on: 'push', jobs: {} }],
  ['an action', { runs: { using: 'composite' } }],
])('in %s', (_, root) => {
  const rendered = async (text: string, args = '') =>
    (await json(`-s name=x ${args}`, {}, { input: JSON.stringify({ ...root, text }) })).text;

  test.each(['${{ !cancelled() }}', "${{ format('{{a}} }}', name) }} ${{name}}", "${{ it's }}", '${{ open'])(
    '%s is text',
    async (text) => {
      for (const args of ['', '--keep-missing', '--syntax shell']) expect(await rendered(text, args)).toBe(text);
    },
  );

  test.each([
    ['${{ a }} {{ name }} << name >>', '${{ a }} x x'],
    ["${{ secrets.<< name >> == '<< name >>' }}", "${{ secrets.x == 'x' }}"],
    ["{{ '${{' }} a }}", '${{ a }}'],
  ])('%s is still filled', async (text, expected) => expect(await rendered(text)).toBe(expected));
});

test.each([
  ['a: "{{ $labels.job }}"', true],
  ['a: "{{ .Values.x | quote }}"', true],
  ['a: "{{- end }}"', true],
  ['a: {{ item }}', true],
  ['a: {{ name }}', false],
  ['a: "{{ name.first }}"', false],
  ['a: "<< nope >>"', false],
])('the error at %s names the way out: %s', async (input, advised) => {
  for (const args of ['', '--check']) {
    expect((await problem(`-s name=x ${args}`, {}, { input })).includes(ADVICE)).toBe(advised);
  }
});

test('whoever chose the braces gets no such advice', async () => {
  expect((await run(['--delimiters', '{{ }}'], {}, { input: '"{{ a }}"' })).stderr).not.toContain('--delimiters');
});
