import type { TemplateLocation } from './template-error.js';

/** A position in the template, linked upwards so that a render that succeeds builds no paths. */
export interface Place {
  /** Absent at the root, whose key means nothing. */
  readonly parent: Place | undefined;
  readonly key: string | number;
  /** At the root, what stands for the template's file. */
  readonly document?: unknown;
}

export function locationOf(place: Place): TemplateLocation {
  const keys = [];
  for (let at = place; at.parent; at = at.parent) keys.push(at.key);
  return keys.reverse();
}

export function documentOf(place: Place): unknown {
  return place.parent ? documentOf(place.parent) : place.document;
}

export function isWithin(inner: Place | undefined, outer: Place): boolean {
  while (inner && inner !== outer) inner = inner.parent;
  return inner === outer;
}

const LONGEST_QUOTE = 80;
const LONGEST_PLACE = 400;

export function clip(text: string, most = LONGEST_QUOTE): string {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}

export function quote(text: string): string {
  return JSON.stringify(clip(text));
}

export function describePlace(place: Place): string {
  return clip(describePath(locationOf(place)), LONGEST_PLACE) || 'the root';
}

/** Writes keys as a path: `admins[1]["first name"]`. */
export function describePath(keys: TemplateLocation): string {
  const steps = keys.map((key, index) => {
    if (typeof key === 'number') return `[${key}]`;
    return /^(?![\d-])(?:\p{L}|[\d_$-]){1,80}$/u.test(key) ? (index ? '.' : '') + key : `[${quote(key)}]`;
  });
  return steps.join('');
}
