import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT } from './folders.js';

export const PAGES = [
  'README.md',
  ...readdirSync(join(PROJECT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

export interface Block {
  line: number;
  kind: string;
  text: string;
}

export function blocksOf(page: string): Block[] {
  return Array.from(page.matchAll(/^```(.*)\n([^]*?)^```$/gm), ({ 1: kind, 2: text, index }) => ({
    line: page.slice(0, index).split('\n').length,
    kind: kind!,
    text: text!,
  }));
}

/** The rows of the tables that have the columns Template and Result. */
export function rowsOf(page: string): Record<string, string>[] {
  return (page.match(/(^\|.*\n)+/gm) ?? []).flatMap((table) => {
    const cellsOf = (line: string) => line.split(/(?<!\\)\|/).map((cell) => cell.trim().replaceAll('\\|', '|'));
    const [heading, , ...rows] = table.trim().split('\n').map(cellsOf);
    if (!heading!.includes('Template') || !heading!.includes('Result')) return [];
    return rows.map((cells) => Object.fromEntries(heading!.map((name, column) => [name, cells[column]!])));
  });
}

/** The value of the code in a cell. */
export const valueOf = (cell?: string) => (cell ? new Function(`return ${cell.slice(1, -1)}`)() : undefined);
