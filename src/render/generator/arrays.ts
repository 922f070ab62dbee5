import { isElement, type ArrayLoop, type ArrayNode, type Item, type Node } from '../../syntax/nodes.js';
import { anyOf, commaList, js, type Code } from './code.js';
import {
  isHeavy,
  mayOmit,
  whenHolds,
  writeInPortions,
  writeSpread,
  writeTurns,
  writeUnlessOmitted,
  type NodeSpot,
} from './containers.js';
import { scopeAndRun } from './context.js';

export function writeArray(spot: NodeSpot, { items }: ArrayNode): Code {
  const { out } = spot;
  if (items.every(isElement) && !isHeavy(items)) {
    const values = items.map((item) => spot.value(item));
    const array = out.variable(js`[${commaList(values)}]`);
    const omitted = values.filter((_, index) => mayOmit(items[index]!)).map((value) => js`isOmit(${value})`);
    out.write(js`if ${anyOf(omitted)} ${array} = withoutOmitted(${array});`);
    return array;
  }
  const array = out.variable(js`[]`);
  const [first] = items;
  const only = first?.kind === 'loop' && items.length === 1 && first.body.length === 1 ? first.body[0] : undefined;
  if (isElement(only)) mapTurns(spot, array, first as ArrayLoop, only);
  else addItems(spot, array, items);
  return array;
}

/** A loop of one element: the array is made at its full length, which is much faster than growing it. */
function mapTurns(spot: NodeSpot, array: Code, loop: ArrayLoop, element: Node): void {
  const { out } = spot;
  const count = out.variable(js`0`);
  withTurns(spot, array, loop, (turns) => {
    const add = (turn: NodeSpot): void =>
      writeUnlessOmitted(turn, element, (value) => js`${array}[${count}++] = ${value};`);
    writeTurns(spot, loop.header, turns, add, (length) => out.write(js`${array} = new Array(${length});`));
    out.write(js`if (${count} < ${array}.length) ${array}.length = ${count};`);
  });
}

function addItems(spot: NodeSpot, array: Code, items: Item[]): void {
  const { out, job } = spot;
  // Only the walker can leave a condition as written.
  if (job.settings.lenient && items.some(({ kind }) => kind === 'condition')) {
    return out.write(js`addItems(${array}, ${out.constant(items)}, ${scopeAndRun(spot)});`);
  }
  if (!isHeavy(items)) addPortion(spot, array, items);
  else writeInPortions(spot, array, items, addPortion);
}

function addPortion(spot: NodeSpot, array: Code, items: Item[]): void {
  let held: Code | undefined;
  for (const item of items) {
    if (item.kind !== 'condition') addItem(spot, array, item);
    else whenHolds(spot, item, (held ??= spot.out.variable()), () => addItems(spot, array, item.branch.items));
  }
}

function addItem(spot: NodeSpot, array: Code, item: Exclude<Item, { kind: 'condition' }>): void {
  const { out } = spot;
  if (item.kind === 'loop') {
    withTurns(spot, array, item, (turns) =>
      writeTurns(spot, item.header, turns, (turn) => addItems(turn, array, item.body)),
    );
  } else if (item.kind === 'spread') {
    writeSpread(spot, array, item.source, (rest) =>
      out.write(js`addSpread(${array}, ${out.constant(item)}, ${rest}, ${spot.names.scope});`),
    );
  } else writeUnlessOmitted(spot, item, (value) => js`${array}.push(${value});`);
}

/** A loop that is omitted or left as written is the walker's. */
function withTurns(spot: NodeSpot, array: Code, loop: ArrayLoop, body: (turns: Code) => void): void {
  const { out } = spot;
  const turns = spot.value(loop.header);
  out.write(
    js`if (typeof ${turns} !== 'object') addTurns(${array}, ${out.constant(loop)}, ${turns}, ${scopeAndRun(spot)});`,
  );
  out.block(js`else`, () => body(turns));
}
