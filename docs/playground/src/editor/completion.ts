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
import type { Pair } from '../../../../src/syntax/scanner.js';
import type { Suggestion } from '../completion/suggestion.js';
import { element } from '../dom.js';
import { openPlaceholder } from './placeholder.js';

/** Gives what may stand at an offset, in a placeholder that holds `before` up to there. */
export type Suggest = (offset: number, before: string) => Promise<Suggestion[]>;

/** What is nearer comes first, among names that match equally well. */
const BOOSTS: Record<Suggestion['kind'], number> = { variable: 3, data: 2, template: 1, 'built-in': 0 };
/** CodeMirror puts the name at 50, and its detail at 80. */
const AFTER_DETAIL = 90;
const WORD = /[\p{L}\p{N}\p{M}_$][\p{L}\p{N}\p{M}_$-]*/u;
const WHOLE_WORD = new RegExp(`^(?:${WORD.source})?$`, 'u');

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
    const from = context.matchBefore(WORD)?.from ?? pos;
    const before = openPlaceholder(state.sliceDoc(state.doc.lineAt(pos).from, from), pairs)?.content;
    // Unasked, the list opens only where a name must follow.
    if (before === undefined || (from === pos && !explicit && !/^ $|\.$|[^|]\| $|\(['"]$/.test(before))) return null;

    const hasParentheses = state.sliceDoc(pos, pos + 1) === '(';
    const options = (await suggest(from, before)).map((each) => completionOf(each, hasParentheses));
    return { from, options, validFor: WHOLE_WORD };
  }
  return [
    autocompletion({ override: [source], icons: false, addToOptions: [{ render: showHelp, position: AFTER_DETAIL }] }),
    // While the list is shut, Tab still leaves the editor.
    keymap.of([{ key: 'Tab', run: acceptCompletion }]),
  ];
}
