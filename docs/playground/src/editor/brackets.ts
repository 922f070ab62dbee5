// Brackets and delimiters that close themselves. Who types the closer anyway ends up with the same text.
import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { EditorState, Prec, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import type { Pair } from '../../../../src/syntax/scanner.js';
import { openPlaceholder } from '../../../../src/formats/editing/cursor.js';

const BRACKETS = { brackets: ['(', '[', '{', '"', "'"], before: ')]}:;>,' };

export const closingBrackets: Extension = [
  closeBrackets(),
  Prec.high([EditorState.languageData.of(() => [{ closeBrackets: BRACKETS }]), keymap.of(closeBracketsKeymap)]),
];

/** What a key does besides typing: it adds text after the cursor, or removes that many characters there. */
type Help = { add: string } | { remove: number };

function helpFor(typed: string, before: string, after: string, pairs: readonly Pair[]): Help | undefined {
  const open = openPlaceholder(before, pairs);
  const rest = after.replace(/^ /, '');
  if (open && rest.startsWith(open.pair[1])) {
    const [opener, closer] = open.pair;
    const isClosed = (before + typed).endsWith(closer) && !openPlaceholder(before + typed, pairs);
    const isMergeKey = opener + open.content + typed === '<<:';
    // A closer of one character is a bracket, which CodeMirror steps over.
    if (isClosed && closer.length === 1 && rest === after) return undefined;
    if (isClosed || isMergeKey) return { remove: after.length - rest.length + closer.length };
    return typed === ' ' && open.content === '' && rest === after ? { add: ' ' } : undefined;
  }

  const opened = openPlaceholder(before + typed, pairs);
  if (open || opened?.content !== '') return undefined;
  const [opener, closer] = opened.pair;
  // The first brace of `{{` may have closed itself, and then the second does too.
  if (BRACKETS.brackets.includes(opener[0]!) && after.startsWith(closer[0]!)) return undefined;
  const isClosedLater = after.includes(closer) && !after.slice(0, after.indexOf(closer)).includes(opener);
  return isClosedLater ? undefined : { add: closer };
}

function around({ state }: EditorView): { at: number; before: string; after: string } | undefined {
  const { empty, head: at } = state.selection.main;
  const { from, text } = state.doc.lineAt(at);
  return empty ? { at, before: text.slice(0, at - from), after: text.slice(at - from) } : undefined;
}

export function closingDelimiters(pairs: readonly Pair[]): Extension {
  function type(view: EditorView, from: number, to: number, typed: string): boolean {
    const line = around(view);
    if (line?.at !== from || from !== to || typed.length !== 1 || view.composing) return false;
    const help = helpFor(typed, line.before, line.after, pairs);
    if (!help) return false;
    const changes =
      'add' in help ? { from, insert: typed + help.add } : { from, to: from + help.remove, insert: typed };
    view.dispatch({ changes, selection: { anchor: from + 1 }, userEvent: 'input.type', scrollIntoView: true });
    return true;
  }

  function deleteEmptyPair(view: EditorView): boolean {
    const line = around(view);
    const pair =
      line && pairs.find(([opener, closer]) => line.before.endsWith(opener) && line.after.startsWith(closer));
    if (pair) view.dispatch({ changes: { from: line.at - 1, to: line.at + pair[1].length }, userEvent: 'delete' });
    return pair !== undefined;
  }

  return [EditorView.inputHandler.of(type), keymap.of([{ key: 'Backspace', run: deleteEmptyPair }])];
}
