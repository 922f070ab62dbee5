import expand from '../../src/compat/expand.js';
import { JsonPlaceholderReplacer } from '../../src/compat/json-placeholder-replacer.js';
import { render as handlebars } from '../../src/compat/object-handlebars.js';
import placeholder from '../../src/compat/object-placeholder.js';
import popu from '../../src/compat/popu.js';
import pupa from '../../src/compat/pupa.js';
import replaces from '../../src/compat/replaces.js';
import { format } from '../../src/compat/secure-template.js';
import fill from '../../src/compat/string-objects.js';
import subslate from '../../src/compat/subslate.js';
import { TextTemplate } from '../../src/compat/text-template.js';

interface Adapter {
  fill(text: string, data: object): unknown;
  tagOf(path: string): string;
}

const between = (open: string, close: string) => (path: string) => open + path + close;

/** How each adapter renders one string, and writes a tag. */
export const ADAPTERS: Record<string, Adapter> = {
  expand: { fill: (text, data) => expand()(text, data), tagOf: between('<%= ', ' %>') },
  'json-placeholder-replacer': {
    fill: (text, data) => new JsonPlaceholderReplacer().replaceWith(text, data),
    tagOf: between('{{', '}}'),
  },
  'object-handlebars': { fill: (out, data) => handlebars({ ...data, out }).out, tagOf: between('{{', '}}') },
  'object-placeholder': { fill: placeholder, tagOf: between('{{', '}}') },
  popu: { fill: popu, tagOf: between('${', '}') },
  pupa: { fill: pupa, tagOf: between('{', '}') },
  replaces: { fill: (text, data) => replaces(text, /{(:)(.+?)}/g, data), tagOf: between('{:', '}') },
  'secure-template': { fill: format, tagOf: between('{', '}') },
  'string-objects': { fill, tagOf: between('{', '}') },
  subslate: { fill: subslate, tagOf: between('${', '}') },
  'text-template': { fill: (text, data) => new TextTemplate(text).render(data), tagOf: between('{{', '}}') },
};
