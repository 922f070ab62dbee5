import { languageIn } from './options.js';
import { print } from './print.js';
import { read, unlessProblem } from './read.js';
import { INPUTS, stateOf, type Format, type Input, type State } from './state.js';

function valuesIn(state: State, input: Input): unknown[] {
  const pairs = input === 'template' ? languageIn(read(state, 'options')).pairs : [];
  return read(state, input, pairs, 'data').documents.map(({ value }) => value);
}

/**
 * Rewrites the inputs in another format, or tells why not. One that does not parse is left as it is: it may be in that
 * format already.
 */
export function convert(state: State, format: Format): State | { refusal: string } {
  const values = new Map(INPUTS.map((input) => [input, unlessProblem(() => valuesIn(state, input))]));
  const several = INPUTS.find((input) => (values.get(input)?.length ?? 0) > 1);
  if (several) return { refusal: `The ${several} has several YAML documents, and JSON holds only one.` };
  return stateOf(format, (input) => {
    const documents = values.get(input);
    const printed = documents && unlessProblem(() => print(documents, format));
    return printed && !printed.cut ? printed.text : state[input];
  });
}
