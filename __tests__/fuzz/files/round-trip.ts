import assert from 'node:assert/strict';
import { oneOf, type Random } from '../mutate.js';
import { command } from './command.js';
import { hostileText } from './data.js';
import { valuesOf } from './values.js';

const ECHO = { 'echo.json': '"&<< $data >>"' };

/** The data that the command reads from a file, as JSON. */
async function echo(folder: string, name: string, text: string, ...flags: string[]): Promise<string> {
  const args = ['echo.json', ...flags, name];
  const { stdout, stderr } = await command(folder, args, { ...ECHO, [name]: text });
  assert.equal(stderr, '');
  return stdout;
}

/** JSON data comes back whole from each writer, for other people's parsers and for our own readers. */
export async function examineWriters(folder: string, data: string): Promise<void> {
  const expected = valuesOf(data, 'json');
  for (const [format, syntax] of [
    ['json', 'json'],
    ['jsonl', 'json'],
    ['yaml', 'yaml'],
  ] as const) {
    const written = await echo(folder, 'a.json', data, '-f', format);
    assert.deepEqual(valuesOf(written, syntax), expected);
    const read = await echo(folder, `b.${format}`, written, ...(format === 'jsonl' ? ['--each'] : []));
    assert.deepEqual(valuesOf(read, 'json'), expected);
  }
}

export interface Table {
  name: string;
  text: string;
  rows: Record<string, string>[];
}

function cellsOf(names: string[], random: Random): Record<string, string> {
  // A file cannot hold half a character, and its kind of line end and its byte-order marks mean nothing.
  const cell = (): string => `x${hostileText(random).replace(/[\r\0\ud800\ufeff]/gu, '')}`;
  return Object.fromEntries(names.map((name) => [name, cell()]));
}

export function randomCsv(random: Random): Table {
  const names = ['a', 'b c', '404'].slice(0, 2 + random(2));
  const rows = Array.from({ length: 1 + random(4) }, () => cellsOf(names, random));
  const [separator, lineEnd] = [oneOf([',', ';', '\t'], random), oneOf(['\n', '\r\n'], random)];
  const quote = (cell: string): string =>
    /[",;\t\n]/.test(cell) || !random(4) ? `"${cell.replaceAll('"', '""')}"` : cell;
  const lines = [names, ...rows.map((row) => names.map((name) => row[name]!))];
  return { name: 'rows.csv', text: lines.map((cells) => cells.map(quote).join(separator) + lineEnd).join(''), rows };
}

export function randomEnv(random: Random): Table {
  const row = cellsOf(['A', 'B_2'], random);
  const lines = Object.entries(row).map(([name, value]) => {
    const quoted = /['\\]/.test(value) || random(2) ? `"${value.replace(/["\\]/g, '\\$&')}"` : `'${value}'`;
    return `${oneOf(['', 'export ', '# c\n'], random)}${name}=${quoted}${oneOf(['', ' # c'], random)}\n`;
  });
  return { name: 'a.env', text: lines.join(''), rows: [row] };
}

export async function examineTable(folder: string, { name, text, rows }: Table): Promise<void> {
  const read = await echo(folder, name, text, '-f', 'jsonl', ...(name.endsWith('.csv') ? ['--each'] : []));
  assert.deepEqual(
    read
      .trimEnd()
      .split('\n')
      .map((line) => ({ ...JSON.parse(line) })),
    rows,
  );
}
