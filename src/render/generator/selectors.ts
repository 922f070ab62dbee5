// The parameters of an arrow function are plain variables. Where a built-in starts by selecting, it is not even a function.

import {
  isDemanding,
  isSearching,
  isSelecting,
  type SearchingBody,
  type SelectingBody,
} from '../../runtime/expressions/selector.js';
import { COST } from '../../syntax/costs.js';
import type { Arrow, Expression, TextSelector } from '../../syntax/expressions.js';
import { commaList, js, type Code } from './code.js';
import { unlessOmitted, writeCharge, type ExpressionSpot, type Spot } from './context.js';
import { truthOf } from './operators.js';
import { writeSteps } from './steps.js';

/** The item, its index and the list. */
const PARAMETERS = 3;

function writeArrowBody(spot: ExpressionSpot, { frame, body, isTest }: Arrow, parameters: Code[]): Code {
  const { out, names: outer } = spot;
  const scope = js`createScope(${outer.scope}, ${out.constant(frame)}, undefined, [${commaList(parameters)}])`;
  const result = out.variable();
  spot.within({ outer, frame, scope, variables: parameters.map(unlessOmitted) }).evaluate(body, result, isTest);
  return result;
}

export function writeArrow(spot: ExpressionSpot, node: Arrow, to: Code): void {
  const { out } = spot;
  const parameters = Array.from({ length: PARAMETERS }, () => out.name());
  const body = (): void => {
    out.write(js`let maker;`);
    out.write(js`return ${writeArrowBody(spot, node, parameters)};`);
  };
  out.enclose(
    js`${to} = new Selector(${out.constant(node.frame)}, (${commaList(parameters)}) =>`,
    body,
    js`, undefined);`,
  );
}

/** Whether `writeSelection` can take it: an arrow function, or a path that is written out and needs no checking. */
export function isPlainSelector(node: Expression | undefined): node is Arrow | TextSelector {
  return node?.kind === 'arrow' || (node?.kind === 'selector' && node.path?.computes === false);
}

function writePathBody({ out }: Spot, node: TextSelector, item: Code): Code {
  const path = node.path!;
  const result = out.variable(item);
  writeSteps(
    out,
    result,
    path.steps.map((step) => (typeof step === 'string' ? step : { step: js`(${step})` })),
  );
  out.write(
    js`if (${result} === undefined) ${result} = asOneKey(${out.constant(node)}, ${out.constant(path)}, ${item}, run);`,
  );
  return result;
}

/** Whether `writeSelection` can write what the body of a built-in does. */
export function goesThroughItems(body: unknown): body is SelectingBody | SearchingBody {
  return isSelecting(body) || isSearching(body);
}

/** Writes what such a body does with the list in `to`, and leaves its result there. */
export function writeSelection(
  spot: ExpressionSpot,
  body: SelectingBody | SearchingBody,
  node: Arrow | TextSelector,
  args: Code[],
  to: Code,
): void {
  const { out } = spot;
  const items = out.variable(to);
  const length = out.variable(js`${items}.length`);
  if (isSearching(body)) {
    const wanted = out.constant(body.wanted);
    const verdict = out.variable();
    // To test a promise is an error of the search, and not of its item.
    const index = writeVisits(
      spot,
      node,
      items,
      length,
      (result) =>
        js`if (typeof (${verdict} = ${result}) === 'object' && isPromise(${verdict}) || ${truthOf(verdict)} === ${wanted}) break;`,
    );
    out.write(js`if (typeof ${verdict} === 'object') isTrue(${verdict});`);
    return out.write(js`${to} = ${out.constant(body.conclude)}(${items}, ${index} < ${length} ? ${index} : -1);`);
  }
  const values = out.variable(js`new Array(${length})`);
  // Engines store an array of only fractions unboxed, and the built-in that reads it would have it converted.
  out.write(js`if (${length} > 0) ${values}[0] = undefined;`);
  writeVisits(spot, node, items, length, (result, index) => {
    const demand = isDemanding(body, node.kind === 'arrow') ? js`if (${result} === undefined) throw MISSED;` : js``;
    return js`${demand} ${values}[${index}] = ${result};`;
  });
  out.write(js`${to} = ${out.constant(body.finish)}(run, ${items}, ${values}, ${args});`);
}

/** Writes the loop in which `use` gets what the selector gives for each item. Returns the index at which it ends. */
function writeVisits(
  spot: ExpressionSpot,
  node: Arrow | TextSelector,
  items: Code,
  length: Code,
  use: (result: Code, index: Code) => Code,
): Code {
  const { out } = spot;
  const [index, item] = [out.variable(js`0`), out.variable()];
  const parameters = [item, index, items];
  if (node.kind === 'selector')
    out.write(js`chargeEach(run, ${length} * ${node.path!.steps.length}, ${COST.selectorStep});`);
  const loop = (): void =>
    out.block(js`for (; ${index} < ${length}; ${index}++)`, () => {
      out.write(js`${item} = ${items}[${index}];`);
      if (node.kind === 'arrow') writeCharge(out, node.frame.cost);
      const result = node.kind === 'arrow' ? writeArrowBody(spot, node, parameters) : writePathBody(spot, node, item);
      out.write(use(result, index));
    });
  const call = js`{ frame: ${out.constant(node.frame)}, index: ${index}, args: [${commaList(parameters)}] }`;
  out.enclose(js`try`, loop, js`catch (thrown) { noteArrowCall(run, ${call}); throw thrown; }`);
  return index;
}
