import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { PROJECT } from '../support/folders.js';

type Graph = Map<string, string[]>;

/** What each file of the folders imports or requires, types included. */
function importsIn(folders: string[]): Graph {
  const files = folders.flatMap((folder) =>
    readdirSync(join(PROJECT, folder), { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  );
  return new Map(
    files
      .filter((file) => file.endsWith('.ts'))
      .map((file) => {
        const { importedFiles } = ts.preProcessFile(readFileSync(join(PROJECT, file), 'utf8'), true, true);
        const paths = importedFiles.map(({ fileName }) => join(PROJECT, dirname(file), fileName));
        return [file, paths.map((path) => relative(PROJECT, path).replace(/\.js$/, '.ts'))];
      }),
  );
}

function circlesIn(graph: Graph): string[] {
  const circles: string[] = [];
  const done = new Set<string>();
  function visit(file: string, trail: string[]) {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' > '));
    else if (!done.has(file)) {
      for (const next of graph.get(file) ?? []) visit(next, [...trail, file]);
      done.add(file);
    }
  }
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

test('formats, files and cli have no import circles', () => {
  const graph = importsIn(['src/formats', 'src/files', 'src/cli']);
  expect(circlesIn(graph)).toEqual([]);

  graph.get(join('src/formats/problem.ts'))!.push(join('src/cli/main.ts'));
  expect(circlesIn(graph)).not.toEqual([]);
});
