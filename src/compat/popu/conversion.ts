export type PrimitiveValue = string | number | boolean | null | PrimitiveValue[];

/** Reads text as a boolean or a number where it is one. Digits that a number would round stay text. */
function parseScalar(text: string): string | number | boolean {
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  const number = text.trim() ? Number(text) : NaN;
  return Number.isNaN(number) || (/^\s*[+-]?\d+\s*$/.test(text) && !Number.isSafeInteger(number)) ? text : number;
}

/** Reads text as a boolean, a number or a list. Backticks round it, or a star after it, keep it text. */
export function parseVariable(text: string): PrimitiveValue {
  if (text.length > 1 && text.startsWith('`') && text.endsWith('`')) return text.slice(1, -1);
  if (text.includes(',')) return text.split(',').filter(Boolean).map(parseVariable);
  // The star of `src/*` or `name.*` is a glob, and not a marker.
  return text.endsWith('*') && /[^\s/.*]/.test(text.charAt(text.length - 2)) ? text.slice(0, -1) : parseScalar(text);
}
