import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

/** The editors' look. The variables are those of style.css. */
export const theme = [
  EditorView.theme({
    '&': { height: '100%', maxHeight: 'var(--editor-max-height, none)', fontSize: 'var(--code-size)' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { overflow: 'auto', fontFamily: 'var(--mono)', lineHeight: '1.55' },
    '.cm-content': { padding: '10px 0', caretColor: 'var(--text)' },
    '.cm-gutters': { border: 'none', background: 'none', color: 'var(--muted)', opacity: '0.8' },
    '.cm-lineNumbers .cm-gutterElement': { minWidth: '34px', paddingRight: '6px' },
    '.cm-placeholder': { color: 'var(--muted)', textIndent: '0' },
    '.cm-tag': { borderRadius: '4px', backgroundColor: 'var(--accent-wash)' },
    '.cm-tag, .cm-tag *': { color: 'var(--accent)' },
    '.cm-lit': { borderRadius: '3px', backgroundColor: 'var(--lit)', boxShadow: '0 0 0 2px var(--lit)' },
    // The stock marks are images in data: URLs, which the page's policy does not allow.
    '.cm-lintRange-error': {
      backgroundImage: 'none',
      backgroundColor: 'var(--error-wash)',
      textDecoration: 'underline wavy var(--error)',
      textDecorationSkipInk: 'none',
      textUnderlineOffset: '3px',
    },
    '.cm-lintRange-warning': { backgroundImage: 'none', textDecoration: 'underline wavy var(--literal)' },
    '.cm-hover': { padding: '4px 10px', fontFamily: 'var(--mono)', whiteSpace: 'pre-wrap' },
    '.cm-tooltip': { border: '1px solid var(--line)', background: 'var(--panel)', maxWidth: 'min(90vw, 480px)' },
    '.cm-tooltip.cm-tooltip-autocomplete': { overflow: 'hidden', borderRadius: '8px', boxShadow: '0 6px 20px #0003' },
    '.cm-tooltip.cm-tooltip-autocomplete > ul': { maxWidth: '100%', maxHeight: '16em', fontFamily: 'var(--mono)' },
    '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '4px 10px' },
    '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
      background: 'var(--accent-wash)',
      color: 'inherit',
    },
    '.cm-completionMatchedText': { color: 'var(--accent)', fontWeight: '700', textDecoration: 'none' },
    '.cm-completionDetail': { color: 'var(--muted)', fontStyle: 'normal' },
    '.cm-completionHelp': { color: 'var(--muted)', font: '12px/1.4 system-ui, sans-serif', whiteSpace: 'normal' },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.propertyName, color: 'var(--key)' },
      { tag: tags.string, color: 'var(--string)' },
      { tag: [tags.number, tags.bool, tags.null], color: 'var(--literal)' },
      { tag: [tags.comment, tags.punctuation], color: 'var(--muted)' },
    ]),
  ),
];
