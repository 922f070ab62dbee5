import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { json } from '@codemirror/lang-json';
import { yaml } from '@codemirror/lang-yaml';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { Compartment, EditorState, Prec, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { Span } from '../../../../src/errors/template-error.js';
import type { Pair } from '../../../../src/syntax/scanner.js';
import type { Format } from '../state.js';
import { closingBrackets, closingDelimiters } from './brackets.js';
import { completion, type Suggest } from './completion.js';
import { hovering, type Describe } from './hover.js';
import { light, setLight } from './light.js';
import { tintTags } from './tags.js';
import { theme } from './theme.js';
import { wrapping } from './wrapping.js';

const LANGUAGES = { json: json(), yaml: yaml() };

interface Setup {
  label: string;
  /** Shown while it is empty. */
  prompt?: string;
  /** Without this, it is read-only. */
  onEdit?: () => void;
  /** Hears where the cursor is while the editor has the focus, and `undefined` when it loses it. */
  onCursor?: (offset: number | undefined) => void;
  suggest?: Suggest;
  describe?: Describe;
  /** How many pixels at the bottom of the window are covered, and so no place for the cursor. */
  covered?: () => number;
}

/** One CodeMirror editor. Tab indents nothing, so the keyboard is never trapped in it. */
export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();
  private readonly placeholders = new Compartment();
  private delimiters = '';
  private readonly suggest: Suggest | undefined;

  constructor(host: HTMLElement, { label, prompt = '', onEdit, onCursor, suggest, describe, covered }: Setup) {
    this.suggest = suggest;
    const editing: Extension = onEdit
      ? [
          history(),
          indentOnInput(),
          closingBrackets,
          EditorView.updateListener.of(({ docChanged, transactions }) => {
            if (docChanged && !transactions.some((transaction) => transaction.isUserEvent('load'))) onEdit();
          }),
        ]
      : EditorState.readOnly.of(true);
    this.view = new EditorView({
      // In a shadow root CodeMirror adopts its style sheet. Elsewhere it would need inline styles.
      parent: host.attachShadow({ mode: 'open' }),
      extensions: [
        editing,
        theme,
        lineNumbers(),
        bracketMatching(),
        highlightSpecialChars(),
        placeholder(prompt),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        wrapping,
        light,
        describe ? hovering(describe) : [],
        EditorView.scrollMargins.of(() => ({ bottom: covered?.() ?? 0 })),
        EditorView.updateListener.of(({ view, selectionSet, focusChanged }) => {
          if (selectionSet || focusChanged) onCursor?.(view.hasFocus ? view.state.selection.main.head : undefined);
        }),
        EditorView.contentAttributes.of({ 'aria-label': label }),
        this.language.of([]),
        Prec.highest(this.placeholders.of([])),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  load(text: string, format: Format): void {
    const { view } = this;
    view.dispatch({
      changes: text === this.text ? [] : { from: 0, to: view.state.doc.length, insert: text },
      effects: this.language.reconfigure(LANGUAGES[format]),
      userEvent: 'load',
    });
  }

  /** Tints, closes and completes the placeholders that have these delimiters. */
  setDelimiters(pairs: Pair[]): void {
    if (JSON.stringify(pairs) === this.delimiters) return;
    this.delimiters = JSON.stringify(pairs);
    const helpers = [tintTags(pairs), closingDelimiters(pairs), this.suggest ? completion(pairs, this.suggest) : []];
    this.view.dispatch({ effects: this.placeholders.reconfigure(helpers) });
  }

  light(spans: Span[]): void {
    this.view.dispatch({ effects: setLight.of(spans.map((span) => this.rangeOf(span))) });
  }

  /** Scrolls this editor alone. On a phone, scrolling the page would take away what the user is looking at. */
  reveal(span: Span): void {
    const { scrollDOM } = this.view;
    const { top, bottom } = this.view.lineBlockAt(this.rangeOf(span).from);
    const offset = this.view.documentPadding.top;
    const isInView =
      top + offset >= scrollDOM.scrollTop && bottom + offset <= scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (!isInView) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
  }

  keepCursorInView(): void {
    if (this.view.hasFocus) this.view.dispatch({ scrollIntoView: true });
  }

  mark(errors: (Span & { message: string; isWarning?: boolean })[]): void {
    const marks = errors.map((error) => ({
      ...this.rangeOf(error),
      message: error.message,
      severity: error.isWarning ? ('warning' as const) : ('error' as const),
    }));
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  lineOf(span: Span): number {
    return this.view.state.doc.lineAt(this.rangeOf(span).from).number;
  }

  lineAround(offset: number): Span {
    const { from, to } = this.view.state.doc.lineAt(offset);
    return { start: from, end: to };
  }

  select(span: Span): void {
    const { from, to } = this.rangeOf(span);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  /** A text that stops too soon has its error past the end. */
  private rangeOf({ start, end }: Span): { from: number; to: number } {
    const { length } = this.view.state.doc;
    return { from: Math.min(start, length), to: Math.min(end, length) };
  }
}
