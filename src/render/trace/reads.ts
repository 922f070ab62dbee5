import { toFault } from '../../errors/fault.js';
import { textOf } from '../../errors/locate.js';
import { isWithin, type Place } from '../../errors/place.js';
import { charge, chargeEach } from '../../runtime/budget.js';
import type { Run } from '../../runtime/run.js';
import { outsideArrows, scopeOf, type Scope } from '../../runtime/scope.js';
import { nameOf, type Step } from '../../runtime/values/steps.js';
import { COST } from '../../syntax/costs.js';
import type { Expansion, Expression, Path } from '../../syntax/expressions.js';
import { candidatesFor } from '../../syntax/key-index.js';
import { bare, Spelled } from '../../syntax/marked.js';
import {
  isElement,
  testsBefore,
  type ArrayNode,
  type Choice,
  type Computed,
  type Condition,
  type Item,
  type Node,
  type ObjectLoop,
  type ObjectNode,
  type Placeholder,
} from '../../syntax/nodes.js';
import { isObject } from '../../syntax/plain.js';
import { anchorOf, rootOf } from '../../syntax/reach.js';
import { assignmentsIn } from '../../syntax/shell-grammar.js';
import { partsOf, passedOnBy } from '../../syntax/tree.js';
import { DataMap } from './data-map.js';
import { writePath, type DataPath } from '../../analysis/data-paths.js';
import { entryOf, mayBeOmitted } from '../../analysis/passing.js';
import { ByNode, type LookUp, type Source, type Trail } from './trail.js';

/** Steps that are still to be taken from a value, as only that part of it is asked about. */
type Rest = readonly Step[];

/** Each path once, by its text. */
type Found = Map<string, DataPath>;

const WHOLE: Rest = [];
/** Always a true answer. */
const ALL_DATA: DataPath[] = [[]];

/** The step to a loop's item. What decides which item that is belongs to the loop, and not to the values in it. */
class TurnStep extends Spelled {}

/**
 * Works out, after a render, which paths of the data a value was made from. It follows a path exactly while values are
 * only passed on, and else gives all that went into them.
 */
export class Reads {
  private readonly data: DataMap;
  private assignments: Expansion[] | undefined;
  /** The answers for whole values. Many others may ask for the same one. */
  private readonly known = new ByNode<Found>();
  private readonly busy = new ByNode<boolean>();

  constructor(
    private readonly trail: Trail,
    private readonly run: Run,
  ) {
    this.data = new DataMap(run);
  }

  of({ node, scope, member }: Source): DataPath[] {
    const { run } = this;
    const found: Found = new Map();
    if (node.kind === 'constant') return [];
    if (run.budget.values < 0) return ALL_DATA;
    try {
      this.node(node, scope, member === undefined ? WHOLE : [String(member)], found);
    } catch (thrown) {
      if (toFault(thrown, run.settings.limits).code !== 'LIMIT') throw thrown;
      return ALL_DATA;
    }
    // A path under another one tells nothing more.
    const isCovered = (path: DataPath): boolean =>
      path.some((_, length) => found.has(writePath(path.slice(0, length))));
    return [...found.values()].filter((path) => !isCovered(path));
  }

  private node(node: Node, scope: Scope, rest: Rest, found: Found): void {
    if (node.kind === 'constant') return;
    charge(this.run, COST.visitedItem);
    if (node.kind === 'local') return this.node(node.value, scope, rest, found);
    if (node.kind === 'decorated') return this.node(node.inner, scope, rest, found);
    if (rest.length > 0 && node.kind !== 'text' && !(node.kind === 'placeholder' && node.role === 'text')) {
      return node.kind === 'placeholder' ? this.part(node, scope, rest, found) : this.member(node, scope, rest, found);
    }
    this.once(node, scope, found, (whole) => this.whole(node, scope, whole));
  }

  private once(node: object, scope: Scope, found: Found, work: (whole: Found) => void): void {
    let whole = this.known.get(node, scope);
    if (!whole) {
      charge(this.run, COST.entry);
      work((whole = this.known.set(node, scope, new Map())));
    }
    chargeEach(this.run, whole.size, COST.movedItem);
    for (const [id, path] of whole) found.set(id, path);
  }

  /** As in the render, a spread that is being looked into is no candidate for the names that it reads itself. */
  private part(at: Placeholder, scope: Scope, rest: Rest, found: Found): void {
    if (this.busy.get(at, scope)) return;
    this.busy.set(at, scope, true);
    this.expression(at.expression, scope, rest, found);
    this.busy.set(at, scope, false);
  }

  private whole(node: Computed, scope: Scope, found: Found): void {
    if (node.kind === 'placeholder') this.expression(node.expression, scope, WHOLE, found);
    else if (node.kind !== 'text') this.allWithin(node.place, scope, found);
    else for (const part of node.parts) if (typeof part !== 'string') this.whole(part, scope, found);
  }

  /** All that an array or an object has read, with its tests and its turns. */
  private allWithin(place: Place, scope: Scope, found: Found): void {
    const placeholders = this.trail.placeholdersIn(scope);
    chargeEach(this.run, placeholders.size, COST.mergedEntry);
    for (const at of placeholders) {
      if (!isWithin(at.place, place)) continue;
      if (!at.body) this.node(at, scope, WHOLE, found);
      else {
        this.header(at, scope, found);
        for (const turn of this.trail.scopesOf(at, scope)) this.allWithin(place, turn, found);
      }
    }
  }

  /** What decides the turns of a loop. For a list that is its length. */
  private header(at: Placeholder, scope: Scope, found: Found): void {
    const [first] = this.trail.scopesOf(at, scope);
    this.node(at, scope, first && first.key === first.index ? ['length'] : WHOLE, found);
  }

  /** One member of an array or an object, and what decides that it is that one. */
  private member(node: ArrayNode | ObjectNode | Choice, scope: Scope, rest: Rest, found: Found): void {
    const branch = this.trail.branchOf(node, scope);
    const [step, ...further] = rest as [Step, ...Step[]];
    const members = this.trail.membersOf(node, scope);
    const index = typeof step === 'number' ? (members?.size ?? 0) + step : Number(bare(step));
    const member = members?.get(node.kind === 'array' ? index : nameOf(step));
    if (branch) this.node(branch, scope, rest, found);
    else if (!member) return this.node(node, scope, WHOLE, found);
    else
      this.node(
        member.node,
        member.scope,
        member.member === undefined ? further : [String(member.member), ...further],
        found,
      );
    if (step instanceof TurnStep) return;
    if (node.kind !== 'array') return this.entryGates(node, scope, member?.scope ?? scope, rest, found);
    this.once(node.items, scope, found, (gates) => this.itemGates(node.items, scope, gates));
  }

  private itemGates(items: Item[], scope: Scope, found: Found): void {
    chargeEach(this.run, items.length, COST.movedItem);
    for (const item of items) {
      if (item.kind === 'spread') this.node(item.source, scope, ['length'], found);
      else if (item.kind === 'condition') {
        this.tests(item, scope, found);
        this.itemGates(item.branch.items, scope, found);
      } else if (item.kind !== 'loop') this.ifOmittable(item, scope, found);
      else {
        this.header(item.header, scope, found);
        if (item.body.every((inner) => isElement(inner) && !mayBeOmitted(inner))) continue;
        for (const turn of this.trail.scopesOf(item.header, scope)) this.itemGates(item.body, turn, found);
      }
    }
  }

  private entryGates(node: ObjectNode | Choice, scope: Scope, turn: Scope, rest: Rest, found: Found): void {
    const key = nameOf(rest[0]!);
    const candidates = node.kind === 'choice' ? node.entries : candidatesFor(node, key);
    if (candidates.length === 1 && candidates[0]!.kind === 'field') return;
    for (const entry of candidates) {
      if (entry.kind === 'spread') this.node(entry.source, scope, rest, found);
      else if (entry.kind === 'loop') this.loopGates(entry, scope, turn, found);
      else if (entry.kind === 'condition') {
        this.tests(entry, scope, found);
        if (node.kind === 'object') this.node(entry.branch, scope, rest, found);
      } else {
        if (entry.kind === 'rendered') this.node(entry.key, scope, WHOLE, found);
        this.ifOmittable(entry.value, scope, found);
      }
    }
  }

  private tests(condition: Condition, scope: Scope, found: Found): void {
    for (const test of testsBefore(condition)) this.node(test, scope, WHOLE, found);
    if (condition.test) this.node(condition.test, scope, WHOLE, found);
  }

  /** No other turn can give the key that `turn` gave, unless it overrides. */
  private loopGates(loop: ObjectLoop, scope: Scope, turn: Scope, found: Found): void {
    const { header, body } = loop;
    if (turn.frame !== header.body || body.entries.some(({ kind }) => kind !== 'rendered' && kind !== 'field')) {
      return this.once(loop, scope, found, (gates) => this.allWithin(header.place, scope, gates));
    }
    for (const entry of body.entries) if (entry.kind === 'rendered') this.node(entry.key, turn, WHOLE, found);
  }

  private ifOmittable(node: Node, scope: Scope, found: Found): void {
    if (mayBeOmitted(node)) this.node(node, scope, WHOLE, found);
  }

  private expression(node: Expression, scope: Scope, rest: Rest, found: Found): void {
    charge(this.run, COST.visitedItem);
    // Each turn of a loop may ask about it again, and it has as much to tell as its list has items.
    if (node.kind === 'arrow')
      return this.once(node, scope, found, (whole) => this.expression(node.body, scope, WHOLE, whole));
    const passedOn = rest.length > 0 ? passedOnBy(node) : [];
    // A function of the template reads its arguments through its parameters.
    for (const part of node.kind === 'localCall' ? [] : partsOf(node)) {
      this.expression(part, scope, passedOn.includes(part) ? rest : WHOLE, found);
    }
    if (node.kind === 'expansion') this.expansion(node, scope, found);
    else if (node.kind === 'path') {
      const parts = this.trail.partsReachedBy(node, scope);
      if (parts) for (const part of parts) this.node(part.node, part.scope, part.keys, found);
      else for (const lookUp of this.trail.lookUpsOf(node, scope)) this.path(node, lookUp, rest, found);
    } else {
      for (const inner of this.trail.scopesOf(node, scope)) {
        this.node(node.kind === 'localCall' ? node.callee.local!.value : inner.frame.template.root, inner, rest, found);
      }
    }
  }

  /** A variable that is not set may have been given a value by a `:=` anywhere before. */
  private expansion({ word, variable }: Expansion, scope: Scope, found: Found): void {
    this.whole(word, scope, found);
    this.assignments ??= assignmentsIn(scope.frame.template);
    chargeEach(this.run, this.assignments.length, COST.movedItem);
    for (const other of this.assignments) {
      if (textOf(other.variable.placeholder, other.variable) === textOf(variable.placeholder, variable))
        this.node(other.word, scope, WHOLE, found);
    }
  }

  private path(path: Path, { keys, scope, source }: LookUp, rest: Rest, found: Found): void {
    const steps = [...keys, ...rest];
    const { root, local } = path;
    if (source === 'flat key') this.add([keys.map(nameOf).join('.'), ...rest], found);
    else if (source === 'data') this.inData(steps, found);
    else if (root === 'variable') this.variable(path, scopeOf(scope, path.frame), steps.slice(1), found);
    else if (local) this.node(local, scopeOf(scope, local.frame)!, steps.slice(1), found);
    else {
      if (source === 'nowhere' && !this.isBuiltIn(path)) this.add(keys, found);
      const start = root === 'sibling' ? anchorOf(path) : rootOf(path, scope.frame.template);
      const home = scopeOf(scope, root === 'sibling' ? anchorOf(path)?.frame : scope.frame.template.frame);
      if (source !== 'template' || this.run.overlay?.answers(path, steps, scope)) return;
      if (start && home) this.node(start, home, steps, found);
    }
  }

  /** Under `recursive`, a value that may hold placeholders may have read anything. */
  private inData(steps: Step[], found: Found): void {
    const { recursive, grammar } = this.run.settings;
    const value = recursive ? bare(this.data.valueAt(this.data.pathOf(steps))) : undefined;
    const isRendered = typeof value === 'string' ? grammar.scan(value, { countTag() {} }).length > 0 : isObject(value);
    this.add(isRendered ? WHOLE : steps, found);
  }

  private isBuiltIn({ isCalled, keys }: Path): boolean {
    const { functions, names } = this.run.settings;
    return (isCalled && functions.has(keys[0] as string)) || names?.has(keys[0] as string) === true;
  }

  /** The parameters of an arrow function need nothing: all that it is applied to has been counted. */
  private variable({ position }: Path, turn: Scope | undefined, rest: Rest, found: Found): void {
    if (turn?.frame.header) this.turnVariable(turn, position, rest, found);
    else if (turn?.caller) {
      const { node, scope } = turn.caller;
      const [argument, steps] =
        node.kind === 'localCall'
          ? [node.args[position], rest]
          : entryOf(node.args[1], turn.frame.names[position]!, rest);
      if (argument) this.expression(argument, outsideArrows(scope), steps, found);
    }
  }

  private turnVariable(turn: Scope, position: number, rest: Rest, found: Found): void {
    const header = turn.frame.header!;
    const scope = turn.parent!;
    if (position > 0 && typeof turn.key === 'number') return;
    if (position > 0) return this.node(header, scope, WHOLE, found);
    // The items may have been filtered or reordered, so an object is known again by its identity.
    const inputs: Found = new Map();
    const step = new TurnStep(String(turn.key), String(turn.key));
    if (isObject(turn.item)) this.node(header, scope, [step], inputs);
    const item = this.data.find(turn.item, [...inputs.values()]);
    if (item) this.add([...item.map(String), ...rest], found);
    else this.node(header, scope, [step, ...rest], found);
  }

  private add(steps: readonly Step[], found: Found): void {
    chargeEach(this.run, steps.length, COST.movedItem);
    const path = this.data.pathOf(steps);
    found.set(writePath(path), path);
  }
}
