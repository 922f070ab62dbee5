import type { Extension } from '@codemirror/state';
import { Decoration, MatchDecorator, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import type { Pair } from '../../../../src/syntax/scanner.js';

function escape(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}

/** Tints what looks like a placeholder, with its sigil. It is an aid to reading: the library has the last word. */
export function tintTags(pairs: Pair[]): Extension {
  const tags = pairs.slice(0, 8).map((pair) => pair.map((mark) => escape(mark.slice(0, 16))).join('.{1,300}?'));
  const decorator = new MatchDecorator({
    regexp: new RegExp(String.raw`(?:(?<=["'])(?:\.{3}@?|[&@?]))?(?:${tags.join('|')})`, 'g'),
    decoration: Decoration.mark({ class: 'cm-tag' }),
  });
  return ViewPlugin.define(
    (view) => ({
      marks: decorator.createDeco(view),
      update(update: ViewUpdate) {
        this.marks = decorator.updateDeco(update, this.marks);
      },
    }),
    { decorations: (plugin) => plugin.marks },
  );
}
