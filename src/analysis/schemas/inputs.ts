// @lazy checks
// Describes the data that templates read, as a JSON Schema.
import { bare } from '../../syntax/marked.js';
import type { Expression } from '../../syntax/expressions.js';
import { addToGroup, setOwn } from '../../syntax/plain.js';
import { isArrayKey } from '../../syntax/reach.js';
import { visit } from '../../syntax/tree.js';
import { EACH, inputKeyOf, type Input } from '../input.js';
import { ANY, DATE, KINDS_BY_TYPE, LIST, OBJECT } from '../kinds.js';
import type { Notes } from '../notes.js';
import { inputsOf, step } from '../shapes.js';
import type { Usage } from '../usage.js';
import type { InputSchema } from './input-schema.js';
import { needsOf, type Needs } from './needs.js';

const DRAFT = 'https://json-schema.org/draft/2020-12/schema';
const TYPES = ['string', 'number', 'boolean', 'array', 'object', 'null'] as const;
/** What lies deeper is not described. */
const DEEPEST = 60;
/** What may be a list or an object is described as both, so each such level doubles the text. */
const MOST_DOUBLINGS = 2;
/** Stands for a key that no template names. */
const OTHER_KEY = '\0';

/** With `strictly`, an object is closed where that reading of the notes refuses other keys. */
export function inputSchemaOf(notes: Notes, strictly?: Usage): InputSchema {
  const describer = new Describer(notes, needsOf(notes), defaultsOf(notes));
  return { $schema: DRAFT, ...describer.describe([notes.data], notes.data, { keys: [], doublings: 0, strictly }) };
}

/** The way to a place. */
interface Way {
  readonly keys: readonly string[];
  readonly doublings: number;
  readonly strictly: Usage | undefined;
}

class Describer {
  /** The first key of each path. A root key that is none of them only stands for a flat form, such as "db.host". */
  private readonly firstKeys: Set<unknown>;

  constructor(
    { reads }: Notes,
    private readonly needs: Needs,
    private readonly defaults: Map<Input, unknown[]>,
  ) {
    this.firstKeys = new Set(reads.map(({ path }) => path.keys[0]));
  }

  /** `inputs` are the uses of one place, such as `list[0]` and each item of `list`. Only the needs of `own` hold for all of it. */
  describe(inputs: readonly Input[], own: Input | undefined, way: Way): InputSchema {
    const kinds = (own && this.needs.kinds.get(own)) ?? ANY;
    const types = TYPES.filter((type) => kinds & (KINDS_BY_TYPE[type] | (type === 'string' ? DATE : 0)));
    const schema: InputSchema = {};
    // Uses that no data can meet together are a mistake of the template.
    if (types.length > 0 && types.length < TYPES.length) schema.type = types.length === 1 ? types[0] : types;
    const defaults = inputs.flatMap((input) => this.defaults.get(input) ?? []);
    if (new Set(defaults.map((value) => JSON.stringify(value))).size === 1) schema.default = defaults[0];
    if (way.keys.length >= DEEPEST) return schema;

    const named = new Map<string, Input[]>();
    const items: Input[] = [];
    let isSequence = false;
    for (const child of inputs.flatMap(({ children }) => [...children.values()])) {
      const { key, isRead, parent } = child;
      const isFlat = !parent!.parent && typeof key === 'string' && key.includes('.') && !this.firstKeys.has(key);
      if (!isRead || isFlat) continue;
      const isOfSequence = key !== EACH && isArrayKey(key) && parent!.sampledKinds !== OBJECT && kinds !== OBJECT;
      isSequence ||= isOfSequence;
      if (key !== EACH && !isOfSequence) addToGroup(named, key, child);
      else if (key !== 'length') items.push(child);
    }

    // Where uses of one place overlap, no one of them tells which keys are read.
    const strictly = isSequence || (named.size > 0 && items.length > 0) ? undefined : way.strictly;
    if (named.size > 0) schema.properties = {};
    for (const [key, members] of named) {
      const inner = { ...way, keys: [...way.keys, key], strictly };
      setOwn(schema.properties!, key, this.describe(members, own?.children.get(key), inner));
    }
    const required = [...named.keys()].filter((key) => this.needs.required.has(own?.children.get(key) as Input));
    if (required.length > 0) schema.required = required;
    if (typeof strictly?.([...way.keys, OTHER_KEY]) === 'object') schema.additionalProperties = false;
    return items.length > 0 ? { ...schema, ...this.describeItems(items, own, { ...way, strictly }) } : schema;
  }

  private describeItems(items: readonly Input[], own: Input | undefined, way: Way): InputSchema {
    const sampled = items.reduce((kinds, { parent }) => kinds | parent!.sampledKinds, 0) & (LIST | OBJECT);
    const needed = ((own && this.needs.kinds.get(own)) ?? ANY) & (LIST | OBJECT);
    let kinds = needed & sampled || needed;
    if (items.every(({ key }) => key !== EACH) || (kinds === (LIST | OBJECT) && way.doublings >= MOST_DOUBLINGS))
      kinds &= LIST;
    const doublings = way.doublings + (kinds === (LIST | OBJECT) ? 1 : 0);
    const describe = (): InputSchema =>
      this.describe(items, own?.children.get(EACH), { ...way, keys: [...way.keys, OTHER_KEY], doublings });
    const item = describe();
    if (Object.keys(item).length === 0) return {};
    return {
      ...(kinds & LIST && { items: item }),
      ...(kinds & OBJECT && { additionalProperties: kinds & LIST ? describe() : item }),
    };
  }
}

/** By each place, the literals that stand in for it. */
function defaultsOf({ templates, lookUps }: Notes): Map<Input, unknown[]> {
  const literals = new Map<Expression, unknown>();
  for (const { template } of templates) {
    visit(template, {
      expression(node) {
        if (node.kind === 'logical' && node.operator === '??') literals.set(node.left, literalOf(node.right));
        if (node.kind !== 'expansion' || (node.operator !== '-' && node.operator !== '=')) return;
        if (node.word.parts.every((part) => typeof part === 'string'))
          literals.set(node.variable, node.word.parts.join(''));
      },
    });
  }
  const defaults = new Map<Input, unknown[]>();
  for (const { node, start, keys } of lookUps) {
    const literal = literals.get(node);
    if (literal === undefined) continue;
    const value = keys.reduce((holder, key) => step(holder, inputKeyOf(key)), start);
    if (value.shapes.length === 1) for (const input of inputsOf(value)) addToGroup(defaults, input, literal);
  }
  return defaults;
}

/** The value of an expression that is written out whole. */
function literalOf(node: Expression): unknown {
  if (node.kind === 'literal') return typeof bare(node.value) === 'bigint' ? undefined : bare(node.value);
  if (node.kind === 'unary' && node.operator === '-') {
    const number = literalOf(node.operand);
    return typeof number === 'number' ? -number : undefined;
  }
  if (node.kind !== 'array' && node.kind !== 'object') return undefined;
  const parts = (node.kind === 'array' ? node.items : node.members).map(literalOf);
  if (parts.includes(undefined)) return undefined;
  if (node.kind === 'array') return parts;
  return Object.fromEntries(parts.flatMap((key, at) => (at % 2 === 0 ? [[String(key), parts[at + 1]]] : [])));
}
