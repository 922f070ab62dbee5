import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { json } from '@codemirror/lang-json';
import { yaml } from '@codemirror/lang-yaml';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { Compartment, EditorState, Prec, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { Span } from '../../../src/errors/template-error.js';
import type { Pair } from '../../../src/syntax/scanner.js';
import type { Format } from './state.js';
import { tintTags } from './tags.js';
import { theme } from './theme.js';

const LANGUAGES = { json: json(), yaml: yaml() };

interface Setup {
  label: string;
  /** Shown while it is empty. */
  prompt?: string;
  /** Without this, it is read-only. */
  onEdit?: () => void;
}

/** One CodeMirror editor. Tab is left to the browser, so the keyboard is never trapped in it. */
export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();
  private readonly tint = new Compartment();
  private tinted = '';

  constructor(host: HTMLElement, { label, prompt = '', onEdit }: Setup) {
    const editing: Extension = onEdit
      ? [
          history(),
          indentOnInput(),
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
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': label }),
        this.language.of([]),
        Prec.highest(this.tint.of([])),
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

  tintTags(pairs: Pair[]): void {
    const key = JSON.stringify(pairs);
    if (key !== this.tinted) this.view.dispatch({ effects: this.tint.reconfigure(tintTags(pairs)) });
    this.tinted = key;
  }

  mark(errors: (Span & { message: string })[]): void {
    const marks = errors.map((error) => ({
      ...this.rangeOf(error),
      message: error.message,
      severity: 'error' as const,
    }));
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  lineOf(span: Span): number {
    return this.view.state.doc.lineAt(this.rangeOf(span).from).number;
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
