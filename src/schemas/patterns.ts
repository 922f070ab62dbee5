// The validator reads patterns in JavaScript's Unicode mode. Many are written for Go, Python or the older mode.

/** An escape with its braces, a count, or one character. */
const TOKEN = /\\[pPu]\{[^}]*\}|\\.|\{\d+(?:,\d*)?\}|./gsu;
const POSIX_CLASS = /\[:(\w+):\]/g;
const POSIX_CLASSES = new Map([
  ['alnum', 'a-zA-Z0-9'],
  ['alpha', 'a-zA-Z'],
  ['digit', '0-9'],
  ['lower', 'a-z'],
  ['space', '\\s'],
  ['upper', 'A-Z'],
  ['word', '\\w'],
  ['xdigit', '0-9a-fA-F'],
]);
const ENDS = new Map([
  ['\\A', '^'],
  ['\\z', '$'],
  ['\\Z', '$'],
]);
const ESCAPED_MARK = /^\\[^a-zA-Z\d]$/u;
const CLASS_ESCAPE = /^\\[dswDSWpP]/;

/** A pattern with the same meaning that the Unicode mode takes, if there is one. */
export function portablePattern(pattern: string): string | undefined {
  if (compiles(pattern)) return pattern;
  const spelledOut = pattern.replace(POSIX_CLASS, (whole, name: string) => POSIX_CLASSES.get(name) ?? whole);
  if (spelledOut.search(POSIX_CLASS) >= 0) return undefined;
  const strict = withStrictEscapes(spelledOut.replaceAll('(?P<', '(?<'));
  return compiles(strict) ? strict : undefined;
}

function compiles(pattern: string): boolean {
  try {
    new RegExp(pattern, 'u');
    return true;
  } catch {
    return false;
  }
}

/** That mode refuses an escape that is not needed, and a bracket or hyphen that stands for itself without one. */
function withStrictEscapes(pattern: string): string {
  let isInClass = false;
  const tokens = [...pattern.matchAll(TOKEN)].map(([token]) => token);
  const strict = tokens.map((token, index) => {
    if (ESCAPED_MARK.test(token)) return `\\u{${token.codePointAt(1)!.toString(16)}}`;
    if (!isInClass) {
      isInClass = token === '[';
      return /^[{}\]]$/.test(token) ? `\\${token}` : (ENDS.get(token) ?? token);
    }
    isInClass = token !== ']';
    const isBesideClass = [tokens[index - 1], tokens[index + 1]].some((beside) => CLASS_ESCAPE.test(beside ?? ''));
    return token === '-' && isBesideClass ? '\\-' : token;
  });
  return strict.join('');
}
