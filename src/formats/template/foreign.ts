// Other tools write their own placeholders between braces too.
import type { Grammar } from '../../syntax/grammar.js';
import { bare } from '../../syntax/marked.js';
import { GIVEN_NAME } from '../../syntax/names.js';
import { isObject, isPlainObject } from '../../syntax/plain.js';
import { shellGrammar } from '../../syntax/shell-grammar.js';
import { UnicodePattern } from '../../syntax/unicode-pattern.js';
import type { Problem } from '../problem.js';
import { getOwn } from '../values.js';
import type { Language } from './language.js';

const OPENER = '${{';
const CLOSER = '}}';
const IN_BRACES = /^(?:\.\.\.@?|[&@?])?\{\{/;
const PLAIN_VARIABLE = /^\$\{?[\w.]+\}?$/;
const FIRST_NAME = new UnicodePattern(GIVEN_NAME);

export const DELIMITER_ADVICE = "If {{ }} is another tool's, --delimiters '<< >>' leaves it alone.";
const DOLLAR_ADVICE = "If this is no variable of yours, --only 'A,B_*' fills just those, and $$ is a dollar.";

/** A GitHub workflow or action. */
export function isWorkflow(root: unknown): boolean {
  if (!isPlainObject(root)) return false;
  const runs = getOwn(root, 'runs');
  return (Object.hasOwn(root, 'on') && Object.hasOwn(root, 'jobs')) || (isPlainObject(runs) && 'using' in runs);
}

/** In a workflow `${{ … }}` is text, unless the user has asked for just these delimiters. */
export function workflowGrammar({ settings: { grammar }, pairs }: Language): Grammar {
  if (pairs.some(([open]) => open === OPENER)) return grammar;
  return { ...grammar, scan: (text, counter) => grammar.scan(withoutExpressionBraces(text), counter) };
}

/** Blanks the braces of GitHub's expressions. The rest stays, so `${{ secrets.<< name >> }}` still has a placeholder. */
function withoutExpressionBraces(text: string): string {
  const pieces = [];
  let from = 0;
  for (let start = text.indexOf(OPENER); start >= 0; start = text.indexOf(OPENER, Math.max(from, start + 1))) {
    // `{{ '${{' }}` is how a template writes the opener as text.
    if (/^(['"])\$\{\{\1$/.test(text.slice(Math.max(0, start - 1), start + OPENER.length + 1))) continue;
    const end = endOfExpression(text, start);
    if (end === undefined) break;
    pieces.push(text.slice(from, start), text.slice(start, end).replace(/[{}]/g, ' '));
    from = end;
  }
  return pieces.join('') + text.slice(from);
}

/** GitHub's strings stand in single quotes, and may hold the closer. */
function endOfExpression(text: string, start: number): number | undefined {
  for (let at = start + OPENER.length; at < text.length; at++) {
    if (text.startsWith(CLOSER, at)) return at + CLOSER.length;
    if (text[at] === "'") at = Math.max(at, text.indexOf("'", at + 1));
  }
  return undefined;
}

/** Adds the way out to a problem at what may be no placeholder: a `{{ }}` whose first name the data lacks, or a `$word`. */
export function adviseOnDelimiters(problem: Problem, data: unknown, { hasDefaultPairs, settings }: Language): Problem {
  const { placeholder = '', error } = problem.details;
  const isUnknown = error?.code === 'SYNTAX' || (error?.code === 'MISSING' && PLAIN_VARIABLE.test(placeholder));
  if (isUnknown && settings.grammar === shellGrammar()) problem.details.flagNote = DOLLAR_ADVICE;
  if (!hasDefaultPairs || !IN_BRACES.test(placeholder)) return problem;
  const [name] = FIRST_NAME.exec(placeholder) ?? [];
  const known = bare(data);
  if (name === undefined || !isObject(known) || !(name in known)) problem.details.flagNote = DELIMITER_ADVICE;
  return problem;
}
