import { getOwn } from '../../../../src/formats/values.js';
import { asWritten, bare } from '../../../../src/syntax/marked.js';
import { isArray, isPlainObject } from '../../../../src/syntax/plain.js';
import type { Pair } from '../../../../src/syntax/scanner.js';
import { languageIn } from '../options.js';
import { dataOf, read, unlessProblem } from '../read.js';
import type { State } from '../state.js';
import { filters, functions, methodsOf, takesSelector } from './built-ins.js';
import { valuesOf } from './probe.js';
import type { Suggestion } from './suggestion.js';
import { layersAt, localOf, undecorated, type Layer } from './surroundings.js';
import { readUnfinished, type Arrow } from './unfinished.js';

/** A key that a path can spell without brackets. */
const NAME = /^[\p{L}\p{N}\p{M}_$]+(?:[-.][\p{L}\p{N}\p{M}_$]+)*$/u;
const LONGEST_PREVIEW = 24;

const ROOTS: Suggestion[] = [
  { name: '$data', kind: 'built-in', help: 'Starts a path at the data only' },
  { name: '$self', kind: 'built-in', help: 'Starts a path at the template only' },
];
const LENGTH: Suggestion = { name: 'length', kind: 'data', help: 'How long it is' };

/** What may stand at an offset of the template, in a placeholder that holds `before` up to there. */
export function suggest(state: State, offset: number, before: string): Suggestion[] {
  const all = unlessProblem(() => suggestionsAt(state, offset, before)) ?? [];
  // The first of a name hides the others, as it does in a render.
  const seen = new Set<string>();
  return all.filter(({ name }) => !seen.has(name) && seen.add(name));
}

function suggestionsAt(state: State, offset: number, before: string): Suggestion[] {
  const options = read(state, 'options');
  const { pairs, settings } = languageIn(options);
  // While the user types, either may not parse. What does still helps.
  const data = unlessProblem(() => dataOf(read(state, 'data')));
  const documents = unlessProblem(() => read(state, 'template', pairs).documents) ?? [];
  if (!settings.grammar.sigils) return before === '' ? keysOf([data], 'data') : [];

  const { expected, arrows } = readUnfinished(before.replaceAll('\\"', '"'));
  const around = documents.map((document) => layersAt(document, offset, pairs)).find(Boolean) ?? [];
  const layers = [...around, ...arrows.flatMap(layersOf)];
  const root = around[0]?.kind === 'object' ? around[0].object : undefined;
  const probe = (expression: string, ...inner: Layer[]): unknown[] =>
    valuesOf(expression, [...layers, ...inner], data, (added) => languageIn(options, added));

  switch (expected.kind) {
    case 'nothing':
      return [];
    case 'filter':
      return filters();
    case 'name':
      return [
        ...layers.toReversed().flatMap((layer) => variablesOf(layer, pairs)),
        ...keysOf([data], 'data'),
        ...keysOf([root], 'template'),
        ...functions(),
        ...ROOTS,
      ];
    case 'sibling':
      return keysOf([objectsOf(around).at(-expected.levels)], 'template');
    case 'member': {
      const values = probe(expected.target);
      if (values.length > 0) return membersOf(values);
      // A part of the template has no value yet while the cursor is inside it.
      return keysOf([partOf(root, expected.target.replace(/^\$self\.?/, ''))], 'template');
    }
    case 'argument': {
      if (!takesSelector(expected.filter)) return [];
      const path = `current.${expected.path}`.replace(/\.$/, '');
      return keysOf(probe(path, { kind: 'loop', header: `(${expected.list})`, names: [] }), 'data');
    }
  }
}

/** An arrow function gets the items of its list one by one, as a loop does. */
function layersOf({ parameters, item, list }: Arrow): Layer[] {
  const loop: Layer[] = item ? [{ kind: 'loop', header: `${list} | ${item}`, names: [] }] : [];
  return [...loop, { kind: 'function', names: parameters.filter(Boolean) }];
}

function objectsOf(layers: Layer[]): unknown[] {
  return layers.flatMap((layer) => (layer.kind === 'object' && !layer.isMerged ? [layer.object] : []));
}

function variablesOf(layer: Layer, pairs: readonly Pair[]): Suggestion[] {
  if (layer.kind !== 'object') {
    const detail = layer.kind === 'loop' ? 'of the loop' : 'parameter';
    return layer.names.map((name) => ({ name, kind: 'variable', detail }));
  }
  return Object.keys(layer.object).flatMap((key): Suggestion[] => {
    const { name, parameters } = localOf(key, pairs) ?? {};
    if (!name) return [];
    if (!parameters) return [{ name, kind: 'variable', detail: 'local name' }];
    const call = parameters.length > 0 ? 'arguments' : 'empty';
    return [{ name, kind: 'variable', detail: `(${parameters.join(', ')})`, call }];
  });
}

function partOf(template: unknown, path: string): unknown {
  const step = (part: unknown, key: string): unknown =>
    isPlainObject(part) ? undecorated(getOwn(part, key)) : undefined;
  return path.split('.').filter(Boolean).reduce(step, template);
}

function membersOf(values: unknown[]): Suggestion[] {
  const hasLength = values.some((value) => typeof value === 'string' || isArray(value));
  return [...keysOf(values, 'data'), ...(hasLength ? [LENGTH] : []), ...methodsOf(values)];
}

function keysOf(values: unknown[], kind: 'data' | 'template'): Suggestion[] {
  return values
    .filter(isPlainObject)
    .flatMap((object) => Object.entries(object))
    .filter(([name]) => NAME.test(name))
    .map(([name, value]) => ({ name, kind, detail: kind === 'data' ? previewOf(value) : 'in the template' }));
}

function previewOf(marked: unknown): string {
  const value = bare(marked);
  if (isArray(value)) return `a list of ${value.length}`;
  if (isPlainObject(value)) return '{ … }';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(asWritten(marked));
  return text.length > LONGEST_PREVIEW ? `${text.slice(0, LONGEST_PREVIEW)}…` : text;
}
