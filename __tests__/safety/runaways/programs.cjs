// Whole programs: what is not one render, and the adapters.
const { compile, render } = require('deeplate');
const { list, object, chain, nest, MEGABYTE } = require('./parts.cjs');

const compat = (name) => require(`deeplate/compat/${name}`);
const replacer = (map) => new (compat('json-placeholder-replacer').JsonPlaceholderReplacer)().addVariableMap(map);
const textTemplate = (text, data, options) => new (compat('text-template').TextTemplate)(text, options).render(data);
const shared = () => nest(99, 1, (x) => [x, x]);
const deep = () => nest(MEGABYTE, '', (x) => [x]);

function heated(width) {
  const compiled = compile(object(width, (n) => [`key${n}`, '<< a >>']));
  for (let call = 0; call < 150; call++) compiled({ a: call });
}

/** For each adapter: how to render a string, and a tag for the path `a`. */
const ADAPTERS = {
  expand: [(text, data) => compat('expand')()(text, data), '<%= a %>'],
  'json-placeholder-replacer': [(text, data) => replacer(data).replace([text]), '{{a}}'],
  'object-handlebars': [(text, data) => compat('object-handlebars').render({ ...data, text }), '{{a}}'],
  'object-placeholder': [(text, data) => compat('object-placeholder')(text, data), '{{a}}'],
  popu: [(text, data) => compat('popu').default([text], data), '${a}'],
  pupa: [(text, data) => compat('pupa').default(text, data), '{{a}}'],
  replaces: [(text, data) => compat('replaces')(text, /{(\$)(\w)}/g, data), '{$a}'],
  'secure-template': [(text, data) => compat('secure-template').format(text, data), '{a}'],
  'string-objects': [(text, data) => compat('string-objects')(text, data), '{a}'],
  subslate: [(text, data) => compat('subslate').subslate(text, data), '${a}'],
  'text-template': [(text, data) => textTemplate(text, data), '{{a}}'],
};

const forEachAdapter = Object.entries(ADAPTERS).flatMap(([name, [fill, tag]]) => [
  [`${name}: a long value many times`, () => fill(tag.repeat(9999), { a: 'x'.repeat(MEGABYTE) })],
  [`${name}: millions of tags`, () => fill(tag.repeat(5 * MEGABYTE), { a: 1 })],
  [`${name}: unclosed openers`, () => fill(tag.split('a')[0].repeat(MEGABYTE) + 'b'.repeat(5 * MEGABYTE), {})],
  [`${name}: data that shares its parts`, () => fill(`-${tag}`, { a: shared() })],
]);

module.exports = {
  'a wide object, once it is hot': () => heated(2000),
  'an object too wide for generated code': () => heated(20_000),
  'check, with millions of errors': () =>
    compile(['@<< range(2000000) >>', '<< kez1 >>']).check(object(5000, (n) => [`key${n}`, n])),
  'variables, of thousands of conditions': () =>
    compile(object(20_000, (n) => [`?<< c${n} >>`, { k: '<< k >>' }])).variables,
  'a template as its own filter': () => {
    const again = compile('<< $data | again >>', { filters: { again: (value) => again(value) } });
    return render('<< 1 + 1 | again >>', {}, { filters: { again } });
  },
  ...Object.fromEntries(forEachAdapter),
  'expand: doubling values': () => compat('expand')()(chain(99, '', '<%= # %><%= # %>')),
  'expand: doubling objects': () => compat('expand')()(chain(99, [], ['<%= # %>', '<%= # %>'])),
  'expand: a long chain': () => compat('expand')()('<%= k99999 %>', chain(100_000, '', '<%= # %>')),
  'expand: failing calls': () => compat('expand')({ silent: true })('<%= f() %>'.repeat(200_000), {}),
  'json-placeholder-replacer: a long path': () => replacer({ a: 'x' }).replace([`{{a${'.0'.repeat(MEGABYTE)}}}`]),
  'json-placeholder-replacer: a deep template': () => replacer({}).replace(deep()),
  'object-handlebars: a tag that doubles': () => compat('object-handlebars').render({ a: '{{a}}{{a}}' }),
  'object-handlebars: a tag that multiplies': () => compat('object-handlebars').render({ a: '{{a}}'.repeat(4000) }),
  'object-handlebars: no end of passes': () =>
    compat('object-handlebars').render({ a: '{{b}}', b: '-{{a}}' }, {}, Infinity),
  'object-placeholder: nested loops': () =>
    compat('object-placeholder')(
      list(9, () => '@{{a}}'),
      { a: list(99, Number) },
    ),
  'object-placeholder: a deep template': () => compat('object-placeholder')(deep()),
  'popu: colliding keys': () =>
    compat('popu').default(
      object(200_000, (n) => [`\${k${n}}`, n]),
      {},
    ),
  'popu: a huge list': () => compat('popu').template('$a'.repeat(99), { a: '1,'.repeat(MEGABYTE / 2) }),
  'pupa: many filters': () => compat('pupa').default(`{a${' | f'.repeat(MEGABYTE)}!`, {}),
  'string-objects: calls into a wide object': () =>
    compat('string-objects')(
      '{f:1}'.repeat(99_999),
      object(99_999, (n) => [n, n]),
    ),
  'subslate: long paths': () =>
    compat('subslate').subslate(list(99_999, (n) => `\${a${'.0'.repeat(120)}.${n}}`).join(''), { a: deep() }),
  'text-template: a huge repeat': () => textTemplate('{{ "x".repeat(1e9) }}', {}),
  'text-template: failing tags': () => textTemplate('{{ ) }}'.repeat(200_000), {}),
  'text-template: slots without end': () => textTemplate('/* a */'.repeat(MEGABYTE), { a: 1 }, { behavior: 'slot' }),
};
