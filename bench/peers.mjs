// Writes one template in the syntax of each peer, so that all contenders do the same job.
import createExpand from 'expand';
import * as jempl from 'jempl';
import jsone from 'json-e';
import { JsonPlaceholderReplacer } from 'json-placeholder-replacer';
import jsonTemplates from 'json-templates';
import objectPlaceholder from 'object-placeholder';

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

export const ONE_CALL = {
  jempl: (template, data) => jempl.parseAndRender(template, data),
  'json-e': (template, data) => jsone(template, data),
  'object-placeholder': (template, data) => objectPlaceholder(template, data),
  'json-templates': (template, data) => jsonTemplates(template)(data),
  'json-placeholder-replacer': (template, data) => new JsonPlaceholderReplacer().replaceWith(template, data),
  expand: (template) => createExpand()(template),
};

export const COMPILED = {
  jempl(template) {
    const tree = jempl.parse(template);
    return (data) => jempl.render(tree, data);
  },
  'json-templates': (template) => jsonTemplates(template),
};

/** These write into their template, so each call needs a fresh one. */
export const OVERWRITING = ['json-placeholder-replacer', 'expand'];
