// The schemas of a cluster: one for each apiVersion and kind, with the meaning that its API server gives them.
import { closest, didYouMean } from '../errors/suggest.js';
import { isArray, isPlainObject, setOwn, type PlainObject } from '../syntax/plain.js';
import { childOf, childrenOf, faultAt, type SchemaFault, type Site } from './documents.js';
import { Normalizer } from './normalize.js';
import { NOTHING, ownMembersOf, partsOf, type Keys, type Misfit, type Schema } from './schema.js';

const KINDS = 'x-kubernetes-group-version-kind';
const INT32 = 2 ** 31;
const TEXT: Schema = { type: ['string'] };
const TEXTS: Schema = { type: ['object'], additionalProperties: TEXT };
const QUANTITY: Schema = {
  type: ['string', 'number'],
  pattern: String.raw`^\s*[+-]?(\d+(\.\d*)?|\.\d+)([KMGTPE]i|[numkMGTPE]|[eE][+-]?\d+)?\s*$`,
  patternName: 'a quantity such as 250m or 64Mi',
};
const BASE64: Schema = { pattern: String.raw`^[A-Za-z0-9+/\r\n]*(=[\r\n]*){0,2}$`, patternName: 'base64' };

/** What every resource has. A CustomResourceDefinition leaves it out. */
const METADATA: Schema = {
  type: ['object'],
  properties: {
    name: TEXT,
    generateName: TEXT,
    namespace: TEXT,
    labels: TEXTS,
    annotations: TEXTS,
    finalizers: { type: ['array'], items: TEXT },
    ownerReferences: { type: ['array'], items: { type: ['object'] } },
    managedFields: { type: ['array'] },
    uid: TEXT,
    resourceVersion: TEXT,
    selfLink: TEXT,
    generation: { type: ['integer'] },
    creationTimestamp: TEXT,
    deletionTimestamp: TEXT,
    deletionGracePeriodSeconds: { type: ['integer'] },
  },
  additionalProperties: NOTHING,
};

/** What must hold before a resource's own schema can be found. */
export const RESOURCE: Schema = {
  type: ['object'],
  properties: { apiVersion: TEXT, kind: TEXT },
  required: ['apiVersion', 'kind'],
};

/** The list that kubectl takes apart. The schemas of its items are found in turn. */
export const LIST: Schema = {
  properties: { apiVersion: TEXT, kind: TEXT, metadata: { type: ['object'] }, items: { type: ['array'] } },
  additionalProperties: NOTHING,
};

export class Cluster {
  /** By kind, and then by apiVersion. A schema is read when it is first asked for. */
  private readonly kinds = new Map<string, Map<string, () => Schema>>();

  constructor(
    private readonly targets: Schema[],
    private readonly warn: (fault: SchemaFault) => void,
  ) {}

  get isEmpty(): boolean {
    return this.kinds.size === 0;
  }

  /** Takes the kinds that a document defines, in place of earlier ones. Tells whether it has any. */
  add(root: Site): boolean {
    const custom = customKindsIn(root);
    const found = custom.length > 0 ? custom : publishedKindsIn(root);
    if (found.length === 0) return false;
    if (this.isEmpty) this.kinds.set('List', new Map([['v1', () => LIST]]));
    const resources = new Set(custom.map(({ site }) => site.value));
    const normalizer = new Normalizer(root, this.targets, this.warn, {
      adapt: (schema, site) => adapt(schema, site, custom.length > 0, resources.has(site.value)),
    });
    for (const { apiVersion, kind, site } of found) {
      const versions = this.kinds.get(kind) ?? new Map<string, () => Schema>();
      this.kinds.set(
        kind,
        versions.set(apiVersion, () => normalizer.read(site)),
      );
    }
    return true;
  }

  schemaOf(apiVersion: string, kind: string): Schema | undefined {
    return this.kinds.get(kind)?.get(apiVersion)?.();
  }

  versionsOf(kind: string): string[] {
    return [...(this.kinds.get(kind)?.keys() ?? [])];
  }

  /** The warning for the resource at `keys`, which has no schema. */
  unknownKind(keys: Keys, kind: string): Misfit {
    const versions = this.versionsOf(kind);
    const [key, hint] =
      versions.length > 0
        ? ['apiVersion', `The schemas have its kind in ${versions.join(', ')}.`]
        : ['kind', didYouMean(closest(kind, this.kinds.keys()))];
    return { kind: 'unchecked', keys: [...keys, key], reason: `Not checked, as no schema has this ${key}`, hint };
  }
}

interface Kind {
  apiVersion: string;
  kind: string;
  site: Site;
}

function at(site: Site, ...keys: string[]): Site {
  return keys.reduce(childOf, site);
}

function textAt(site: Site, ...keys: string[]): string {
  const found = at(site, ...keys);
  if (typeof found.value !== 'string') throw faultAt(found, 'Expected a string');
  return found.value;
}

/** Those of an OpenAPI document of version 2 or 3, or of JSON Schemas that were made of one. */
function publishedKindsIn(root: Site): Kind[] {
  const definitions = [at(root, 'definitions'), at(root, '$defs'), at(root, 'components', 'schemas')];
  return [root, ...definitions.flatMap(childrenOf)].flatMap((site) =>
    childrenOf(at(site, KINDS)).map((named) => {
      const apiVersion = [at(named, 'group').value && textAt(named, 'group'), textAt(named, 'version')];
      return { apiVersion: apiVersion.filter(Boolean).join('/'), kind: textAt(named, 'kind'), site };
    }),
  );
}

/** Those of a CustomResourceDefinition, or of a list of them. */
function customKindsIn(root: Site): Kind[] {
  if (at(root, 'kind').value !== 'CustomResourceDefinition') {
    const items = isArray(root.value) ? root : at(root, 'items');
    return isArray(items.value) ? childrenOf(items).flatMap(customKindsIn) : [];
  }
  const spec = at(root, 'spec');
  const versions = childrenOf(at(spec, 'versions')).filter((version) => at(version, 'served').value !== false);
  // Before apiextensions.k8s.io/v1, there could be one version, and one schema for all versions.
  return (at(spec, 'versions').value === undefined ? [spec] : versions).flatMap((version) => {
    const schemas = [at(version, 'schema', 'openAPIV3Schema'), at(spec, 'validation', 'openAPIV3Schema')];
    const site = schemas.find(({ value }) => value !== undefined);
    const apiVersion = `${textAt(spec, 'group')}/${textAt(version, version === spec ? 'version' : 'name')}`;
    return site ? { apiVersion, kind: textAt(spec, 'names', 'kind'), site } : [];
  });
}

/** `isCustom` says that the schema is within a CustomResourceDefinition, and `isResource` that it is the root there. */
function adapt(schema: Schema, site: Site, isCustom: boolean, isResource: boolean): void {
  const given = site.value as PlainObject;
  if (given['x-kubernetes-int-or-string'] === true || given.format === 'int-or-string') {
    schema.type = given.nullable === true ? ['integer', 'string', 'null'] : ['integer', 'string'];
  } else if (String(site.key).endsWith('.api.resource.Quantity')) {
    Object.assign(schema, QUANTITY, { oneOf: undefined });
  } else if (given.format === 'byte' && !schema.pattern) Object.assign(schema, BASE64);
  else if (given.format === 'int32') {
    schema.minimum ??= -INT32;
    schema.maximum ??= INT32 - 1;
  }
  // Converters let every field be null, to say that it may be absent.
  if (given.nullable !== true && schema.type?.length === 2) schema.type = schema.type.filter((type) => type !== 'null');
  schema.required &&= schema.required.filter((key) => !isDefaulted(at(site, 'properties', key, 'default'), isCustom));

  const isOpen = given['x-kubernetes-preserve-unknown-fields'] === true || isCondition(site);
  const hasFields = schema.properties !== undefined || (isCustom && schema.type?.includes('object'));
  if (hasFields && !isOpen) schema.additionalProperties ??= NOTHING;
  if (isResource || given['x-kubernetes-embedded-resource'] === true) {
    const { metadata } = schema.properties ?? {};
    // A definition may restrict the name, and has no say about the other fields.
    const named = metadata?.properties && { properties: metadata.properties, allOf: [METADATA] };
    schema.properties = { ...RESOURCE.properties, ...schema.properties, metadata: named ?? METADATA };
  }
}

/** The server fills defaults in first. For its own kinds, it also publishes the empty value of each required field as one. */
function isDefaulted({ value }: Site, isCustom: boolean): boolean {
  return isCustom ? value !== undefined : Boolean(value) && !isPlainObject(value);
}

/** Whether a schema is within `anyOf` or the like. There it adds rules to fields, and does not list them. */
function isCondition(site: Site): boolean {
  const { parent, key } = site;
  if (!parent) return false;
  const isKeyword = parent.key !== 'properties';
  return (isKeyword && ['allOf', 'anyOf', 'oneOf', 'not'].includes(String(key))) || isCondition(parent);
}

/** A copy of a resource without the fields that are null, and so absent. One that no schema has is still refused. */
export function withoutNulls(value: unknown, schemas: readonly Schema[]): unknown {
  if (!isArray(value) && !isPlainObject(value)) return value;
  const parts = schemas.flatMap(partsOf);
  const membersAt = (key: string | number): Schema[] => parts.flatMap((part) => ownMembersOf(part, key));
  if (isArray(value)) return value.map((item, index) => withoutNulls(item, membersAt(index)));
  const kept: PlainObject = {};
  for (const [key, member] of Object.entries(value)) {
    const members = membersAt(key);
    const counts = member !== null || members.some((own) => own === NOTHING || own.type?.includes('null'));
    if (counts) setOwn(kept, key, withoutNulls(member, members));
  }
  return kept;
}
