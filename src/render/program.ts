import { copy } from '../runtime/copy.js';
import { OMIT } from '../runtime/omit.js';
import { fail } from '../runtime/placeholder.js';
import { createScope, escape, type Run, type Scope, type Settings } from '../runtime/run.js';
import type { Template } from '../syntax/nodes.js';
import { isObject } from '../syntax/plain.js';
import { reachOf } from '../syntax/reach.js';
import { parseTemplate } from '../syntax/template-parser.js';
import { enter, walk } from './walker.js';

const ROOT = { place: { parent: undefined, key: '' } };

/** Takes a snapshot of a template, and works out how much of each render self-references need remembered. */
export function prepare(source: unknown, settings: Settings): Template {
  const template = parseTemplate(source, settings, (value) => copy(startRun(undefined!, settings, undefined), value));
  template.remembers = template.remembersTurns = settings.recursive;
  for (const path of template.paths) {
    const reach = reachOf(path, template, settings.self);
    if (reach === 'nothing') continue;
    template.remembers = true;
    const inside = !isObject(reach) || (reach.keys.length > 0 && ('items' in reach.node || 'entries' in reach.node));
    if (inside || path.root === 'sibling') template.remembersTurns = true;
  }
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
    assigned: undefined,
  };
}

/** Renders the whole template with the walker. */
export function finishRun(run: Run): unknown {
  const { root, frame, remembers } = run.template;
  const scope: Scope = createScope(undefined, frame, remembers);
  try {
    enter(frame.cost, 1, ROOT, scope, run);
    const result = walk(root, scope, run);
    return result === OMIT ? undefined : result;
  } catch (thrown) {
    return fail(thrown, ROOT, scope, run);
  }
}
