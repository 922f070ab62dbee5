// What each keyword accepts, and what is said of a value that it refuses.
import { SchemaFault } from '../../src/schemas/documents.js';
import { portablePattern } from '../../src/schemas/patterns.js';
import { Schemas } from '../../src/schemas/schemas.js';
import { judge, TooHard } from '../../src/schemas/validate.js';

const DRAFT_4 = { $schema: 'http://json-schema.org/draft-04/schema#' };
const DRAFT_7 = { $schema: 'http://json-schema.org/draft-07/schema#' };
const DRAFT_2019 = { $schema: 'https://json-schema.org/draft/2019-09/schema' };
const DRAFT_2020 = { $schema: 'https://json-schema.org/draft/2020-12/schema' };
const [TEXT, INTEGER] = [{ type: 'string' }, { type: 'integer' }];
const closed = (properties: object, more?: object) => ({ properties, additionalProperties: false, ...more });
const count = (length: number) => Array.from({ length }, (_, index) => index);

function read(value: unknown, warnings: string[] = []): Schemas {
  const schemas = new Schemas(({ reason, hint }) => warnings.push([reason, hint ?? []].flat().join(' ')));
  schemas.add([{ value }]);
  return schemas;
}

function misfitsOf(schema: unknown, value: unknown): string[] {
  const { misfits } = judge(read(schema), value, 1);
  return misfits.map(({ keys, reason, hint }) => [keys.join('.') || [], reason, hint ?? []].flat().join(': '));
}

function faultOf(schema: unknown): string {
  try {
    read(schema);
  } catch (thrown) {
    if (!(thrown instanceof SchemaFault)) throw thrown;
    return [thrown.keys.join('.') || [], thrown.reason, thrown.hint ?? []].flat().join(': ');
  }
  return 'no fault';
}

const variant = (kind: string, more: object) => closed({ kind: { const: kind }, ...more }, { required: ['kind'] });
const SHAPES = { oneOf: [variant('circle', { radius: INTEGER }), variant('square', { side: INTEGER })] };
const TREE = closed({ name: TEXT, children: { items: { $ref: '#' } } });

test.each<[schema: unknown, fits: unknown, misfits: unknown, ...said: string[]]>([
  [{ type: ['integer', 'null'] }, null, 1.5, 'Expected an integer or null but got number'],
  [{ type: 'string', nullable: true }, null, [], 'Expected a string or null but got array'],
  [{ enum: ['a', { b: 1 }] }, { b: 1 }, 'c', 'Expected "a" or {"b":1}'],
  [{ enum: [1, 2], const: 2 }, 2, 1, 'Expected 2'],
  [{ enum: count(32) }, 31, 32, `Expected ${count(30).join(', ')} or 2 more`],
  [{ minimum: 1, multipleOf: 0.1 }, 1.3, 0.25, 'Expected at least 1', 'Expected a multiple of 0.1'],
  [{ maximum: 1 }, 1, 2, 'Expected at most 1'],
  [{ exclusiveMinimum: 1 }, 2, 1, 'Expected more than 1'],
  [{ ...DRAFT_4, minimum: 1, exclusiveMinimum: true }, 2, 1, 'Expected more than 1'],
  [{ maximum: 1, exclusiveMaximum: true }, 0, 1, 'Expected less than 1'],
  [{ minLength: 2 }, 'ab', '😀', 'Expected at least 2 characters'],
  [{ pattern: '^[\\w-.]+$' }, 'a-b.c', 'a b', 'Expected text that matches ^[\\w\\-.]+$'],
  [{ ...DRAFT_7, format: 'ipv4' }, '10.0.0.1', '10.0.0', 'Expected text in the format ipv4'],
  [{ ...DRAFT_2020, format: 'ipv4', ...TEXT }, '10.0.0', 1, 'Expected a string but got number'],
  [{ maxItems: 1, uniqueItems: false }, [1], [1, 1], 'Expected at most 1 item'],
  [{ uniqueItems: true }, [1, '1'], [{ a: 1 }, { a: 1 }], 'Expected items that all differ'],
  [
    { uniqueItems: true },
    [...count(300), '1'],
    [...count(300), { a: 1, b: 2 }, { b: 2, a: 1 }],
    'Expected items that all differ',
  ],
  [{ contains: TEXT }, [1, 'a'], [1], 'Expected an item of the kind under "contains"'],
  [{ contains: TEXT, minContains: 2 }, ['a', 'b'], ['a', 1], 'Expected at least 2 items of the kind under "contains"'],
  [{ prefixItems: [TEXT], items: false }, ['a'], ['a', 1], '1: The schema allows nothing here'],
  [
    { ...DRAFT_7, items: [TEXT], additionalItems: INTEGER },
    ['a', 1],
    ['a', 'b'],
    '1: Expected an integer but got string',
  ],
  [{ ...DRAFT_7, items: TEXT, additionalItems: false }, ['a', 'b'], [1], '0: Expected a string but got number'],
  [{ allOf: [{ prefixItems: [TEXT] }], unevaluatedItems: false }, ['a'], ['a', 1], '1: The schema allows nothing here'],
  [{ minProperties: 1 }, { a: 1 }, {}, 'Expected at least 1 key'],
  [{ required: ['a', 'toString'] }, { a: 1, toString: 1 }, {}, 'Missing the key "a"', 'Missing the key "toString"'],
  [{ required: ['name'] }, { name: 1 }, { nmae: 1 }, 'nmae: Missing the key "name": Did you mean "name"?'],
  [closed({ name: true }, { required: ['name'] }), { name: 1 }, { nmae: 1 }, 'nmae: Unknown key: Did you mean "name"?'],
  [closed({ 'a/b~ %': TEXT }), {}, { 'a/b~ %': 1 }, 'a/b~ %: Expected a string but got number'],
  [
    closed({ a: TEXT, b: TEXT }),
    {},
    { b: 1, a: 1 },
    'b: Expected a string but got number',
    'a: Expected a string but got number',
  ],
  [closed({}, { patternProperties: { '^x-': TEXT } }), { 'x-a': '' }, { y: '' }, 'y: Unknown key'],
  [{ propertyNames: { maxLength: 1 } }, { a: 1 }, { ab: 1 }, 'ab: Expected as a key at most 1 character'],
  [{ propertyNames: { enum: ['host'] } }, { host: 1 }, { hots: 1 }, 'hots: Unknown key: Did you mean "host"?'],
  [{ dependencies: { tls: ['key'] } }, {}, { tls: 1 }, 'Missing the key "key": "tls" needs it.'],
  [{ dependencies: { a: { required: ['b'] } } }, {}, { a: 1 }, 'Missing the key "b"'],
  [{ dependentSchemas: { a: { required: ['b'] } } }, {}, { a: 1 }, 'Missing the key "b"'],
  [{ not: { required: ['a', 'b'] } }, { a: 1 }, { a: 1, b: 1 }, 'Expected an object without "a" together with "b"'],
  [{ not: TEXT }, 1, 'a', 'Expected something else than what stands under "not"'],
  [{ if: TEXT, then: { minLength: 1 }, else: INTEGER }, 'a', true, 'Expected an integer but got boolean'],
  [
    { allOf: [{ properties: { host: TEXT } }], unevaluatedProperties: false },
    { host: '' },
    { host: 1, hots: 1 },
    'host: Expected a string but got number',
    'hots: Unknown key: Did you mean "host"?',
  ],
  [
    { if: { required: ['a'] }, then: { properties: { a: true, b: true } }, unevaluatedProperties: false },
    { a: 1, b: 1 },
    { b: 1 },
    'b: The schema does not allow this key beside the others',
  ],

  [{ anyOf: [TEXT, { enum: [1] }] }, 1, 2, 'Expected a string or 1'],
  [{ anyOf: [TEXT, closed({ port: INTEGER })] }, '', { prot: 1 }, 'prot: Unknown key: Did you mean "port"?'],
  [{ anyOf: [{ required: ['a'] }, { required: ['b'] }] }, { b: 1 }, {}, 'Missing the key "a" or "b"'],
  [{ oneOf: [INTEGER, { minimum: 0 }] }, -1, 1, 'More than one alternative of "oneOf" fits'],
  [SHAPES, { kind: 'circle' }, { kind: 'square', side: '' }, 'side: Expected an integer but got string'],
  [SHAPES, { kind: 'square' }, { kind: 'oval' }, 'kind: Expected "circle" or "square"'],

  [
    TREE,
    { children: [{}] },
    { children: [{ children: [{ name: 1 }] }] },
    'children.0.children.0.name: Expected a string but got number',
  ],
  [
    { ...DRAFT_7, $ref: '#/definitions/a', maximum: 0, definitions: { a: INTEGER } },
    1,
    '',
    'Expected an integer but got string',
  ],
  [{ $ref: '#/$defs/a', maximum: 0, $defs: { a: INTEGER } }, 0, 1, 'Expected at most 0'],
  [{ items: { $ref: '#/$defs/no' }, $defs: { no: false } }, [], [1], '0: The schema allows nothing here'],
  [{ $ref: '#n', $defs: { a: { $anchor: 'n', ...INTEGER } } }, 1, '', 'Expected an integer but got string'],
  [
    { ...DRAFT_4, items: { $ref: '#n' }, definitions: { a: { id: '#n', ...TEXT } } },
    [''],
    [1],
    '0: Expected a string but got number',
  ],
  [
    { $id: 'https://example.com/a', $ref: 'b', $defs: { b: { $id: 'b', ...TEXT } } },
    '',
    1,
    'Expected a string but got number',
  ],
  [
    {
      ...DRAFT_2020,
      $id: 'https://example.com/names',
      $ref: 'list',
      $defs: {
        name: { $dynamicAnchor: 'item', ...TEXT },
        list: { $id: 'list', items: { $dynamicRef: '#item' }, $defs: { any: { $dynamicAnchor: 'item' } } },
      },
    },
    [''],
    [1],
    '0: Expected a string but got number',
  ],
  [
    {
      ...DRAFT_2019,
      $id: 'https://example.com/short',
      $recursiveAnchor: true,
      $ref: 'nested',
      maxItems: 1,
      $defs: { nested: { $id: 'nested', $recursiveAnchor: true, items: { $recursiveRef: '#' } } },
    },
    [[1]],
    [[1, 2]],
    '0: Expected at most 1 item',
  ],
])('%j', (schema, fits, misfits, ...said) => {
  const before = JSON.stringify(schema);
  expect([misfitsOf(schema, fits), misfitsOf(schema, misfits)]).toEqual([[], said]);
  expect(JSON.stringify(schema)).toBe(before);
});

const TYPES = 'Expected one of the types null, boolean, integer, number, string, array, object';
const definitions = (length: number, of: (index: number) => object) =>
  Object.fromEntries(count(length).map((index) => [index, of(index)]));
const next = (index: number) => ({ $ref: `#/$defs/${index + 1}` });

test.each<[unknown, string]>([
  [[], 'Expected a schema, which is an object or a boolean'],
  [{ type: 'objetc' }, `type: ${TYPES}: Did you mean "object"?`],
  [{ type: ['string', null] }, `type.1: ${TYPES}: Put null in quotes.`],
  [
    { properties: { a: { required: true } } },
    'properties.a.required: Expected a list of keys: List the key under "required" in the schema of its object.',
  ],
  [{ ...TEXT, $defs: { unused: { minLength: -1 } } }, '$defs.unused.minLength: Expected a whole number from 0'],
  [{ anyOf: [] }, 'anyOf: Expected a list of schemas'],
  [{ multipleOf: 0 }, 'multipleOf: Expected a number above 0'],
  [{ ...DRAFT_7, exclusiveMinimum: true }, 'exclusiveMinimum: Expected a number'],
  [{ ...DRAFT_2020, items: [TEXT] }, 'items: Expected a schema: In 2020-12, a list of schemas is prefixItems.'],
  [{ pattern: '(' }, 'pattern: Expected a regular expression that JavaScript can read'],
  [
    { $schema: 'http://json-schema.org/draft-03/schema#' },
    '$schema: Expected a draft from 4 to 2020-12, not "http://json-schema.org/draft-03/schema#"',
  ],
  [{ $ref: '#/$defs/prot', $defs: { port: {} } }, '$ref: Nothing is at "#/$defs/prot": Did you mean "port"?'],
  [{ $ref: '#n' }, '$ref: No schema has the anchor "n"'],
  [{ $ref: '#%' }, '$ref: "#%" is not a URL'],
  [{ $ref: 'other.json' }, '$ref: Cannot follow "other.json": this schema is in no file'],
  [{ $ref: '#' }, 'References run in a circle without a step into the value'],
  [
    { $ref: '#/$defs/0', $defs: { 0: { anyOf: [next(0)] }, 1: { not: next(-1) } } },
    'References run in a circle without a step into the value',
  ],
  [{ $ref: '#/$defs/0', $defs: { ...definitions(600, next), 600: {} } }, 'References lead on more than 500 times'],
  [
    { ...TEXT, $defs: definitions(101, (index) => ({ $dynamicAnchor: `a${index}` })) },
    'Expected at most 100 dynamic anchors',
  ],
  [{ apiVersion: 'v1', kind: 'Pod' }, 'This is no JSON Schema, and defines no kind of Kubernetes'],
  [
    { openapi: '3.1.0' },
    'This is no JSON Schema, and defines no kind of Kubernetes: To use one of its schemas, name a file that refers to it with $ref.',
  ],
])('refuses wrong schema %#', (schema, fault) => expect(faultOf(schema)).toBe(fault));

test('refuses an object that holds itself', () => {
  const schema: Record<string, unknown> = {};
  schema.items = schema;
  expect(faultOf(schema)).toMatch(/Schemas are nested more than 500 deep$/);
});

test.each([
  [
    { ...TEXT, requird: ['a'], title: 'a', 'x-own': 1 },
    'The unknown keyword "requird" checks nothing Did you mean "required"?',
  ],
  [{ replicas: 1 }, 'This schema has no rule, so everything fits'],
])('warns of %j', (schema, warning) => {
  const warnings: string[] = [];
  read(schema, warnings);
  expect(warnings).toEqual([warning]);
});

test('gives up on references that double the work at each step', () => {
  const $defs = { ...definitions(40, (index) => ({ allOf: [next(index), next(index)] })), 40: TEXT };
  expect(() => misfitsOf({ $ref: '#/$defs/0', $defs }, '')).toThrow(TooHard);
});

test.each([
  ['^[[:alpha:]]+\\z', 'aB', 'a1'],
  ['\\A(?P<name>a)\\_{}', 'a_{}', 'ba_{}'],
  ['^(?i)(abort|warn)?$', 'WaRn', 'warns'],
  ['(?i)^[^a-cX]\\d[g-i_]\\x41$', 'd1HA', 'B1hA'],
])('reads the pattern %s of another language', (pattern, matching, other) => {
  const expression = new RegExp(portablePattern(pattern)!, 'u');
  expect([expression.test(matching), expression.test(other)]).toEqual([true, false]);
});

test.each(['[[:punct:]]', 'a(?i)b'])('does not guess at the pattern %s', (pattern) =>
  expect(portablePattern(pattern)).toBeUndefined(),
);
