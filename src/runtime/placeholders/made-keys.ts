// A suggestion may quote a key, but no value of the data. Keys that a template has made of values are both.

import { textOf } from '../../errors/locate.js';
import { COST } from '../../syntax/costs.js';
import type { Expression, Path } from '../../syntax/expressions.js';
import type { Placeholder, Template } from '../../syntax/nodes.js';
import { isObject } from '../../syntax/plain.js';
import { rootOf } from '../../syntax/reach.js';
import { hasTrait } from '../../syntax/signature.js';
import { holds, membersWithin, type Member } from '../../syntax/tree.js';
import { chargeLater } from '../budget.js';
import type { Run } from '../run.js';
import type { Scope } from '../scope.js';
import { settled } from '../waiter.js';

/** What comes from more parts of the template than this is not followed any further. */
const MOST_MEMBERS = 500;

/** Whether the value of a loop variable, a parameter or a local name may have such keys, judged by where it is from. */
export function mayHaveMadeKeys(start: Path, scope: Scope, run: Run): boolean {
  const seen = new Set<Member>();

  function inPath(path: Path, template: Template): boolean {
    const { root, keys, frame, local, reach, placeholder } = path;
    if (local) return inMember(local.value, template);
    if (template.isData && frame === template.frame) return true;
    // A parameter's value is in the placeholder of its arrow function, or of a call.
    if (frame) return inMember(frame.header ?? placeholder, template) || (frame.kind === 'function' && inCalls());
    if (root === 'data' || (root === 'bare' && isInData(keys[0] as string, run))) return run.settings.recursive;
    return reach !== 'nothing' && inMember(isObject(reach) ? reach.node : rootOf(path, template), template);
  }

  function inCalls(): boolean {
    for (let turn: Scope | undefined = scope; turn; turn = turn.caller?.scope ?? turn.parent) {
      if (turn.caller && inMember(turn.caller.at, turn.caller.scope.frame.template)) return true;
    }
    return false;
  }

  function inMember(member: Member, template: Template): boolean {
    if (seen.has(member)) return false;
    if (seen.add(member).size > MOST_MEMBERS || member.kind === 'rendered') return true;
    chargeLater(run, 1, COST.visitedItem);
    if (member.kind !== 'placeholder') return membersWithin(member).some((inner) => inMember(inner, template));
    chargeLater(run, member.end - member.start, COST.scannedCharacter);
    return holds(member.expression, (node) =>
      node.kind === 'path' ? inPath(node, template) : makesKeys(node, member, run),
    );
  }

  return inPath(start, scope.frame.template);
}

function isInData(name: string, run: Run): boolean {
  const data = settled(run, run.data);
  return isObject(data) && name in data;
}

function makesKeys(node: Expression, at: Placeholder, { settings }: Run): boolean {
  if (node.kind === 'object') return node.members.some((key, index) => index % 2 === 0 && key.kind !== 'literal');
  if (node.kind !== 'filter' && node.kind !== 'call') return false;
  const builtIn =
    node.kind === 'filter' ? settings.filters.get(node.name) : settings.functions.get(textOf(at, node.callee));
  return hasTrait(builtIn, 'keys of values') || hasTrait(builtIn, 'renders');
}
