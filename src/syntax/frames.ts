import type { Frame, Template } from './nodes.js';

export function createFrame(
  kind: Frame['kind'],
  template: Template,
  outer: Frame | undefined,
  names: readonly string[] = [],
  subject = '',
): Frame {
  // A turn or a call costs one value even if its body is empty.
  const cost = { values: kind === 'template' ? 0 : 1, characters: 0 };
  return { kind, template, outer, header: undefined, subject, names, locals: [], cost, slots: 0, remembers: false };
}
