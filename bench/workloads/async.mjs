// Look-ups through `renderAsync`, against hand-written code that waits for as many at once.
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { ASYNC, HAND, listOf, objectOf } from '../contenders.mjs';

/** The default of the option `concurrency`. */
const WIDTH = 32;

async function pool(items, work) {
  const results = new Array(items.length);
  let next = 0;
  async function worker() {
    while (next < items.length) {
      const index = next++;
      results[index] = await work(items[index]);
    }
  }
  await Promise.all(listOf(WIDTH, worker));
  return results;
}

/** Timers take little processor time, by which warming up is measured. */
const briefly = (workload) => ({ ...workload, warmUp: 20 });

/** A call is long, so one sample is enough. */
function workload(title, createData, template, byHand) {
  const contenders = {
    [HAND]: () => ({ run: byHand }),
    [ASYNC]: ({ renderAsync }) => ({ run: (data) => renderAsync(template, data) }),
  };
  return { title, sample: createData, sampleCount: 1, contenders };
}

function rows(title, length, ownerOf) {
  return workload(
    title,
    () => ({ orders: listOf(length, (id) => ({ id, ownerId: id % 100 })), ownerOf }),
    ['@<< orders | order >>', { id: '&<< order.id >>', owner: '<< ownerOf(order.ownerId).name >>' }],
    ({ orders, ownerOf }) => pool(orders, async ({ id, ownerId }) => ({ id, owner: (await ownerOf(ownerId)).name })),
  );
}

const owners = listOf(100, (id) => ({ name: `Owner ${id}` }));
const LINKS = 200;

export const lookups = rows('10,000 rows, a look-up each', 10_000, (id) => nextTurn(owners[id]));
export const manyLookups = rows('100,000 rows, a look-up each', 100_000, (id) => nextTurn(owners[id]));
export const settledLookups = rows('10,000 rows, look-ups that need no wait', 10_000, async (id) => owners[id]);
export const slowLookups = briefly(rows('10,000 rows, a wait of 1 ms each', 10_000, (id) => sleep(1, owners[id])));
export const waits = briefly(rows('100 rows, a wait of 20 ms each', 100, (id) => sleep(20, owners[id])));

export const chain = workload(
  `A chain of ${LINKS} look-ups`,
  () => ({ parentOf: (id) => nextTurn(id + 1) }),
  objectOf(LINKS, (n) => [`link${n}`, `&<< parentOf(${n === 0 ? 0 : `link${n - 1}`}) >>`]),
  async ({ parentOf }) => {
    const links = {};
    for (let n = 0, id = 0; n < LINKS; n++) links[`link${n}`] = id = await parentOf(id);
    return links;
  },
);
