import type { Site } from '../../errors/locate.js';
import { OMIT } from '../../runtime/omit.js';
import type { Settings } from '../../runtime/settings.js';
import {
  isOmittable,
  type ArrayLoop,
  type ArrayNode,
  type Choice,
  type Computed,
  type Condition,
  type Cost,
  type Entry,
  type Field,
  type Item,
  type Node,
  type ObjectNode,
  type Placeholder,
  type Template,
  type Text,
} from '../../syntax/nodes.js';
import { isNumberLike } from '../../syntax/ordered.js';
import { isObject } from '../../syntax/plain.js';
import { commaList, js, type Code, type Writer } from './code.js';
import { ExpressionWriter, type ScopeNames } from './expressions.js';

/** Merging fewer entries than this is free of charge, so they can be written straight into their object. */
const SMALL_BRANCH = 8;

function mayOmit(node: Node): boolean {
  return isOmittable(node) || (node.kind === 'constant' && node.value === OMIT);
}

/** A field that is seldom if ever omitted, and so belongs in an object literal. */
function isSteadyField(entry: Entry): entry is Field {
  if (entry.kind !== 'field' || isNumberLike(entry.key)) return false;
  return entry.value.kind === 'placeholder' ? entry.value.expression.kind !== 'optional' : !mayOmit(entry.value);
}

/** Writes the statements that render nodes, in the walker's order and with its charges. */
export class NodeWriter {
  constructor(
    private readonly out: Writer,
    private readonly template: Template,
    private readonly settings: Settings,
    private names: ScopeNames,
  ) {}

  /** Writes what renders a node, and returns the code for its value. */
  value(node: Node): Code {
    const { out } = this;
    if (node.kind === 'constant') {
      return isObject(node.value) ? out.variable(js`copy(run, ${out.constant(node.value)})`) : out.constant(node.value);
    }
    if (!this.isRemembered(node)) return this.compute(node);
    const slot = js`${this.names.scope}.slots[${node.slot}]`;
    const result = out.variable(slot);
    out.block(js`if (${result} === undefined)`, () => {
      out.write(js`${slot} = BUSY;`);
      out.write(js`${slot} = ${result} = ${this.compute(node)};`);
    });
    return result;
  }

  enter(cost: Cost, times: Code, site: Site): void {
    this.out.write(js`enter(${this.out.constant(cost)}, ${times}, ${this.out.constant(site)}, ${this.context});`);
  }

  /** The last two arguments of most runtime functions. */
  private get context(): Code {
    return js`${this.names.scope}, run`;
  }

  private isRemembered(node: Computed): boolean {
    const { remembersAll, unpredictable } = this.template;
    return (this.names.frame.remembers || remembersAll) && (unpredictable || node.isTarget);
  }

  private compute(node: Computed): Code {
    if (node.kind === 'placeholder') return this.fill(node);
    if (node.kind === 'text') return this.text(node);
    if (node.kind === 'array') return this.array(node);
    if (node.kind === 'decorated') {
      return this.out.variable(js`decorate(${this.out.constant(node)}, ${this.value(node.inner)}, ${this.context})`);
    }
    if (node.kind === 'local') return this.value(node.value);
    const { lenient } = this.settings;
    const rare = node.entries.some(({ kind }) => kind === 'loop' || (lenient && /condition|spread/.test(kind)));
    if (rare) return this.out.variable(js`compute(${this.out.constant(node)}, ${this.context})`);
    return node.kind === 'choice' ? this.choice(node) : this.object(node);
  }

  private fill(at: Placeholder): Code {
    const { out, context } = this;
    const { role } = at;
    const { transform, stringify } = this.settings;
    const value = out.variable();
    const settle = js`${value} = settle(${value}, ${out.constant(at)}, ${context});`;
    const paidText = js`typeof ${value} === 'string' && (run.budget.characters -= ${value}.length) >= 0`;

    out.block(js`try`, () => {
      new ExpressionWriter(out, at, this.names, this.settings.faithful).evaluate(at.expression, value);
      if (role === 'test') return out.write(js`${value} = isTrue(${value});`);
      if (transform || (role !== 'text' && role !== 'value')) return out.write(settle);
      if (role === 'text' && typeof stringify !== 'function') {
        out.write(js`if (typeof ${value} === 'number') ${value} = '' + ${value};`);
      }
      const scalar = js`typeof ${value} === 'number' || typeof ${value} === 'boolean'`;
      out.write(js`if (!(${role === 'text' ? paidText : js`${scalar} || ${paidText}`})) ${settle}`);
    });
    out.write(js`catch (thrown) { ${value} = rescue(thrown, ${out.constant(at)}, ${context}); }`);
    return value;
  }

  private text({ parts }: Text): Code {
    const pieces = parts.map((part) => {
      if (typeof part === 'string') return js`+ ${part}`;
      const value = this.fill(part);
      return js`+ (typeof ${value} === 'string' ? ${value} : '')`;
    });
    return this.out.variable(js`'' ${pieces}`);
  }

  private array({ items }: ArrayNode): Code {
    const { out } = this;
    const [first] = items;
    if (items.every((item): item is Node => item.kind !== 'loop' && item.kind !== 'spread')) {
      const values = items.map((item) => this.value(item));
      const array = out.variable(js`[${commaList(values)}]`);
      const omitted = values.filter((_, index) => mayOmit(items[index]!)).map((value) => js`|| ${value} === OMIT`);
      out.write(js`if (false ${omitted}) ${array} = ${array}.filter((item) => item !== OMIT);`);
      return array;
    }
    const array = out.variable(js`[]`);
    const only = first?.kind === 'loop' && items.length === 1 && first.body.length === 1 ? first.body[0]! : undefined;
    if (!only || only.kind === 'loop' || only.kind === 'spread') this.addItems(array, items);
    else this.mapTurns(array, first as ArrayLoop, only);
    return array;
  }

  /** A loop of one element: the array is made at its full length, which is much faster than growing it. */
  private mapTurns(array: Code, loop: ArrayLoop, element: Node): void {
    const { out } = this;
    const count = out.variable(js`0`);
    const start = (length: Code): void => out.write(js`${array} = new Array(${length});`);
    const finish = (): void => out.write(js`if (${count} < ${array}.length) ${array}.length = ${count};`);
    this.loop(array, loop, { start, finish }, () => {
      this.unlessOmitted(element, (value) => js`${array}[${count}++] = ${value};`);
    });
  }

  private addItems(array: Code, items: Item[]): void {
    const { out } = this;
    for (const item of items) {
      if (item.kind === 'loop') this.loop(array, item, undefined, () => this.addItems(array, item.body));
      else if (item.kind !== 'spread') this.unlessOmitted(item, (value) => js`${array}.push(${value});`);
      else out.write(js`addSpread(${array}, ${out.constant(item)}, ${this.value(item.source)}, ${this.names.scope});`);
    }
  }

  private loop(
    array: Code,
    loop: ArrayLoop,
    around: { start(length: Code): void; finish(): void } | undefined,
    body: () => void,
  ): void {
    const { out, names: outer, context } = this;
    const frame = loop.header.body!;
    const turns = this.value(loop.header);
    out.write(js`if (typeof ${turns} !== 'object') addTurns(${array}, ${out.constant(loop)}, ${turns}, ${context});`);
    out.block(js`else`, () => {
      const [items, keys, index] = [out.variable(js`${turns}.items`), out.variable(js`${turns}.keys`), out.name()];
      const length = out.variable(js`${items}.length`);
      this.enter(frame.cost, length, loop.header);
      around?.start(length);
      out.block(js`for (let ${index} = 0; ${index} < ${length}; ${index}++)`, () => {
        const item = out.variable(js`${items}[${index}]`);
        const key = out.variable(js`${keys} ? ${keys}[${index}] : ${index}`);
        const scope = out.variable(
          frame.remembers || this.template.remembersAll
            ? js`turnAt(${turns}, ${index}, ${out.constant(frame)}, ${outer.scope}, run)`
            : js`createScope(${outer.scope}, ${out.constant(frame)}, undefined, ${item}, ${key}, ${index})`,
        );
        this.names = { outer, frame, scope, variables: [item, key] };
        body();
        this.names = outer;
      });
      around?.finish();
    });
  }

  private unlessOmitted(node: Node, use: (value: Code) => Code): void {
    const value = this.value(node);
    this.out.write(mayOmit(node) ? js`if (${value} !== OMIT) ${use(value)}` : use(value));
  }

  private addField(object: Code, { key, value: node }: Field): void {
    this.unlessOmitted(node, (value) =>
      key === '__proto__' || isNumberLike(key)
        ? js`${object} = put(run, ${object}, ${key}, ${value});`
        : js`${object}[${key}] = ${value};`,
    );
  }

  private literal(fields: Field[]): Code {
    const values = fields.map(({ value }) => this.value(value));
    // In a literal, only a computed `__proto__` is an ordinary key.
    const pairs = fields.map(({ key }, index) => js`${key === '__proto__' ? js`[${key}]` : key}: ${values[index]!}`);
    const object = this.out.variable(js`{ ${commaList(pairs)} }`);
    fields.forEach(({ key, value }, index) => {
      if (mayOmit(value)) this.out.write(js`if (${values[index]!} === OMIT) delete ${object}[${key}];`);
    });
    return object;
  }

  private object(node: ObjectNode): Code {
    const { out, context } = this;
    const { entries } = node;
    const unsteady = entries.findIndex((entry) => !isSteadyField(entry));
    const leading = entries.slice(0, unsteady < 0 ? undefined : unsteady) as Field[];
    const object = this.literal(leading);
    if (unsteady < 0) return object;

    const [present, held] = [out.variable(out.constant(!node.conditional)), out.variable(js`false`)];
    const claims = entries.some(({ kind }) => kind === 'rendered') ? out.variable(js`new Map()`) : js``;
    for (const entry of entries.slice(unsteady)) {
      if (entry.kind === 'field') this.addField(object, entry);
      else if (entry.kind === 'condition') this.whenHolds(entry, held, () => this.addBranch(object, entry, present));
      else if (entry.kind === 'spread') {
        out.write(
          js`${object} = mergeInto(${object}, ${this.value(entry.source)}, ${out.constant(entry.source)}, ${context});`,
        );
      } else if (entry.kind === 'rendered') {
        const key = this.value(entry.key);
        out.block(js`if (typeof ${key} === 'string')`, () => {
          out.write(js`claim(${out.constant(node)}, ${claims}, ${key}, ${out.constant(entry.site)}, ${context});`);
          out.write(js`${object} = put(run, ${object}, ${key}, ${this.value(entry.value)});`);
        });
      }
    }
    return out.variable(js`${present} ? ${object} : OMIT`);
  }

  private addBranch(object: Code, condition: Condition, present: Code): void {
    const { out } = this;
    const { branch } = condition;
    const entries = branch.kind === 'object' && !this.isRemembered(branch) ? branch.entries : undefined;
    if (entries && entries.length < SMALL_BRANCH && entries.every((entry) => entry.kind === 'field')) {
      for (const field of entries) this.addField(object, field);
      return out.write(js`${present} = true;`);
    }
    const value = this.value(branch);
    out.write(js`${object} = mergeInto(${object}, ${value}, ${out.constant(condition)}, ${this.context});`);
    out.write(js`if (${value} !== OMIT) ${present} = true;`);
  }

  private choice({ entries }: Choice): Code {
    const { out } = this;
    const [result, held, label] = [out.variable(js`OMIT`), out.variable(js`false`), out.name()];
    out.block(js`${label}:`, () => {
      for (const condition of entries) {
        this.whenHolds(condition, held, () =>
          out.write(js`${result} = ${this.value(condition.branch)}; break ${label};`),
        );
      }
    });
    return result;
  }

  /** `held` tells whether a condition has held since the last `else`. */
  private whenHolds(condition: Condition, held: Code, body: () => void): void {
    const { out } = this;
    const { test, cost } = condition;
    out.block(js`if (${test ? js`${this.value(test)} === true` : js`!${held}`})`, () => {
      this.enter(cost, js`1`, condition);
      out.write(js`${held} = true;`);
      body();
    });
    if (!test) out.write(js`${held} = false;`);
  }
}
