// Finds the files that templates may include, without rendering them.
import { readdirSync, type Dirent } from 'node:fs';
import { resolve } from 'node:path';
import { Problem } from '../../formats/problem.js';
import type { CompiledDocument } from '../../formats/template/compile.js';
import { homeOf, spotOf, withCallers } from '../../formats/template/locate.js';
import type { Call, Expression } from '../../syntax/expressions.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { partsOf } from '../../syntax/tree.js';
import type { Shelf } from '../includes/shelf.js';

/** More files than this are no set of alternatives. */
const MOST_CANDIDATES = 1000;
const NO_CANDIDATE = /^(?:\.|node_modules$)/;

/** A call of `include`. */
export interface Include {
  holder: CompiledDocument;
  at: Placeholder;
  call: Call;
}

export interface Policy {
  /** The names to go on with for a name that is computed, or for a call that no root allows. */
  unknown(include: Include): string[];
  /** Takes the problem of a file that is named in so many words, and cannot be read. */
  failed(problem: Problem): void;
}

/** The documents, and all that they could include, in any branch. */
export function withIncluded(start: CompiledDocument[], shelf: Shelf | undefined, policy: Policy): CompiledDocument[] {
  const documents = new Set(start);
  for (const holder of documents) {
    for (const include of includesIn(holder)) {
      const { call, at } = include;
      const written = shelf && literalsOf(call.args[0]);
      for (const name of written ?? policy.unknown(include)) {
        try {
          for (const found of shelf!.get(name, homeOf(at.place).file).documentsFor(holder, parametersOf(call)))
            documents.add(found);
        } catch (thrown) {
          if (!(thrown instanceof Problem)) throw thrown;
          if (written) policy.failed(withCallers(thrown, [spotOf(at, call)]));
        }
      }
    }
  }
  return [...documents];
}

function includesIn(holder: CompiledDocument): Include[] {
  const callees = holder.program.template.paths.filter(
    ({ isCalled, root, keys }) => isCalled && root === 'bare' && keys.length === 1 && keys[0] === 'include',
  );
  if (holder.program.settings.names?.has('include')) return [];
  const calls = (node: Expression): Call[] => [
    ...(node.kind === 'call' ? [node] : []),
    ...partsOf(node).flatMap(calls),
  ];
  const targets = new Set<Expression>(callees);
  return [...new Set(callees.map(({ placeholder }) => placeholder))].flatMap((at) =>
    calls(at.expression).flatMap((call) => (targets.has(call.target) ? { holder, at, call } : [])),
  );
}

/** The texts that an expression may give, if they are all written out. */
function literalsOf(node: Expression | undefined): string[] | undefined {
  if (node?.kind === 'literal') return typeof node.value === 'string' ? [node.value] : undefined;
  if (node?.kind !== 'ternary') return undefined;
  const [one, other] = [literalsOf(node.then), literalsOf(node.otherwise)];
  return one && other && [...one, ...other];
}

function parametersOf({ args: [, names] }: Call): string[] {
  const keys = names?.kind === 'object' ? names.members.filter((_, index) => index % 2 === 0) : [];
  return keys.flatMap((key) => (key.kind === 'literal' ? String(key.value) : []));
}

/** The files that a computed name such as `'parts/' + kind + '.yaml'` could mean. */
export function candidatesFor({ at, call }: Include, shelf: Shelf): string[] {
  const [start, end] = [edgeOf(call.args[0], 'left'), edgeOf(call.args[0], 'right')];
  const folder = start.slice(0, start.lastIndexOf('/') + 1);
  const names: string[] = [];

  function list(prefix: string): void {
    for (const entry of entriesIn(resolve(shelf.folderOf(homeOf(at.place).file), prefix), shelf)) {
      const name = prefix + entry.name;
      if (NO_CANDIDATE.test(entry.name) || !name.startsWith(start)) continue;
      if (entry.isDirectory()) list(`${name}/`);
      else if (name.endsWith(end) && names.push(name) > MOST_CANDIDATES) {
        const hint = "Write out its start or its end, as in 'parts/' + kind + '.yaml'.";
        throw new Problem('This name could mean too many files to tell what they read', { ...spotOf(at, call), hint });
      }
    }
  }

  list(folder);
  return names;
}

/** The text that a sum is known to start or end with. */
function edgeOf(node: Expression | undefined, side: 'left' | 'right'): string {
  if (node?.kind === 'binary' && node.operator === '+') return edgeOf(node[side], side);
  return node?.kind === 'literal' ? String(node.value) : '';
}

function entriesIn(folder: string, { roots }: Shelf): Dirent[] {
  try {
    const real = roots.follow(folder);
    return real === undefined ? [] : readdirSync(real, { withFileTypes: true });
  } catch {
    // Then nothing can be included from there.
    return [];
  }
}
