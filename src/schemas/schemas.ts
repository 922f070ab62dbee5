import { isPlainObject } from '../syntax/plain.js';
import { faultAt, rootOf, type SchemaDocument, type SchemaFault, type Site } from './documents.js';
import { Cluster } from './kubernetes.js';
import { demandsAnything, Normalizer } from './normalize.js';
import type { Schema } from './schema.js';

/** All the JSON Schemas that one value must fit. */
export class Schemas {
  /** What each `$ref` leads to, at the index that is its name. */
  readonly targets: Schema[] = [];
  /** Those that hold for every value. */
  readonly general: Schema[] = [];
  /** Those that hold by apiVersion and kind. */
  readonly cluster: Cluster;

  constructor(private readonly warn: (fault: SchemaFault) => void) {
    this.cluster = new Cluster(this.targets, warn);
  }

  /**
   * Takes the documents of one file. Only Kubernetes' may be several, among which other resources are passed over.
   * @throws {SchemaFault}
   */
  add(documents: readonly SchemaDocument[]): void {
    const roots = documents.map((document) => rootOf(document));
    if (roots.filter((root) => this.cluster.add(root)).length > 0) return;
    if (roots[1]) throw faultAt(roots[1], 'Expected one schema in a file, or CustomResourceDefinitions');
    const root = roots[0]!;
    this.checkPurpose(root);
    const normalizer = new Normalizer(root, this.targets, this.warn);
    this.general.push(normalizer.read(root));
    normalizer.checkUnused();
  }

  /** Any object is a schema that lets everything pass, so the wrong file would go unnoticed. */
  private checkPurpose(root: Site): void {
    const { value } = root;
    if (!isPlainObject(value) || demandsAnything(value) || Object.keys(value).length === 0) return;
    if (value.openapi !== undefined || value.swagger !== undefined || value.apiVersion !== undefined) {
      const hint = 'To use one of its schemas, name a file that refers to it with $ref.';
      throw faultAt(root, 'This is no JSON Schema, and defines no kind of Kubernetes', value.kind ? undefined : hint);
    }
    this.warn(faultAt(root, 'This schema has no rule, so everything fits'));
  }
}
