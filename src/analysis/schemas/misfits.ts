// What is said of a part of a template that does not fit the schema of its result.
import type { Site } from '../../errors/locate.js';
import { quote } from '../../errors/place.js';
import { closest, didYouMean } from '../../errors/suggest.js';
import {
  missingKey,
  namedKeysOf,
  unexpected,
  unknownKey,
  type Misfit,
  type Schema,
  type Type,
} from '../../schemas/schema.js';
import { bare } from '../../syntax/marked.js';
import type { Node } from '../../syntax/nodes.js';
import { writePath } from '../data-paths.js';
import { EACH, type Input } from '../input.js';
import { describeKinds, SCALAR, TEXT, type Kinds } from '../kinds.js';
import type { Description, Mistake } from '../mistakes.js';
import { omits } from '../passing.js';
import { kindsOfTypes } from './contract.js';

/** Where a value stands. */
export interface Standing {
  /** The innermost node that gives it. */
  readonly node: Node;
  /** Whether nothing can replace it in the result. */
  readonly stays: boolean;
}

function siteOf(node: Node): Site {
  return node.kind === 'placeholder' ? node : { place: node.place };
}

function misfit(description: Omit<Description, 'site'> & Partial<Description>, { node, stays }: Standing): Mistake {
  const isCertain = stays && !(node.kind === 'placeholder' && omits(node.expression));
  const placed = { site: siteOf(node), ...description };
  return isCertain
    ? { ...placed, severity: 'error', code: 'SCHEMA' }
    : { ...placed, severity: 'warning', code: 'WOULD_FAIL' };
}

function within(reason: string, input: Input | undefined): string {
  const path = input && writePath(input.keys.map((key) => (key === EACH ? '*' : key)));
  return path ? `${reason} in ${path.replaceAll('["*"]', '[*]')}` : reason;
}

/** `inner` is the place at fault, if that is within data that the node inserts. */
export function wrongKind(
  found: Kinds,
  types: readonly Type[],
  standing: Standing,
  { isOfSample, inner }: { isOfSample: boolean; inner: Input | undefined },
): Mistake {
  const { node } = standing;
  const shown = types.filter((type) => type !== 'integer' || !types.includes('number'));
  const reason = within(unexpected([], describeKinds(found), shown).reason, inner);
  const hint = inner ? undefined : conversionOf(node, found, kindsOfTypes(types));
  return isOfSample
    ? { reason, hint, site: siteOf(node), severity: 'warning', code: 'WRONG_KIND' }
    : misfit({ reason, hint }, standing);
}

function conversionOf(node: Node, found: Kinds, allowed: Kinds): string | undefined {
  if (node.kind === 'placeholder' && node.role === 'text')
    return 'To keep the kind of the value, put & before the placeholder.';
  if (found & ~SCALAR || !(allowed & SCALAR)) return undefined;
  if (found === TEXT) return node.kind === 'placeholder' ? 'To convert text, add | number or | boolean.' : undefined;
  if (!(allowed & TEXT)) return undefined;
  return node.kind === 'constant'
    ? 'For a string, put it in quotes.'
    : 'For a string, make text of it, as a placeholder without & does.';
}

export function wrongLiteral(literal: unknown, { reason, choices = [] }: Misfit, standing: Standing): Mistake {
  return misfit({ reason, hint: didYouMean(closest(String(bare(literal)), choices.map(String))) }, standing);
}

/** `holder` is present if the key is one of the sample. */
export function wrongKey(key: string, schema: Schema, standing: Standing, holder?: Input): Mistake {
  const { hint, choices: [meant] = [] } = unknownKey([key], namedKeysOf(schema));
  const reason = within(`Unknown key ${quote(key)}`, holder);
  const { place } = standing.node;
  if (holder) return misfit({ reason, hint }, { ...standing, stays: false });
  // An expression has written it.
  if (place.key !== key) return misfit({ reason, hint }, standing);
  const site = { place, source: key, inKey: true, start: 0, end: key.length };
  return misfit({ reason, hint, site, replacement: meant as string | undefined }, standing);
}

export function absentKey(key: string, standing: Standing): Mistake {
  return misfit({ reason: missingKey([], [key]).reason, hint: undefined }, standing);
}

export function unknownKind({ reason, hint }: Misfit, node: Node): Mistake {
  return { reason, hint, site: siteOf(node), severity: 'warning', code: 'UNKNOWN_KIND' };
}
