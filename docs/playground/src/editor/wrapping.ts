import type { Extension } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';

/** A wrapped line goes on this much further in than it started, so that the nesting stays readable. */
const HANG = 2;
/** On a phone, more would leave no room for the text. */
const DEEPEST = 16;

function hang(indent: number): Decoration {
  const width = `${Math.min(indent + HANG, DEEPEST)}ch`;
  return Decoration.line({ attributes: { style: `margin-left: ${width}; text-indent: -${width}` } });
}

const hangingLines = EditorView.decorations.of(({ state: { doc }, viewport }) => {
  const lines = [];
  for (let number = doc.lineAt(viewport.from).number; number <= doc.lineAt(viewport.to).number; number++) {
    const { from, text } = doc.line(number);
    lines.push(hang(Math.max(0, text.search(/[^ ]/))).range(from));
  }
  return Decoration.set(lines);
});

export const wrapping: Extension = [EditorView.lineWrapping, hangingLines];
