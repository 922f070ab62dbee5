import { defineFilter } from '../runtime/built-in.js';
import { COST } from '../syntax/costs.js';
import { asText, asTextAt } from './arguments.js';

const APOSTROPHE = /['\u2019]/g;

const asName = asTextAt(COST.wordCharacter);

/** The words of a name or a phrase, in lower case. Its patterns are slow to build, so they wait for the first call. */
function wordsOf(text: string): string[] {
  // A capital starts a word after a small letter (`base64URL`) or before one (`HTTPSize`), so `K8S` stays whole.
  const wordStart = /(?=\p{Lu})(?:(?<=\p{Ll}[\p{M}\p{N}]*)|(?=.\p{M}*\p{Ll}))/gu;
  const separator = /(?![\p{M}\p{N}])\P{L}/u;
  return text.replace(APOSTROPHE, '').replace(wordStart, ' ').toLowerCase().split(separator).filter(Boolean);
}

function capitalize(text: string): string {
  const [first = ''] = text;
  return first.toUpperCase() + text.slice(first.length);
}

export const WORD_FILTERS = [
  defineFilter('scalar | capitalize -> text', 'With its first letter in upper case', asText, (_, text) =>
    capitalize(text),
  ),
  defineFilter('scalar | camelCase -> text', 'Its words as maxPoolSize', asName, (_, text) =>
    wordsOf(text)
      .map((word, index) => (index === 0 ? word : capitalize(word)))
      .join(''),
  ),
  defineFilter('scalar | snakeCase -> text', 'Its words as max_pool_size', asName, (_, text) =>
    wordsOf(text).join('_'),
  ),
  defineFilter('scalar | kebabCase -> text', 'Its words as max-pool-size', asName, (_, text) =>
    wordsOf(text).join('-'),
  ),
];
