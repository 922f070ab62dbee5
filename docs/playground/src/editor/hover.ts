import type { Extension } from '@codemirror/state';
import { hoverTooltip } from '@codemirror/view';
import type { Hover } from '../assist.js';
import { element } from '../dom.js';

/** Gives what is known of the name at an offset. */
export type Describe = (offset: number) => Promise<Hover | undefined>;

export function hovering(describe: Describe): Extension {
  return hoverTooltip(
    async (_, offset) => {
      const hover = await describe(offset);
      if (!hover) return null;
      const dom = Object.assign(element('div', hover.text), { className: 'cm-hover' });
      return { pos: hover.start, end: hover.end, create: () => ({ dom }) };
    },
    { hideOnChange: true },
  );
}
