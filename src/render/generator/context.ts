import type { Site } from '../../errors/locate.js';
import type { Settings } from '../../runtime/settings.js';
import type { Expression } from '../../syntax/expressions.js';
import type { Computed, Cost, Frame, Node, Placeholder, Template, Text } from '../../syntax/nodes.js';
import { assignmentsIn } from '../../syntax/shell-grammar.js';
import { hasTrait } from '../../syntax/signature.js';
import { holds } from '../../syntax/tree.js';
import { js, Writer, type Code } from './code.js';
import type { Foundry, Work } from './moulds.js';

/** How the code at some point names the current render of a frame. */
export interface ScopeNames {
  readonly outer: ScopeNames | undefined;
  readonly frame: Frame;
  /** Most scopes are only needed for an error, so this may be an expression that makes one. */
  readonly scope: Code;
  /** The values of the frame's names. */
  readonly variables: readonly Code[];
}

/** It takes `run`, `scope` and `depth` before its own parameters. */
export interface GeneratedFunction {
  readonly name: Code;
  readonly parameters: Code[];
  /** Returns the code for its result. */
  readonly writeBody: () => Code;
}

/** What the code for an expression needs of that for nodes, which imports it. Each returns the code for a value. */
export interface Writers {
  /** Adds the function for a node of `frame`. */
  declare(job: Job, node: Computed, frame: Frame): Code;
  node(job: Job, names: ScopeNames, node: Node): Code;
  /** A string inside an expression, whose result is never remembered. */
  string(spot: Spot, node: Text): Code;
}

/** What all the code of one template shares. */
export class Job {
  readonly out = new Writer();
  /** The functions beside the main one. Their bodies are written last, and may add more. */
  readonly functions: GeneratedFunction[] = [];
  private readonly ofNodes = new Map<Computed, Code>();
  readonly assignsVariables: boolean;

  constructor(
    readonly template: Template,
    readonly settings: Settings,
    private readonly foundry: Foundry,
    readonly writers: Writers,
  ) {
    this.assignsVariables = assignmentsIn(template).length > 0;
  }

  addFunction(parameters: Code[], writeBody: () => Code): Code {
    const name = this.out.name();
    this.functions.push({ name, parameters, writeBody });
    return name;
  }

  /** The code for a function that does the work at one place, and learns from what comes by. */
  siteFor<Args extends unknown[], Result>(work: Work<Args, Result>): Code {
    return this.foundry.handleFor(work, this.out);
  }

  /** The function for a local name, or for a node of `frame` that a reference ends at. */
  functionFor(node: Computed, frame: Frame): Code {
    if (!this.ofNodes.has(node)) this.ofNodes.set(node, this.writers.declare(this, node, frame));
    return this.ofNodes.get(node)!;
  }
}

/** Where code is being written. `run`, `budget`, `data` and `depth`, the length of the chain of references, are in scope. */
export interface Spot {
  readonly job: Job;
  readonly out: Writer;
  readonly names: ScopeNames;
}

/** A spot inside a placeholder. Its functions let the kinds of expression be written in files of their own. */
export interface ExpressionSpot extends Spot {
  readonly at: Placeholder;
  /** Leaves the value of `node` in `to`, as `evaluate` gives it. If `quiet`, nobody will ask what was missing. */
  evaluate(node: Expression, to: Code, quiet: boolean): void;
  /** A new variable with a value that must not be missing. */
  demand(node: Expression): Code;
  within(names: ScopeNames): ExpressionSpot;
}

export function namesOf(names: ScopeNames | undefined, frame: Frame | undefined): ScopeNames | undefined {
  while (names && names.frame !== frame) names = names.outer;
  return names;
}

/** The names in a function that is given a scope, and nothing else. */
export function namesInScope(scope: Code, frame: Frame): ScopeNames {
  const variables = frame.names.map((_, position) => js`variableOf(${scope}, ${position})`);
  return { outer: frame.outer && namesInScope(js`${scope}.parent`, frame.outer), frame, scope, variables };
}

/** The last two arguments of most runtime functions. */
export function scopeAndRun({ names }: Spot): Code {
  return js`${names.scope}, run`;
}

/** Notes that a value is missing, if it is. */
export function writeFound({ out }: Spot, node: Expression, value: Code, quiet: boolean): void {
  if (!quiet) out.write(js`if (${value} === undefined) miss(run, ${out.constant(node)});`);
}

export function leaveToRuntime(spot: ExpressionSpot, node: Expression, to: Code): void {
  const { out, at } = spot;
  out.write(js`${to} = evaluate(${out.constant(node)}, ${out.constant(at)}, ${scopeAndRun(spot)});`);
}

/** Charges for a stretch of template that is rendered so many `times`, as `enter` does. */
export function writeEnter(spot: Spot, cost: Cost, site: Site, times = js`1`): void {
  const { out } = spot;
  const rest = js`${out.constant(site)}, ${scopeAndRun(spot)}`;
  if (cost.values > 0)
    out.write(js`if ((budget.values -= ${cost.values} * ${times}) < 0) overdraw('values', ${rest});`);
  if (cost.characters > 0) {
    out.write(js`if ((budget.characters -= ${cost.characters} * ${times}) < 0) overdraw('characters', ${rest});`);
  }
}

/** An omitted argument is missing, as in `variableOf`. */
export function unlessOmitted(parameter: Code): Code {
  return js`(isOmit(${parameter}) ? undefined : ${parameter})`;
}

/** Charges for a call, as `charge` does. */
export function writeCharge(out: Writer, { values, characters }: Cost): void {
  out.write(js`if ((budget.values -= ${values}) < 0) throw limitFault('values', run.settings.limits);`);
  if (characters > 0) out.write(js`charge(run, 0, ${characters});`);
}

/** A string that no chain of references goes on from, so that the chain need not be kept for it. */
export function isLeaf(node: Node, { filters }: Settings): boolean {
  const rendersMore = (part: Expression): boolean => {
    if (part.kind === 'filter') return hasTrait(filters.get(part.name), 'renders');
    // A function that is called by its name alone may be one that includes a file.
    if (part.kind === 'path') return part.local !== undefined || part.reach !== 'nothing' || part.isCalled;
    return part.kind === 'localCall' || part.kind === 'expansion';
  };
  if (node.kind !== 'text' && node.kind !== 'placeholder') return false;
  const parts = node.kind === 'text' ? node.parts : [node];
  return parts.every((part) => typeof part === 'string' || !holds(part.expression, rendersMore));
}
