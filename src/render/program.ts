import { copy } from '../runtime/copy.js';
import { OMIT } from '../runtime/omit.js';
import { fail } from '../runtime/placeholder.js';
import { createScope, escape, slotsFor, type Run, type Settings } from '../runtime/run.js';
import type { Template } from '../syntax/nodes.js';
import { linkReferences } from '../syntax/reach.js';
import { parseTemplate } from '../syntax/template-parser.js';
import { enter, walk } from './walker.js';

export const ROOT = { place: { parent: undefined, key: '' } };

/** Parses a template into a tree that shares nothing with it. */
export function prepare(source: unknown, settings: Settings): Template {
  const template = parseTemplate(source, settings, (value) => copy(startBareRun(settings), value));
  linkReferences(template, settings.self);
  if (settings.recursive) template.remembersAll = template.unpredictable = true;
  return template;
}

export function startRun(template: Template, settings: Settings, data: unknown): Run {
  return {
    template,
    settings,
    data,
    values: settings.limits.values,
    characters: settings.limits.characters,
    walk,
    report: escape,
    missed: undefined,
    escaping: undefined,
    chain: [],
    probing: 0,
    skips: 0,
    expanding: [],
    kept: undefined,
    assigned: undefined,
  };
}

let blank: Template | undefined;

/** A run for work that is done outside any template, but within the limits. */
export function startBareRun(settings: Settings, data?: unknown): Run {
  return startRun((blank ??= parseTemplate(undefined, settings, Object)), settings, data);
}

/** Renders the whole template with the walker. */
export function finishRun(run: Run): unknown {
  const { root, frame } = run.template;
  const scope = createScope(undefined, frame, slotsFor(frame, run));
  try {
    enter(frame.cost, 1, ROOT, scope, run);
    const result = walk(root, scope, run);
    return result === OMIT ? undefined : result;
  } catch (thrown) {
    return fail(thrown, ROOT, scope, run);
  }
}
