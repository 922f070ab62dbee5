import { OMIT } from '../runtime/omit.js';
import { fail } from '../runtime/placeholders/report.js';
import { slotsFor } from '../runtime/references/slots.js';
import { Run } from '../runtime/run.js';
import { createScope, type Scope } from '../runtime/scope.js';
import type { Settings } from '../runtime/settings.js';
import { copy } from '../runtime/values/copy.js';
import type { Template } from '../syntax/nodes.js';
import { linkReferences } from '../syntax/reach.js';
import { parseTemplate, type Surroundings } from '../syntax/template-parser.js';
import { enter } from './output.js';
import { walk } from './walker.js';

export const ROOT = { place: { parent: undefined, key: '' } };

/** Parses a template into a tree that shares nothing with it. */
export function prepare(source: unknown, settings: Settings, surroundings?: Surroundings): Template {
  const template = parseTemplate(source, settings, (value) => copy(startRun(settings), value), surroundings);
  linkReferences(template, settings);
  if (settings.recursive) template.remembersAll = template.unpredictable = true;
  return template;
}

export function startRun(settings: Settings, data?: unknown): Run {
  return new Run(settings, data, walk);
}

export function rootScopeOf({ frame }: Template, run: Run): Scope {
  return createScope(undefined, frame, slotsFor(frame, run));
}

/** Renders the whole template with the walker. */
export function walkWhole(template: Template, run: Run, scope = rootScopeOf(template, run)): unknown {
  const { root, frame } = template;
  try {
    enter(frame.cost, 1, { place: root.place }, scope, run);
    const result = walk(root, scope, run);
    return result === OMIT ? undefined : result;
  } catch (thrown) {
    return fail(thrown, { place: root.place }, scope, run);
  }
}
