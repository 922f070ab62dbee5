import { OMIT } from '../runtime/omit.js';
import { fail } from '../runtime/placeholders/report.js';
import { Run } from '../runtime/run.js';
import { createScope, slotsFor } from '../runtime/scope.js';
import type { Settings } from '../runtime/settings.js';
import { copy } from '../runtime/values/copy.js';
import type { Template } from '../syntax/nodes.js';
import { linkReferences } from '../syntax/reach.js';
import { parseTemplate } from '../syntax/template-parser.js';
import { enter, walk } from './walker.js';

export const ROOT = { place: { parent: undefined, key: '' } };

/** Parses a template into a tree that shares nothing with it. */
export function prepare(source: unknown, settings: Settings): Template {
  const template = parseTemplate(source, settings, (value) => copy(startRun(settings), value));
  linkReferences(template, settings.self);
  if (settings.recursive) template.remembersAll = template.unpredictable = true;
  return template;
}

export function startRun(settings: Settings, data?: unknown): Run {
  return new Run(settings, data, walk);
}

/** Renders the whole template with the walker. */
export function walkWhole({ root, frame }: Template, run: Run): unknown {
  const scope = createScope(undefined, frame, slotsFor(frame));
  try {
    enter(frame.cost, 1, ROOT, scope, run);
    const result = walk(root, scope, run);
    return result === OMIT ? undefined : result;
  } catch (thrown) {
    return fail(thrown, ROOT, scope, run);
  }
}
