// A workload is `{ title, sample(n), contenders }`, and its first contender is the yardstick for time and for output.
// A contender is a function that gets the library and makes `{ run(data, input), input?(serial) }` in a process of its own.

export const HAND = 'hand-written';
export const COMPILED = 'deeplate, compiled';
export const WALKED = 'deeplate, `codegen: false`';
export const ONE_CALL = 'deeplate, `render`';
export const ASYNC = 'deeplate, `renderAsync`';

/** Makes the samples as they would come from a JSON parser, with flat strings. */
export function parsed(create) {
  return (n) => JSON.parse(JSON.stringify(create(n)));
}

export function ours({ template, options, byHand }) {
  return {
    ...(byHand && { [HAND]: () => ({ run: byHand }) }),
    [COMPILED]: ({ compile }) => ({ run: compile(template, options) }),
    [WALKED]: ({ compile }) => ({ run: compile(template, { ...options, codegen: false }) }),
    [ONE_CALL]: ({ render }) => ({ run: (data) => render(template, data, options) }),
  };
}

export function listOf(length, itemAt) {
  return Array.from({ length }, (_, index) => itemAt(index));
}

export function objectOf(length, entryAt) {
  return Object.fromEntries(listOf(length, entryAt));
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}
