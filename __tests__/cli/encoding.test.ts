import { ECHO, json, problem, run } from './run.js';

const bytes = (text: string) => Buffer.from(text, 'latin1');

test.each([
  ['windows-1252', '\x80\x93\xe9', '€“é'],
  ['Latin-1', '\xe9', 'é'],
  ['cp1251', '\xe4\xe0', 'да'],
  ['macroman', '\x8e', 'é'],
  ['cp932', '\x95\x5c\xb1', '表ｱ'],
  ['cp949', '\x8c\x63\xb0\xa1\xc6\x52', '똠가힣'],
  ['gb18030', '\x81\x30\x8a\x38\x94\x39\xfc\x36', 'ð😀'],
  ['gbk', '\xd6\xd0', '中'],
])('%s is read in data, in records and in a text template, which keeps it', async (name, written, text) => {
  const files = {
    ...ECHO,
    'd.yaml': bytes(`a: ${written}`),
    'r.jsonl': bytes(`{"b":"${written}"}`),
    t: bytes(`${written} << a >>`),
  };
  expect(await json(`echo.json d.yaml --each r.jsonl --encoding ${name}`, files)).toEqual({ a: text, b: text });
  expect((await run(`t -s a=${text} --encoding ${name}`, files)).bytes).toEqual(bytes(`${written} ${written}`));
});

test.each([
  ['shift_jis', '∵', '\x81\xe6', '\xfa\x5b'],
  ['big5', '十', '\xa4\x51', '\xa2\xcc'],
  ['big5', '╭', '\xa2\x7e', '\xf9\xfa'],
  ['gb18030', '€', '\x80', '\xa2\xe3'],
])('in %s, %s keeps whichever code the template has', async (name, character, one, other) => {
  const text = (value: string) => bytes(`a: ${other} ${value} ${one}${other}\nb: ${other}${one}x\n`);
  const files = { t: text('<< v >>'), 't.yaml': text('<< v >>') };
  for (const template of ['t', 't.yaml -k']) {
    expect((await run(`${template} -s v=x --encoding ${name}`, files)).bytes).toEqual(text('x'));
    const filled = (await run(`${template} -s v=(${character}) --encoding ${name}`, files)).bytes;
    expect([text(`(${one})`), text(`(${other})`)]).toContainEqual(filled);
  }
});

test('a code of three bytes in the template stays', async () => {
  const { bytes: written } = await run('t -s a=1 --encoding euc-jp', { t: bytes('\x8f\xb0\xa1<< a >>') });
  expect(written).toEqual(bytes('\x8f\xb0\xa11'));
});

test('files in UTF-8 or with a mark are left as they are', async () => {
  const files = { ...ECHO, 'a.yaml': 'a: é', 'b.yaml': Buffer.from('\uFEFFb: é', 'utf16le'), c: bytes('\xe9') };
  expect(await json('echo.json a.yaml b.yaml --set-file c=c --encoding latin1', files)).toEqual({
    a: 'é',
    b: 'é',
    c: 'é',
  });
});

test('UTF-16 without a mark can be named', async () => {
  const files = { ...ECHO, 'a.yaml': Buffer.from('да: 1', 'utf16le'), 'u.csv': Buffer.from('я\nб', 'utf16le') };
  expect(await json('echo.json a.yaml --each u.csv --encoding utf-16le', files)).toEqual({ да: 1, я: 'б' });
});

test.each([
  ['echo.json a.yaml', /^a.yaml:2: This is not UTF-8[^]*--encoding/],
  ['echo.json a.yaml --encoding shift_jis', /^a.yaml:2: This is neither UTF-8 nor shift_jis/],
  ['echo.json a.yaml --encoding euc-kr', /^a.yaml:2: This is neither UTF-8 nor euc-kr/],
  ['echo.json marked.yaml --encoding latin1', /^marked.yaml:1: This is not UTF-8, though the file starts so/],
  ['t -s a=中 --encoding latin1', /a character that windows-1252, the template's encoding, does not have/],
])('%s is refused', async (args, message) => {
  const files = {
    'a.yaml': bytes('a: 1\nb: \xe9'),
    'marked.yaml': bytes('\xef\xbb\xbfa: \xe9'),
    t: bytes('\xe9<< a >>'),
  };
  expect(await problem(args, { ...ECHO, ...files })).toMatch(message);
});

test('a stream cannot change its encoding', async () => {
  const input = [Buffer.from('["é"]\n'), bytes('["\xe9"]\n')];
  const { stderr } = await run('echo.json --each - --encoding latin1', ECHO, { input });
  expect(stderr).toContain('<stdin>:2: This is not UTF-8, though the file starts so');
});
