// Pieces that runaway inputs are built from.
const list = (length, at) => Array.from({ length }, (_, index) => at(index));
const object = (length, entryAt) => Object.fromEntries(list(length, entryAt));

/** `k0` is `first`, and each later key is `next` with the key before it in place of every `#`. */
const chain = (length, first, next) =>
  object(length, (n) => [`k${n}`, n === 0 ? first : JSON.parse(JSON.stringify(next).replaceAll('#', `k${n - 1}`))]);

const nest = (depth, core, wrap) => list(depth, () => 0).reduce(wrap, core);

module.exports = { list, object, chain, nest, MEGABYTE: 1e6 };
