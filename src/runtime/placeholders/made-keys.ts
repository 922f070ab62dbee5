// A suggestion may quote a key, but no value of the data. Keys that a template has made of values are both.

import { isWithin } from '../../errors/place.js';
import { COST } from '../../syntax/costs.js';
import type { Expression, Path } from '../../syntax/expressions.js';
import type { Node, Placeholder, Template } from '../../syntax/nodes.js';
import { isObject } from '../../syntax/plain.js';
import { partsOf } from '../../syntax/tree.js';
import { chargeLater } from '../budget.js';
import type { Run } from '../run.js';
import type { Scope } from '../scope.js';
import { settled } from '../waiter.js';

const KEY_MAKERS = /^(?:groupBy|keyBy|fromEntries|fromJson|fromYaml|parseUrl|render|include)$/;
/** What comes from more parts of the template than this is not followed any further. */
const MOST_SOURCES = 50;

/** Whether the value of a loop variable, a parameter or a local name may have such keys, judged by where it is from. */
export function mayHaveMadeKeys(start: Path, scope: Scope, run: Run): boolean {
  const seen = new Set<Node>();

  function inPath({ root, keys, frame, local, reach, placeholder }: Path, template: Template): boolean {
    if (local) return inNode(local.value, template);
    // A parameter's value is in the placeholder of its arrow function, or of a call.
    if (frame) return inPlaceholder(frame.header ?? placeholder, template) || (frame.kind === 'function' && inCalls());
    if (root === 'data' || (root === 'bare' && isInData(keys[0] as string, run))) return run.settings.recursive;
    return reach !== 'nothing' && inNode(isObject(reach) ? reach.node : template.root, template);
  }

  function inCalls(): boolean {
    for (let turn: Scope | undefined = scope; turn; turn = turn.caller?.scope ?? turn.parent) {
      if (turn.caller && inPlaceholder(turn.caller.at, turn.caller.scope.frame.template)) return true;
    }
    return false;
  }

  function inNode(node: Node, template: Template): boolean {
    if (node.kind === 'placeholder') return inPlaceholder(node, template);
    if (seen.has(node)) return false;
    if (seen.add(node).size > MOST_SOURCES) return true;
    chargeLater(run, template.paths.length, COST.visitedItem);
    return template.paths.some(
      ({ placeholder: at }) => isWithin(at.place, node.place) && (isKey(at) || inPlaceholder(at, template)),
    );
  }

  function inPlaceholder(at: Placeholder, template: Template): boolean {
    if (seen.has(at)) return false;
    const inExpression = (node: Expression): boolean =>
      makesKeys(node) || (node.kind === 'path' && inPath(node, template)) || partsOf(node).some(inExpression);
    chargeLater(run, at.end - at.start, COST.scannedCharacter);
    return seen.add(at).size > MOST_SOURCES || inExpression(at.expression);
  }

  return inPath(start, scope.frame.template);
}

function isInData(name: string, run: Run): boolean {
  const data = settled(run, run.data);
  return isObject(data) && name in data;
}

function isKey({ inKey, role }: Placeholder): boolean {
  return inKey && (role === 'text' || role === 'value');
}

function makesKeys(node: Expression): boolean {
  if (node.kind === 'object') return node.members.some((key, index) => index % 2 === 0 && key.kind !== 'literal');
  return (node.kind === 'filter' || node.kind === 'call') && KEY_MAKERS.test(node.name);
}
