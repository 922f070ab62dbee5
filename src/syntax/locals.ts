// The `let` entries of an object.

import { GIVEN_NAME, namingFault, parametersIn } from './names.js';
import { createFrame, placeIn, type Local, type Node, type NodePlace } from './nodes.js';
import { siteOf, type Scanned, type StringParser } from './string-parser.js';
import { UnicodePattern } from './unicode-pattern.js';

export const DEFINITION = /* @__PURE__ */ new UnicodePattern(String.raw`^let\s+(${GIVEN_NAME})\s*(?:\(([^()]*)\))?$`);

/**
 * Finds the local names among the keys of an object, and makes them known to the parser. That comes before any of the
 * object is parsed, as they may be used in any order. They are given by their keys.
 */
export function declareLocals(keys: string[], place: NodePlace, strings: StringParser): Map<string, Local> | undefined {
  const { settings, frame } = strings;
  let byKey: Map<string, Local> | undefined;
  let byName: Map<string, Local> | undefined;
  for (const key of keys) {
    if (!key.includes('let') || !settings.grammar.sigils || settings.basic) continue;
    const scanned = strings.scan(key, placeIn(place, key), true);
    const local = declare(scanned, strings);
    if (!local) continue;
    if (byName?.has(local.name)) strings.report(namingFault([local.name, local.name])!, siteOf(scanned));
    (byKey ??= new Map()).set(key, local);
    (byName ??= new Map()).set(local.name, local);
  }
  const outer = strings.locals;
  if (byName) strings.locals = { outer, frame, byName, hidden: undefined, file: outer?.file };
  return byKey;
}

function declare(scanned: Scanned, strings: StringParser): Local | undefined {
  const { source, place, tags } = scanned;
  const [tag] = tags;
  if (tag?.start !== 0 || tag.end !== source.length) return undefined;
  const [, name, list] = DEFINITION.exec(source.slice(tag.from, tag.to).trim()) ?? [];
  if (name === undefined) return undefined;
  const parameters = list === undefined ? undefined : parametersIn(list);
  const fault = namingFault([name]) ?? namingFault(parameters ?? []);
  if (fault && strings.settings.lenient) return undefined;
  if (fault) strings.report(fault, siteOf(scanned));
  const { frame } = strings;
  const body = parameters && createFrame('function', frame.template, frame, parameters);
  frame.remembers ||= !body;
  const cost = body?.cost ?? { values: 0, characters: 0 };
  // Its value may use the others, so it is filled in by `defineLocal`.
  const value = undefined as unknown as Node;
  return { kind: 'local', place, slot: frame.slots++, isTarget: true, isShared: false, name, frame, body, value, cost };
}

export function defineLocal(local: Local, strings: StringParser, parseValue: () => Node): void {
  const { locals, inLocal } = strings;
  // A function sees itself.
  locals!.hidden = local.body ? undefined : local;
  strings.inLocal = true;
  local.value = strings.within(local.body ?? local.frame, local.cost, parseValue);
  strings.inLocal = inLocal;
  locals!.hidden = undefined;
  local.frame.locals.push(local);
}
