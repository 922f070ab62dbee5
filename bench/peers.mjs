// Other libraries as contenders. A template of bare paths is translated for each; richer ones are written by hand.

const TAG = /<< (.+?) >>/g;
const TYPED = /^&<< (.+) >>$/;
const LOOP = /^@<< (.+) \| (\w+) >>$/;

function translate(value, dialect) {
  if (typeof value === 'string') {
    const [, path] = TYPED.exec(value) ?? [];
    return path ? dialect.typed(path) : value.replace(TAG, (_, name) => dialect.text(name));
  }
  if (Array.isArray(value)) {
    const [, list, item] = LOOP.exec(value[0]) ?? [];
    return list
      ? dialect.loop(list, item, translate(value[1], dialect))
      : value.map((item) => translate(item, dialect));
  }
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, translate(item, dialect)]));
}

const dollar = (path) => `\${${path}}`;
const braces = (path) => `{{${path}}}`;
// In the workloads, every loop names its item `row`.
const alias = (path) => path.replace(/^row\b/, '@.row');

const DIALECTS = {
  jempl: { text: dollar, typed: dollar, loop: (list, item, body) => [{ [`$for ${item} in ${list}`]: [body] }] },
  'json-e': {
    text: dollar,
    typed: (path) => ({ $eval: path }),
    loop: (list, item, body) => ({ $map: { $eval: list }, [`each(${item})`]: body }),
  },
  'object-placeholder': {
    text: (path) => braces(alias(path)),
    typed: (path) => `&${braces(alias(path))}`,
    loop: (list, item, body) => [`@{{ ${list} | ${item} }}`, body],
  },
  'json-templates': { text: braces, typed: braces },
  'json-placeholder-replacer': { text: braces, typed: braces },
  expand: { text: (path) => `<%= ${path} %>`, typed: (path) => `<%= ${path} %>` },
};

/** The template as a peer reads it. It is parsed anew, so its strings are as flat as those of a file. */
export function inSyntaxOf(peer, template) {
  return JSON.parse(JSON.stringify(translate(template, DIALECTS[peer])));
}

/** How each peer renders in one call. A process loads only the peer that it times. */
export const RENDERERS = {
  jempl: async () => (await import('jempl')).parseAndRender,
  'object-placeholder': async () => (await import('object-placeholder')).default,
  'json-e': async () => (await import('json-e')).default,
  async 'json-templates'() {
    const { default: parse } = await import('json-templates');
    return (template, data) => parse(template)(data);
  },
  async 'json-placeholder-replacer'() {
    const { JsonPlaceholderReplacer } = await import('json-placeholder-replacer');
    return (template, data) => new JsonPlaceholderReplacer().replaceWith(template, data);
  },
  async expand() {
    const { default: createExpand } = await import('expand');
    return (template) => createExpand()(template);
  },
};

const COMPILERS = {
  async jempl(template) {
    const { parse, render } = await import('jempl');
    const tree = parse(template);
    return (data) => render(tree, data);
  },
  'json-templates': async (template) => (await import('json-templates')).default(template),
};

export const LOOPING_PEERS = ['jempl', 'object-placeholder', 'json-e'];
export const PEERS = [...LOOPING_PEERS, 'json-templates', 'json-placeholder-replacer'];
/** These write into their template, so each call needs a fresh one. */
const OVERWRITING = ['json-placeholder-replacer', 'expand'];

async function inOneCall(peer, template) {
  const render = await RENDERERS[peer]();
  return OVERWRITING.includes(peer)
    ? { input: () => structuredClone(template), run: (data, fresh) => render(fresh, data) }
    : { run: (data) => render(template, data) };
}

/** Each peer at its fastest: compiled, if it can compile. */
export function theirs(template, peers) {
  const contenderOf = (peer) =>
    peer in COMPILERS
      ? [`${peer}, compiled`, async () => ({ run: await COMPILERS[peer](inSyntaxOf(peer, template)) })]
      : [peer, () => inOneCall(peer, inSyntaxOf(peer, template))];
  return Object.fromEntries(peers.map(contenderOf));
}

/** `functions` are added to the context, which is how json-e's users supply what it has no operator for. */
export function withJsonE(template, functions) {
  return async () => {
    const render = await RENDERERS['json-e']();
    return { run: (data) => render(template, { ...data, ...functions }) };
  };
}

export function withJsonata(source) {
  return async () => {
    const expression = (await import('jsonata')).default(source);
    return { run: (data) => expression.evaluate(data) };
  };
}
