// Calls as the older packages' own users write them.
import expand, { type Options as ExpandOptions } from 'deeplate/compat/expand';
import { JsonPlaceholderReplacer } from 'deeplate/compat/json-placeholder-replacer';
import { render } from 'deeplate/compat/object-handlebars';
import placeholder, { replace } from 'deeplate/compat/object-placeholder';
import popu, { template } from 'deeplate/compat/popu';
import pupa, { type Options as PupaOptions } from 'deeplate/compat/pupa';
import replaces from 'deeplate/compat/replaces';
import { compile } from 'deeplate/compat/secure-template';
import fill, { type Schema } from 'deeplate/compat/string-objects';
import { subslate } from 'deeplate/compat/subslate';
import { TextTemplate, type TextTemplateOptions } from 'deeplate/compat/text-template';
import { check, typed } from './check.js';

interface Data {
  a: string;
}
const data: Data = { a: 'x' };
const upper = (text: string) => text.toUpperCase();

check(expand(typed<ExpandOptions>({ regex: /:(\w+)/ }))<string>(':a', data)).is<string>('x');
check(new JsonPlaceholderReplacer({ begin: '%', end: '%' }).addVariableMap(data).replace({ a: '%a%' })).is<Data>(data);
check(new JsonPlaceholderReplacer({ nullishValues: [null] }).replaceWith(['{{a}}'], data)).is<string[]>(['x']);
check(render({ a: 'x', b: '{{a|upper}}' }, { upper }).b).is<string>('X');
check(placeholder<Data>({ a: '{{a}}' }, data, { error: ({ path }) => path })).is<Data>(data);
check(replace({ template: '{{a}}' })({ options: {} })({ data })).is<unknown>('x');
check(popu({ a: '$a' }, data, (text, view) => template(text, view)).a).is<unknown>('x');
check(pupa('{a|upper}', data, typed<PupaOptions>({ filters: { upper } }))).is<string>('X');
check(replaces.modifier['<>']!('key', replaces(':a', /(:)(a)/, data))).is<unknown>('x');
check(compile('{a}', upper)(data)).is<string>('X');
check(fill('{a}', typed<Schema>(new Map([['a', 1]])))).is<string>('1');
check(subslate('%a%', data, { startStopPairs: ['%', ['(', ')']], sanitizer: ({ value }) => `${value}` })).is<string>(
  'x',
);
check(new TextTemplate('{{a}}', typed<TextTemplateOptions>({})).render(data)).is<string>('x');
