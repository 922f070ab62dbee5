// Problems and their fixes, in the protocol's terms.
import {
  DiagnosticSeverity,
  DiagnosticTag,
  type CodeAction,
  type Diagnostic,
  type Range,
} from 'vscode-languageserver/node';
import { fixOf } from '../formats/editing/fix.js';
import type { Problem, Spot } from '../formats/problem.js';
import { rangeOf } from './positions.js';

/** More than this in one file help no one, and slow the editor down. */
const MOST_IN_A_FILE = 500;

export type UriOf = (file: string) => string;

/** A diagnostic, and the action that puts it right. */
export interface Entry {
  diagnostic: Diagnostic;
  action: CodeAction | undefined;
}

/** By the URIs of their files. What several runs have in common stands once. */
export function entriesOf(problems: readonly Problem[], uriOf: UriOf): Map<string, Entry[]> {
  const byUri = new Map<string, Map<string, Entry>>();
  for (const problem of problems) {
    const { source, span = { start: 0, end: 0 }, finding } = problem.details;
    if (!source) continue;
    const uri = uriOf(source.name);
    const entries = byUri.get(uri) ?? byUri.set(uri, new Map()).get(uri)!;
    const id = `${span.start} ${finding?.reason ?? problem.message}`;
    if (!entries.has(id) && entries.size < MOST_IN_A_FILE) entries.set(id, entryOf(problem, { source, span }, uriOf));
  }
  return new Map(Array.from(byUri, ([uri, entries]) => [uri, [...entries.values()]]));
}

export function messageOf({ message, details }: Problem): string {
  const { finding, notes = [], hint, flagHint = hint, flagNote } = details;
  return [finding?.reason ?? message, ...notes, flagHint, flagNote].filter(Boolean).join('\n');
}

function entryOf(problem: Problem, spot: Spot, uriOf: UriOf): Entry {
  const { finding, error, isWarning, callers = [] } = problem.details;
  const diagnostic: Diagnostic = {
    source: 'deeplate',
    range: rangeOf(spot),
    severity: isWarning || finding?.severity === 'warning' ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error,
    code: (finding ?? error)?.code,
    message: messageOf(problem),
    tags: finding?.code === 'UNUSED_NAME' ? [DiagnosticTag.Unnecessary] : [],
    relatedInformation: callers.map((caller) => ({
      location: { uri: uriOf(caller.source.name), range: rangeOf(caller) },
      message: 'Read from here',
    })),
  };
  const fix = fixOf(problem);
  const action = fix && {
    title: `Change to ${fix.text}`,
    kind: 'quickfix',
    isPreferred: true,
    diagnostics: [diagnostic],
    edit: { changes: { [uriOf(spot.source.name)]: [{ range: rangeOf({ ...spot, ...fix }), newText: fix.text }] } },
  };
  return { diagnostic, action };
}

export function actionsIn(entries: readonly Entry[], range: Range): CodeAction[] {
  const isBefore = ({ end }: Range, { start }: Range): boolean =>
    (end.line - start.line || end.character - start.character) < 0;
  return entries.flatMap(({ diagnostic, action }) =>
    action && !isBefore(diagnostic.range, range) && !isBefore(range, diagnostic.range) ? [action] : [],
  );
}
