// Definitions in the forms that Kubernetes publishes, with few fields.
const TEXT = { type: 'string' };
const to = (name: string) => ({ $ref: `#/definitions/${name}` });
const object = (properties: object, more?: object) => ({ type: 'object', properties, ...more });

export const OPEN_API = {
  swagger: '2.0',
  definitions: {
    'io.k8s.apimachinery.pkg.api.resource.Quantity': TEXT,
    IntOrString: { type: 'string', format: 'int-or-string' },
    ObjectMeta: object({ name: TEXT, labels: { type: 'object', additionalProperties: TEXT } }),
    Container: object(
      {
        name: TEXT,
        args: { type: 'array', items: TEXT },
        port: { type: 'integer', format: 'int32' },
        probe: to('IntOrString'),
        cpu: to('io.k8s.apimachinery.pkg.api.resource.Quantity'),
        stdin: { type: ['boolean', 'null'] },
        key: { type: 'string', format: 'byte' },
      },
      { required: ['name'] },
    ),
    Pod: object(
      {
        apiVersion: TEXT,
        kind: TEXT,
        metadata: to('ObjectMeta'),
        containers: { type: 'array', items: to('Container') },
      },
      { 'x-kubernetes-group-version-kind': [{ group: '', version: 'v1', kind: 'Pod' }] },
    ),
    Job: object(
      { apiVersion: TEXT, kind: TEXT, parallelism: { type: 'integer' } },
      { 'x-kubernetes-group-version-kind': [{ group: 'batch', version: 'v1', kind: 'Job' }] },
    ),
  },
};

const spec = object(
  {
    size: { type: 'integer', default: 1 },
    port: { 'x-kubernetes-int-or-string': true },
    note: { type: 'string', nullable: true },
    extra: { type: 'object', 'x-kubernetes-preserve-unknown-fields': true },
    empty: { type: 'object' },
    inner: { type: 'object', 'x-kubernetes-embedded-resource': true },
    code: { type: 'string', pattern: '^[[:punct:]]$' },
  },
  { required: ['size'], anyOf: [{ properties: { size: { minimum: 1 } } }] },
);

export const WIDGETS = {
  apiVersion: 'apiextensions.k8s.io/v1',
  kind: 'CustomResourceDefinition',
  spec: {
    group: 'example.com',
    names: { kind: 'Widget' },
    versions: [
      { name: 'v1', schema: { openAPIV3Schema: object({ spec, metadata: object({ name: { maxLength: 5 } }) }) } },
      { name: 'v0', served: false, schema: { openAPIV3Schema: object({}) } },
    ],
  },
};

export const CLUSTER = { 'api.json': JSON.stringify(OPEN_API), 'crd.json': JSON.stringify(WIDGETS) };

export const pod = (container: string) => `apiVersion: v1\nkind: Pod\ncontainers:\n  - ${container}\n`;
export const widget = (fields: string) => `apiVersion: example.com/v1\nkind: Widget\nspec: ${fields}\n`;
