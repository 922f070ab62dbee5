// Where the parts of a schema stand, and what its references lead to.
import { clip, describePath, locationOf, quote, type Place } from '../errors/place.js';
import { closest, didYouMean } from '../errors/suggest.js';
import { addToGroup, isArray, isObject, isPlainObject, type PlainObject } from '../syntax/plain.js';
import type { Keys } from './schema.js';

/** A schema as it was given: one document of a file, or a program's object. */
export interface SchemaDocument {
  readonly value: unknown;
  /** The `file:` URL of its file, if it has one. */
  readonly url?: string;
  /** Gives the document at a `file:` URL that it refers to, or else says why not. */
  open?(url: string): SchemaDocument | string;
}

const LONGEST_PATH = 400;

/** Something wrong in a schema itself. */
export class SchemaFault extends Error {
  constructor(
    readonly reason: string,
    readonly document: SchemaDocument,
    readonly keys: Keys,
    readonly hint?: string,
  ) {
    super(keys.length > 0 ? `${reason} at ${clip(describePath(keys), LONGEST_PATH)}` : reason);
  }

  /** For a schema that a program has given as an option. */
  asTypeError(): TypeError {
    return new TypeError([`The schema is wrong: ${this.message}`, this.hint ?? []].flat().join('\n'));
  }
}

/** The drafts, by numbers that keep their order. */
export const DRAFTS = { '04': 4, '06': 6, '07': 7, '2019-09': 2019, '2020-12': 2020 } as const;
export type Draft = (typeof DRAFTS)[keyof typeof DRAFTS];

/** A value within a document, with what it inherits from those around it. */
export interface Site extends Place {
  readonly parent: Site | undefined;
  readonly value: unknown;
  readonly document: SchemaDocument;
  /** The URL that its references are relative to. */
  readonly base: string;
  /** Absent if no `$schema` names one. The spellings of all drafts are then understood. */
  readonly draft: Draft | undefined;
}

/** Keywords whose value is an object of schemas, and those whose value is data. All others may hold a schema or a list. */
const MAPS = new Set(['$defs', 'definitions', 'properties', 'patternProperties', 'dependentSchemas', 'dependencies']);
const DATA = new Set(['const', 'enum', 'default', 'examples', 'example']);
const DRAFT_URL = /^https?:\/\/json-schema\.org\/(?:draft[-/]([\d-]+)\/)?(?:hyper-)?schema#?$/;
const OPEN_API_DIALECT = 'https://spec.openapis.org/oas/';
/** The base of a program's object. Relative URLs can be resolved against it, and lead nowhere. */
const NO_FILE = 'schema://given/';

export function faultAt(site: Site, message: string, hint?: string): SchemaFault {
  return new SchemaFault(message, site.document, locationOf(site), hint);
}

export function rootOf(document: SchemaDocument, draft?: Draft): Site {
  const { value, url = NO_FILE } = document;
  return asSchema({ parent: undefined, key: '', value, document, base: url, draft });
}

/** The site of a member, which need not exist. */
export function childOf(site: Site, key: string | number): Site {
  const { value, document, base, draft } = site;
  const member = isObject(value) && Object.hasOwn(value, key) ? (value as PlainObject)[key] : undefined;
  return { parent: site, key, value: member, document, base, draft };
}

/** The sites of the items of a list, or of the values of an object. */
export function childrenOf(site: Site): Site[] {
  const { value } = site;
  const keys = isArray(value) ? [...value.keys()] : isPlainObject(value) ? Object.keys(value) : [];
  return keys.map((key) => childOf(site, key));
}

/** A site that is known to hold a schema, under its own `$schema` and `$id`. */
export function asSchema(site: Site): Site {
  const { value } = site;
  if (!isPlainObject(value)) return site;
  const drafted = typeof value.$schema === 'string' ? { ...site, draft: draftOf(childOf(site, '$schema')) } : site;
  const id = idOf(drafted);
  return id === undefined ? drafted : { ...drafted, base: urlOf(id, drafted).address };
}

/** Up to draft 7, nothing beside a `$ref` counts. */
export function isOnlyReference({ value, draft }: Site): boolean {
  return draft !== undefined && draft <= DRAFTS['07'] && (value as PlainObject).$ref !== undefined;
}

function idOf(site: Site): string | undefined {
  const { $id, id } = site.value as PlainObject;
  const own = site.draft === DRAFTS['04'] ? id : site.draft || site.parent ? $id : ($id ?? id);
  return typeof own === 'string' && !(site.parent && isOnlyReference(site)) ? own : undefined;
}

function draftOf(site: Site): Draft | undefined {
  const url = site.value as string;
  if (url.startsWith(OPEN_API_DIALECT)) return DRAFTS['2020-12'];
  const [isKnown, name] = DRAFT_URL.exec(url) ?? [];
  if (isKnown && name === undefined) return undefined;
  if (name !== undefined && Object.hasOwn(DRAFTS, name)) return DRAFTS[name as keyof typeof DRAFTS];
  throw faultAt(site, `Expected a draft from 4 to 2020-12, not ${quote(url)}`);
}

function urlOf(reference: string, site: Site): { address: string; fragment: string } {
  const [, path = '', fragment = ''] = /^([^#]*)#?(.*)$/s.exec(reference)!;
  try {
    return { address: path ? new URL(path, site.base).href : site.base, fragment: decodeURIComponent(fragment) };
  } catch {
    throw faultAt(site, `${quote(reference)} is not a URL`);
  }
}

/** The name of the dynamic anchor that a schema declares. That of 2019-09 has the empty name. */
export function dynamicAnchorOf({ value }: Site): string | undefined {
  if (!isPlainObject(value)) return undefined;
  return typeof value.$dynamicAnchor === 'string' ? value.$dynamicAnchor : value.$recursiveAnchor ? '' : undefined;
}

/** One schema with the documents that it refers to. These are opened, and searched for names, only when that is needed. */
export class References {
  /** By URL, with a fragment for an anchor. */
  private readonly named = new Map<string, Site>();
  private readonly dynamic = new Map<string, Site[]>();
  private readonly unsearched: Site[] = [];
  private readonly roots: Site[] = [];

  constructor(root: Site) {
    this.add(root);
  }

  /** What the reference at `site` leads to. */
  follow(site: Site): Site {
    const { address, fragment } = urlOf(site.value as string, site);
    const resource = this.named.get(address) ?? this.search().get(address) ?? this.open(address, site);
    if (fragment === '' || fragment.startsWith('/')) return pointedAt(resource, fragment, site);
    const anchored = this.search().get(`${resource.base}#${fragment}`);
    if (!anchored) throw faultAt(site, `No schema has the anchor ${quote(fragment)}`);
    return anchored;
  }

  /** The schemas with a dynamic anchor within the resource at `base`. */
  dynamicAnchorsIn(base: string): readonly Site[] {
    this.search();
    return this.dynamic.get(base) ?? [];
  }

  private add(root: Site): Site {
    this.named.set(root.document.url ?? NO_FILE, root);
    this.name(root.base, root);
    this.roots.push(root);
    this.unsearched.push(root);
    return root;
  }

  private name(url: string, site: Site): void {
    if (!this.named.has(url)) this.named.set(url, site);
  }

  private search(): ReadonlyMap<string, Site> {
    const seen = new Set<unknown>();
    for (let site; (site = this.unsearched.pop());) {
      const { value, base } = site;
      if (!isPlainObject(value) || seen.has(value)) continue;
      seen.add(value);
      const id = idOf(site);
      if (id !== undefined) this.name(base, site);
      for (const anchor of [id?.split('#')[1], value.$anchor, value.$dynamicAnchor]) {
        if (anchor && typeof anchor === 'string') this.name(`${base}#${anchor}`, site);
      }
      if (dynamicAnchorOf(site) !== undefined) addToGroup(this.dynamic, base, site);
      for (const keyword in value) {
        if (!isObject(value[keyword]) || DATA.has(keyword)) continue;
        const member = childOf(site, keyword);
        const inner = MAPS.has(keyword) || isArray(member.value) ? childrenOf(member) : [member];
        for (const schema of inner) this.unsearched.push(asSchema(schema));
      }
    }
    return this.named;
  }

  private open(address: string, from: Site): Site {
    const file = address.startsWith('file:') ? address : this.fileFor(address, from.document);
    const known = file === undefined ? undefined : this.named.get(file);
    if (known) return known;
    const opened = file === undefined ? undefined : from.document.open?.(file);
    if (isObject(opened)) return this.add(rootOf(opened, from.draft));
    const copy = file === address ? undefined : this.copyOf(address, from);
    if (copy) return this.add(copy);
    const isRelative = !URL.canParse(from.value as string);
    const cause =
      (isRelative || file === address ? opened : undefined) ??
      (isRelative && !from.document.url ? 'this schema is in no file' : 'nothing is read from the network');
    const hint = isRelative ? undefined : 'Save a copy beside the schema, and refer to it by its file name.';
    throw faultAt(from, `Cannot follow ${quote(from.value as string)}: ${cause}`, hint);
  }

  /** The file beside a schema that has the last name of a URL, if its own `$id` says that it is that one. */
  private copyOf(address: string, { document, draft }: Site): Site | undefined {
    const name = address.slice(address.lastIndexOf('/') + 1);
    const opened = document.url && name ? document.open?.(new URL(`./${name}`, document.url).href) : undefined;
    const root = isObject(opened) ? rootOf(opened, draft) : undefined;
    return root?.base === address ? root : undefined;
  }

  /** Schemas that are published side by side, by their `$id`, are looked for side by side on the disk. */
  private fileFor(address: string, document: SchemaDocument): string | undefined {
    const { base } = this.roots.find((root) => root.document === document)!;
    const folder = base.slice(0, base.lastIndexOf('/') + 1);
    if (!document.url || !folder || !address.startsWith(folder)) return undefined;
    return new URL(`./${address.slice(folder.length)}`, document.url).href;
  }
}

export function keysOfPointer(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

function pointedAt(resource: Site, pointer: string, from: Site): Site {
  let site = resource;
  for (const key of keysOfPointer(pointer)) {
    const child = childOf(site, key);
    if (child.value === undefined) {
      const meant = closest(key, isObject(site.value) ? Object.keys(site.value) : []);
      throw faultAt(from, `Nothing is at ${quote(from.value as string)}`, didYouMean(meant));
    }
    site = asSchema(child);
  }
  return site;
}
