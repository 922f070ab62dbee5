// @lazy variables
import { textOf } from '../errors/locate.js';
import type { Settings } from '../runtime/settings.js';
import type { Call, Key, Path } from '../syntax/expressions.js';
import { indexOf } from '../syntax/key-index.js';
import type { Node, Placeholder, Template } from '../syntax/nodes.js';
import { encloses, rootOf } from '../syntax/reach.js';
import { partsOf } from '../syntax/tree.js';
import { writePath } from './trace/data-paths.js';

/** A path that a template reads from its data. */
export interface Variable {
  /** The path as first written, such as `user.email`. It ends before a computed step. */
  readonly path: string;
  /** `false` when every use can do without it: a default, `optional`, a truth test, or the template's own key. */
  readonly required: boolean;
}

/** Asking more branches than this about every path would take quadratic time. */
const MOST_BRANCHES = 32;
export function variablesOf(template: Template, settings: Settings): Variable[] {
  const collector = new Collector(template, settings);
  const placeholders = new Set(template.paths.map((path) => path.placeholder));
  for (const placeholder of placeholders) collector.visitPlaceholder(placeholder);
  return [...collector.variables.values()];
}

/** Whether the template itself always has something to say about a bare path. */
function isOwnKey(node: Node, keys: string[], path: Path): boolean {
  if (node.kind === 'decorated') return isOwnKey(node.inner, keys, path);
  const [key, ...rest] = keys;
  if (key === undefined || node.kind === 'placeholder') return !encloses(node, path);
  if (node.kind === 'array') return key === 'length' || /^\d+$/.test(key);
  if (node.kind === 'choice') return node.entries.some(({ branch }) => isOwnKey(branch, keys, path));
  if (node.kind !== 'object') return key === 'length' && !encloses(node, path);
  return (indexOf(node).named.get(key) ?? []).slice(-MOST_BRANCHES).some((position) => {
    const entry = node.entries[position]!;
    if (entry.kind === 'field') return isOwnKey(entry.value, rest, path);
    // A test does not see its own branch.
    return entry.kind === 'condition' && entry.place !== path.placeholder.place && isOwnKey(entry.branch, keys, path);
  });
}

class Collector {
  readonly variables = new Map<string, Variable>();
  private readonly visited = new Set<Placeholder>();
  /** The shell variables that an earlier `:=` has set. */
  private readonly assigned = new Set<string>();

  constructor(
    private readonly template: Template,
    private readonly settings: Settings,
  ) {}

  visitPlaceholder(placeholder: Placeholder): void {
    if (this.visited.has(placeholder)) return;
    this.visited.add(placeholder);
    this.visit(placeholder.expression, placeholder.role !== 'test');
  }

  private visit(node: Key | undefined, required = true): void {
    if (typeof node !== 'object') return;
    switch (node.kind) {
      case 'literal':
      case 'fromEnd':
      case 'invalid':
        return;
      case 'path':
        return this.visitPath(node, required);
      case 'call':
        return this.visitCall(node, required);
      case 'array':
      case 'object':
      case 'binary':
      case 'localCall':
      case 'selector':
        return this.visitAll(partsOf(node));
      case 'arrow':
        return this.visit(node.body, !node.isTest);
      case 'nullTest':
        return this.visit(node.operand, false);
      case 'member':
        this.visit(node.target, required);
        return this.visit(node.key);
      case 'unary':
        return this.visit(node.operand, node.operator === '-');
      case 'logical':
        this.visit(node.left, false);
        return this.visit(node.right, required);
      case 'ternary':
        this.visit(node.test, false);
        this.visit(node.then, required);
        return this.visit(node.otherwise, required);
      case 'filter':
        this.visit(node.input, required);
        return this.visitAll(node.args);
      case 'optional':
      case 'omitEmpty':
      case 'required':
        return this.visit(node.input, node.kind === 'required');
      case 'expansion': {
        const name = node.variable.keys.map(String).join('.');
        this.visit(node.variable, (node.operator === '' || node.operator === '?') && !this.assigned.has(name));
        for (const part of node.word.parts) if (typeof part !== 'string') this.visitPlaceholder(part);
        if (node.operator === '=') this.assigned.add(name);
      }
    }
  }

  private visitAll(nodes: Key[]): void {
    for (const node of nodes) this.visit(node);
  }

  private visitCall({ target, key, args }: Call, required: boolean): void {
    const named = target.kind === 'path' && target.fixed;
    if (named && typeof key === 'string' && !this.settings.methods.has(key)) {
      this.add(target, [...(target.keys as string[]), key], required);
    } else if (!named || key !== undefined || !this.settings.functions.has(textOf(target.placeholder, target))) {
      this.visit(target, required);
      this.visit(key);
    }
    this.visitAll(args);
  }

  private visitPath(path: Path, required: boolean): void {
    const computed = path.keys.findIndex((key) => typeof key !== 'string');
    this.add(path, path.keys.slice(0, computed < 0 ? undefined : computed) as string[], required);
    this.visitAll(path.keys);
  }

  private add(path: Path, keys: string[], required: boolean): void {
    if (path.root !== 'bare' && path.root !== 'data') return;
    if (path.root === 'bare' && this.settings.self) required &&= !isOwnKey(rootOf(path, this.template), keys, path);
    if (path.root === 'bare' && this.settings.names?.has(keys[0]!)) return;
    const id = writePath(keys);
    const known = this.variables.get(id);
    const written = keys.length === path.keys.length && textOf(path.placeholder, path);
    const text = known?.path ?? (written && !written.startsWith('$data') ? written : id);
    this.variables.set(id, { path: text, required: required || (known?.required ?? false) });
  }
}
