import { Problem } from '../../../src/formats/problem.js';
import { languageIn } from './options.js';
import { print } from './print.js';
import { read } from './read.js';
import { stateOf, type Format, type State } from './state.js';

/** Rewrites the inputs in another format. One that cannot be is left as it is: it may be in that format already. */
export function convert(state: State, format: Format): State {
  return stateOf(format, (input) => {
    try {
      const pairs = input === 'template' ? languageIn(read(state, 'options')).pairs : [];
      const { text, cut } = print(read(state, input, pairs, 'data').document?.value, format);
      return cut ? state[input] : text;
    } catch (thrown) {
      if (thrown instanceof Problem) return state[input];
      throw thrown;
    }
  });
}
