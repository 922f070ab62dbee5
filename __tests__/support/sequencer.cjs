const { default: Sequencer } = require('@jest/test-sequencer');

const SLOW = /runaways|types|properties|docs/;

/** Starts the slow files first, so that all cores finish together. On a new machine, Jest would go by their size. */
module.exports = class extends Sequencer {
  sort(tests) {
    const sorted = super.sort(tests);
    const isSlow = ({ path }) => SLOW.test(path.slice(path.lastIndexOf('__tests__')));
    return [...sorted.filter(isSlow), ...sorted.filter((test) => !isSlow(test))];
  }
};
