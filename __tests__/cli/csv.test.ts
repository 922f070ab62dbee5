import { join } from 'node:path';
import fc from 'fast-check';
import { loadData } from '../../src/files/index.js';
import { TableReader } from '../../src/formats/csv/table.js';
import { DEFAULT_LIMITS } from '../../src/syntax/grammar.js';
import { folderWith } from '../support/folders.js';
import { ECHO, json, output, run } from './run.js';

const parse = (lines: string) => JSON.parse(`[${lines.trim().replaceAll('\n', ',')}]`);
const byteByByte = (bytes: Buffer) => [...bytes].map((byte) => Buffer.from([byte]));

/** The records and warnings of a file, which must be the same when it is streamed byte by byte, and read as data. */
async function read(content: string | Buffer, flags = '') {
  const files = { ...ECHO, 'u.csv': content };
  const { code, stdout, stderr } = await run(`echo.json --each u.csv ${flags}`, files);
  const records = parse(stdout);
  const piped = await run(`echo.json --each - --records csv ${flags}`, ECHO, {
    input: byteByByte(Buffer.from(content)),
  });
  const whole = await run(`echo.json u.csv ${flags}`, files);
  expect([code, piped.stdout, piped.stderr]).toEqual([0, stdout, stderr.replaceAll('u.csv', '<stdin>')]);
  expect([JSON.parse(whole.stdout), whole.stderr]).toEqual([records, stderr]);
  return { records, stderr };
}

async function recordsOf(content: string | Buffer, flags = '') {
  const { records, stderr } = await read(content, flags);
  expect(stderr).toBe('');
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
  [
    'who,n\n,n/a\nTotal,1',
    [
      { who: '', n: 'n/a' },
      { who: 'Total', n: '1' },
    ],
  ],
  ['#id,b\n1,2', [{ '#id': '1', b: '2' }]],
])('%j gives %j', async (text, records) => {
  expect(await recordsOf(text)).toEqual(records);
});

test.each([
  [`Staff\n${CLEAN}`, 'This line is taken for a title and passed over: the header is in line 2'],
  [`Staff, March 2031\n${SEMICOLONS}`, 'the header is in line 2'],
  [`Staff list of March,\n${CLEAN}`, 'the header is in line 2'],
  [
    `Staff;\n;\n"As of\nMarch";\n${SEMICOLONS}`,
    '3 lines from here are taken for titles and passed over: the header is in line 5',
  ],
  [`# Exported: 2031\n# By: Ann\n${CLEAN}`, '2 lines from here'],
])('the titles of %j are passed over with a warning', async (text, warning) => {
  const { records, stderr } = await read(text);
  expect(records).toEqual(RECORDS);
  expect(stderr).toMatch(/^u\.csv:1: Warning: /);
  expect(stderr).toContain(warning);
});

test.each<[string, object[], string]>([
  ['Staff list, March\nid,name,age\n1,Ann,30', [{ id: '1', name: 'Ann', age: '30' }], '1: .* header is in line 2'],
  ['Staff list, March\nid,name\n1,Ann', [{ id: '1', name: 'Ann' }], '1: .* header is in line 2'],
  ['Staff list, March\n\nname,city\nAnn,Rome', [{ name: 'Ann', city: 'Rome' }], '1: .* header is in line 3'],
  ['Staff,\nid,name\n1,Ann', [{ id: '1', name: 'Ann' }], '1: .* header is in line 2'],
  ['Staff,\nname,age\nAnn,30', [{ name: 'Ann', age: '30' }], '1: .* header is in line 2'],
  ['Staff,,\n2031-03-01,,\na,b,c\n1,2,3', [{ a: '1', b: '2', c: '3' }], '1: .* header is in line 3'],
  ['Exported,today\n\na,b,c\n1,2,3', [{ a: '1', b: '2', c: '3' }], '1: .* header is in line 3'],
  ['Exported,today\na,b,c\n1,2,3', [{ a: '1', b: '2', c: '3' }], '1: .* header is in line 2'],
  ['# one, two\na,b,c\n1,2,3', [{ a: '1', b: '2', c: '3' }], '1: .* header is in line 2'],
  ['Source,Bank\n\nland,2030,2031\nPeru,1,2', [{ land: 'Peru', 2030: '1', 2031: '2' }], '1: .* header is in line 3'],
  ['Bank\n\nk,v\n\nk,v,w\n\na,b,c,d\n1,2,3,4', [{ a: '1', b: '2', c: '3', d: '4' }], '1: .* header is in line 7'],
  ['Orders of March 2031\nid,name,sum', [], '1: .* header is in line 2'],
  [
    'email,\na,\nb,bounced\nc,',
    [{ email: 'a' }, { email: 'b', '': 'bounced' }, { email: 'c' }],
    '3: .*Column 2 has a value',
  ],
  ['email,\na@x.org,bounced\nb@x.org,', [{ email: 'a@x.org', '': 'bounced' }, { email: 'b@x.org' }], '2: .*Column 2'],
  [
    'a,b,\n1,2,3\n4,5,6',
    [
      { a: '1', b: '2', '': '3' },
      { a: '4', b: '5', '': '6' },
    ],
    '2: .*Column 3 has a value',
  ],
  ['Ann,30\nBo,41', [{ Ann: 'Bo', 30: '41' }], '1: .*taken for the header, but may be a record'],
  ['0,1\n5,3', [{ 0: '5', 1: '3' }], '1: .*may be a record'],
  ['2031-03-01,rent', [], '1: .*may be a record'],
  [
    'who,n,m\nAnn,1,x\nTotal,1,',
    [
      { who: 'Ann', n: '1', m: 'x' },
      { who: 'Total', n: '1', m: '' },
    ],
    '3: .*looks like totals',
  ],
  [
    'who,n\n,kg\nAnn,1',
    [
      { who: '', n: 'kg' },
      { who: 'Ann', n: '1' },
    ],
    '2: .*looks like units',
  ],
  ['a,b\n1,2\n# the end', [{ a: '1', b: '2' }, { a: '# the end' }], '3: .*looks like a note'],
  ['# made today\nname, town\nAnn, Oslo', [{ name: 'Ann', town: 'Oslo' }], '1: .* header is in line 2'],
  ['rent,50\nfood,', [{ rent: 'food', 50: '' }], '1: .*may be a record'],
  ['0\n5', [{ 0: '5' }], '1: .*may be a record'],
  ['Ann,no,red\nBo,no,red', [{ Ann: 'Bo', no: 'no', red: 'red' }], '2: .*has cells in common with the header'],
  [
    'a,b\nx,y\na,b\na,b',
    [
      { a: 'x', b: 'y' },
      { a: 'a', b: 'b' },
      { a: 'a', b: 'b' },
    ],
    '3: .*repeats the header in line 1',
  ],
])('%j gives %j, and one warning', async (text, expected, warning) => {
  const { records, stderr } = await read(text);
  expect(records).toEqual(expected);
  expect(stderr).toMatch(new RegExp(`^u.csv:${warning}.*\n.*\n$`));
});

describe('--columns', () => {
  const people = [
    { id: '1', name: 'Ann' },
    { id: '2', name: 'Bo' },
  ];

  test.each(['1,Ann\n2,Bo', '\n1;Ann\n\n2;Bo\n', '1, Ann\n2, Bo', 'sep=:\n1:Ann\n2:Bo', '1\tAnn\t\n2\tBo\t'])(
    'names the cells of %j',
    async (text) => expect(await recordsOf(text, '--columns id,name')).toEqual(people),
  );

  test('one name takes whole lines', async () => {
    expect(await recordsOf('a;b\nc;d', '--columns tags')).toEqual([{ tags: 'a;b' }, { tags: 'c;d' }]);
  });

  test.each([
    ['ID,Name\nx,Ann', 'This row is taken for a record, but looks like a header'],
    ['key,who\n1,Ann', 'This row is taken for a record, but looks like a header'],
    ['Staff\n1,Ann', '--columns has 2 names, but this row has cells for 1'],
  ])('passes over no row of %j, and warns', async (text, warning) => {
    const { records, stderr } = await read(text, '--columns id,name');
    expect([records.length, stderr]).toEqual([2, expect.stringContaining(`u.csv:1: Warning: ${warning}`)]);
  });

  test('a long row is refused', async () => {
    const { code, stderr } = await run('echo.json u.csv --columns a,b', { ...ECHO, 'u.csv': '1,2,3' });
    expect([code, stderr]).toEqual([1, expect.stringContaining('This row has 3 cells, but --columns has 2')]);
  });

  test('is for the records, else for the table that is named, else for those that are loaded', async () => {
    const files = { ...ECHO, 'u.csv': '1,Ann\n2,Bo', 'v.csv': 'town\nOslo', 't.json': `"&<< load('u.csv') >>"` };
    const both = await output('echo.json --each u.csv --set-data v=v.csv --columns id,name', files);
    expect(parse(both)[0]).toEqual({ v: [{ town: 'Oslo' }], id: '1', name: 'Ann' });
    expect(await json('echo.json --set-data u=u.csv --columns id,name', files)).toEqual({ u: people });
    expect(await json('t.json --root . --columns id,name', files)).toEqual(people);
  });

  test.each([
    ['u.csv --columns a,a', 'a name of its own for each column'],
    ['u.csv --columns a,,b', 'a name of its own for each column'],
    ['u.csv --set-data v=v.csv --columns a', '--columns is for one table, but "u.csv" and "v.csv" are named'],
    ['--each - --columns a', '--columns needs a table'],
  ])('%s is wrong usage', async (args, message) => {
    const { code, stderr } = await run(`echo.json ${args}`, ECHO);
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});

test('a program is warned of a title', () => {
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  expect(loadData(join(folderWith({ 'u.csv': `Staff\n${CLEAN}` }), 'u.csv'))).toEqual(RECORDS);
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining('u.csv:1: This line is taken for a title'), 'DeeplateWarning'],
  ]);
  warn.mockRestore();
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
  ['secret,secret,1\nx,y,2', '1: A name stands twice'],
  ['7,secret\n8,Bo', '1: This row looks like a record, so the table has no header'],
  ['secret@example.com\nbo@example.com', '1: This row looks like a record'],
  ['2031-03-01;secret\n2031-03-02;rent', '1: This row looks like a record'],
  ['Staff,\nsecret,town\nAnn,Oslo', '1: This row may be the header, or a title above the header in line 2'],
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

test.each(['id,name\n1,Ann\n', 'id,name,age\n1,Ann,\n'])(
  '%j is rendered before the next line has come',
  async (text) => {
    let goOn!: () => void;
    const written = new Promise<void>((resolve) => (goOn = resolve));
    const stdout: any = {
      on() {},
      write: (text: string, done: () => void) => (text.includes('Ann') && goOn(), done()),
    };
    async function* input() {
      yield Buffer.from(text);
      await written;
    }
    expect((await run('echo.json --each - --records csv', ECHO, { input: input(), io: { stdout } })).code).toBe(0);
  },
);

test('an idle stream is judged once it has a record, and not by its titles', () => {
  const reader = new TableReader('u.csv', DEFAULT_LIMITS);
  for (const line of ['Staff', 'As of March', 'id,name']) expect(reader.read([line], false, true)).toEqual([]);
  expect(reader.read(['1,Ann'], false, true)).toEqual([{ line: 4, record: { id: '1', name: 'Ann' } }]);
  expect(new TableReader('u.csv', DEFAULT_LIMITS).read(['id', '7'], false, true)).toHaveLength(1);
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
