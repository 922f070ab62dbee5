import { run } from '../cli/run.js';
import { CLUSTER, OPEN_API, pod, widget, WIDGETS } from './cluster.js';

/** The first line of each message, but for the one about the pattern that cannot be read. */
async function said(template: string, files = {}, schemas = ['api.json', 'crd.json']) {
  const args = ['t.yaml', ...schemas.flatMap((name) => ['--output-schema', name])];
  const { code, stdout, stderr } = await run(args, { ...CLUSTER, 't.yaml': template, ...files });
  const lines = stderr.match(/^\S+:\d+:\d+: (?!Warning: This pattern).*|^(Did|The schemas).*/gm) ?? [];
  const isRefused = lines.some((line) => /^\S+: (?!Warning)/.test(line));
  expect([code, stdout === '']).toEqual([isRefused ? 1 : 0, isRefused]);
  return lines;
}

test.each([
  pod('{ name: a, port: 80, probe: 80, cpu: 0.5, key: YQ== }'),
  pod('{ name: a, probe: http, cpu: 250m, args: null, stdin: yes, port: 0644 }'),
  widget('{ port: http, note: null, extra: { any: { thing: null } } }'),
  widget('{ port: 80, size: null, inner: { apiVersion: v1, kind: Any, metadata: { labels: { a: b } } } }'),
  'apiVersion: v1\nkind: List\nitems: [{ apiVersion: batch/v1, kind: Job }]\n---\nnull\n',
])('accepts %j', async (template) => expect(await said(template)).toEqual([]));

test.each([
  [pod('{ name: a, prot: null }'), 't.yaml:4:16: Unknown key at containers[0].prot', 'Did you mean "port"?'],
  [pod('{ name: null }'), 't.yaml:4:5: Missing the key "name" at containers[0]'],
  [pod('{ name: no }'), 't.yaml:4:13: Expected a string but got boolean at containers[0].name'],
  [pod('{ name: a, args: [null] }'), 't.yaml:4:23: Expected a string but got null at containers[0].args[0]'],
  [pod('{ name: a, port: 2147483648 }'), 't.yaml:4:22: Expected at most 2147483647 at containers[0].port'],
  [
    pod('{ name: a, probe: 0.5 }'),
    't.yaml:4:23: Expected an integer or a string but got number at containers[0].probe',
  ],
  [pod('{ name: a, cpu: 1GB }'), 't.yaml:4:21: Expected a quantity such as 250m or 64Mi at containers[0].cpu'],
  [pod('{ name: a, key: a-b }'), 't.yaml:4:21: Expected base64 at containers[0].key'],
  [widget('{ size: 0 }'), 't.yaml:3:15: Expected at least 1 at spec.size'],
  [widget('{ empty: { a: 1 } }'), 't.yaml:3:18: Unknown key at spec.empty.a'],
  [widget('{}\nmetadata: { name: toolong }'), 't.yaml:4:19: Expected at most 5 characters at metadata.name'],
  [widget('{}\nmetadata: { lables: {} }'), 't.yaml:4:13: Unknown key at metadata.lables', 'Did you mean "labels"?'],
  ['kind: Pod\n', 't.yaml:1:1: Missing the key "apiVersion" at the root of the result'],
  ['- { apiVersion: batch/v1, kind: Job, x: 1 }\n', 't.yaml:1:38: Unknown key at [0].x'],
  ['apiVersion: v1\nkind: List\nitems: [1]\n', 't.yaml:3:9: Expected an object but got number at items[0]'],
  [
    'apiVersion: v1\nkind: Pods\n',
    't.yaml:2:7: Warning: Not checked, as no schema has this kind',
    'Did you mean "Pod"?',
  ],
  [
    'apiVersion: example.com/v0\nkind: Widget\n',
    't.yaml:1:13: Warning: Not checked, as no schema has this apiVersion',
    'The schemas have its kind in example.com/v1.',
  ],
])('reports %j', async (template, ...lines) => expect(await said(template)).toEqual(lines));

test('says which pattern it cannot check', async () => {
  const { code, stderr } = await run('t.yaml --output-schema crd.json', { ...CLUSTER, 't.yaml': widget('{}') });
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^crd.json:1:\d+: Warning: This pattern is not checked/)]);
});

test('a warning changes no seeded value', async () => {
  const files = { ...CLUSTER, 't.yaml': 'apiVersion: v1\nkind: Other\nid: << uuid() >>', 'r.jsonl': '{}\n{}\n' };
  const plain = await run('t.yaml --each r.jsonl --seed 1', files);
  const { stdout, stderr } = await run('t.yaml --each r.jsonl --seed 1 --output-schema api.json', files);
  expect([stdout, stderr]).toEqual([plain.stdout, expect.stringContaining('Not checked')]);
});

const { versions, ...common } = WIDGETS.spec;
const { schema } = versions[0]!;

test.each([
  ['a list', JSON.stringify({ kind: 'List', items: [WIDGETS] })],
  ['documents among other resources', `kind: Namespace\n---\n${JSON.stringify(WIDGETS)}\n`],
  ['the older form', JSON.stringify({ ...WIDGETS, spec: { ...common, version: 'v1', validation: schema } })],
])('finds a definition in %s', async (_, text) => {
  expect(await said(widget('{ x: 1 }'), { 's.yaml': text }, ['s.yaml'])).toEqual(['t.yaml:3:9: Unknown key at spec.x']);
});

test('reads version 3 of OpenAPI', async () => {
  const document = { openapi: '3.0.0', components: { schemas: OPEN_API.definitions } };
  const text = JSON.stringify(document).replaceAll('#/definitions', '#/components/schemas');
  expect(await said(pod('{ name: a, x: 1 }'), { 'api.json': text })).toEqual([
    't.yaml:4:16: Unknown key at containers[0].x',
  ]);
});

test('reports a wrong definition in its file, when its kind is first used', async () => {
  const files = { 'api.json': CLUSTER['api.json'].replace('"int32"', '32') };
  expect(await said('apiVersion: batch/v1\nkind: Job\n', files)).toEqual([]);
  expect(await said(pod('{}'), files)).toEqual([
    expect.stringMatching(/^api.json:1:\d+: Expected a string at definitions.Container.properties.port.format$/),
  ]);
});
