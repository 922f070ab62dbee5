// What the pass knows of each expression, and how an editor words that.
import { EACH } from '../../analysis/input.js';
import { ANY, BOOLEAN, DATE, FUNCTION, LIST, NULL, NUMBER, OBJECT, TEXT } from '../../analysis/kinds.js';
import type { Notes, Spot } from '../../analysis/notes.js';
import type { PassOptions } from '../../analysis/pass.js';
import { layersOf, likelyKinds, step, type Value } from '../../analysis/shapes.js';
import type { Expression } from '../../syntax/expressions.js';

const MOST_KEYS = 8;
const WORDS = Object.entries({
  text: TEXT,
  number: NUMBER,
  boolean: BOOLEAN,
  date: DATE,
  function: FUNCTION,
  null: NULL,
});

export interface Survey {
  notes: Notes;
  /** An expression stands once for each way in which its function or file is called. */
  sightings: { node: Expression; value: Value; spot: Spot }[];
}

export function survey(takeNotes: (observe: PassOptions['observe']) => Notes): Survey {
  const sightings: Survey['sightings'] = [];
  return { sightings, notes: takeNotes((node, value, spot) => sightings.push({ node, value, spot })) };
}

/** The keys that the sample, the schema or the template gives a value, each with where it is from. */
export function keysOf(value: Value): Map<string, 'data' | 'template'> {
  const keys = new Map<string, 'data' | 'template'>();
  for (const shape of layersOf(value).shapes) {
    const own = shape.form === 'input' ? shape.knownKeys : shape.form === 'object' ? shape.members.keys() : [];
    for (const key of own) if (!keys.has(key)) keys.set(key, shape.form === 'input' ? 'data' : 'template');
  }
  return keys;
}

/** As in `[{ name: text, ports: [number] }]`, down to `depth` objects. It never has a value. Empty if nothing is known. */
export function describeShape(value: Value, depth: number): string {
  const kinds = likelyKinds(value);
  if (kinds === ANY) return '';
  const forms = WORDS.filter(([, kind]) => kinds & kind).map(([word]) => word);
  // A list may hold itself.
  if (kinds & LIST) forms.unshift(`[${(depth >= 0 && describeShape(step(value, EACH), depth - 1 / 2)) || '…'}]`);
  if (kinds & OBJECT) forms.unshift(describeObject(value, depth));
  return forms.join(' | ');
}

function describeObject(value: Value, depth: number): string {
  const keys = [...keysOf(value).keys()];
  const members = keys.slice(0, depth > 0 ? MOST_KEYS : 0).map((key) => withShape(key, step(value, key), depth - 1));
  return `{ ${[...members, ...(keys.length > members.length || keys.length === 0 ? ['…'] : [])].join(', ')} }`;
}

export function withShape(name: string, value: Value, depth: number): string {
  const shape = describeShape(value, depth);
  return shape ? `${name}: ${shape}` : name;
}
