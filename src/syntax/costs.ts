// What work costs of the `values` limit. The unit is one value of the result. Other work is priced by the time or the
// memory that it takes next to that, so that no template can run much longer than one that only makes values.

/** The cost of one piece of work. A sum of fractions is rounded down, so small jobs are free. */
export const COST = {
  /** One step of evaluation, so that a long expression in a loop is not free. */
  step: 1 / 12,
  /** Room for one result in a turn or a call, whether or not its branch is taken or its name is used. */
  slot: 1 / 8,
  /** An item that is only moved into a new array, or a key that is only looked at. */
  movedItem: 1 / 4,
  /** An item that is joined into text; its characters are charged too. */
  joinedItem: 1 / 2,
  /** An item that a filter goes through. */
  visitedItem: 1,
  /** An item that is sorted, and so compared several times. */
  sortedItem: 2,
  /** One step of a selector's path, for one item. */
  selectorStep: 1 / 4,
  /** An entry that is merged again at each level of nested branches. */
  mergedEntry: 1 / 8,
  /** A key of the location that is built for a user's function. */
  locationKey: 1 / 8,
  /** A character that is read one by one, to count it or to look for placeholders. */
  scannedCharacter: 1 / 8,
  /** A character that is escaped, which is slow and makes text several times longer. */
  escapedCharacter: 1 / 4,
  /** A character of text that may fall into as many pieces as half its length. */
  listCharacter: 1 / 2,
  /** A character of a path that is split anew. */
  splitCharacter: 1 / 16,
  /** A character that the engine compares or hashes natively. */
  comparedCharacter: 1 / 256,
  /** A character of a very long key. Engines hash those by their length alone, so many take quadratic time. */
  hugeKeyCharacter: 1 / 4,
  /** A character that is compared with one of a shell pattern. */
  matchedCharacter: 1 / 8,
  /** A character of a date pattern or a shell pattern. */
  patternCharacter: 1 / 2,
  /** A character of text that is taken apart into words. */
  wordCharacter: 1,
  /** A character of text that `Intl` divides into what a reader sees as characters. */
  segmentedCharacter: 3,
  /** Each pair of characters in a URL up to the end of its host name, which may need Punycode. */
  hostCharacterPair: 1 / 128,
  /** A `[key, value]` pair that is made, or a key that is added to an object of any size. */
  entry: 3,
  /** A value inside a list or an object that is looked up by its content. */
  fingerprintedValue: 3 / 2,
  /** A key that may be new to the engine, which then makes a description of its object's shape. */
  renderedKey: 1,
  /** Room for one key such as `404`. Engines keep those in a list, with room for all the smaller ones. */
  indexedSlot: 1 / 16,
  /** The table that they are kept in instead, once the gaps are too wide. */
  indexedTable: 1,
  /** What keeps such keys in the order of their file. */
  keptOrder: 4,
  /** A copy of a Map, a Set or a typed array, however small. */
  builtInObject: 1,
  /** One random value. */
  draw: 3,
  /** Taking a number apart into its digits. */
  decimal: 4,
  /** Reading a date. */
  date: 4,
  /** Asking `Intl` for the offset of a time zone. */
  zoneLookUp: 10,
  /** Parsing a URL, and the object of its parts. */
  url: 12,
  /** Throwing and catching a signal. */
  unwinding: 10,
  /** Measuring how close one name is to a misspelt one. */
  suggestion: 20,
  /** Starting to parse a value as a template. */
  parsedValue: 10,
  /** Making an error, with its message and its stack. */
  error: 100,
  /** Making an error, and keeping it or going on after it. */
  survivedError: 200,
} as const;

/**
 * What a render holds in memory beside its values, in the same unit: about 100 bytes, as `runaways/memory.cjs` in the tests
 * measures it. This has a budget of its own, so that whatever fits a low limit also does so traced or awaited.
 */
export const UPKEEP = {
  /** The record of an array or an object, with its origin. */
  tracedContainer: 5,
  /** One member of that, with its origin. */
  tracedMember: 4,
  tracedLookUp: 3,
  /** A turn or a call. */
  tracedScope: 4,
  /** A key of the paths that `explain` gives, or a reference that has led to a task. */
  listedKey: 0.125,
  /** A piece of an asynchronous render, as long as what asked for it is not done. */
  task: 2,
  /** A task under `allErrors`, which keeps them all. */
  loggedTask: 7,
  /** What a task adds once it has to wait. */
  waitingTask: 8,
} as const;

/** What a part adds to the size of a template, by the memory that its node takes. */
export const SIZE = {
  scalar: 2,
  container: 3,
  tag: 3,
  /** Failing is slow, so a tag that is left as text because it does not parse counts for much. */
  failedTag: 40,
} as const;

/** The steps that it takes to fill one part of a string, beside those of its expression. */
export const STEPS_PER_PART = 2;
/** Keys of the template up to this length are covered by the charge for their value. */
export const FREE_KEY_LENGTH = 32;
/** Engines hash a key in full up to at least this length. */
export const LONGEST_HASHED_KEY = 4096;
/** Trying one position of a search takes as long as comparing this many characters. */
export const SEARCH_OVERHEAD = 16;

/** A look-up that gave up on a node has wasted two throws and at most a walk over the template. */
export function abandonedProbeCost(templateSize: number): number {
  const nodesPerValue = 16;
  return 2 * COST.unwinding + Math.floor(templateSize / nodesPerValue);
}
