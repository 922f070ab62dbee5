/** The languages whose spellings of a character are accepted. */
export type EscapeTypeFlags = { [Language in 'html' | 'url' | 'js' | 'json']?: boolean };

export type Separators = Record<'per' | 'opBracket' | 'clBracket' | 'quote' | 'apostrophe' | 'backtick', string[]>;

const ENTITIES = new Map(Object.entries({ '.': 'period', '[': 'lsqb', ']': 'rsqb', '"': 'quot', "'": 'apos' }));

const codeOf = (unit: string): string => unit.charCodeAt(0).toString(16).toUpperCase();
const eachUnit = (text: string, spell: (unit: string) => string): string => text.split('').map(spell).join('');
const inJavaScript = (text: string): string[] => [text, eachUnit(text, (unit) => `\\u${codeOf(unit)}`)];

const SPELLERS = new Map<string, (text: string) => string[]>([
  [
    'html',
    (text) => [
      eachUnit(text, (unit) => `&#x${codeOf(unit)};`),
      eachUnit(text, (unit) => (ENTITIES.has(unit) ? `&${ENTITIES.get(unit)};` : unit)),
    ],
  ],
  ['url', (text) => [encodeURIComponent(text)]],
  ['js', inJavaScript],
  ['json', inJavaScript],
]);

/** The spellings of a text in the given languages, in the order of the flags. */
export function createEscapes(text: string, flags: EscapeTypeFlags): string[] {
  const chosen = Object.entries(flags).filter(([, isOn]) => isOn);
  return [...new Set(chosen.flatMap(([language]) => SPELLERS.get(language)?.(text) ?? []))];
}

/** The spellings of the marks in a path. With no language chosen, they are the plain ones. */
export function getSeparators(flags: false | EscapeTypeFlags): Separators {
  const spell = (mark: string): string[] => {
    const spellings = flags ? createEscapes(mark, flags) : [];
    return spellings.length > 0 ? spellings : [mark];
  };
  return {
    per: spell('.'),
    opBracket: spell('['),
    clBracket: spell(']'),
    quote: spell('"'),
    apostrophe: spell("'"),
    backtick: spell('`'),
  };
}
