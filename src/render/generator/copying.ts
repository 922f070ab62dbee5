// What generated code does to insert, spread and merge objects of the data: in general, and in a mould.
import { charge, chargeKey, chargeLater } from '../../runtime/budget.js';
import { isOmit } from '../../runtime/omit.js';
import { insert } from '../../runtime/placeholders/fill.js';
import type { Run } from '../../runtime/run.js';
import { withKey } from '../../runtime/values/collections.js';
import { copyOrdinary, type Copier, type Tally } from '../../runtime/values/copy.js';
import { defused } from '../../runtime/values/kinds.js';
import { merge, mergeDeeply } from '../../runtime/values/merge.js';
import { COST } from '../../syntax/costs.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { isNumberLike } from '../../syntax/ordered.js';
import { addToGroup, isArray, isOwnKey, isPlainObject, type PlainObject } from '../../syntax/plain.js';
import { anyOf, commaList, js, literalOf, type Code, type Member, type Writer } from './code.js';
import { isLiteralObject, keysToMould, type Mould, type Work } from './moulds.js';

export const COPYING: Work<[value: object, cost: Tally, levels: number], object | undefined> = {
  general: copyOrdinary,
  write(mould, sample) {
    const keys = keysToMould(sample);
    if (!keys && !isArray(sample)) return undefined;
    return mould.define([js`value`, js`cost`, js`levels`], () => {
      mould.out.write(js`if (levels === 0) return undefined;`);
      if (keys) writeObjectCopy(mould, keys);
      else writeListCopy(mould);
    });
  },
};

function writeObjectCopy(mould: Mould, keys: string[]): void {
  mould.expectKeys(js`value`, keys);
  mould.out.write(js`if ((cost.values += ${keys.length}) > cost.most) return undefined;`);
  mould.out.write(js`return ${literalOf(keys.map((key) => [key, writeMemberCopy(mould, js`value[${key}]`)]))};`);
}

function writeListCopy(mould: Mould): void {
  const { out } = mould;
  mould.expect(js`Array.isArray(value)`);
  out.write(js`if ((cost.values += value.length) > cost.most) return undefined;`);
  const copied = out.variable(js`new Array(value.length)`);
  out.block(js`for (let index = 0; index < ${copied}.length; index++)`, () =>
    out.write(js`${copied}[index] = ${writeMemberCopy(mould, js`value[index]`)};`),
  );
  out.write(js`return ${copied};`);
}

function writeMemberCopy(mould: Mould, read: Code): Code {
  const member = mould.out.variable(read);
  const copy = js`${member} = ${mould.inner(COPYING)}(${member}, cost, levels - 1)`;
  mould.out.write(js`if (typeof ${member} === 'string') cost.characters += ${member}.length;
    else if (typeof ${member} === 'object' && ${member} !== null && !(${copy})) return undefined;`);
  return member;
}

/** It gives the object to go on with, or nothing if the source is left to `settle`. */
export const SPREADING: Work<
  [run: Run, object: PlainObject, source: unknown, at: Placeholder],
  PlainObject | undefined
> = {
  general: (run, object, source, at) => (isPlainObject(source) ? spreadInto(run, object, source, at) : undefined),
  write(mould, _run, _object, sample) {
    const { out } = mould;
    const keys = keysToMould(sample);
    if (!keys) return undefined;
    return mould.define([js`run`, js`object`, js`source`, js`at`], () => {
      mould.expectKeys(js`source`, keys);
      for (const key of keys) writeSpreadMember(out, key);
      out.write(js`${out.constant(chargeLater)}(run, ${keys.length}, ${COST.mergedEntry}); return object;`);
    });
  },
};

function writeSpreadMember(out: Writer, key: string): void {
  const [charged, inserted, omits] = [out.constant(charge), out.constant(insert), out.constant(isOmit)];
  out.write(js`${charged}(run, 1);`);
  const member = out.variable(js`source[${key}]`);
  out.write(js`if (typeof ${member} === 'string') ${charged}(run, 0, ${member}.length);
    else ${member} = ${inserted}(run, ${out.constant(defused)}(${member}), at);
    if (!${omits}(${member})) object[${key}] = ${member};`);
}

/** Does for a spread what `settle` and `mergeInto` do, with no object in between. It cannot wait. */
function spreadInto(run: Run, object: PlainObject, source: PlainObject, at: Placeholder): PlainObject | undefined {
  let count = 0;
  for (const key in source) {
    if (!isOwnKey(source, key)) continue;
    // Number-like keys come first, and are charged for the object in between too.
    if (count++ === 0 && isNumberLike(key)) return undefined;
    charge(run, 1);
    const value = insert(run, defused(source[key]), at);
    if (!isOmit(value)) object = withKey(run, object, chargeKey(run, key), value);
  }
  chargeLater(run, count, COST.mergedEntry);
  return object;
}

/** Does for a spread in a list what `settle` and `addSpread` do, with no list in between. */
export function spreadItems(run: Run, list: unknown[], items: unknown[], at: Placeholder, tryCopy: Copier): void {
  const { length } = items;
  charge(run, length);
  for (let index = 0; index < length; index++) {
    const item = insert(run, items[index], at, tryCopy);
    if (!isOmit(item)) list.push(item);
  }
}

/** A mould has a parameter for each layer. */
const MOST_LAYERS = 8;

export const MERGING: Work<[run: Run, depth: number, ...layers: unknown[]], PlainObject> = {
  // Only at the top may a layer be absent or a Map.
  general: (run, depth, ...layers) =>
    depth === 1 ? merge(run, layers) : mergeDeeply(layers as PlainObject[], run, depth),
  write(mould, _run, _depth, ...samples) {
    const { out } = mould;
    const keyLists = samples.map(keysToMould);
    if (samples.length > MOST_LAYERS || !keyLists.every((keys) => keys !== undefined)) return undefined;
    const layers = keyLists.map((keys) => ({ name: out.name(), keys }));
    return mould.define([js`run`, js`depth`, ...layers.map(({ name }) => name)], () => {
      mould.expect(js`depth <= run.settings.limits.depth`);
      for (const { name, keys } of layers) mould.expectKeys(name, keys);
      const read = ({ name, keys }: (typeof layers)[number]): Member[] =>
        keys.map((key) => [key, out.variable(js`${name}[${key}]`)]);
      writeMerged(mould, layers.map(read));
    });
  },
};

function writeMerged(mould: Mould, layers: Member[][]): void {
  const { out } = mould;
  const members = layers.flat();
  const stacks = new Map<string, Code[]>();
  for (const [key, value] of members) addToGroup(stacks, key, value);
  const shared = [...stacks.values()].filter((stack) => stack.length > 1);
  const isOdd = [
    ...members.map(([, value]) => js`${value} === undefined`),
    ...shared.map(
      (stack) => js`(${isMerged(stack)} && ${anyOf(stack.map((value) => js`!${isLiteralObject(value)}`))})`,
    ),
  ];
  const general = js`${out.constant(mergeDeeply)}([${commaList(layers.map(literalOf))}], run, depth)`;
  out.write(js`if ${anyOf(isOdd)} return ${general};`);
  out.write(js`${out.constant(charge)}(run, ${members.length});`);
  for (const stack of shared) {
    out.write(
      js`if ${isMerged(stack)} ${stack.at(-1)!} = ${mould.inner(MERGING)}(run, depth + 1, ${commaList(stack)});`,
    );
  }
  out.write(js`return ${literalOf([...stacks].map(([key, stack]) => [key, stack.at(-1)!]))};`);
}

/** Whether the values of one key may have to be merged. If not, the last one wins. */
function isMerged(stack: Code[]): Code {
  const last = stack.at(-1)!;
  return js`(typeof ${last} === 'object' && ${last} !== null && !Array.isArray(${last}))`;
}
