// What `schema` and `outputSchema` add to the findings.
import { z } from 'zod';
import { analyze, type AnalysisOptions } from '../../src/analyze.js';
import { analyzeFile } from '../../src/files/index.js';
import { run } from '../cli/run.js';
import { folderWith } from '../support/folders.js';
import { CLUSTER, OPEN_API, pod, widget } from './cluster.js';

const [TEXT, INTEGER] = [{ type: 'string' }, { type: 'integer' }];
const closed = (properties: object, more?: object) => ({
  type: 'object',
  properties,
  additionalProperties: false,
  ...more,
});

function found(template: unknown, options: AnalysisOptions): string[] {
  return analyze(template, options).findings.map(({ severity, code, location, reason, hint }) =>
    [`${severity} ${code} at ${location.join('.')}`, reason, hint ?? []].flat().join(': '),
  );
}

describe('schema', () => {
  const schema = {
    ...closed({
      name: TEXT,
      port: { anyOf: [INTEGER, { type: 'null' }] },
      level: { enum: ['info', 'debug'] },
      open: { properties: { enabled: {} } },
      users: { type: 'array', items: { $ref: '#/$defs/user' } },
      pair: { type: 'array', prefixItems: [TEXT, INTEGER], items: false },
      labels: { type: 'object', additionalProperties: TEXT },
      store: { oneOf: [closed({ path: TEXT }), closed({ bucket: TEXT })] },
      tls: {
        type: 'object',
        allOf: [{ properties: { on: {} } }],
        if: true,
        then: { properties: { key: {} } },
        unevaluatedProperties: false,
      },
    }),
    $defs: { user: closed({ email: TEXT, boss: { $ref: '#/$defs/user' } }) },
  };

  test.each<[unknown, RegExp]>([
    ['<< absent >>', /^error MISSING .*The schema allows no key "absent"/],
    ['<< nmae ?? "" >>', /^warning MISSPELT .*"name"/],
    [{ '?<< open.enabeld >>': {} }, /^warning MISSPELT .*"open.enabled"/],
    [['@<< users | u >>', '<< u.boss.boss.emial >>'], /^error MISSING at 1: .*"u.boss.boss.email"/],
    ['<< store.region >>', /^error MISSING/],
    ['<< tls.cert >>', /^error MISSING/],
    ['<< pair[2] >>', /^error MISSING/],
    ['<< port.length >>', /^error MISSING/],
    ['<< level * 2 >>', /^error TYPE/],
    ['<< pair[0] * 2 >>', /^error TYPE/],
    [['@<< labels | value >>', '<< value * 2 >>'], /^error TYPE/],
  ])('finds %j', (template, finding) => expect(found(template, { schema })).toEqual([expect.stringMatching(finding)]));

  test.each([
    'name.length * 2',
    'name[0]',
    'users[0].email',
    'pair[1] * 2',
    'labels.any',
    'open.any.thing',
    'store.path ?? store.bucket',
    'tls.on && tls.key',
  ])('allows %s', (expression) => expect(found(`<< ${expression} >>`, { schema })).toEqual([]));

  test('takes several schemas, and a Standard Schema that can describe itself', () => {
    expect(found('<< a * 2 >>', { schema: [true, { properties: { a: TEXT }, type: 'object' }] })).toHaveLength(1);
    expect(found('<< a * 2 >>', { schema: z.object({ a: z.string() }) })).toEqual([
      expect.stringMatching(/^error TYPE/),
    ]);
    const opaque = z.object({ a: z.string().transform(Number) });
    expect(found('<< a * 2 >>', { schema: opaque, outputSchema: opaque })).toEqual([]);
  });

  test.each([
    [{ schema: 's.json' }, 'Option "schema": expected a JSON Schema'],
    [{ outputSchema: { type: 'text' } }, 'The schema is wrong'],
  ])('refuses the option %j', (options: any, message) => expect(() => analyze(1, options)).toThrow(message));
});

describe('outputSchema', () => {
  const port = closed({ port: INTEGER, protocol: { enum: ['TCP', 'UDP'] } }, { required: ['port'] });
  const outputSchema = closed({
    name: TEXT,
    size: INTEGER,
    ports: { type: 'array', items: port },
    labels: { type: 'object', additionalProperties: TEXT },
    inner: { $ref: '#' },
  });
  const data = { text: 'a', blank: '', none: null, extra: { ports: [{ port: 1, protocl: 'TCP' }] }, counts: { a: 1 } };
  const NOT_INTEGER = 'Expected an integer but got text';

  test.each<[unknown, ...string[]]>([
    [{ '?<< c >>': { nmae: 'a' } }, 'error SCHEMA at ?<< c >>.nmae: Unknown key "nmae": Did you mean "name"?'],
    [
      { size: '<< n >>' },
      `error SCHEMA at size: ${NOT_INTEGER}: To keep the kind of the value, put & before the placeholder.`,
    ],
    [{ name: 1 }, 'error SCHEMA at name: Expected a string but got a number: For a string, put it in quotes.'],
    [{ size: 1.5 }, 'error SCHEMA at size: Expected an integer but got number'],
    [{ size: { '?<< c >>': 1, '?<< else >>': 'x<< n >>' } }, `error SCHEMA at size.?<< else >>: ${NOT_INTEGER}`],
    [{ ports: '&<< c ? [] : {} >>' }, 'error SCHEMA at ports: Expected an array but got an object'],
    [
      { name: '&<< n ?? 1 >>' },
      'error SCHEMA at name: Expected a string but got a number: For a string, make text of it, as a placeholder without & does.',
    ],
    [
      { ports: ['@<< ps | p >>', { port: '&<< p >>', protocol: 'TPC' }] },
      'error SCHEMA at ports.1.protocol: Expected "TCP" or "UDP": Did you mean "TCP"?',
    ],
    [{ ports: [{ protocol: 'TCP' }] }, 'error SCHEMA at ports.0: Missing the key "port"'],
    [{ ports: [{ prot: 1 }] }, 'error SCHEMA at ports.0.prot: Unknown key "prot": Did you mean "port"?'],
    [{ ports: '&<< ps | map(p => ({ port: p, x: 1 })) >>' }, 'error SCHEMA at ports: Unknown key "x"'],
    [{ labels: { '<< k >>': [] } }, 'error SCHEMA at labels.<< k >>: Expected a string but got an array'],
    [
      { '<< let base >>': { x: 1 }, '...<< base >>': true, inner: '&<< base >>' },
      'error SCHEMA at << let base >>.x: Unknown key "x"',
    ],
    [
      { '<< let f(n) >>': { inner: '&<< f(n) >>', x: 1 }, inner: '&<< f(1) >>' },
      'error SCHEMA at << let f(n) >>.x: Unknown key "x"',
    ],
    [{ size: [], '...<< more >>': true }, 'warning WOULD_FAIL at size: Expected an integer but got an array'],
    [{ x: '&<< n | optional >>' }, 'warning WOULD_FAIL at x: Unknown key "x"'],
    [
      { size: '&<< text >>' },
      `warning WRONG_KIND at size: ${NOT_INTEGER}: To convert text, add | number or | boolean.`,
    ],
    [{ labels: '&<< counts >>' }, 'warning WRONG_KIND at labels: Expected a string but got a number in counts.a'],
    [
      { inner: '&<< extra >>' },
      'warning WOULD_FAIL at inner: Unknown key "protocl" in extra.ports[*]: Did you mean "protocol"?',
    ],

    [{ size: '&<< unknown >>', name: '&<< lookup() >>', labels: '&<< none >>' }],
    [{ '?<< blank >>': { size: '&<< blank >>' } }],
    [{ name: '&<< (c ? null : "a") ?? "b" >>', size: '&<< c && 1 >>' }],
    [{ name: '&<< now() >>', '...<< c ? null : {} >>': true }],
    [{ '<< let all >>': { name: 'a', own: 1 }, inner: '&<< all | omit("own") >>', size: '&<< all[k] >>' }],
    [{ ports: [{ '...<< more >>': true }, { '<< k >>': 1 }, { '?<< c >>': { port: 1 } }] }],
    [
      {
        '<< let same(x) >>': '&<< x >>',
        name: '&<< same("a") >>',
        ports: [{ port: 1, protocol: '&<< same("TCP") >>' }],
      },
    ],
  ])('%j', (template, ...findings) => expect(found(template, { outputSchema, data })).toEqual(findings));

  test('the kinds of the data schema are certain', () => {
    expect(found({ size: '&<< n >>' }, { outputSchema, schema: closed({ n: TEXT }) })).toEqual([
      expect.stringMatching(/^error SCHEMA/),
    ]);
  });

  test('choices that share their branches are gone through once', () => {
    const choices = Array.from({ length: 30 }, (_, n) => [`<< let v${n + 1} >>`, `&<< c ? v${n} : v${n} >>`]);
    const template = {
      '<< let v0 >>': 'Job',
      ...Object.fromEntries(choices),
      apiVersion: 'batch/v1',
      kind: '&<< v30 >>',
      parallelism: '&<< v30 >>',
    };
    expect(found(template, { outputSchema: OPEN_API })).toEqual([
      expect.stringMatching(/^error SCHEMA at parallelism/),
    ]);
  });

  test('an unknown key is at the key', () => {
    expect(analyze({ x: 1 }, { outputSchema }).findings).toMatchObject([{ inKey: true, span: { start: 0, end: 1 } }]);
  });

  const job = { apiVersion: 'batch/v1', kind: 'Job' };
  test.each<[unknown, ...string[]]>([
    [{ ...job, parallelism: null }],
    [{ ...job, parallelism: { '?<< c >>': 1, '?<< else >>': '<< fail("No") >>' } }],
    [
      { ...job, apiVersion: { '?<< c >>': 'batch/v1', '?<< else >>': '<< fail("No") >>' }, x: 1 },
      'error SCHEMA at x: Unknown key "x"',
    ],
    ...[{ '?<< c >>': 'batch/v1', '?<< else >>': 'batch/v0' }, '<< version >>'].map((apiVersion): [unknown, string] => [
      { ...job, apiVersion, older: 1, paralelism: 1 },
      'warning WOULD_FAIL at paralelism: Unknown key "paralelism": Did you mean "parallelism"?',
    ]),
    [{ ...job, kind: '<< kind >>', x: 1 }],
    [{ '?<< c >>': { ...job, parallelism: 1 }, '?<< else >>': { apiVersion: 'v1', kind: 'Pod', containers: [] } }],
    [[{ '?<< c >>': { ...job, x: 1 } }], 'error SCHEMA at 0.?<< c >>.x: Unknown key "x"'],
    [{ apiVersion: 'v1', kind: 'List', items: [{ ...job, x: 1 }] }, 'error SCHEMA at items.0.x: Unknown key "x"'],
    [
      { ...job, kind: { '?<< c >>': 'Job', '?<< else >>': 'Jbo' } },
      'warning UNKNOWN_KIND at kind.?<< else >>: Not checked, as no schema has this kind: Did you mean "Job"?',
    ],
    [
      { ...job, apiVersion: 'v1' },
      'warning UNKNOWN_KIND at apiVersion: Not checked, as no schema has this apiVersion: The schemas have its kind in batch/v1.',
    ],
  ])('Kubernetes: %j', (template, ...findings) =>
    expect(found(template, { outputSchema: OPEN_API })).toEqual(findings),
  );
});

describe('--lint', () => {
  async function said(args: string, files: object, env = {}) {
    const { code, stderr } = await run(`${args} --lint`, { ...CLUSTER, ...files }, { env });
    const lines = stderr.match(/^\S+: (?!Warning: This pattern).*/gm) ?? [];
    expect(code).toBe(lines.length > 0 ? 1 : 0);
    return lines;
  }

  test.each([
    [pod('{ name: a, stdin: yes, port: 0644, cpu: 1, probe: "<< p >>", args: !Any a }')],
    [pod('{ name: no }'), 't.yaml:4:7: Expected a string but got boolean at containers[0].name'],
    [pod('{ name: a, cpu: 1GB }'), 't.yaml:4:16: Expected a quantity such as 250m or 64Mi at containers[0].cpu'],
    [pod(`"&<< include('_c.yaml') >>"`), '_c.yaml:3:3: Unknown key "prot" at ["?<< c >>"].prot'],
    [widget('{ sise: 1 }'), 't.yaml:3:9: Unknown key "sise" at spec.sise'],
  ])('%j', async (template, ...lines) => {
    const files = { 't.yaml': template, '_c.yaml': 'name: a\n"?<< c >>":\n  prot: 1\n' };
    expect(await said('t.yaml --root . --output-schema api.json --output-schema crd.json', files)).toEqual(lines);
  });

  const schema = { 's.json': JSON.stringify(closed({ port: INTEGER, id: TEXT }, { required: ['id'] })) };

  test('checks the items under --split', async () => {
    expect(await said('t.yaml --split --output-schema s.json', { ...schema, 't.yaml': '- { id: a, x: 1 }' })).toEqual([
      't.yaml:1:12: Unknown key "x" at [0].x',
    ]);
  });

  test('reports the misfits of the data once, but not what it lacks', async () => {
    const files = { ...schema, 't.yaml': '<< port >>', 'v.yaml': 'port: 1\n', 'p.yaml': 'prot: 2\n' };
    expect(await said('t.yaml v.yaml p.yaml --schema s.json', files)).toEqual(['p.yaml:1:1: Unknown key at prot']);
  });

  test.each([
    ['<< env.HOME >>', ''],
    ['${HOME}', '--syntax shell'],
  ])('a closed schema does not rule out the environment: %s', async (template, flags) => {
    expect(await said(`t.txt ${flags} --env --schema s.json`, { ...schema, 't.txt': template }, { HOME: '/' })).toEqual(
      [],
    );
  });

  test("analyzeFile calls no getter of a program's data", () => {
    const folder = folderWith({ ...schema, 't.yaml': '<< prot >>' });
    const get = jest.fn();
    const data = Object.defineProperty({}, 'port', { get, enumerable: true });
    const { findings } = analyzeFile(`${folder}/t.yaml`, data, { schema: `${folder}/s.json` });
    expect([findings, get.mock.calls]).toMatchObject([[{ code: 'MISSING', line: 1 }], []]);
  });
});
