/** The languages whose spellings of a character are accepted. */
export type EscapeTypeFlags = { [Language in 'html' | 'url' | 'js' | 'json']?: boolean };

export type Separators = Record<'per' | 'opBracket' | 'clBracket' | 'quote' | 'apostrophe' | 'backtick', string[]>;

const ENTITIES = new Map(Object.entries({ '.': 'period', '[': 'lsqb', ']': 'rsqb', '"': 'quot', "'": 'apos' }));

/** The spellings of one character in the given languages. */
export function createEscapes(character: string, { html, url, js, json }: EscapeTypeFlags): string[] {
  const code = character.charCodeAt(0).toString(16).toUpperCase();
  const entity = ENTITIES.get(character);
  const spellings = [
    ...(html ? [`&#x${code};`, entity ? `&${entity};` : character] : []),
    ...(url ? [encodeURIComponent(character)] : []),
    ...(js || json ? [character, `\\u${code}`] : []),
  ];
  return [...new Set(spellings)];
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
