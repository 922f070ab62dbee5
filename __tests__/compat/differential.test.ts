// Ordinary templates must give what the real packages give. The generators stay clear of those packages' defects.
import { buildSync } from 'esbuild';
import fc from 'fast-check';

function original(name: string): any {
  if (name !== 'pupa') return jest.requireActual(name);
  // Bundling turns this ES module into one that jest can load.
  const [bundle] = buildSync({
    entryPoints: [name],
    bundle: true,
    format: 'cjs',
    platform: 'node',
    write: false,
  }).outputFiles;
  const module = { exports: {} };
  new Function('module', 'exports', 'require', bundle!.text)(module, module.exports, require);
  return module.exports;
}

const adapter = (name: string): any => jest.requireActual(`../../src/compat/${name}`);

const oneOf = fc.constantFrom;
const word = oneOf('oak', 'Red fox', 'a<b & "c"', "it's", 'x=1;y', 'größe', 'http://h/p?q');
const number = fc.oneof(fc.integer({ min: -99, max: 9999 }), oneOf(0.5, 2.25));
const data = fc.record({
  name: word,
  count: number,
  on: fc.boolean(),
  user: fc.record({ city: word, age: number, tags: fc.array(word, { minLength: 2, maxLength: 3 }) }),
  rows: fc.array(fc.record({ id: number, label: word }), { minLength: 1, maxLength: 3 }),
});

const scalarPath = oneOf('name', 'count', 'on', 'user.city', 'user.age', 'user.tags.1', 'rows.0.id', 'rows.0.label');
const foundPath = fc.oneof(
  { arbitrary: scalarPath, weight: 3 },
  { arbitrary: oneOf('user', 'user.tags', 'rows.0'), weight: 1 },
);
const anyPath = fc.oneof({ arbitrary: foundPath, weight: 9 }, { arbitrary: oneOf('gone', 'user.gone'), weight: 1 });
const filler = oneOf('', '', ' ', '-', 'to ', '/v1/', '!', ' and ', '\n');

/** Fills the `_` of one of the forms. */
const tagOf = (path: fc.Arbitrary<string>, ...forms: string[]) =>
  fc.tuple(oneOf(...forms), path).map(([form, inner]) => form.replace('_', () => inner));

const textOf = (tag: fc.Arbitrary<string>) =>
  fc.array(fc.tuple(filler, tag, filler), { maxLength: 3 }).map((parts) => parts.flat().join(''));

function treeOf(tag: fc.Arbitrary<string>, ...more: fc.Arbitrary<unknown>[]) {
  const leaf = fc.oneof(tag, textOf(tag), number, fc.boolean(), ...more);
  const objectOf = (value: fc.Arbitrary<unknown>) => fc.dictionary(oneOf('a', 'b', 'c', 'd e'), value, { maxKeys: 3 });
  return objectOf(fc.oneof(leaf, objectOf(leaf), fc.array(leaf, { maxLength: 3 })));
}

function agree(
  name: string,
  inputs: fc.Arbitrary<unknown[]>,
  call: (api: any, ...input: any[]) => unknown,
  real = name,
) {
  const apis = [adapter(name), original(real)];
  let results = 0;
  const property = fc.property(inputs, (input) => {
    const [ours, theirs] = apis.map((api) => {
      try {
        // Some packages change their arguments.
        return { value: call(api, ...JSON.parse(JSON.stringify(input))) };
      } catch (error) {
        return { thrown: (error as Error).message };
      }
    });
    expect(ours).toEqual(theirs);
    if ('value' in ours!) results++;
  });
  fc.assert(property, { seed: 5, numRuns: 600 });
  expect(results).toBeGreaterThan(300);
}

const main = (api: any) => api.default ?? api;

test('object-placeholder', () => {
  const loop = fc
    .array(fc.oneof(tagOf(oneOf('@.row.id', '@.row', 'name'), '{{_}}', '&{{ _ }}', '#{{ _ }}')), { maxLength: 2 })
    .chain((body) => oneOf('@{{ rows | row }}', '@{{gone|row}}').map((header) => [header, ...body]));
  const tag = tagOf(fc.oneof(anyPath, oneOf('rows[0].id', 'rows.length')), '{{_}}', '{{ _ }}');
  const template = treeOf(tag, tagOf(anyPath, '&{{ _ }}', '...{{_}}', '?{{_}}'), loop);
  const options = fc.record(
    { error: fc.boolean(), clone: fc.boolean(), stringify: fc.boolean() },
    { requiredKeys: [] },
  );
  agree('object-placeholder', fc.tuple(template, data, options), (api, ...input) => main(api)(...input));
});

test('json-placeholder-replacer 2', () => {
  const template = treeOf(tagOf(anyPath, '{{_}}', '<<_>>', '{{_:spare}}', '<<_:12>>', '{{_:}}', '{{ _ }}'));
  agree('json-placeholder-replacer', fc.tuple(template, data, fc.record({ name: word })), (api, json, older, newer) =>
    new api.JsonPlaceholderReplacer().addVariableMap(older).addVariableMap(newer).replace(json),
  );
});

test('json-placeholder-replacer 1', () => {
  // Version 1 parses every leaf as JSON, so each text here ends in a word.
  const tag = tagOf(oneOf('count', 'on', 'user.age', 'gone'), '#{_}#', '~~_~~');
  const template = fc.array(
    fc.oneof(
      tag,
      textOf(tag).map((text) => `${text}end`),
    ),
  );
  const call = (api: any, json: unknown, map: unknown) =>
    new api.JsonPlaceholderReplacer({ begin: '#{', end: '}#' }, { begin: '~~', end: '~~' })
      .addVariableMap(map)
      .replace(json);
  agree('json-placeholder-replacer', fc.tuple(template, data), call, 'json-placeholder-replacer-1');
});

test('expand', () => {
  const inner = fc.oneof(anyPath, oneOf('name.css', 'alias', 'twice(name)', 'twice(user.age)', 'name.toUpperCase()'));
  agree('expand', fc.tuple(treeOf(tagOf(inner, '<%= _ %>', '<%-_%>')), data), (api, template, given) =>
    main(api)()(template, { ...given, alias: '<%= user.city %>!', twice: (value: string) => value + value }),
  );
});

test('popu', () => {
  const braced = tagOf(anyPath, '${_}', '${_:-80}', '${_:=x}', '${_:+set}', '${_:?needed}');
  const tag = fc.oneof(braced, tagOf(scalarPath, '${_:#}'), tagOf(oneOf('name', 'count', 'gone'), '$_.'));
  // A list inside text brings commas, which the real package then splits even in prose.
  const template = treeOf(tag.filter((text) => !/tags[:}]/.test(text)));
  agree('popu', fc.tuple(template, data, fc.record({ ignoreErrors: fc.boolean() })), (api, ...input) =>
    api.renderObject(...input),
  );
});

test('pupa', () => {
  const tag = fc.oneof(
    tagOf(anyPath, '{_}', '{{_}}', '{_ | wrap}', '{{_|wrap|wrap}}', '{{{_}}}'),
    oneOf('\\{a\\}', '{ }', '{a|nope}'),
  );
  agree('pupa', fc.tuple(textOf(tag), data, fc.boolean()), (api, template, given, ignoreMissing) =>
    api.default(template, given, { ignoreMissing, filters: { wrap: (value: unknown) => `<${value}>` } }),
  );
});

test('pupa on stray braces and backslashes', () => {
  const template = fc.array(oneOf('{', '{', '}', '}', 'a', 'a', '0', '\\', ' ', '|', '.'), { maxLength: 9 });
  agree('pupa', fc.tuple(template), (api, parts) =>
    api.default(parts.join(''), { a: '<', 0: '>' }, { ignoreMissing: true }),
  );
});

test('replaces', () => {
  const tag = fc.oneof(tagOf(anyPath, '{v:_}', '{v~_}', '{v@_}', '{v$_}', '{v%_}'), tagOf(foundPath, '{v<>_}'));
  agree('replaces', fc.tuple(textOf(tag), data), (api, template, given) =>
    main(api)(template, /{v(\W+)([^}]+?)}/g, given),
  );
});

test('secure-template', () => {
  const tag = tagOf(
    fc.oneof(anyPath, oneOf('rows[0].id', 'user.tags[7]', 'rows.length')),
    '{_}',
    '{_}',
    '{{_}}.',
    '{ _ }',
  );
  agree('secure-template', fc.tuple(textOf(tag), data), (api, template, given) => api.compile(template)(given));
});

test('subslate', () => {
  const path = fc.oneof(foundPath, oneOf('gone', 'user["city"]', "rows[ '0' ].id"));
  // The real package mixes up a path that comes twice.
  const template = fc
    .uniqueArray(path, { maxLength: 4 })
    .map((paths) => paths.map((inner) => `\${ ${inner} } and `).join(''));
  agree('subslate', fc.tuple(template, data), (api, ...input) => api.subslate(...input));
});

test('subslate: its helpers', () => {
  const flags = fc.shuffledSubarray(['html', 'url', 'js', 'json'], { minLength: 1 });
  agree('subslate', fc.tuple(flags, oneOf('a', '.', '<', '€', 'a["b"]', '😀', '')), (api, names, character) => {
    const escapeSep = Object.fromEntries(names.map((name: string) => [name, true]));
    const { sanitizer, ...options } = api.getDefaultOptions({ escapeSep, startStopPairs: ['%', ['(', ')']] });
    return [api.getSeparators(escapeSep), api.createEscapes(character, escapeSep), options, sanitizer({ value: 1 })];
  });
});

test('text-template', () => {
  // prettier-ignore
  const expression = oneOf(
    'name', 'user.tags', 'rows[0].id', 'gone', 'user.gone', 'user.gone.x', 'user.gone?.x', 'user.gone.trim()', '7',
    'count-1', 'count * 2 + user.age', '1e-2 - count', '"a-b" + name', 'on ? name : "no"', '(on && count)', 'gone ?? 1',
    'user.gone ?? 1', 'count >= user.age', 'name.toUpperCase()', 'name.nope()', 'user.tags.join(" + ")', 'count +',
  );
  const slot = tagOf(expression, '<!-- _ --><!-- -->', '<!--_-->old<!-- -->');
  const call = (api: any, text: string, given: unknown, removeOnError: boolean, behavior: string) =>
    new api.TextTemplate(text, { removeOnError, behavior, language: 'html' }).render(given);
  const inputs = fc.oneof(
    fc.tuple(textOf(tagOf(expression, '{{_}}', '{{ _ }}')), data, fc.boolean(), fc.constant('')),
    fc.tuple(textOf(slot), data, fc.boolean(), fc.constant('slot')),
  );
  agree('text-template', inputs, call, 'text-template-forked');
});
