// Finds the files that templates may include, without rendering them.
import { readdirSync, type Dirent } from 'node:fs';
import { resolve } from 'node:path';
import { parametersOf } from '../../analysis/passing.js';
import { FILE_COST } from '../../formats/costs.js';
import { limitProblem } from '../../formats/limits.js';
import { Problem } from '../../formats/problem.js';
import type { CompiledDocument } from '../../formats/template/compile.js';
import { homeOf, spotOf, withCallers } from '../../formats/template/locate.js';
import type { Call, Expression } from '../../syntax/expressions.js';
import { DEFAULT_LIMITS } from '../../syntax/grammar.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { visit } from '../../syntax/tree.js';
import type { Shelf } from '../includes/shelf.js';

/** More files than this are no set of alternatives. */
const MOST_CANDIDATES = 1000;
const NO_CANDIDATE = /^(?:\.|node_modules$)/;

/** A call of `include`. */
export interface Include {
  at: Placeholder;
  call: Call;
}

export interface Policy {
  /** Which of the files that a computed name could mean are gone through: all, or only those in a folder that it spells. */
  computed?: 'all' | 'in folder';
  /** Is told of a call that is not followed. */
  skipped?(include: Include): void;
  /** Takes the problem of a file that is named in so many words, and cannot be read. */
  failed?(problem: Problem, include: Include): void;
}

/** Some documents, and all that they could include in any branch. Together they are held to the limits of one render. */
export class Inclusions {
  readonly documents: Set<CompiledDocument>;
  /** The files that each call may include, each as its documents. */
  readonly byCall = new Map<Call, CompiledDocument[][]>();
  private readonly spent = { values: 0, characters: 0 };

  constructor(
    start: readonly CompiledDocument[],
    private readonly shelf: Shelf | undefined,
    private readonly policy: Policy = {},
  ) {
    this.documents = new Set(start);
    for (const holder of this.documents) for (const include of includesIn(holder)) this.follow(include);
  }

  private follow(include: Include): void {
    const { shelf, policy } = this;
    const { at, call } = include;
    const written = literalsOf(call.args[0]);
    const isSought = policy.computed === 'all' || (policy.computed && edgeOf(call.args[0], 'left').includes('/'));
    if (!shelf || !(written || isSought)) return policy.skipped?.(include);
    const holder = homeOf(at.place);
    const files: CompiledDocument[][] = [];
    for (const name of written ?? this.candidatesFor(include, shelf)) {
      let documents;
      try {
        documents = shelf.get(name, holder.file).documentsFor(holder, parametersOf(call));
      } catch (thrown) {
        if (!(thrown instanceof Problem)) throw thrown;
        if (written) policy.failed?.(withCallers(thrown, [spotOf(at, call)]), include);
      }
      this.spend(include, documents ? 1 : FILE_COST.openedFile);
      for (const document of documents ?? []) this.add(document, include);
      if (documents) files.push(documents);
    }
    this.byCall.set(call, files);
  }

  private add(document: CompiledDocument, include: Include): void {
    if (this.documents.has(document)) return;
    const { values, characters } = document.document.size;
    this.spend(include, FILE_COST.parserStart + document.program.template.size + values, characters);
    this.documents.add(document);
  }

  private spend({ at, call }: Include, values: number, characters = 0): void {
    const { limits } = homeOf(at.place).language.settings;
    this.spent.values += values;
    this.spent.characters += characters;
    for (const name of ['values', 'characters'] as const) {
      // A lower limit is meant for what a render makes, and that takes one branch.
      const most = Math.max(limits[name], DEFAULT_LIMITS[name]);
      if (this.spent[name] <= most) continue;
      throw withCallers(limitProblem(name, { ...limits, [name]: most }, 'What the templates include'), [
        spotOf(at, call),
      ]);
    }
  }

  /** The files that a computed name such as `'parts/' + kind + '.yaml'` could mean. */
  private candidatesFor(include: Include, shelf: Shelf): string[] {
    const { at, call } = include;
    const [start, end] = [edgeOf(call.args[0], 'left'), edgeOf(call.args[0], 'right')];
    const names: string[] = [];
    const list = (prefix: string): void => {
      const entries = entriesIn(resolve(shelf.folderOf(homeOf(at.place).file), prefix), shelf);
      this.spend(include, FILE_COST.foundFile + FILE_COST.listedFile * entries.length);
      for (const entry of entries) {
        const name = prefix + entry.name;
        if (NO_CANDIDATE.test(entry.name) || !name.startsWith(start)) continue;
        if (entry.isDirectory()) list(`${name}/`);
        else if (name.endsWith(end) && names.push(name) > MOST_CANDIDATES) {
          const hint = "Write out its start or its end, as in 'parts/' + kind + '.yaml'.";
          throw new Problem('This name could mean too many files to tell what they read', {
            ...spotOf(at, call),
            hint,
          });
        }
      }
    };
    list(start.slice(0, start.lastIndexOf('/') + 1));
    return names;
  }
}

function includesIn({ program: { template, settings } }: CompiledDocument): Include[] {
  const isCallee = (node: Expression): boolean =>
    node.kind === 'path' &&
    node.isCalled &&
    node.root === 'bare' &&
    node.keys.length === 1 &&
    node.keys[0] === 'include';
  const includes: Include[] = [];
  if (settings.names?.has('include') || !template.paths.some(isCallee)) return includes;
  visit(template, {
    expression: (call, at) => void (call.kind === 'call' && isCallee(call.target) && includes.push({ at, call })),
  });
  return includes;
}

/** The texts that an expression may give, if they are all written out. */
function literalsOf(node: Expression | undefined): string[] | undefined {
  if (node?.kind === 'literal') return typeof node.value === 'string' ? [node.value] : undefined;
  if (node?.kind !== 'ternary') return undefined;
  const [one, other] = [literalsOf(node.then), literalsOf(node.otherwise)];
  return one && other && [...one, ...other];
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
