// Checks a schema of any draft, and brings it into the one form of schema.ts.
import { quote } from '../errors/place.js';
import { closest, didYouMean } from '../errors/suggest.js';
import { isArray, isPlainObject, setOwn, type PlainObject } from '../syntax/plain.js';
import {
  asSchema,
  childOf,
  childrenOf,
  DRAFTS,
  dynamicAnchorOf,
  faultAt,
  isOnlyReference,
  References,
  type SchemaFault,
  type Site,
} from './documents.js';
import { portablePattern } from './patterns.js';
import { ANYTHING, inPlaceOf, NOTHING, TYPES, type Schema, type Type } from './schema.js';
import { UNIQUE } from './unique.js';

const DEEPEST = 500;
/** Each combination of dynamic anchors gives a schema another meaning, which is worked out apart. */
const MOST_SCOPES = 100;
const MOST_ANCHORS = 100;
/** The formats that drafts 4 to 7 define and check. From 2019-09 on, `format` only describes. */
const FORMATS = new Set(
  'date date-time time email hostname ipv4 ipv6 uri uri-reference uri-template json-pointer relative-json-pointer regex uuid'.split(
    ' ',
  ),
);

const FORMS = {
  schema: 'not if then else additionalProperties unevaluatedProperties propertyNames unevaluatedItems contains',
  schemas: 'allOf anyOf oneOf prefixItems',
  map: 'properties dependentSchemas',
  count: 'minProperties maxProperties minContains maxContains minItems maxItems minLength maxLength',
  number: 'minimum maximum multipleOf',
  exclusive: 'exclusiveMinimum exclusiveMaximum',
  dependencies: 'dependencies dependentRequired',
  definitions: '$defs definitions',
  reference: '$ref $dynamicRef $recursiveRef',
  other: 'type enum const required items additionalItems uniqueItems pattern patternProperties format',
};
/** The form of each keyword that bears on what fits. */
const KEYWORDS = new Map(
  Object.entries(FORMS).flatMap(([form, names]) => names.split(' ').map((name) => [name, form as keyof typeof FORMS])),
);

/** What a family of schemas, such as Kubernetes', means otherwise than JSON Schema does. */
export interface Dialect {
  /** Changes a schema whose keywords have been read. */
  adapt(schema: Schema, site: Site): void;
}

/** The outermost schema for each dynamic anchor on the way to a schema, and the schemas that have been reached that way. */
interface Scope {
  readonly anchors: ReadonlyMap<string, Site>;
  readonly reached: Map<unknown, { name: string; schema: Schema }>;
}

/** Reads the schemas within one document, and all that they refer to. Each is read once. */
export class Normalizer {
  private readonly references: References;
  private readonly scopes: Scope[] = [{ anchors: new Map(), reached: new Map() }];
  private pending: { site: Site; scope: Scope; schema: Schema }[] = [];
  private readonly definitions: Site[] = [];
  private readonly acyclic = new Set<Schema>();
  /** Unknown keywords that are close to no known one. */
  private readonly harmless = new Set<string>();
  private followsReferences = true;

  /** `targets` takes what each `$ref` leads to, at the index that is its name. */
  constructor(
    root: Site,
    private readonly targets: Schema[],
    private readonly warn: (fault: SchemaFault) => void,
    private readonly dialect?: Dialect,
  ) {
    this.references = new References(root);
  }

  /** @throws {SchemaFault} */
  read(site: Site): Schema {
    const { schema } = this.reach(site, this.scopes[0]!);
    // The list grows meanwhile. So a long chain of references needs no deep stack.
    for (const next of this.pending) Object.assign(next.schema, this.convert(next.site, next.scope, 0));
    for (const next of this.pending) this.refuseCircle(next.schema, next.site, new Set());
    this.pending = [];
    return schema;
  }

  /** Checks the form of the definitions that nothing has referred to. What they refer to need not exist. */
  checkUnused(): void {
    this.followsReferences = false;
    for (const site of this.definitions) {
      if (!this.scopes.some(({ reached }) => reached.has(site.value))) this.convert(site, this.scopes[0]!, 0);
    }
  }

  private reach(site: Site, outer: Scope): { name: string; schema: Schema } {
    const scope = this.enter(site, outer);
    let known = scope.reached.get(site.value);
    if (!known) {
      const schema = site.value === false ? NOTHING : {};
      known = { name: String(this.targets.push(schema) - 1), schema };
      scope.reached.set(site.value, known);
      if (schema !== NOTHING) this.pending.push({ site, scope, schema });
    }
    return known;
  }

  private enter(site: Site, scope: Scope): Scope {
    if (this.dialect || (site.draft ?? Infinity) < DRAFTS['2019-09']) return scope;
    const declared = this.references.dynamicAnchorsIn(site.base);
    if (declared.length > MOST_ANCHORS) throw faultAt(site, `Expected at most ${MOST_ANCHORS} dynamic anchors`);
    const added = declared.filter((anchor) => !scope.anchors.has(dynamicAnchorOf(anchor)!));
    if (added.length === 0) return scope;
    const anchors = new Map([...scope.anchors, ...added.map((anchor) => [dynamicAnchorOf(anchor)!, anchor] as const)]);
    const isSame = (other: Scope): boolean =>
      other.anchors.size === anchors.size && [...anchors].every(([name, anchor]) => other.anchors.get(name) === anchor);
    const known = this.scopes.find(isSame);
    if (known) return known;
    if (this.scopes.push({ anchors, reached: new Map() }) > MOST_SCOPES) {
      throw faultAt(site, `Dynamic anchors combine in more than ${MOST_SCOPES} ways`);
    }
    return this.scopes.at(-1)!;
  }

  private convert(site: Site, scope: Scope, depth: number): Schema {
    const { value } = site;
    if (typeof value === 'boolean') return value ? ANYTHING : NOTHING;
    expect(isPlainObject(value), site, 'a schema, which is an object or a boolean');
    if (depth > DEEPEST) throw faultAt(site, `Schemas are nested more than ${DEEPEST} deep`);
    const inner = (child: Site): Schema => {
      const own = asSchema(child);
      return this.convert(own, own.base === site.base ? scope : this.enter(own, scope), depth + 1);
    };

    const schema: Schema = typeof value.description === 'string' ? { description: value.description } : {};
    for (const keyword of isOnlyReference(site) ? ['$ref'] : Object.keys(value)) {
      if (value[keyword] === undefined) continue;
      const form = KEYWORDS.get(keyword);
      if (!form) this.warnOfSlip(keyword, site);
      else if (form === 'reference') this.refer(schema, childOf(site, keyword), scope);
      else Object.assign(schema, this.readKeyword(form, childOf(site, keyword), schema, inner));
    }
    settle(schema, value);
    this.dialect?.adapt(schema, site);
    return (schema.unevaluatedProperties ?? schema.unevaluatedItems) ? this.isolated(schema) : schema;
  }

  /** The validator wrongly shows a schema what those around it have evaluated, except within an `if`. */
  private isolated(target: Schema): Schema {
    const reference = { $ref: String(this.targets.push(target) - 1), target };
    return { if: reference, else: reference, target };
  }

  /** What one keyword adds to `schema`. */
  private readKeyword(form: keyof typeof FORMS, site: Site, schema: Schema, inner: (site: Site) => Schema): Schema {
    const { key, value, draft } = site;
    switch (form === 'other' ? key : form) {
      case 'schema':
        return { [key]: inner(site) };
      case 'schemas':
        expect(isArray(value) && value.length > 0, site, 'a list of schemas');
        // A second reference may have been put there.
        return { [key]: [...((key === 'allOf' && schema.allOf) || []), ...childrenOf(site).map(inner)] };
      case 'map':
        return { [key]: { ...(key === 'dependentSchemas' && schema.dependentSchemas), ...mapOf(site, inner) } };
      case 'count':
        expect(Number.isInteger(value) && (value as number) >= 0, site, 'a whole number from 0');
        return { [key]: value };
      case 'number':
        expect(typeof value === 'number', site, 'a number');
        expect(key !== 'multipleOf' || value > 0, site, 'a number above 0');
        return { [key]: value };
      case 'exclusive':
        if (typeof value === 'boolean' && (draft ?? DRAFTS['04']) === DRAFTS['04']) return {};
        expect(typeof value === 'number', site, 'a number');
        return { [key]: value };
      case 'dependencies':
        return dependenciesOf(site, schema, inner);
      case 'definitions':
        for (const child of entriesOf(site)) this.definitions.push(asSchema(child));
        return {};
      case 'type':
        return { type: typesOf(site) };
      case 'enum':
        expect(isArray(value), site, 'a list');
        return withChoices(schema, value);
      case 'const':
        return withChoices(schema, [value]);
      case 'required':
        return { required: namesOf(site) };
      case 'items':
        if (!isArray(value)) return { items: inner(site) };
        expect(draft !== DRAFTS['2020-12'], site, 'a schema', 'In 2020-12, a list of schemas is prefixItems.');
        return { prefixItems: childrenOf(site).map(inner) };
      case 'additionalItems':
        return isArray((site.parent!.value as PlainObject).items) ? { items: inner(site) } : {};
      case 'uniqueItems':
        expect(typeof value === 'boolean', site, 'a boolean');
        return value ? { allOf: [...(schema.allOf ?? []), UNIQUE] } : {};
      case 'pattern':
        expect(typeof value === 'string', site, 'a string');
        return { pattern: this.patternOf(value, site) };
      case 'patternProperties':
        return { patternProperties: mapOf(site, inner, (child) => this.patternOf(String(child.key), child)) };
      default:
        expect(typeof value === 'string', site, 'a string');
        return FORMATS.has(value) && (draft ?? DRAFTS['07']) <= DRAFTS['07'] ? { format: value } : {};
    }
  }

  private refer(schema: Schema, site: Site, scope: Scope): void {
    expect(typeof site.value === 'string', site, 'a string');
    if (!this.followsReferences) return;
    let found = this.references.follow(site);
    const anchor = dynamicAnchorOf(found);
    if (site.key !== '$ref' && anchor !== undefined && site.value.endsWith(`#${anchor}`)) {
      found = scope.anchors.get(anchor) ?? found;
    }
    const { name, schema: target } = this.reach(found, scope);
    if (schema.target) (schema.allOf ??= []).push({ $ref: name, target });
    else Object.assign(schema, { $ref: name, target });
  }

  private patternOf(pattern: string, site: Site): string {
    const portable = portablePattern(pattern);
    if (portable !== undefined) return portable;
    if (!this.dialect) throw faultAt(site, 'Expected a regular expression that JavaScript can read');
    // Its cluster has read it, so it is not wrong, and the user cannot change it.
    this.warn(faultAt(site, 'This pattern is not checked, as JavaScript cannot read it'));
    return '';
  }

  /** Any other keyword is allowed and means nothing, so a misspelt one would switch its rule off. */
  private warnOfSlip(keyword: string, site: Site): void {
    if (this.dialect || this.harmless.has(keyword)) return;
    const meant = closest(keyword, KEYWORDS.keys());
    if (!meant) return void this.harmless.add(keyword);
    this.warn(
      faultAt(childOf(site, keyword), `The unknown keyword ${quote(keyword)} checks nothing`, didYouMean(meant)),
    );
  }

  /** A schema that comes back to itself without a step into the value would never be done. */
  private refuseCircle(schema: Schema, site: Site, above: Set<Schema>): void {
    if (this.acyclic.has(schema)) return;
    if (above.has(schema)) throw faultAt(site, 'References run in a circle without a step into the value');
    if (above.size > DEEPEST) throw faultAt(site, `References lead on more than ${DEEPEST} times`);
    above.add(schema);
    for (const part of inPlaceOf(schema)) this.refuseCircle(part, site, above);
    above.delete(schema);
    this.acyclic.add(schema);
  }
}

/** Whether a schema has a keyword that some value could fail. */
export function demandsAnything(value: PlainObject): boolean {
  return Object.keys(value).some((keyword) => (KEYWORDS.get(keyword) ?? 'definitions') !== 'definitions');
}

function expect(holds: boolean, site: Site, expected: string, hint?: string): asserts holds {
  if (!holds) throw faultAt(site, `Expected ${expected}`, hint);
}

/** Applies the keywords of draft 4 and OpenAPI 3.0 that only change another one. */
function settle(schema: Schema, { exclusiveMinimum, exclusiveMaximum, nullable }: PlainObject): void {
  if (exclusiveMinimum === true) Object.assign(schema, { exclusiveMinimum: schema.minimum, minimum: undefined });
  if (exclusiveMaximum === true) Object.assign(schema, { exclusiveMaximum: schema.maximum, maximum: undefined });
  if (nullable === true) schema.type?.push('null');
}

function entriesOf(site: Site): Site[] {
  expect(isPlainObject(site.value), site, 'an object');
  return childrenOf(site).filter(({ value }) => value !== undefined);
}

function mapOf(
  site: Site,
  inner: (site: Site) => Schema,
  keyOf = ({ key }: Site) => String(key),
): Record<string, Schema> {
  const map: Record<string, Schema> = {};
  for (const child of entriesOf(site)) setOwn(map, keyOf(child), inner(child));
  return map;
}

function namesOf(site: Site): string[] {
  const { value } = site;
  const hint = value === true ? 'List the key under "required" in the schema of its object.' : undefined;
  expect(isArray(value) && value.every((name) => typeof name === 'string'), site, 'a list of keys', hint);
  return [...value];
}

function typesOf(site: Site): Type[] {
  const sites = isArray(site.value) && site.value.length > 0 ? childrenOf(site) : [site];
  return sites.map((one) => {
    const type = TYPES.find((name) => name === one.value);
    if (type) return type;
    const hint =
      one.value === null ? 'Put null in quotes.' : didYouMean(closest(JSON.stringify(one.value).slice(1, -1), TYPES));
    throw faultAt(one, `Expected one of the types ${TYPES.join(', ')}`, hint);
  });
}

function withChoices(schema: Schema, choices: unknown[]): Schema {
  return schema.enum ? { allOf: [...(schema.allOf ?? []), { enum: choices }] } : { enum: choices };
}

function dependenciesOf(site: Site, schema: Schema, inner: (site: Site) => Schema): Schema {
  const { dependentRequired = {}, dependentSchemas = {} } = schema;
  for (const child of entriesOf(site)) {
    const isOfKeys = site.key === 'dependentRequired' || isArray(child.value);
    setOwn(
      isOfKeys ? dependentRequired : dependentSchemas,
      String(child.key),
      isOfKeys ? namesOf(child) : inner(child),
    );
  }
  return { dependentRequired, dependentSchemas };
}
