import { toFault } from '../errors/fault.js';
import { locate } from '../errors/locate.js';
import { OMIT } from '../runtime/omit.js';
import { fail } from '../runtime/placeholders/report.js';
import { overlayOn, type Overlay } from '../runtime/references/overlay.js';
import { slotsFor } from '../runtime/references/slots.js';
import { Run } from '../runtime/run.js';
import { createScope, type Scope } from '../runtime/scope.js';
import type { Settings } from '../runtime/settings.js';
import { isAbsent } from '../runtime/signals.js';
import { copy } from '../runtime/values/copy.js';
import { typeFault } from '../runtime/values/kinds.js';
import { merge } from '../runtime/values/merge.js';
import { deeplySettled } from '../runtime/waiter.js';
import { DEFAULT_LIMITS } from '../syntax/grammar.js';
import type { Node, Template } from '../syntax/nodes.js';
import { isObject, isPlainObject, type PlainObject } from '../syntax/plain.js';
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
    const result = run.settings.overrides ? walkOverridden(root, scope, run) : walk(root, scope, run);
    return result === OMIT ? undefined : result;
  } catch (thrown) {
    return fail(thrown, { place: root.place }, scope, run);
  }
}

function walkOverridden(root: Node, scope: Scope, run: Run): unknown {
  const overlay = (run.overlay ??= overlayOf(root, scope, run));
  const written = walk(root, scope, run);
  if (!isAbsent(written) && !isPlainObject(written)) throw typeFault('an object to lay the overrides over', written);
  return overlay.layOver(written, overlay.overrides);
}

function overlayOf(root: Node, scope: Scope, run: Run): Overlay {
  const { overrides: layers, clone } = run.settings;
  const given = layers!.length > 1 ? merge(run, [...layers!]) : deeplySettled(run, layers![0]!);
  return overlayOn(root, scope, clone ? (copy(run, given) as PlainObject) : given, run);
}

/** A copy of what is kept for later calls. Their limits may be higher, so it has none for depth or text. */
export function snapshotOf<Value>(value: Value, settings: Settings): Value {
  const limits = {
    values: Math.max(settings.limits.values, DEFAULT_LIMITS.values),
    depth: Infinity,
    characters: Infinity,
  };
  try {
    return isObject(value) ? (copy(startRun({ ...settings, limits }), value) as Value) : value;
  } catch (thrown) {
    throw locate(toFault(thrown, DEFAULT_LIMITS), ROOT);
  }
}
