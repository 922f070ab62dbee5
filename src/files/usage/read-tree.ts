import type { Expression, Path } from '../../syntax/expressions.js';
import type { Template } from '../../syntax/nodes.js';
import { partsOf } from '../../syntax/tree.js';
import type { Keys } from '../data/layer.js';

/** A step that is computed, or the item of a loop. */
const ANY = Symbol('any key');
type Step = string | typeof ANY;

class Branch {
  /** Whether a value here is used with all that is in it, and not only tested or looked into. */
  isWhole = false;
  readonly children = new Map<Step, Branch>();

  at(steps: Step[]): Branch {
    return steps.reduce<Branch>((branch, step) => {
      if (!branch.children.has(step)) branch.children.set(step, new Branch());
      return branch.children.get(step)!;
    }, this);
  }
}

/** Whether a place in the data could be read: `all` of it, `parts` of it, or nothing from step `depth` on. */
export type Verdict = 'all' | 'parts' | { depth: number; candidates: string[] };

/** The places in the data that some templates could read, in any branch. Where that is unclear, they could. */
export class ReadTree {
  private readonly root = new Branch();

  /** `followsLoops` must be off if other templates may see the variables of this one's loops. */
  add({ paths }: Template, followsLoops = true): void {
    for (const path of paths) {
      const steps = path.isCalled ? undefined : stepsOf(path);
      if (!steps) continue;
      const { role, expression } = path.placeholder;
      if (path.fixed && path.root !== 'variable' && steps.length > 1) this.root.at([steps.join('.')]).isWhole = true;
      if (role === 'loop' && followsLoops && passedOn(expression) === path) this.root.at([...steps, ANY]);
      else if (role === 'test' && isOnlyTested(path, expression)) this.root.at(steps);
      else this.root.at(steps).isWhole = true;
    }
  }

  verdictOn(keys: Keys): Verdict {
    let branches = [this.root];
    for (let depth = 0; ; depth++) {
      const isEnd = depth > 0 && branches.every(({ children }) => children.size === 0);
      if (isEnd || branches.some(({ isWhole }) => isWhole)) return 'all';
      if (depth === keys.length) return 'parts';
      const steps: Step[] = [String(keys[depth]), ANY];
      const next = branches.flatMap(({ children }) => steps.flatMap((step) => children.get(step) ?? []));
      if (next.length === 0) {
        const known = branches.flatMap(({ children }) => [...children.keys()]);
        // Each item counts towards the length of its list.
        if (typeof keys[depth] === 'number' && known.includes('length')) return 'all';
        return { depth, candidates: known.filter((step) => typeof step === 'string') };
      }
      branches = next;
    }
  }
}

/** Where in the data a path leads. What any other kind of name stands for has been counted where it was given. */
function stepsOf({ root, keys, frame, position }: Path): Step[] | undefined {
  const steps = keys.map((key) => (typeof key === 'string' ? key : ANY));
  if (root === 'bare' || root === 'data') return steps;
  const items = root === 'variable' && position === 0 && frame?.header && passedOn(frame.header.expression);
  const outer = items && stepsOf(items);
  return outer ? [...outer, ANY, ...steps.slice(1)] : undefined;
}

/** The path whose value an expression gives unchanged, if it is there. */
function passedOn(expression: Expression): Path | undefined {
  if (expression.kind === 'optional' || expression.kind === 'required') return passedOn(expression.input);
  if (expression.kind === 'logical' && expression.operator === '??') return passedOn(expression.left);
  return expression.kind === 'path' ? expression : undefined;
}

function isOnlyTested(path: Path, test: Expression): boolean {
  const isLogic = test.kind === 'logical' || test.kind === 'nullTest' || test.kind === 'unary';
  return isLogic ? partsOf(test).some((part) => isOnlyTested(path, part)) : test === path;
}
