import fc from 'fast-check';
import { TableReader } from '../../src/formats/csv/table.js';
import { DEFAULT_LIMITS } from '../../src/syntax/grammar.js';
import { ECHO, json, output, run } from './run.js';

const parse = (lines: string) => JSON.parse(`[${lines.trim().replaceAll('\n', ',')}]`);
const byteByByte = (bytes: Buffer) => [...bytes].map((byte) => Buffer.from([byte]));

/** The records of a file, which must be the same when it is streamed byte by byte, and when it is read as data. */
async function recordsOf(content: string | Buffer, flags = '', name = 'u.csv') {
  const files = { ...ECHO, [name]: content };
  const records = parse(await output(`echo.json --each ${name} ${flags}`, files));
  const input = byteByByte(Buffer.from(content));
  expect(parse(await output(`echo.json --each - --records csv ${flags}`, ECHO, { input }))).toEqual(records);
  expect(await json(`echo.json ${name} ${flags}`, files)).toEqual(records);
  return records;
}

const CLEAN = 'name,note\n"Doe, Jane","a ""b""\nc"\nZoë,007\n';
const SEMICOLONS = 'name;note\nDoe, Jane;"a ""b""\nc"\nZoë;007\n';
const RECORDS = [
  { name: 'Doe, Jane', note: 'a "b"\nc' },
  { name: 'Zoë', note: '007' },
];

test.each<[string, string | Buffer, string?]>([
  ['a clean file', CLEAN],
  ['Windows line ends and a mark', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
  ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
  ['no last line end', CLEAN.trim()],
  ['the end mark of DOS', `${CLEAN}\x1a`],
  ['UTF-16', Buffer.from(`\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['UTF-16, big end first and without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['a code page', Buffer.from(CLEAN, 'latin1'), '--encoding windows-1252'],
  ['UTF-8 in spite of --encoding', CLEAN, '--encoding windows-1252'],
  ['semicolons', SEMICOLONS],
  ['tabs', SEMICOLONS.replaceAll(';', '\t')],
  ['bars', SEMICOLONS.replaceAll(';', '|')],
  ['a sep= line', `sep=:\n${SEMICOLONS.replaceAll(';', ':')}`],
  ['a sep= line that was saved again', `"sep=;";\n${SEMICOLONS}`],
  ['empty rows', `\n\n;\n${SEMICOLONS.replace('Zoë', ';\n  \n\n"";""\nZoë')};\n\n`],
  ['a title', `Staff\n${CLEAN}`],
  ['a title with a comma', `Staff, March 2031\n${SEMICOLONS}`],
  ['titles across the table', `Staff;\n;\n"As of\nMarch";\n${SEMICOLONS}`],
  ['comments', `# Exported: 2031\n# By: Ann\n${CLEAN}`],
  ['spaces after the separators', 'name, note\n "Doe, Jane" , "a ""b""\nc"\n \nZoë,   007\n'],
  ['spaces after the names', CLEAN.replace('name,note', 'name ,note ')],
  ['an empty last column', 'name,note,\n"Doe, Jane","a ""b""\nc",\nZoë,007,\n'],
  ['a separator after each row', 'name,note\n"Doe, Jane","a ""b""\nc",\nZoë,007,\n'],
  ['an empty column in between', 'name,,,note\n"Doe, Jane",,,"a ""b""\nc"\nZoë,,,007\n'],
])('reads %s', async (_, content, flags = '') => {
  expect(await recordsOf(content, flags)).toEqual(RECORDS);
});

test.each<[string, object[]]>([
  ['', []],
  ['a,b\n', []],
  ['a,b,c\n1\n2,\n', [{ a: '1' }, { a: '2', b: '' }]],
  ['a,b\n x ,5" nail', [{ a: ' x ', b: '5" nail' }]],
  ['a,b\n"""x"" y",""""', [{ a: '"x" y', b: '"' }]],
  ['a\tb\n"Weird" Al\t', [{ a: '"Weird" Al', b: '' }]],
  [',name\n0,Ann', [{ '': '0', name: 'Ann' }]],
  ['tags\na;b\nc', [{ tags: 'a;b' }, { tags: 'c' }]],
  ['tags\na|b\nc|d', [{ tags: 'a|b' }, { tags: 'c|d' }]],
  ['a;b\n1;"x,y\nx,y\nx,y\nx,y"', [{ a: '1', b: 'x,y\nx,y\nx,y\nx,y' }]],
  ['id,tags\n1,a;b;c', [{ id: '1', tags: 'a;b;c' }]],
  ['price (EUR, net);n\n1,5;2', [{ 'price (EUR, net)': '1,5', n: '2' }]],
  ['Exported,today\n\na,b,c\n1,2,3', [{ a: '1', b: '2', c: '3' }]],
  ['# one, two\na,b,c\n1,2,3', [{ a: '1', b: '2', c: '3' }]],
  ['#id,b\n1,2', [{ '#id': '1', b: '2' }]],
])('%j gives %j', async (text, records) => {
  expect(await recordsOf(text)).toEqual(records);
});

test('names keep their order, and none is special', async () => {
  const files = { ...ECHO, 'u.csv': 'b,2031,2030,__proto__\n1,2,3,4' };
  expect(await output('echo.json --each u.csv', files)).toBe('{"b":"1","2031":"2","2030":"3","__proto__":"4"}\n');
});

test('one column of a .tsv file may hold commas, and --records overrules the name', async () => {
  const files = { ...ECHO, 'U.TSV': 'name\nDoe, Jane\nZoë', 'u.csv': '{"a":1}' };
  expect(await output('echo.json --each U.TSV', files)).toBe('{"name":"Doe, Jane"}\n{"name":"Zoë"}\n');
  expect(await output('echo.json --each u.csv --records jsonl', files)).toBe('{"a":1}\n');
});

test.each<[string | Buffer, string]>([
  ['a,b\n"1\n\n1",2\n\nsecret,2,3', '6: This row has 3 cells, but the header in line 1 has 2'],
  ['a,b\n1,2\nDoe, secret,', '3: This row has 3 cells'],
  ['a,b\n\nDoe, secret,3\nRoe, Rick,4', '3: This row has 3 cells'],
  ['name\nZoë\nDoe, secret\nRoe, Rick', '3: This row has 2 cells'],
  ['price\n1,5\n2,5', '2: This row has 2 cells'],
  ['a,b,\n1,2,secret', '2: Column 3 has a value, but no name in the header in line 1'],
  ['Who,,Where,,End\nid,secret,x,y,z', '2: The columns 2 and 4 have values, but no names'],
  ['Title,,\na,b, a\n1,2,3', '2: The name "a" stands twice in the header'],
  ['a,b\n1,2\n"secret,2\n3,4', '3: A quote in this row is not closed before the end'],
  ['a,b\n"secret,2\n"x",4', '2: A quote in this row is not closed at the end of its cell'],
  ['a,b\n"say \\"secret\\"",2', '2: A quote in this row is not closed at the end of its cell'],
  ['a, b\n1, 2\n"x" secret, 2', '3: A quote in this row is not closed at the end of its cell'],
  ['"a"x,b\n1,2', '1: A quote in this row is not closed at the end of its cell'],
  ['\n```csv\na,b\n1,2\n```', '2: This is a Markdown code fence'],
  [Buffer.from('a,b\r1,2\rsecret é,2', 'latin1'), '3: This is not UTF-8'],
  [Buffer.from('PK\x03\x04secret'), ' This is not text, but a workbook'],
])('%j is refused with its line', async (content, message) => {
  for (const args of ['--each u.csv', 'u.csv']) {
    const { code, stderr } = await run(`echo.json ${args}`, { ...ECHO, 'u.csv': content });
    expect([code, stderr]).toEqual([1, expect.stringContaining(`u.csv:${message}`)]);
    expect(stderr).not.toContain('secret');
  }
});

test('--check goes on after a bad row', async () => {
  const files = { 't.json': '"<< b >>"', 'u.csv': 'a, b\n1, 2\n1, 2, 3\n"x" y, 2\n1\n1, 2\n"open' };
  const { stderr } = await run('t.json --check --each u.csv', files);
  expect(stderr.match(/u\.csv:\d/g)).toEqual(['u.csv:3', 'u.csv:4', 'u.csv:5', 'u.csv:7']);
});

test('an error tells where the header was found, if not at the top', async () => {
  const { stderr } = await run('t.json --each u.csv', { 't.json': '"<< tags >>"', 'u.csv': 'tags\na;b\nc;d' });
  expect(stderr).toContain('The header of u.csv was found in line 2.');
});

test('a record is rendered before the next line has come', async () => {
  let goOn!: () => void;
  const written = new Promise<void>((resolve) => (goOn = resolve));
  const stdout: any = { on() {}, write: (text: string, done: () => void) => (text.includes('Ann') && goOn(), done()) };
  async function* input() {
    yield Buffer.from('id,name\n1,Ann\n');
    await written;
  }
  expect((await run('echo.json --each - --records csv', ECHO, { input: input(), io: { stdout } })).code).toBe(0);
});

test('a long file is read whole as data, with cells across its batches', async () => {
  const rows = await json('echo.json u.csv', { ...ECHO, 'u.csv': `a,b\n${'1,"x\n\ny"\n'.repeat(3000)}` });
  expect(rows).toEqual(Array(3000).fill({ a: '1', b: 'x\n\ny' }));
});

test('the cells of a row count towards the limits', () => {
  const read = (lines: string[]) => () => {
    const reader = new TableReader('u.csv', DEFAULT_LIMITS);
    reader.read(['a,b', '1,2'], false);
    reader.read(lines, false);
  };
  expect(read([','.repeat(DEFAULT_LIMITS.values + 1)])).toThrow('The row is past the values limit');
});

test('any table comes back as it was written, however its lines arrive', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1 ,;\t"\né'), maxLength: 5 });
  const row = fc.tuple(cell, cell, cell).filter((cells) => cells.join('').trim() !== '');
  const property = fc.property(
    fc.array(row),
    fc.constantFrom(...',;\t'),
    fc.integer({ min: 1, max: 9 }),
    (rows, separator, step) => {
      const write = (text: string) =>
        /["\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
      const lines = [['a', 'b', 'c'], ...rows]
        .map((cells) => cells.map(write).join(separator))
        .join('\n')
        .split('\n');
      const reader = new TableReader('u.csv', DEFAULT_LIMITS);
      const records = [];
      for (let at = 0; at < lines.length; at += step) {
        records.push(...reader.read(lines.slice(at, at + step), at + step >= lines.length).map(({ record }) => record));
      }
      expect(records).toEqual(rows.map(([a, b, c]) => ({ a, b, c })));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
});
