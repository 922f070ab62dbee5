// The parameters of an arrow function are plain variables. Where a built-in starts by selecting, it is not even a function.

import type { SelectingBody } from '../../runtime/expressions/selector.js';
import { COST } from '../../syntax/costs.js';
import type { Arrow, Expression, TextSelector } from '../../syntax/expressions.js';
import { commaList, js, type Code } from './code.js';
import { unlessOmitted, writeCharge, type ExpressionSpot, type Spot } from './context.js';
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

/** Writes what a `SelectingBody` does with the list in `to`, and leaves its result there. */
export function writeSelection(
  spot: ExpressionSpot,
  { demands, finish }: SelectingBody,
  node: Arrow | TextSelector,
  args: Code[],
  to: Code,
): void {
  const { out } = spot;
  const items = out.variable(to);
  const [values, index, item] = [out.variable(js`new Array(${items}.length)`), out.variable(js`0`), out.variable()];
  // Engines store an array of only fractions unboxed, and the built-in that reads it would have it converted.
  out.write(js`if (${values}.length > 0) ${values}[0] = undefined;`);
  const parameters = [item, index, items];
  if (node.kind === 'selector')
    out.write(js`chargeEach(run, ${items}.length * ${node.path!.steps.length}, ${COST.selectorStep});`);
  const loop = (): void =>
    out.block(js`for (; ${index} < ${values}.length; ${index}++)`, () => {
      out.write(js`${item} = ${items}[${index}];`);
      if (node.kind === 'arrow') writeCharge(out, node.frame.cost);
      const result = node.kind === 'arrow' ? writeArrowBody(spot, node, parameters) : writePathBody(spot, node, item);
      if (demands) out.write(js`if (${result} === undefined) throw MISSED;`);
      out.write(js`${values}[${index}] = ${result};`);
    });
  const call = js`{ frame: ${out.constant(node.frame)}, index: ${index}, args: [${commaList(parameters)}] }`;
  out.enclose(js`try`, loop, js`catch (thrown) { noteArrowCall(run, ${call}); throw thrown; }`);
  out.write(js`${to} = ${out.constant(finish)}(run, ${items}, ${values}, ${args});`);
}
