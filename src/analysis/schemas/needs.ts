// What every render asks of the data. A use counts only if no render can go without it, and it is plain which place it means.
import type { Place } from '../../errors/place.js';
import { scopeOf } from '../../runtime/scope.js';
import {
  subjectOf,
  type Call,
  type Expression,
  type Key,
  type LocalCall,
  type Path,
} from '../../syntax/expressions.js';
import type { Local, Placeholder } from '../../syntax/nodes.js';
import { addToGroup } from '../../syntax/plain.js';
import { isArrayKey } from '../../syntax/reach.js';
import { roleOf } from '../../syntax/signature.js';
import { visit } from '../../syntax/tree.js';
import { kindsOfParameter, receiversOf } from '../declarations.js';
import { EACH, type Input } from '../input.js';
import { ANY, LIST, NULL, OBJECT, TEXT, type Kinds } from '../kinds.js';
import { outermost, type Application, type Demand, type Notes, type Scope, type Spot } from '../notes.js';
import { omits, parametersOf } from '../passing.js';

/** A longer chain of names and calls is not followed. */
const LONGEST_CHAIN = 50;

/** Each holds wherever the data has the place, or for `required` the object around it. */
export interface Needs {
  readonly kinds: Map<Input, Kinds>;
  readonly required: Set<Input>;
}

/** The place in the data that an expression gives, if the data has it. Under a loop, that is each item in turn. */
interface Source {
  readonly input: Input;
  /** Whether a default takes the place of `null`. */
  readonly passesNull?: boolean;
}

/** The items for each of which something is evaluated in every render: none if it is outside all loops. */
type Turns = readonly Input[];

export function needsOf(notes: Notes): Needs {
  return new Finder(notes).needs;
}

class Finder {
  readonly needs: Needs = { kinds: new Map(), required: new Set() };
  private readonly spots = new Map<Expression, Spot[]>();
  private readonly uses = new Map<Local, [Path, Spot][]>();
  private readonly calls = new Map<Spot, Application[]>();
  /** What a render may pass over although it is under no test, such as the value of a local name. */
  private readonly lazy = new Map<Place, Local | undefined>();
  private readonly assigned: Set<Input>;
  private readonly known = new Map<Scope, Map<Local, Turns | undefined>>();

  constructor(private readonly notes: Notes) {
    const { templates, lookUps, applications, demands, reads } = notes;
    this.assigned = new Set(reads.flatMap(({ assignment, input }) => (assignment ? input : [])));
    // Rendered data may give anything, and what is overridden is not evaluated.
    if ([...templates].some(({ settings }) => settings.recursive || settings.overrides)) return;
    for (const { template } of templates) {
      visit(template, {
        member: (member) => {
          if (member.kind === 'local') this.lazy.set(member.place, member);
          else if (member.kind === 'choice')
            for (const { place } of member.entries.slice(1)) this.lazy.set(place, undefined);
          else if (member.kind === 'rendered' && member.key.kind === 'placeholder' && omits(member.key.expression)) {
            this.lazy.set(member.key.place, undefined);
          }
        },
      });
    }
    for (const call of applications) addToGroup(this.calls, call.spot, call);
    for (const { node, spot } of lookUps) {
      addToGroup(this.spots, node, spot);
      if (node.kind === 'path' && node.local) addToGroup(this.uses, node.local, [node, spot]);
    }

    for (const { node, spot } of lookUps) if (node.kind === 'path' && spot.isRequired) this.require(node, spot);
    for (const demand of demands)
      if (holdsOfAnyValue(demand)) this.demand(demand.operand!, demand.spot!.scope, demand.kinds);
    for (const call of applications) if (call.builtIn) this.apply(call);
  }

  private narrow({ input, passesNull }: Source, kinds: Kinds): void {
    this.needs.kinds.set(input, (this.needs.kinds.get(input) ?? ANY) & (passesNull ? kinds | NULL : kinds));
  }

  private require(path: Path, spot: Spot): void {
    const { root, reach, keys, isCalled } = path;
    const hasRival = reach !== 'nothing' || spot.scope.parsed.settings.names?.has(keys[0] as string);
    let holder = isCalled || (root === 'bare' && hasRival) ? undefined : this.startOf(path, spot.scope, 0);
    if (!holder || !this.isAlwaysAt(holder, spot)) return;
    for (const key of stepsOf(path)) {
      this.narrow(holder, typeof key === 'string' && !isArrayKey(key) ? OBJECT : OBJECT | LIST | TEXT);
      if (typeof key !== 'string') return;
      holder = { input: holder.input.child(key) };
      if (!this.assigned.has(holder.input)) this.needs.required.add(holder.input);
    }
  }

  private demand(operand: Expression, scope: Scope, kinds: Kinds): void {
    const source = this.evaluated(operand, scope);
    if (source) this.narrow(source, kinds);
  }

  /** What a built-in asks of the value that it is a method of, and of each item that it selects from. */
  private apply({ node, spot: { scope }, role, builtIn, name }: Application): void {
    if (
      role === 'method' &&
      node.kind === 'call' &&
      node.target.kind === 'path' &&
      this.spotOf(node.target, scope)?.isRequired
    ) {
      this.demand(node.target, scope, receiversOf(scope.parsed.settings.methods.get(name)!));
    }
    if (node.kind !== 'filter' || roleOf(builtIn, 0) !== 'selector') return;
    const [selector] = node.args;
    const [key, more] = selector?.kind === 'selector' ? (selector.path?.steps ?? []) : [];
    const item = this.evaluated(node.input, scope)?.input.child(EACH);
    const input = selector ? (typeof key === 'string' && more === undefined ? item?.child(key) : undefined) : item;
    if (input) this.narrow({ input, passesNull: true }, kindsOfParameter(builtIn!, 0));
  }

  private spotOf(path: Path | undefined, scope: Scope): Spot | undefined {
    return path && this.spots.get(path)?.find((spot) => spot.scope === scope);
  }

  /** The source of an expression, if every render evaluates the expression for every value there. */
  private evaluated(node: Expression, scope: Scope): Source | undefined {
    const [source, spot] = [this.sourceOf(node, scope, 0), this.spotOf(subjectOf(node), scope)];
    return source && spot && this.isAlwaysAt(source, spot) ? source : undefined;
  }

  private isAlwaysAt({ input }: Source, spot: Spot): boolean {
    return this.turnsOf(spot, 0)?.every((item) => input.isWithin(item)) === true;
  }

  private sourceOf(node: Expression, scope: Scope, chain: number): Source | undefined {
    if (node.kind === 'optional' || node.kind === 'required') return this.sourceOf(node.input, scope, chain);
    if (node.kind === 'logical' && node.operator === '??') {
      const left = this.sourceOf(node.left, scope, chain);
      return left && { ...left, passesNull: true };
    }
    if (node.kind !== 'path' || !node.fixed) return undefined;
    const start = this.startOf(node, scope, chain);
    return start && stepsOf(node).reduce<Source>(({ input }, key) => ({ input: input.child(key as string) }), start);
  }

  /** What the steps of a path start from. */
  private startOf({ root, local, frame, position }: Path, scope: Scope, chain: number): Source | undefined {
    if (root === 'data' || (root === 'bare' && !outermost(scope).names)) return { input: this.notes.data };
    if (chain > LONGEST_CHAIN) return undefined;
    if (local) {
      const { value } = local;
      const { transform, clone } = scope.parsed.settings;
      const isUnchanged =
        value.kind === 'placeholder' && value.role === 'value' && !transform && typeof clone !== 'function';
      return isUnchanged ? this.sourceOf(value.expression, scopeOf(scope, local.frame)!, chain + 1) : undefined;
    }
    const home = root === 'variable' ? scopeOf(scope, frame) : undefined;
    if (home?.frame.kind === 'loop') return position === 0 ? this.itemOf(home, chain) : undefined;
    const call = home && this.callOf(home)?.node;
    const argument = call && argumentOf(call as Call | LocalCall, home.frame.names[position]!, position);
    return argument && this.sourceOf(argument, home.caller!.scope, chain + 1);
  }

  private itemOf({ frame, parent }: Scope, chain: number): Source | undefined {
    const list = this.sourceOf(frame.header!.expression, parent!, chain + 1);
    return list && { input: list.input.child(EACH) };
  }

  /** The call that has led into a function or a file, if it is plain which one that is. */
  private callOf({ caller, frame }: Scope): Application | undefined {
    const calls = (caller && this.calls.get(caller))?.filter(({ node, builtIn }) =>
      node.kind === 'localCall' ? node.callee.local!.body === frame : builtIn?.gives === 'included',
    );
    const [call, other] = calls ?? [];
    return !other && (call?.role === 'local' || call?.node.args[0]?.kind === 'literal') ? call : undefined;
  }

  /** Absent if a render may go without a spot for any other reason than that a list is empty. */
  private turnsOf({ at, scope, guards, isSure }: Spot, chain: number): Turns | undefined {
    if (guards || !isSure || chain > LONGEST_CHAIN) return undefined;
    const turns: Input[] = [];
    let home = scope;
    for (; home.frame.kind === 'loop'; home = home.parent!) {
      const item = this.itemOf(home, 0);
      if (!item) return undefined;
      turns.push(item.input);
    }
    const outer = this.turnsAround(at, scope, home, chain + 1);
    return outer && [...new Set([...turns, ...outer])];
  }

  /** Those of the local name, the function or the file that a placeholder stands in. `home` is the scope around its loops. */
  private turnsAround(at: Placeholder, scope: Scope, home: Scope, chain: number): Turns | undefined {
    let place: Place | undefined = at.place;
    while (place && !this.lazy.has(place)) place = place.parent;
    const local = place && this.lazy.get(place);
    if (place && !local) return undefined;
    if (local && !local.body) return this.turnsOfLocal(local, scopeOf(scope, local.frame)!, chain);
    if (!home.caller) return [];
    return this.callOf(home) && this.turnsOf(home.caller, chain);
  }

  private turnsOfLocal(local: Local, home: Scope, chain: number): Turns | undefined {
    const known = this.known.get(home) ?? new Map<Local, Turns | undefined>();
    if (!known.has(local)) {
      this.known.set(home, known.set(local, undefined));
      // A path into an object or an array renders only the part that it leads to.
      const isWhole = ({ keys }: Path): boolean => keys.length === 1 || local.value.kind === 'placeholder';
      const uses = this.uses
        .get(local)
        ?.filter(([path, { scope }]) => isWhole(path) && scopeOf(scope, local.frame) === home);
      const all = uses?.map(([, spot]) => this.turnsOf(spot, chain)).filter((turns) => turns !== undefined);
      known.set(local, all?.sort((one, other) => one.length - other.length)[0]);
    }
    return known.get(local);
  }
}

/** A filter or a placeholder that may do without its value is still sure to refuse a wrong one. */
function holdsOfAnyValue({ node, operand, spot, isSure }: Demand): boolean {
  const isOfInput = node.kind === 'placeholder' || (node.kind === 'filter' && node.input === operand);
  return operand !== undefined && spot !== undefined && (isSure || isOfInput);
}

function stepsOf({ root, keys }: Path): Key[] {
  return root === 'bare' || root === 'data' ? keys : keys.slice(1);
}

function argumentOf(call: Call | LocalCall, name: string, position: number): Expression | undefined {
  if (call.kind === 'localCall') return call.args[position];
  const names = call.args[1];
  const isPlain = names?.kind === 'object' && parametersOf(call).length * 2 === names.members.length;
  return isPlain ? names.members[parametersOf(call).lastIndexOf(name) * 2 + 1] : undefined;
}
