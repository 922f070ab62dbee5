import { EventEmitter } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { output, problem, run } from './run.js';

const REPLACES = 'The output would replace a file that it is made from';

describe.each(['', '--check'])('many files, with "%s"', (flag) => {
  test.each(['load', 'file', 'include'])('do not replace what %s has read', async (read) => {
    const files = { 't.json': `{"id":"src","n":"&<< ${read}('src.json') >>"}`, 'src.json': '1' };
    const { code, stderr, folder } = await run(`t.json --root . -o <<id>>.json ${flag}`, files);
    expect([code, stderr]).toEqual([1, `src.json: ${REPLACES}\n`]);
    expect(readFileSync(join(folder, 'src.json'), 'utf8')).toBe('1');
  });

  test('nor what only a later record reads', async () => {
    const files = {
      't.json': '"<< file(from) >>"',
      'r.csv': 'id,from\na,c.json\nd,a.json\n',
      'a.json': 'a',
      'c.json': 'c',
    };
    const { stderr, folder } = await run(`t.json --each r.csv --root . -o <<id>>.json ${flag}`, files);
    expect(stderr).toBe(`a.json: ${REPLACES}\n`);
    expect(readdirSync(folder).sort()).toEqual(Object.keys(files).sort());
  });

  test('a folder does not either', async () => {
    const files = { 't/a.yaml': '1', 't/b.txt': "<< file('../out/a.yaml') >>", 'out/a.yaml': 'old' };
    expect(await problem(`t --root . -o out ${flag}`, files)).toBe(`out/a.yaml: ${REPLACES}\n`);
  });

  test('a file that --strict has only looked through is replaced', async () => {
    const files = { 't.json': `"<< id ?? include(id + '.json') >>"`, 'a.json': '1' };
    expect(await output(`t.json --root . --strict -s id=a -o <<id>>.json ${flag}`, files)).toBe('');
  });

  test.each(['<<id>>.json', 'new/<<id>>/a.json', `${'n'.repeat(300)}/<<id|length>>`, `${'n'.repeat(300)}.json`])(
    'a name that is too long is refused: case %#',
    async (name) => {
      const args = `t.json -s id=${'é'.repeat(200)} -o ${name} ${flag}`;
      expect(await problem(args, { 't.json': '1' })).toContain('Cannot write: name too long');
    },
  );

  test('one result cannot go to a folder, nor all records to the same one', async () => {
    const files = { 't/a.json': '1', 'r.jsonl': '{}' };
    expect(await problem(`t/a.json -o t ${flag}`, files)).toContain('t: Cannot write');
    expect((await run(`t --each r.jsonl -o out ${flag}`, files)).code).toBe(2);
  });
});

test('a signal is heeded between two files of one render', async () => {
  const signals = new EventEmitter();
  let drafts = 0;
  const io = {
    on(signal: string, listener: any) {
      signals.on(signal, listener);
      if (signal === 'SIGTERM') setImmediate(() => signals.emit('SIGTERM', 'SIGTERM'));
    },
    off: signals.off.bind(signals),
    kill: () => (drafts = readdirSync('.').length),
  };
  const files = { 't.json': '["@<< range(50) | id >>", {"id": "&<< id >>"}]' };
  const { folder } = await run('t.json --split -o out/<<id>>.json', files, { io });
  expect(drafts).toBe(1);
  expect(readdirSync(folder)).toEqual(['t.json']);
});

describe('under --recursive, an error stands where it was written', () => {
  const data = { 'd.yaml': `x: "<< include('p.yaml') >>"\ny: ["@<< ['hunter'] | n >>", "<< x >>"]\nz: << b >>` };

  test.each(['a: << x >>', 'a: "&<< y >>"'])('in a file that the data includes: %s', async (template) => {
    const files = { ...data, 't.yaml': template, 'p.yaml': 'b: << nope >>' };
    const said = await problem('t.yaml d.yaml --root . --recursive', files);
    expect(said).toMatch(/^p.yaml:1:7: Missing value "nope" at b\n[^]*Read from t.yaml:1:\d\n$/);
  });

  test('in a key of the template that the data reads', async () => {
    const files = { ...data, 't.yaml': 'a: << z >>\nb: << nope >>' };
    expect(await problem('t.yaml d.yaml --recursive', files)).toMatch(/^t.yaml:2:7: Missing value "nope" at b\n/);
  });
});

describe('hints', () => {
  test.each(['{"$not": 1}', '"${var.name}"', '"${list[0]}"'])('name --only for %s', async (input) => {
    expect(await problem('--syntax shell', {}, { input })).toContain('--only');
  });

  test.each([
    ['--only A', '"$A"'],
    ['', '"${A:?set it}"'],
  ])('but not where it is clearly a variable: %s %s', async (flags, input) => {
    expect(await problem(`--syntax shell ${flags}`, {}, { input })).not.toContain('--only');
  });

  test.each([
    ['[[ ]]', '[[ -f x y ]]', "as a string: [[ '[[' ]]."],
    ['<< >>', 'cat <<EOF >> log', "as a string: << '<<' >>."],
    ['<% %>', '<% a | quote %>', 'plain <% value %> is text'],
    ['<% %>', '<% loop.index %>', '@<% items | item, index %>'],
  ])('use the delimiters %s', async (delimiters, template, hint) => {
    expect(await problem(['--delimiters', delimiters], {}, { input: JSON.stringify(template) })).toContain(hint);
  });
});
