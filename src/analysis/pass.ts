// @lazy analysis
// The one pass. It goes through every branch of a template, gives each part a value, and notes what it meets.
import type { Site } from '../errors/locate.js';
import type { Call, LocalCall } from '../syntax/expressions.js';
import type { Condition, Entry, Frame, Item, Local, Node, Placeholder, Role } from '../syntax/nodes.js';
import { addToGroup } from '../syntax/plain.js';
import type { ByKind } from '../syntax/tree.js';
import { itemOf, keyOf } from './declarations.js';
import type { Surroundings } from './evaluation.js';
import { Evaluator } from './expressions.js';
import { Input, type Contract } from './input.js';
import { ANY, FUNCTION, LIST, NULL, OBJECT, SCALAR, TEXT, type Kinds } from './kinds.js';
import type { Guard, Notes, Parsed, Scope, Spot } from './notes.js';
import { omits, parametersOf } from './passing.js';
import {
  assumed,
  constant,
  either,
  emptyObject,
  likelyKinds,
  NOTHING,
  Part,
  plain,
  union,
  UNKNOWN,
  useWhole,
  valueOf,
  type ObjectShape,
  type Shape,
  type Value,
} from './shapes.js';

export interface PassOptions {
  /** Of the data: one, or one for each of some records. */
  readonly samples?: readonly unknown[];
  readonly contract?: Contract | undefined;
  /** The files that each call may include, each as its documents. */
  readonly included?: ReadonlyMap<Call, readonly (readonly Parsed[])[]>;
  /** Is shown each expression with its value. */
  readonly observe?: Surroundings['observe'];
  /** Whether a function is gone through once, whatever it is called with. That is enough to list the paths. */
  readonly isShallow?: boolean;
}

/** A function is gone through afresh for this many different calls, and then once for all others. So time is linear. */
const MOST_VARIANTS = 16;
/** How many expressions all of those repeats may take together. */
const SPARE_WORK = 200_000;

const KINDS_BY_ROLE: Record<Role, [kinds: Kinds, asker: string]> = {
  text: [ANY & ~FUNCTION, 'Text'],
  value: [ANY, 'A reference'],
  test: [ANY, 'A test'],
  loop: [LIST | OBJECT | NULL, 'A loop'],
  items: [LIST | NULL, 'A spread in an array'],
  entries: [OBJECT | NULL, 'A spread in an object'],
};

/** Where a node stands. */
interface Setting {
  readonly scope: Scope;
  readonly guards: Guard | undefined;
}

/** The ways in which one function or file has been gone through. */
interface Variants {
  readonly byCall: Map<string, Part>;
  /** The one for any arguments, and the scope around it. */
  general?: { part: Part; home: Scope | undefined };
}

class Pass implements Surroundings {
  readonly notes: Notes;
  readonly observe: Surroundings['observe'];
  private readonly evaluator: Evaluator;
  /** What has been met and may not be worked out yet. Local names wait for their uses, which tell more. */
  private readonly pending: Part[] = [];
  private readonly pendingLocals: [Local, Scope][] = [];
  private readonly variants = new Map<Frame, Variants>();
  private readonly ids = new Map<Shape | Scope | undefined, number>();
  private readonly abandoned = new Set<Scope>();
  private spareWork: number;

  constructor(
    private readonly options: PassOptions,
    { settings }: Parsed,
  ) {
    const isTemplate = (text: string): boolean => settings.grammar.scan(text, { countTag() {} }).length > 0;
    this.notes = {
      data: Input.root(options.samples ?? [], options.contract, settings.recursive ? isTemplate : undefined),
      templates: new Set(),
      results: [],
      locals: new Set(),
      conditions: [],
      arrays: [],
      unparsed: [],
      reads: [],
      lookUps: [],
      demands: [],
      applications: [],
      uncalled: [],
      written: [],
      comparisons: [],
      rendersData: settings.recursive,
    };
    this.observe = options.observe;
    this.evaluator = new Evaluator(this);
    this.spareWork = options.isShallow ? 0 : SPARE_WORK;
  }

  add(parsed: Parsed): void {
    const { root, frame } = parsed.template;
    this.notes.templates.add(parsed);
    const variables = frame.names.map(() => Part.of(UNKNOWN));
    const scope = this.enter({ parent: undefined, frame, variables, parsed });
    const result = this.partOf(root, { scope, guards: undefined }).value;
    this.notes.results.push(result);
    useWhole(result);
    this.finish();
  }

  private finish(): void {
    const { pending, pendingLocals } = this;
    for (let parts = 0, locals = 0; parts < pending.length || locals < pendingLocals.length;) {
      if (parts < pending.length) void pending[parts++]!.value;
      else this.finishLocal(...pendingLocals[locals++]!);
    }
    pending.length = pendingLocals.length = 0;
  }

  /** What no placeholder uses may have mistakes too. */
  private finishLocal(local: Local, scope: Scope): void {
    this.notes.locals.add(local);
    if (!local.body) this.partOf(local, scope);
    else if (!this.variants.has(local.body)) this.generalOf(local.body, local.value, scope, scope.parsed);
  }

  enter(given: Pick<Scope, 'parent' | 'frame' | 'variables' | 'parsed'> & Partial<Scope>): Scope {
    const scope = { guards: undefined, caller: undefined, names: undefined, ...given, parts: new Map<Node, Part>() };
    for (const local of scope.frame.locals) this.pendingLocals.push([local, scope]);
    return scope;
  }

  follow(node: Node, scope: Scope): Value {
    return this.partOf(node, scope).value;
  }

  private partOf(node: Node, where: Setting | Scope): Part {
    if (node.kind === 'constant') return Part.of(constant(node.value), node);
    const setting = 'scope' in where ? where : { scope: where, guards: where.guards };
    const { parts } = setting.scope;
    if (!parts.has(node)) {
      const rule = this.nodes[node.kind] as (node: Node, setting: Setting) => Value;
      parts.set(
        node,
        this.later(() => rule(node, setting), node),
      );
    }
    return parts.get(node)!;
  }

  private later(work: () => Value, node?: Node): Part {
    const part = new Part(work, node);
    this.pending.push(part);
    return part;
  }

  private readonly nodes: ByKind<Node, [Setting], Value> = {
    constant: ({ value }) => constant(value),
    placeholder: (node, setting) => this.placeholder(node, setting),
    text: ({ parts }, setting) => {
      for (const part of parts) if (typeof part !== 'string') this.placeholder(part, setting);
      return plain(TEXT);
    },
    array: (node, setting) => {
      this.notes.arrays.push(node);
      return valueOf({ form: 'list', items: this.addItems([], node.items, setting) });
    },
    object: ({ entries }, setting) => valueOf(this.addEntries(emptyObject(), entries, setting)),
    choice: ({ entries }, setting) => {
      const guarded = this.guarding(setting);
      return either(entries.map((condition) => this.partOf(condition.branch, guarded(condition))));
    },
    decorated: ({ inner, place }, { scope, guards }) => {
      const { value } = this.partOf(inner, { scope, guards });
      // A tag or `infer` may make another scalar of text.
      return place.parent && likelyKinds(value) & SCALAR ? union([assumed(value), plain(SCALAR | NULL)]) : value;
    },
    local: ({ value }, setting) => this.partOf(value, setting).value,
  };

  placeholder(at: Placeholder, { scope, guards }: Setting): Value {
    const { error, transform, clone } = scope.parsed.settings;
    const { role, expression } = at;
    const spot: Spot = { at, scope, guards, isRequired: role !== 'test', isSure: error === true };
    const value = this.evaluator.evaluate(expression, spot);
    this.spareWork -= scope.caller ? at.end - at.start : 0;
    if (role === 'test') return this.evaluator.test(value);
    if (transform && role !== 'loop') return role === 'text' ? this.text(useWhole(value), spot) : useWhole(value);
    const [kinds, asker] = KINDS_BY_ROLE[role];
    const isSure = spot.isSure && !omits(expression);
    const fits = this.evaluator.demand({ node: at, operand: expression, site: at, spot, value, kinds, isSure, asker });
    if (role === 'text') return this.text(value, spot);
    if (!fits || (typeof clone === 'function' && role !== 'loop')) return useWhole(value);
    // Something else may stand in for what is missing.
    return error === true ? value : assumed(value);
  }

  private text(value: Value, spot: Spot): Value {
    this.evaluator.write(spot.at.expression, value, spot);
    return plain(TEXT);
  }

  /** Gives the setting of each branch, for the conditions of one object or array in their order. */
  private guarding({ scope, guards }: Setting): (condition: Condition) => Setting {
    let guardsOf: Map<Condition | undefined, Guard> | undefined;
    return (condition) => {
      const { test, isElse, previous } = condition;
      const outer = (isElse && guardsOf?.get(previous)) || guards;
      const guard = { outer, test: test?.expression, inputs: [] as Input[] };
      if (test)
        this.later(() => this.evaluator.noting(guard.inputs, () => this.placeholder(test, { scope, guards: outer })));
      (guardsOf ??= new Map()).set(condition, guard);
      this.notes.conditions.push(condition);
      return { scope, guards: guard };
    };
  }

  /** The setting of a loop's body. Its header may refer to what the body gives, so it waits until it is needed. */
  private turnOf(header: Placeholder, setting: Setting): Setting {
    const { scope, guards } = setting;
    const list = this.partOf(header, setting);
    const variables = [this.later(() => itemOf(list.value)), this.later(() => keyOf(list.value))];
    return {
      scope: this.enter({ parent: scope, frame: header.body!, variables, parsed: scope.parsed, guards }),
      guards,
    };
  }

  private addItems(parts: Part[], items: readonly Item[], setting: Setting): Part[] {
    const guarded = this.guarding(setting);
    for (const item of items) {
      if (item.kind === 'loop') this.addItems(parts, item.body, this.turnOf(item.header, setting));
      else if (item.kind === 'condition') this.addItems(parts, item.branch.items, guarded(item));
      else if (item.kind !== 'spread') parts.push(this.partOf(item, setting));
      else {
        const source = this.partOf(item.source, setting);
        parts.push(this.later(() => itemOf(source.value), item.source));
      }
    }
    return parts;
  }

  private addEntries(object: ObjectShape, entries: readonly Entry[], setting: Setting): ObjectShape {
    const guarded = this.guarding(setting);
    for (const entry of entries) {
      if (entry.kind === 'field') addToGroup(object.members, entry.key, this.partOf(entry.value, setting));
      else if (entry.kind === 'spread') object.sources.push(this.partOf(entry.source, setting));
      else if (entry.kind === 'loop') this.addEntries(object, entry.body.entries, this.turnOf(entry.header, setting));
      else if (entry.kind === 'condition') this.addBranch(object, entry, guarded(entry));
      else {
        this.partOf(entry.key, setting);
        object.others.push(this.partOf(entry.value, setting));
      }
    }
    return object;
  }

  private addBranch(object: ObjectShape, { branch, place }: Condition, setting: Setting): void {
    if (branch.kind === 'object') return void this.addEntries(object, branch.entries, setting);
    const part = this.partOf(branch, setting);
    const site: Site = { place };
    const isSure = branch.kind === 'constant' || branch.kind === 'array';
    const asker = 'A branch beside other keys';
    const source = this.later(() => {
      const demand = { node: branch, site, spot: undefined, value: part.value, kinds: OBJECT, isSure, asker };
      return this.evaluator.demand(demand) ? part.value : useWhole(part.value);
    }, branch);
    object.sources.push(source);
  }

  callLocal(node: LocalCall, args: readonly Value[], home: Scope, spot: Spot): Value {
    const { body, value } = node.callee.local!;
    return this.call(body!, value, args, { parent: home, parsed: home.parsed, caller: spot });
  }

  include(node: Call, names: Value | undefined, spot: Spot): Value {
    const parameters = parametersOf(node);
    const [object] = names?.shapes ?? [];
    const args = parameters.map((name) => (object as ObjectShape).members.get(name)!.at(-1)!.value);
    const rest = node.args[1]?.kind === 'object' && (object as ObjectShape).others.length === 0 ? undefined : names;
    if (rest) useWhole(rest);
    const files = this.options.included?.get(node) ?? [];
    const results = files.map((documents) => {
      const values = documents.map((parsed) => {
        const { root, frame } = parsed.template;
        this.notes.templates.add(parsed);
        return this.call(frame, root, args, { parent: undefined, parsed, caller: spot, names: rest });
      });
      return values.length === 1 ? values[0]! : valueOf({ form: 'list', items: values.map((one) => Part.of(one)) });
    });
    if (files.length > 0) return assumed(union(results));
    return useWhole(names ?? NOTHING);
  }

  private call(
    frame: Frame,
    body: Node,
    args: readonly Value[],
    given: Pick<Scope, 'parent' | 'parsed' | 'caller'> & Partial<Scope>,
  ): Value {
    const { byCall } = this.variantsOf(frame);
    const values = given.names ? [...args, given.names] : args;
    const id = [this.idOf(given.parent), ...values.map((value) => this.idOfValue(value))].join();
    let part = byCall.get(id);
    if (!part && (byCall.size >= MOST_VARIANTS || this.spareWork <= 0)) {
      values.forEach(useWhole);
      part = this.generalOf(frame, body, given.parent, given.parsed);
    } else if (!part) {
      const variables = frame.names.map((_, position) => Part.of(assumed(args[position] ?? NOTHING)));
      const scope = this.enter({ ...given, frame, variables, guards: given.caller!.guards });
      byCall.set(id, (part = this.partOf(body, scope)));
    }
    return part.value;
  }

  private variantsOf(frame: Frame): Variants {
    if (!this.variants.has(frame)) this.variants.set(frame, { byCall: new Map() });
    return this.variants.get(frame)!;
  }

  /** What a function gives for any arguments. */
  private generalOf(frame: Frame, body: Node, home: Scope | undefined, parsed: Parsed): Part {
    const variants = this.variantsOf(frame);
    if (!variants.general) {
      const variables = frame.names.map(() => Part.of(UNKNOWN));
      const scope = this.enter({
        parent: home,
        frame,
        variables,
        parsed,
        guards: { outer: undefined, test: undefined, inputs: [] },
      });
      variants.general = { part: this.partOf(body, scope), home };
    }
    if (variants.general.home === home) return variants.general.part;
    this.abandon(home);
    variants.general.part.giveUp();
    return Part.of(UNKNOWN);
  }

  /** A function that sees this scope is not gone through for it, and may use any of its names. */
  private abandon(scope: Scope | undefined): void {
    for (; scope && !this.abandoned.has(scope); scope = scope.parent) {
      this.abandoned.add(scope);
      for (const variable of scope.variables) variable.giveUp();
      for (const local of scope.frame.locals) if (!local.body) this.partOf(local, scope).giveUp();
    }
  }

  private idOf(thing: Shape | Scope | undefined): number {
    if (!this.ids.has(thing)) this.ids.set(thing, this.ids.size);
    return this.ids.get(thing)!;
  }

  /** Calls that differ only in their literals are alike. */
  private idOfValue({ shapes }: Value): string {
    return shapes.map((shape) => (shape.form === 'plain' ? `k${shape.kinds}` : this.idOf(shape))).join('/');
  }
}

/** Goes through templates that share their data. There must be at least one. */
export function takeNotes(templates: readonly Parsed[], options: PassOptions = {}): Notes {
  const pass = new Pass(options, templates[0]!);
  for (const parsed of templates) pass.add(parsed);
  return pass.notes;
}
