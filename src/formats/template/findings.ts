// Gives what analysis finds its place in a file, where a comment may silence it.
import { findingOf, type Finding } from '../../analysis/finding.js';
import { WARNING_CODES, type Mistake, type WarningCode } from '../../analysis/mistakes.js';
import { describePlace } from '../../errors/place.js';
import { positionOf } from '../position.js';
import { Problem, type Source } from '../problem.js';
import { spotOf, writtenAt } from './locate.js';
import { addToGroup } from '../../syntax/plain.js';

const IGNORE = 'deeplate-ignore';
/** The comment, in any of the usual styles. Quoted text is matched too, so that it is passed over. */
const COMMENT = /"(?:\\.|[^"\\])*"|(?<!\w)'[^']*'|(?:#|\/\/|\/\*|<!--|;|--)\s*deeplate-ignore(?![\w-])(.*)/g;

export function problemOfMistake(mistake: Mistake): Problem {
  const { severity, reason, hint, site, span, replacement } = mistake;
  const message = severity === 'error' && site.place.parent ? `${reason} at ${describePlace(site.place)}` : reason;
  const written = replacement && writtenAt(site, replacement);
  return new Problem(message, { ...spotOf(site, span), hint, replacement: written, finding: findingOf(mistake) });
}

/** A problem as a finding. Where it is about no string of a template, `location` is its path in the data, or empty. */
export function asFinding(problem: Problem, what: Pick<Finding, 'severity' | 'code'> & Partial<Finding>): Problem {
  const { message: reason, details } = problem;
  const { severity, code, ...rest } = what;
  const finding = { severity, code, reason, hint: details.hint, location: [], span: undefined, inKey: false, ...rest };
  return new Problem(reason, { ...details, finding });
}

export function warningInData(problem: Problem, code: WarningCode, keys: Finding['location']): Problem {
  return asFinding(problem, { severity: 'warning', code, location: keys, inKey: code === 'UNREAD_KEY' });
}

/** By line, the codes that each comment silences there. One that names none silences all. */
const silenced = new WeakMap<Source, Map<number, string[][]>>();

/** The words at the start of a comment that look like codes. What follows them is a reason. */
function codesIn(comment: string): string[] {
  const words = /^[\s:,]*([\w\s,-]*)/.exec(comment)![1]!.match(/\w[\w-]*/g) ?? [];
  const normal = (word: string): string => word.toUpperCase().replaceAll('-', '_');
  const isCode = (word: string): boolean =>
    /^[A-Z_]{2,}$|\w[_-]\w/.test(word) || WARNING_CODES.some((code) => code === normal(word));
  const end = words.findIndex((word) => !isCode(word));
  return words.slice(0, end < 0 ? undefined : end).map(normal);
}

function silencedIn(source: Source): Map<number, string[][]> {
  let byLine = silenced.get(source);
  if (byLine) return byLine;
  silenced.set(source, (byLine = new Map<number, string[][]>()));
  let start = 0;
  for (const text of source.text.includes(IGNORE) ? source.text.split('\n') : []) {
    const comment = text.includes(IGNORE) && [...text.matchAll(COMMENT)].find(([, rest]) => rest !== undefined);
    if (comment) {
      const { line } = positionOf({ source, span: { start, end: start } });
      const standsAlone = text.slice(0, comment.index).trim() === '';
      addToGroup(byLine, standsAlone ? line + 1 : line, codesIn(comment[1]!));
    }
    start += text.length + 1;
  }
  return byLine;
}

function isSilenced(problem: Problem): boolean {
  const { source, span, finding } = problem.details;
  if (!source || !span || finding!.severity === 'error') return false;
  const comments = silencedIn(source).get(positionOf({ source, span }).line) ?? [];
  if (comments.some((codes) => codes.length === 0 || codes.includes(finding!.code))) return true;
  if (comments.length > 0) problem.addNote(`The comment ${IGNORE} names other codes, and not ${finding!.code}.`);
  return false;
}

/** File by file and line by line, without those that are silenced. A file that several others read has its findings once. */
export function arranged(findings: readonly Problem[]): Problem[] {
  const byFile = new Map<string | undefined, Problem[]>();
  const seen = new Set<string>();
  for (const problem of findings) {
    const { source, span, place, finding } = problem.details;
    const id = JSON.stringify([source?.name ?? place, span?.start, finding!.reason]);
    if (!seen.has(id) && !isSilenced(problem)) addToGroup(byFile, source?.name, problem);
    seen.add(id);
  }
  const startOf = ({ details }: Problem): number => details.span?.start ?? 0;
  return [...byFile.values()].flatMap((own) => own.sort((one, other) => startOf(one) - startOf(other)));
}
