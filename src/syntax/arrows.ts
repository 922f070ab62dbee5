// The rules for arrow functions: how one starts, and where it may stand.

import { Fault } from '../errors/fault.js';
import { clip } from '../errors/place.js';
import { closest, didYouMean } from '../errors/suggest.js';
import type { Span } from '../errors/template-error.js';
import { foreignCallHint } from './foreign-hints.js';
import type { ParseSettings } from './grammar.js';
import { GIVEN_NAME, namingFault, parametersIn } from './names.js';
import { hasTrait, roleOf, type Signature } from './signature.js';
import { UnicodePattern } from './unicode-pattern.js';

/** All of an arrow function before its body. */
export const ARROW_HEAD = /* @__PURE__ */ new UnicodePattern(
  String.raw`(${GIVEN_NAME}|\([\p{L}\p{N}\p{M}\s_$,-]*\))\s*=>`,
  'y',
);

/** The item, its index and the list; for `reduce`, the total so far, the item and its index. */
const MOST_PARAMETERS = 3;

/** How people name the second item in JavaScript's `sort((a, b) => …)`. Here it would silently be the index. */
const SECOND_ITEM = /^(b|y|right|second|other|.*[2B])$/;

export function misplacedArrow(span: Span, hint?: string): Fault {
  hint ??= 'Only built-ins that go through a list take one, such as map, where and sum.';
  return new Fault('SYNTAX', 'An arrow function cannot stand here', { span, hint });
}

/** The parameters of an arrow function that is an argument of `builtIn`. */
export function parametersOf(head: string, span: Span, builtIn: Signature): string[] {
  const names = parametersIn(head.slice(0, -'=>'.length).replace(/[()]/g, ''));
  let fault = namingFault(names);
  if (names.length > MOST_PARAMETERS) {
    fault ??= new Fault('SYNTAX', `An arrow function has at most ${MOST_PARAMETERS} parameters`);
  } else if (builtIn.name === 'sort' && SECOND_ITEM.test(names[1] ?? '')) {
    fault ??= new Fault('SYNTAX', 'sort takes the value to sort by, and not a comparison', {
      hint: 'Write sort(item => item.key). For the other direction add | reverse.',
    });
  }
  if (!fault) return names;
  fault.details.span = span;
  throw fault;
}

export function takesTest(builtIn: Signature, position: number): boolean {
  return roleOf(builtIn, position) === 'test' || hasTrait(builtIn, 'tests');
}

/** For an arrow function that is given to a method which is not built in. */
export function arrowHintFor(name: string, { filters, methods }: ParseSettings): string {
  if (filters.has(name)) return `${name} is a filter: write list | ${name}(…).`;
  const hint = foreignCallHint(name) ?? didYouMean(closest(name, methods.keys()));
  return hint ?? `Only a built-in takes one, and there is no built-in method ${clip(name)}.`;
}
