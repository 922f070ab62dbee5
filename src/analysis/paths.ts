// The part of the pass that follows names and their keys.
import { scopeOf } from '../runtime/scope.js';
import type { Expression, Key, Path } from '../syntax/expressions.js';
import type { Template } from '../syntax/nodes.js';
import { anchorOf, rootOf } from '../syntax/reach.js';
import type { Evaluation, Surroundings } from './evaluation.js';
import { inputKeyOf, type Input } from './input.js';
import { NULL, OBJECT, SCALAR } from './kinds.js';
import {
  after,
  outermost,
  required,
  type DataRead,
  type LookUp,
  type Notes,
  type Parsed,
  type Scope,
  type Spot,
} from './notes.js';
import { isOnlyLookedAt } from './passing.js';
import {
  assumed,
  emptyObject,
  inputsOf,
  likelyKinds,
  NOTHING,
  readStep,
  union,
  UNKNOWN,
  valueOf,
  type Value,
} from './shapes.js';

/** A self-reference sees what the option `overrides` has put in its way. */
function overlaid(value: Value, { parsed }: Scope): Value {
  return parsed.settings.overrides ? union([value, UNKNOWN]) : value;
}

/** The first names of the paths that the template itself cannot answer. */
function namesOnlyDataHas({ paths }: Template): Set<Key> {
  return new Set(
    paths.flatMap(({ root, reach, keys }) => (root === 'bare' && reach === 'nothing' && keys.length === 1 ? keys : [])),
  );
}

export class Paths {
  private readonly notes: Notes;
  private readonly dataNames = new Map<Template, Set<Key>>();
  private readonly hasFlatKeys: boolean;

  constructor(
    private readonly evaluator: Evaluation,
    private readonly pass: Surroundings,
  ) {
    this.notes = pass.notes;
    this.hasFlatKeys = pass.notes.data.hasFlatKeys;
  }

  /** The note of an expression that has just been evaluated, if it is a path into the data. */
  readOf(node: Expression): DataRead | undefined {
    const read = this.notes.reads.at(-1);
    return read?.path === node ? read : undefined;
  }

  path(path: Path, spot: Spot): Value {
    const { root, keys, local } = path;
    const { scope } = spot;
    let value;
    if (root === 'bare' || root === 'data') value = this.inData(path, spot);
    else if (root === 'self' || root === 'sibling')
      value = this.lookUp(path, overlaid(this.anchor(path, scope), scope), keys, spot);
    else if (local?.body) return this.uncalled(path, spot);
    else {
      const variable = scopeOf(scope, path.frame)?.variables[path.position];
      const start = local ? this.pass.follow(local, scopeOf(scope, local.frame)!) : (variable?.value ?? UNKNOWN);
      value = this.lookUp(path, start, keys.slice(1), spot);
    }
    // Rendered data may see the variables of a loop.
    const isOpenLoop = spot.at.role === 'loop' && scope.parsed.settings.recursive;
    if (path.isCalled || (isOnlyLookedAt(path) && !isOpenLoop)) return value;
    for (const input of inputsOf(value)) input.isPassedOn = true;
    return value;
  }

  private uncalled(path: Path, spot: Spot): Value {
    this.notes.uncalled.push({ path, spot });
    return UNKNOWN;
  }

  private anchor(path: Path, scope: Scope): Value {
    if (path.root !== 'sibling') return this.pass.follow(rootOf(path, scope.frame.template), outermost(scope));
    const anchor = anchorOf(path);
    return anchor ? this.pass.follow(anchor, scopeOf(scope, anchor.frame)!) : valueOf(emptyObject());
  }

  private inData(path: Path, spot: Spot): Value {
    const { data } = this.notes;
    const { keys, reach } = path;
    const input = keys.reduce((holder, key) => holder.child(inputKeyOf(key)), data);
    const read: DataRead = { path, spot, input };
    this.evaluateKeys(keys, spot);
    this.notes.reads.push(read);
    if (!path.isCalled) input.read();
    const flat = this.hasFlatKeys && path.fixed && keys.length > 1 && (keys as string[]).join('.');
    const alternatives: Value[] = [input.isForbidden ? NOTHING : input.value];
    if (flat && data.knownKeys.has(flat)) alternatives.push(valueOf(data.child(flat)));
    const { names } = outermost(spot.scope);
    const inSteps = (start: Value, from: number): Value => this.steps(start, keys.slice(from));
    if (path.root === 'bare') {
      if (names) alternatives.push(assumed(inSteps(names, 0)));
      if (reach !== 'nothing' && input.samples.length > 0 && !input.isForbidden) {
        // Other data may lack it, and leave it to the template.
        alternatives.push(assumed(alternatives[0]!));
      } else if (this.isOutOfSight(path, input, spot.scope.parsed)) {
        alternatives.push(UNKNOWN);
      } else if (typeof reach === 'object') {
        alternatives.push(
          inSteps(overlaid(this.pass.follow(reach.node, outermost(spot.scope)), spot.scope), reach.taken),
        );
      }
    }
    return this.found({ node: path, spot, start: data.value, keys }, union(alternatives));
  }

  /** Whether a bare name that the sample lacks may come from where the pass cannot follow. */
  private isOutOfSight({ keys, reach }: Path, input: Input, { template, settings }: Parsed): boolean {
    const name = keys[0] as string;
    if (reach === 'unknown' || (settings.names?.has(name) && input.samples.length === 0)) return true;
    // Beside `port: << port >>` the data has it, whatever the sample says.
    if (reach === 'nothing' || input.isForbidden) return false;
    if (!this.dataNames.has(template)) this.dataNames.set(template, namesOnlyDataHas(template));
    return this.dataNames.get(template)!.has(name);
  }

  lookUp(node: Expression, start: Value, keys: readonly Key[], spot: Spot): Value {
    this.evaluateKeys(keys, node.kind === 'member' ? after(node.target, spot) : spot);
    return this.found({ node, spot, start, keys }, this.steps(start, keys));
  }

  /** Notes text that names a key of an object, as in `pick('id')`. */
  noteKey(node: Expression, object: Value, spot: Spot): void {
    if (node.kind === 'array') for (const item of node.items) this.noteKey(item, object, spot);
    if (node.kind !== 'literal' || typeof node.value !== 'string' || likelyKinds(object) !== OBJECT) return;
    this.notes.lookUps.push({ node, spot: { ...spot, isRequired: false }, start: object, keys: [node.value] });
  }

  evaluateKeys(keys: readonly Key[], spot: Spot): void {
    for (const key of keys) {
      if (typeof key !== 'string')
        this.evaluator.expect(key, this.evaluator.operand(key, spot), SCALAR | NULL, required(spot), 'A key');
    }
  }

  private steps(start: Value, keys: readonly Key[]): Value {
    return keys.reduce((value, key) => readStep(value, inputKeyOf(key)), start);
  }

  private found(lookUp: LookUp, value: Value): Value {
    const { start, keys } = lookUp;
    const isVoid = value.shapes.length === 0 && keys.length > 0 && start.shapes.length > 0;
    this.notes.lookUps.push(isVoid && !value.isAssumed ? { ...lookUp, isImpossible: true } : lookUp);
    this.evaluator.note(value);
    // A path that cannot exist is a mistake, and what follows from it is none.
    return isVoid ? UNKNOWN : value;
  }
}
