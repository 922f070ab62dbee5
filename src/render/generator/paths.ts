import type { Path } from '../../syntax/expressions.js';
import type { Frame, Node } from '../../syntax/nodes.js';
import { anchorOf } from '../../syntax/reach.js';
import { anyOf, js, type Code } from './code.js';
import { isLeaf, namesOf, scopeAndRun, writeFound, type ExpressionSpot, type Spot } from './context.js';
import { listOfSteps, stepCodeOf, writeStep, writeSteps, type StepCode } from './steps.js';

/** Writes a path. It goes straight to what the path is known to end at, and leaves all else to `lookUp`. */
export function writePathValue(spot: ExpressionSpot, path: Path, to: Code, quiet: boolean): void {
  const { out } = spot;
  const steps = path.keys.map((key) => stepCodeOf(spot, key));
  const slowly = (lookUp: Code) => (): void => {
    const keys = path.fixed ? js`${out.constant(path.keys)}` : listOfSteps(steps);
    out.write(js`${to} = ${lookUp}(${out.constant(path)}, ${keys}, ${scopeAndRun(spot)});`);
  };
  if (path.root === 'variable') writeVariable(spot, path, steps, to);
  else if (path.root === 'bare' || path.root === 'data') writeFromData(spot, path, steps, to, slowly(js`lookFurther`));
  else writeFromTemplate(spot, path, steps, to, slowly(js`lookUp`));
  writeFound(spot, path, to, quiet);
}

function writeVariable({ out, names }: Spot, path: Path, steps: StepCode[], to: Code): void {
  const variable = namesOf(names, path.frame)?.variables[path.position];
  out.write(js`${to} = ${variable ?? js`undefined`};`);
  writeSteps(out, to, steps.slice(1));
}

function writeFromData(spot: Spot, path: Path, steps: StepCode[], to: Code, lookFurther: () => void): void {
  const { out, job } = spot;
  out.write(js`${to} = data;`);
  writeSteps(out, to, steps);
  out.block(js`if (${to} === undefined)`, () => {
    if (job.settings.names || (path.reach !== 'nothing' && !targetOf(spot, path))) return lookFurther();
    if (path.fixed && steps.length > 1) {
      out.write(js`${to} = data;`);
      writeStep(out, to, (steps as string[]).join('.'));
    }
    if (path.reach === 'nothing') return;
    const keys = listOfSteps(steps);
    const slowly = (): void =>
      out.write(js`${to} = readTemplate(${out.constant(path)}, ${keys}, ${scopeAndRun(spot)});`);
    out.block(js`if (${to} === undefined)`, () => writeFromTemplate(spot, path, steps, to, slowly));
  });
}

/** The node that a reference ends at, how many of its keys lead there, and the frame that keeps its result. */
function targetOf({ job }: Spot, path: Path): { node: Node; taken: number; frame: Frame } | undefined {
  const { local, reach } = path;
  if (local) return local.body ? undefined : { node: local, taken: 1, frame: local.frame };
  if (typeof reach !== 'object' || path.isOuterMeaning) return undefined;
  return { ...reach, frame: path.root === 'sibling' ? anchorOf(path)!.frame : job.template.frame };
}

function writeFromTemplate(spot: Spot, path: Path, steps: StepCode[], to: Code, slowly: () => void): void {
  const { out, job } = spot;
  const target = targetOf(spot, path);
  if (!target) return slowly();
  const { node, taken, frame } = target;
  const { scope } = namesOf(spot.names, frame)!;
  const { lenient, limits } = job.settings;
  const isOdd = [js`depth >= ${out.constant(limits.depth)}`];
  if (node.kind === 'constant') out.write(js`${to} = ${out.constant(node.value)};`);
  else {
    out.write(js`${to} = ${scope}.slots[${node.slot}];`);
    isOdd.push(js`isBusy(${to})`);
  }
  // Whether a value is unfinished is for the runtime to say, and computing it may be what leaves the first thing so.
  if (lenient) isOdd.push(js`${to} === undefined`, js`run.failures.kept`);
  out.block(js`if ${anyOf(isOdd)}`, slowly);
  out.block(js`else`, () => {
    if (node.kind !== 'constant') {
      const compute = js`${job.functionFor(node, frame)}(run, ${scope}, depth + 1)`;
      const statement = js`${to} = ${compute};`;
      const endsChain = isLeaf(node.kind === 'local' ? node.value : node, job.settings);
      out.block(js`if (${to} === undefined)`, () =>
        endsChain ? out.write(statement) : writeFollowing(spot, path, statement),
      );
    }
    out.write(js`if (isOmit(${to})) ${to} = undefined;`);
    writeSteps(out, to, steps.slice(taken));
  });
}

/** Runs a statement with a path on the chain of references. An error there ends the render, so nothing is undone. */
export function writeFollowing({ out }: Spot, path: Path, statement: Code): void {
  out.write(js`run.references.chain.push(${out.constant(path)}); ${statement} run.references.chain.pop();`);
}
