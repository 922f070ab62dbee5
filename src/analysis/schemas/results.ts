// Holds what every branch of a template gives to the schemas of its results.
import type { Place } from '../../errors/place.js';
import { closest } from '../../errors/suggest.js';
import { builtInFunctionOf } from '../../runtime/expressions/calls.js';
import { LIST as KUBECTL_LIST } from '../../schemas/kubernetes.js';
import { ANY_INDEX, ANY_KEY, anyOf, memberOf, typesOf } from '../../schemas/members.js';
import { ANYTHING, NOTHING, partsOf, type Schema } from '../../schemas/schema.js';
import type { Schemas } from '../../schemas/schemas.js';
import { misfitsOfScalar } from '../../schemas/validate.js';
import { bare } from '../../syntax/marked.js';
import type { Node } from '../../syntax/nodes.js';
import { isObject, isPlainObject } from '../../syntax/plain.js';
import { EACH, isEmptySample, type Input } from '../input.js';
import { DATE, FUNCTION, LIST, NULL, TEXT } from '../kinds.js';
import type { Mistake } from '../mistakes.js';
import type { Parsed } from '../notes.js';
import { constantOf, layersOf, likelyKinds, possibleKinds, valueOf, withoutNull } from '../shapes.js';
import type { ListShape, ObjectShape, Part, Shape, Value } from '../shapes.js';
import { kindsOfTypes } from './contract.js';
import { absentKey, unknownKind, wrongKey, wrongKind, wrongLiteral, type Standing } from './misfits.js';

/** A function that calls itself gives a value without end. */
const DEEPEST = 200;
const MOST_VISITS = 1_000_000;

/** What one template gives. */
export interface Result {
  readonly value: Value;
  readonly parsed: Parsed;
  /** Whether each item of a root list is a result of its own. */
  readonly splits?: boolean | undefined;
  /** The values that readers of the written file may take a literal for. It is enough that one of them fits. */
  readonly readingsOf?: (literal: unknown) => unknown[];
}

/** The schema of a place in the result; or `resource` where that is found by `apiVersion` and `kind`. */
type Expectation = Schema | 'resource';

interface Setting extends Standing {
  readonly depth: number;
  /** Whether it may have other keys than the schema knows, so that only those count that are nearly right. */
  readonly isLoose: boolean;
  /** A `source` is merged with others into one object. */
  readonly as: 'item' | 'field' | 'source';
}

/** A part that several results share is reported once. */
export function checkResults(results: readonly Result[], schemas: Schemas): Mistake[] {
  const expectations: Expectation[] = schemas.cluster.isEmpty ? schemas.general : [...schemas.general, 'resource'];
  const byPlace = new Map<Place, Map<string, Mistake>>();
  for (const result of results) {
    for (const mistake of expectations.flatMap((expected) => new Checker(schemas, result, expected).check())) {
      const { site, reason } = mistake;
      const own = byPlace.get(site.place) ?? new Map<string, Mistake>();
      if (own.get(reason)?.severity !== 'error') byPlace.set(site.place, own.set(reason, mistake));
    }
  }
  return [...byPlace.values()].flatMap((own) => [...own.values()]);
}

class Checker {
  private readonly done = new Map<object, Map<Expectation, Mistake[]>>();
  private visits = 0;

  constructor(
    private readonly schemas: Schemas,
    private readonly result: Result,
    private readonly atRoot: Expectation,
  ) {}

  check(): Mistake[] {
    const { atRoot } = this;
    const { value, parsed, splits } = this.result;
    const isLoose = parsed.settings.overrides !== undefined;
    const isSplit = splits && atRoot !== 'resource' && likelyKinds(value) & LIST;
    const expected = isSplit ? anyOf([{ type: ['array'], items: atRoot }, atRoot]) : atRoot;
    return this.value(value, expected, {
      node: parsed.template.root,
      stays: !isLoose,
      isLoose,
      depth: 0,
      as: 'item',
    });
  }

  private part({ value, node }: Part, expected: Expectation, setting: Setting): Mistake[] {
    return this.value(value, expected, { ...setting, node: node ?? setting.node, depth: setting.depth + 1 });
  }

  private mayEnter(expected: Expectation, { depth }: Setting): boolean {
    return expected !== ANYTHING && expected !== NOTHING && depth < DEEPEST && this.visits++ < MOST_VISITS;
  }

  private value(value: Value, expected: Expectation, setting: Setting): Mistake[] {
    // A tag or `infer` may make anything of a value.
    if (setting.node.kind === 'decorated' || this.alwaysFails(setting.node) || !this.mayEnter(expected, setting))
      return [];
    const { branches, nonNull, shapes } = value;
    if (branches) {
      return this.once(branches, expected, () =>
        branches.flatMap(({ value: own, node = setting.node }) =>
          this.value(nonNull ? withoutNull(own) : own, expected, { ...setting, node, depth: setting.depth + 1 }),
        ),
      );
    }
    // Of other alternatives, as `first` or a computed key leaves them, only one may ever be given.
    const verdicts = shapes.map((shape) => this.alternative(shape, { ...value, shapes: [shape] }, expected, setting));
    return verdicts.sort((one, other) => one.length - other.length)[0] ?? [];
  }

  /** `value` has only that shape. */
  private alternative(shape: Shape, value: Value, expected: Expectation, setting: Setting): Mistake[] {
    if (expected === 'resource')
      return shape.form === 'list' || shape.form === 'object' ? this.within(shape, expected, setting) : [];
    const literal = shape.form === 'plain' && !value.isAssumed ? shape.constant : undefined;
    const isRespelt = this.readingsOf(literal).some((reading) => reading !== bare(literal));
    const misfits = isRespelt ? undefined : this.kinds(value, expected, setting);
    if (misfits) return misfits;
    if (shape.form === 'plain') return this.literal(literal, expected, setting);
    if (shape.form === 'input') return this.withinSample(shape, expected, setting);
    const absent =
      shape.form === 'object' && setting.as !== 'source' && !setting.isLoose ? this.absentKeys(shape, expected) : [];
    return [...this.within(shape, expected, setting), ...absent.map((key) => absentKey(key, setting))];
  }

  /** A spread passes over `null`, and to Kubernetes it is as good as no key. */
  private takesNull({ as }: Setting): boolean {
    return as === 'source' || (as === 'field' && this.atRoot === 'resource');
  }

  /** Absent if the value may be of a kind that fits. `inner` is its place, if that is within inserted data. */
  private kinds(value: Value, schema: Schema, setting: Setting, inner?: Input): Mistake[] | undefined {
    const types = typesOf(schema);
    const allowed = kindsOfTypes(types);
    const fitting = allowed | FUNCTION | (allowed & TEXT ? DATE : 0) | (this.takesNull(setting) ? NULL : 0);
    const [possible, likely] = [possibleKinds(value), likelyKinds(value)];
    if (!(possible & fitting)) return [wrongKind(possible, types, setting, { isOfSample: inner !== undefined, inner })];
    if (likely & fitting) return undefined;
    const isExcused = value.shapes.some((shape) => shape.form === 'input' && mayBeOfOtherKinds(shape));
    return isExcused ? [] : [wrongKind(likely, types, setting, { isOfSample: true, inner })];
  }

  private readingsOf(literal: unknown): unknown[] {
    if (literal === undefined || isObject(bare(literal))) return [];
    return this.result.readingsOf?.(literal) ?? [typeof literal === 'bigint' ? Number(literal) : literal];
  }

  private literal(literal: unknown, schema: Schema, setting: Setting): Mistake[] {
    if (literal === null && this.takesNull(setting)) return [];
    const [first, ...others] = this.readingsOf(literal).map((one) => misfitsOfScalar(this.schemas, one, schema)[0]);
    return first && others.every(Boolean) ? [wrongLiteral(literal, first, setting)] : [];
  }

  private within(shape: ListShape | ObjectShape, expected: Expectation, setting: Setting): Mistake[] {
    return this.once(shape, expected, () =>
      shape.form === 'list' ? this.list(shape, expected, setting) : this.object(shape, expected, setting),
    );
  }

  /** References share their values, and may do so again at each step. */
  private once(shared: object, expected: Expectation, check: () => Mistake[]): Mistake[] {
    const known = this.done.get(shared) ?? new Map<Expectation, Mistake[]>();
    if (!known.has(expected)) {
      // A value that leads back here meets this.
      this.done.set(shared, known.set(expected, []));
      known.set(expected, [...new Set(check())]);
    }
    return known.get(expected)!;
  }

  private list({ items, isTuple }: ListShape, expected: Expectation, setting: Setting): Mistake[] {
    return items.flatMap((item, index) => {
      const inner = expected === 'resource' ? expected : memberOf(expected, isTuple ? index : ANY_INDEX);
      return this.part(item, inner, { ...setting, as: 'item' });
    });
  }

  private object(shape: ObjectShape, expected: Expectation, setting: Setting): Mistake[] {
    const { members, others, sources, mayLackKeys } = shape;
    if (mayLackKeys) return [];
    if (expected === 'resource') return this.resource(shape, setting);
    // What is merged with it may replace any of its values.
    const field: Setting = {
      ...setting,
      as: 'field',
      stays: setting.stays && setting.as !== 'source' && sources.length === 0,
    };
    const named = [...members].flatMap(([key, parts]) => {
      const schema = setting.isLoose && key === 'apiVersion' ? ANYTHING : memberOf(expected, key);
      if (schema !== NOTHING) return parts.flatMap((part) => this.part(part, schema, field));
      const unknown = parts.map(({ node = setting.node }) => wrongKey(key, expected, { ...setting, node }));
      return unknown.filter(({ hint }) => hint !== undefined || !setting.isLoose);
    });
    return [
      ...named,
      ...others.flatMap((part) => this.part(part, memberOf(expected, ANY_KEY), field)),
      ...sources.flatMap((part) => this.part(part, expected, { ...setting, as: 'source' })),
    ];
  }

  /** The required keys that no branch of an object has. One that is misspelt is reported as that alone. */
  private absentKeys(shape: ObjectShape, schema: Schema): string[] {
    const required = partsOf(schema).flatMap((part) => part.required ?? []);
    if (required.length === 0) return [];
    const layers = layersOf(valueOf(shape)).shapes;
    if (!layers.every((layer): layer is ObjectShape => layer.form === 'object' && layer.others.length === 0)) return [];
    const keys = new Set(layers.flatMap(({ members }) => [...members.keys()]));
    const unknown = [...keys].filter((key) => memberOf(schema, key) === NOTHING);
    return required.filter((key) => !keys.has(key) && !closest(key, unknown));
  }

  /** If its branches give several kinds or versions, it is held to what any of those allows. */
  private resource(shape: ObjectShape, outer: Setting): Mistake[] {
    const { cluster } = this.schemas;
    const [versions, kinds] = [this.literalsAt(shape, 'apiVersion', outer), this.literalsAt(shape, 'kind', outer)];
    if (!kinds) return [];
    const schemas: Schema[] = [];
    const unknownVersions = new Set(versions?.keys());
    for (const [kind, node] of kinds) {
      const own = cluster.versionsOf(kind).filter((version) => versions?.has(version) !== false);
      if (own.length === 0) {
        const warning = cluster.unknownKind([], kind);
        return [unknownKind(warning, warning.keys[0] === 'kind' ? node : [...versions!.values()][0]!)];
      }
      for (const version of own) unknownVersions.delete(version);
      schemas.push(...own.map((version) => cluster.schemaOf(version, kind)!));
    }
    const setting = versions && unknownVersions.size === 0 ? outer : { ...outer, stays: false, isLoose: true };
    const items = schemas.includes(KUBECTL_LIST) ? (shape.members.get('items') ?? []) : [];
    return [
      ...this.alternative(shape, valueOf(shape), anyOf(schemas), setting),
      ...items.flatMap((part) => this.part(part, 'resource', setting)),
    ];
  }

  /** The texts that a key of an object may have, each with its node. Absent unless all are written out. */
  private literalsAt(shape: ObjectShape, key: string, outer: Setting): Map<string, Node> | undefined {
    const literals = new Map<string, Node>();
    const layers = layersOf(valueOf(shape)).shapes.filter((layer) => layer.form === 'object');
    const parts = new Set(layers.flatMap(({ members }) => members.get(key) ?? []));
    for (const { value, node = outer.node } of parts) {
      const literal = value.isAssumed ? undefined : bare(constantOf(value));
      if (value.branches) for (const branch of value.branches) parts.add(branch);
      else if (typeof literal === 'string') literals.set(literal, node);
      else if (!this.alwaysFails(node)) return undefined;
    }
    return literals.size > 0 ? literals : undefined;
  }

  private alwaysFails(node: Node): boolean {
    if (node.kind !== 'placeholder' || node.expression.kind !== 'call') return false;
    return builtInFunctionOf(node.expression, node, this.result.parsed.settings)?.gives === 'never';
  }

  /** What the sample has within a value that is inserted whole. */
  private withinSample(input: Input, schema: Schema, setting: Setting): Mistake[] {
    const { samples } = input;
    const check = (child: Input, inner: Schema, as: Setting['as']): Mistake[] => {
      const there = { ...setting, depth: setting.depth + 1, as };
      if (!this.mayEnter(inner, there)) return [];
      return this.kinds(valueOf(child), inner, there, child) ?? this.withinSample(child, inner, there);
    };
    if (input.sampledKinds === LIST) return check(input.child(EACH), memberOf(schema, ANY_INDEX), 'item');
    // Items with other keys may be those that a condition leaves out.
    const isInAll = (key: string): boolean => samples.every((one) => isPlainObject(one) && Object.hasOwn(one, key));
    return (samples.length > 0 ? [...input.knownKeys].filter(isInAll) : []).flatMap((key) => {
      const inner = memberOf(schema, key);
      return inner === NOTHING ? wrongKey(key, schema, setting, input) : check(input.child(key), inner, 'field');
    });
  }
}

/** Whether the sample only keeps the place of a value, or the template is ready for several kinds. */
function mayBeOfOtherKinds({ samples, isInspected, isTested }: Input): boolean {
  return isInspected || samples.every((sample) => sample === null || (isTested && isEmptySample(sample)));
}
