import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';

const LIT = Decoration.mark({ class: 'cm-lit' });

export const setLight = StateEffect.define<{ from: number; to: number }[]>();

/** The stretches that are lit up. They go out when the text changes. */
export const light = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(lit, { docChanged, effects }) {
    const ranges = effects.find((effect) => effect.is(setLight))?.value as { from: number; to: number }[] | undefined;
    if (!ranges) return docChanged ? Decoration.none : lit;
    return Decoration.set(
      ranges.filter(({ from, to }) => from < to).map(({ from, to }) => LIT.range(from, to)),
      true,
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});
