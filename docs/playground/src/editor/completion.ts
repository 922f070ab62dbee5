import {
  acceptCompletion,
  autocompletion,
  snippet,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import type { Suggestion } from '../../../../src/formats/editing/complete.js';
import { callsForName, openPlaceholder, wordAt } from '../../../../src/formats/editing/cursor.js';
import type { Pair } from '../../../../src/syntax/scanner.js';
import { element } from '../dom.js';

/** Gives what may stand at an offset. */
export type Suggest = (offset: number) => Promise<Suggestion[]>;

/** What is nearer comes first, among names that match equally well. */
const BOOSTS: Record<Suggestion['kind'], number> = { variable: 3, data: 2, template: 1, 'built-in': 0, file: 0 };
/** CodeMirror puts the name at 50, and its detail at 80. */
const AFTER_DETAIL = 90;
const WHOLE_WORD = /^[\p{L}\p{N}\p{M}_$-]*$/u;

function completionOf({ name, kind, detail, help, call }: Suggestion, hasParentheses: boolean): Completion & Helped {
  const apply = call && !hasParentheses ? snippet(call === 'empty' ? `${name}()` : `${name}(\${})`) : name;
  return { label: name, boost: BOOSTS[kind], detail, help, apply };
}

interface Helped {
  help?: string | undefined;
}

/** The help stands under each name, as a panel beside the list would not fit a phone. */
function showHelp({ help }: Completion & Helped): Node | null {
  return help ? Object.assign(element('div', help), { className: 'cm-completionHelp' }) : null;
}

export function completion(pairs: readonly Pair[], suggest: Suggest): Extension {
  async function source(context: CompletionContext): Promise<CompletionResult | null> {
    const { state, pos, explicit } = context;
    const line = state.doc.lineAt(pos);
    const before = line.text.slice(0, wordAt(line.text, pos - line.from).start);
    const from = line.from + before.length;
    if (!openPlaceholder(before, pairs) || (from === pos && !explicit && !callsForName(before))) return null;

    const hasParentheses = state.sliceDoc(pos, pos + 1) === '(';
    const options = (await suggest(pos)).map((each) => completionOf(each, hasParentheses));
    return { from, options, validFor: WHOLE_WORD };
  }
  return [
    autocompletion({ override: [source], icons: false, addToOptions: [{ render: showHelp, position: AFTER_DETAIL }] }),
    // While the list is shut, Tab still leaves the editor.
    keymap.of([{ key: 'Tab', run: acceptCompletion }]),
  ];
}
