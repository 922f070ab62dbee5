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
/** Go's flag, where it holds for the whole pattern. */
const IGNORES_CASE = /^(\^?)\(\?i\)/;
const ESCAPE_OR_NAME = String.raw`\\[pPu]\{[^}]*\}|\\u\w{4}|\\x\w\w|\\.|\(\?<\w+>`;
const OUTSIDE_CLASS = new RegExp(String.raw`${ESCAPE_OR_NAME}|\[(\^?)((?:\\.|[^\]\\])*)\]|([a-zA-Z])`, 'gsu');
const INSIDE_CLASS = new RegExp(`${ESCAPE_OR_NAME}|([a-z](?:-[a-z])?|[A-Z](?:-[A-Z])?)(?!-[^])|.-.`, 'gsu');

/** A pattern with the same meaning that the Unicode mode takes, if there is one. */
export function portablePattern(pattern: string): string | undefined {
  if (compiles(pattern)) return pattern;
  const spelledOut = pattern.replace(POSIX_CLASS, (whole, name: string) => POSIX_CLASSES.get(name) ?? whole);
  if (spelledOut.search(POSIX_CLASS) >= 0) return undefined;
  const [flag = '', start = ''] = IGNORES_CASE.exec(spelledOut) ?? [];
  const rest = withStrictEscapes(spelledOut.slice(flag.length).replaceAll('(?P<', '(?<'));
  const strict = flag ? start + inBothCases(rest) : rest;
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

/** The validator takes no flags, so each letter and range of ASCII letters is written twice. */
function inBothCases(pattern: string): string {
  const both = (letters: string): string => letters.toLowerCase() + letters.toUpperCase();
  return pattern.replace(OUTSIDE_CLASS, (whole, not: string, members?: string, letter?: string) => {
    if (members === undefined) return letter ? `[${both(letter)}]` : whole;
    return `[${not}${members.replace(INSIDE_CLASS, (member, letters?: string) => (letters ? both(letters) : member))}]`;
  });
}
