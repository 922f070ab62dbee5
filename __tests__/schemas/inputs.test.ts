import fc from 'fast-check';
import { analyze } from '../../src/analyze.js';
import { analyzeFile } from '../../src/files/index.js';
import { BUILT_IN_FILTERS } from '../../src/filters/index.js';
import { compile, TemplateError, type Options } from '../../src/index.js';
import { Schemas } from '../../src/schemas/schemas.js';
import { judge } from '../../src/schemas/validate.js';
import { json, run } from '../cli/run.js';
import * as arbitrary from '../support/arbitraries.js';
import { folderWith } from '../support/folders.js';

const $schema = 'https://json-schema.org/draft/2020-12/schema';
const NUMBER = { type: 'number' };
const LOOPED = { type: ['array', 'object', 'null'] };
const needing = (properties: object) => ({ type: 'object', properties, required: Object.keys(properties) });
const offering = (properties: object) => ({ properties });
const each = (items: object) => ({ items, additionalProperties: items });

test.each<[unknown, object, Options?]>([
  ['text', {}],
  ['<< db.host >>', needing({ db: needing({ host: {} }) })],
  ['<< $data["a.b"] >> << __proto__ >>', needing({ 'a.b': {}, ['__proto__']: {} })],
  [
    ['<< a ?? -1 >>', '<< b.c ?? { d: [null] } >>'],
    offering({ a: { default: -1 }, b: offering({ c: { default: { d: [null] } } }) }),
  ],
  [['<< a ?? 1 >>', '<< a ?? 2 >>', '<< b ?? [a] >>'], offering({ a: {}, b: {} })],
  ['<< -a * b >><< c | round(d) >>', needing({ a: NUMBER, b: NUMBER, c: NUMBER, d: { type: ['number', 'null'] } })],
  ['<< (a ?? 1) * 2 >>', offering({ a: { type: ['number', 'null'], default: 1 } })],
  ['<< a.trim() >><< b.trim() ?? "" >>', { ...needing({ a: { type: 'string' }, b: {} }), required: ['a'] }],
  [
    '<< a | sum("total") >>',
    needing({ a: { type: 'array', items: offering({ total: { type: ['number', 'null'] } }) } }),
  ],
  ['<< a[0].id >><< a.length >>', needing({ a: { type: ['string', 'array', 'object'], items: offering({ id: {} }) } })],
  [
    ['@<< users | u >>', '<< u.age * 2 >> << u.role ?? "guest" >> << site >>'],
    {
      ...needing({
        users: { ...LOOPED, ...each({ ...needing({ age: NUMBER, role: { default: 'guest' } }), required: ['age'] }) },
        site: {},
      }),
      required: ['users'],
    },
  ],
  [
    ['@<< users | where("on") | u >>', '<< u.id >>'],
    needing({ users: { type: 'array', items: offering({ on: {}, id: {} }) } }),
  ],

  [{ '?<< a >>': { x: '<< b * 2 >>' } }, offering({ a: {}, b: {} })],
  ['<< a ? b : c >>', offering({ a: {}, b: {}, c: {} })],
  [{ x: { '?<< a > 1 >>': 1, '?<< b > 1 >>': 2 } }, { ...needing({ a: NUMBER, b: {} }), required: ['a'] }],
  [{ '<< a | optional >>': '<< b >>' }, offering({ a: {}, b: {} })],
  [{ port: 80, x: '<< port * 2 >>' }, offering({ port: NUMBER })],
  [
    { '<< let d >>': '&<< db >>', '<< let spare >>': '<< b >>', x: '<< d.host >>' },
    { ...needing({ db: needing({ host: {} }), b: {} }), required: ['db'] },
  ],
  [{ '<< let twice(n) >>': '&<< n * 2 >>', x: '<< twice(a) >>' }, needing({ a: NUMBER })],
  ['<< a * 2 >>', offering({ a: {} }), { error: false }],
  ['<< a * 2 >>', offering({ a: {} }), { recursive: true }],
  [
    '${A} ${B:-x} ${C:=y} ${C}',
    { ...needing({ A: {}, B: { default: 'x' }, C: { default: 'y' } }), required: ['A'] },
    { syntax: 'shell' },
  ],
])('%j', (...[template, schema, options]) => expect(analyze(template, options).inputs).toEqual({ $schema, ...schema }));

test('a sample tells a list from an object, and gives no value away', () => {
  const { inputs } = analyze(['@<< a | x >>', '<< x.id >>'], { data: { a: { k: { id: 'secret' } } } });
  expect(inputs.properties).toEqual({ a: { ...LOOPED, additionalProperties: needing({ id: {} }) } });
});

test('its size does not double with each loop', () => {
  let template: unknown = '<< x.id >>';
  for (let depth = 0; depth < 40; depth++) template = ['@<< x.inner | x >>', template];
  expect(JSON.stringify(analyze(template).inputs).length).toBeLessThan(20_000);
});

describe('--inputs', () => {
  const files = {
    't/a.yaml':
      'a: "&<< include(\'_b.yaml\', { n: size }) >>"\nb: << image.tag ?? "v0" >>\nc: "&<< limits >>"\n"?<< tls.on >>": {}\n',
    't/_b.yaml': 'n: "&<< n * 2 >>"\n',
    'v.yaml': '# How many.\nsize: 1\nimage:\n  tag: v1 # What runs.\nlimits: {}\nunread: 1\n',
    'p.yaml': 'size: 2\nlimits: { cpu: [1] }\n',
  };

  test('follows includes, and takes defaults and descriptions from data files', async () => {
    const schema = {
      $schema,
      type: 'object',
      properties: {
        size: { description: 'How many.', type: 'number', default: 2 },
        image: offering({ tag: { description: 'What runs.', default: 'v1' } }),
        limits: offering({ cpu: { default: [1] } }),
        tls: offering({ on: {} }),
      },
      required: ['size', 'limits'],
    };
    expect(await json('t v.yaml p.yaml --inputs', files)).toEqual(schema);
    const folder = folderWith(files);
    expect(analyzeFile(`${folder}/t`, [`${folder}/v.yaml`, `${folder}/p.yaml`]).inputs).toEqual(schema);
  });

  test('shows nothing of flags, .env files or the environment', async () => {
    const given = { ...files, 't/c.yaml': '<< env.KEY >> << token >>', 's.env': 'token=secret\n' };
    const args =
      't v.yaml p.yaml s.env --env --set image.tag=secret --set limits.cpu[0]=secret --set limits.secret=1 --inputs';
    const schema = await json(args, given, { env: { KEY: 'secret' } });
    expect(JSON.stringify(schema)).not.toMatch(/secret/);
    expect(schema.properties.image.properties.tag.default).toBe('v1');
  });

  test.each([
    { sise: 1 },
    { image: { tga: 1 } },
    { tls: { of: 1 } },
    { limits: { any: 1 } },
    { tls: { on: { any: 1 } } },
  ])('with --strict, the schema agrees with that flag on %j', async (more) => {
    const given = {
      ...files,
      'd.json': JSON.stringify({ size: 1, limits: {}, ...more }),
      's.json': JSON.stringify(await json('t --inputs --strict', files)),
    };
    expect((await run('t d.json --schema s.json', given)).code).toBe((await run('t d.json --strict', given)).code);
  });

  test('closes nothing if a file that it cannot follow may read more', async () => {
    const { stdout, stderr } = await run('t.yaml --root . --inputs --strict -f yaml', {
      't.yaml': '<< include(name) >>',
    });
    expect(stderr).toMatch(/What this file reads is not listed/);
    expect(stdout).toBe(
      `$schema: ${$schema}\ntype: object\nproperties:\n  name:\n    type:\n      - string\n      - number\nrequired:\n  - name\n`,
    );
  });

  test.each(['-f text', '--lint', '--each r.jsonl', '-o out/'])('refuses %s', async (flags) => {
    expect(await run(`t --inputs ${flags}`, files)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/--inputs/),
    });
  });
});

describe('inputs accepts all data with which a template renders', () => {
  const VALUES = [
    undefined,
    null,
    true,
    0,
    2,
    '',
    'a',
    '3',
    [],
    [1],
    [null, 'a'],
    [{ a: 1 }, {}],
    [{ a: 'a' }],
    [[1]],
    {},
    { a: 1 },
    { a: { b: 'a' } },
  ];

  /** Counts the data that renders, and that which the schema refuses. No data may do both. */
  function tryOut(template: unknown, options: Options, all: object[], counts: { rendered: number; refused: number }) {
    let render;
    try {
      render = compile(template, options);
    } catch (thrown) {
      if (thrown instanceof TemplateError) return;
      throw thrown;
    }
    const schemas = new Schemas(() => {});
    schemas.add([{ value: analyze(template, { ...options, data: all.length % 2 ? all[0] : undefined }).inputs }]);
    for (const data of all) {
      const { misfits } = judge(schemas, JSON.parse(JSON.stringify(data)), 1);
      if (misfits.length > 0) counts.refused++;
      try {
        render(data as never);
      } catch (thrown) {
        if (thrown instanceof TemplateError) continue;
        throw thrown;
      }
      counts.rendered++;
      if (misfits.length > 0) throw new Error(JSON.stringify({ template, data, misfits }));
    }
  }

  test('random templates', () => {
    const counts = { rendered: 0, refused: 0 };
    const changed = fc.tuple(arbitrary.data, arbitrary.name, fc.constantFrom<unknown[]>(...VALUES));
    const data = changed.map(([whole, name, value]) => ({ ...whole, [name]: value }));
    const options = arbitrary.setup.map((setup) => ({ ...setup.options, filters: { spy: (value: unknown) => value } }));
    fc.assert(
      fc.property(arbitrary.template, options, fc.array(data, { minLength: 11, maxLength: 12 }), (...drawn) =>
        tryOut(...drawn, counts),
      ),
      { seed: 20, numRuns: 600 },
    );
    expect(Math.min(counts.rendered, counts.refused)).toBeGreaterThan(300);
  });

  test('every filter, with the data as its input and as its argument', () => {
    const counts = { rendered: 0, refused: 0 };
    const pairs = VALUES.flatMap((a) => VALUES.map((b) => ({ a, b })));
    for (const name of BUILT_IN_FILTERS.keys()) {
      const singly = [`a | ${name}`, `a | ${name}('a')`, `a | ${name} ?? 1`, `(a ?? [1]) | ${name}('a', 1)`];
      for (const use of singly)
        tryOut(
          `&<< ${use} >>`,
          {},
          VALUES.map((a) => ({ a })),
          counts,
        );
      tryOut(`&<< a | ${name}(b) >>`, {}, pairs, counts);
    }
    expect(Math.min(counts.rendered, counts.refused)).toBeGreaterThan(1000);
  });
});
